#include "resolve/resolver.hpp"

#include "core/lists.hpp"
#include "source/suggest.hpp"

#include <string_view>

namespace treeweigh {

std::optional<std::uint32_t> Resolver::parameter(Symbol name) const {
    for (std::uint32_t position = 0; position < patterns_.size(); ++position) {
        if (tree_->patterns[patterns_.begin + position].name == name) {
            return position;
        }
    }
    return std::nullopt;
}

Referent Resolver::resolve(NodeKind kind, Symbol name) const {
    Referent found;
    if (kind == NodeKind::word || kind == NodeKind::factor) {
        found.parameter = parameter(name);
        found.is_index = !found.parameter && index_ == name;
        if (found.is_local()) {
            return found;
        }
    } else if (kind == NodeKind::name || kind == NodeKind::own_name) {
        // The pattern `n+1` matches no term.
        if (const auto own = parameter(name); own && patterns()[*own].number == 0) {
            found.parameter = own;
        }
    }
    if (const auto sort = sort_named_by(kind)) {
        found.family = declarations_->find(*sort, name, tree_->file);
    }
    return found;
}

std::vector<Symbol> Resolver::factors(Symbol word) const {
    Symbols& symbols = declarations_->project().store.symbols;
    if (resolve(NodeKind::factor, word).is_local() || symbols.text(word) == "X") {
        return {word};
    }
    const auto is_factor = [&](std::string_view text) {
        return text == "X" || resolve(NodeKind::factor, symbols.intern(text)).is_local();
    };
    std::vector<Symbol> found;
    for (const std::string_view part : split_word(symbols.text(word), is_factor)) {
        found.push_back(symbols.intern(part));
    }
    return found;
}

} // namespace treeweigh
