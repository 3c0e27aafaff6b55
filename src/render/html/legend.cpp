#include "render/html/legend.hpp"

#include "core/fold.hpp"

#include <array>
#include <numeric>
#include <unordered_map>

namespace treeweigh::html {
namespace {

constexpr std::size_t most_parts_searched = 200'000;
constexpr std::size_t longest_unnamed_type = 12; // in nodes
constexpr std::uint32_t most_invented_names = 200;

/// `A₁`, `A₂`, …, but for those that the user's files mention.
Symbol unused_name(Symbols& symbols, std::string_view letter, std::uint32_t& last) {
    constexpr std::array subscripts{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
    for (;;) {
        std::string name(letter);
        for (const char digit : std::to_string(++last)) {
            name += subscripts.at(static_cast<std::size_t>(digit - '0'));
        }
        const std::size_t known = symbols.count();
        if (const Symbol symbol = symbols.intern(name); raw(symbol) >= known) {
            return symbol;
        }
    }
}

} // namespace

void name_long_types(Spelling& spelling, const DrawnTree& tree) {
    if (tree.judgments() > most_drawn) {
        return;
    }
    Store& store = spelling.store();
    std::uint32_t linear = 0;
    std::uint32_t trees = 0;
    const auto parts = [&](TypeId type, std::vector<TypeId>& out) {
        if (!spelling.name_of(type)) {
            out = store.types.parts(type);
        }
    };
    const auto printed_size = [&](TypeId type, std::span<const std::size_t> sizes) {
        const std::size_t size = std::accumulate(sizes.begin(), sizes.end(), std::size_t{1});
        if (size <= longest_unnamed_type || linear + trees >= most_invented_names) {
            return std::min(size, longest_unnamed_type);
        }
        spelling.christen(type, spelling.label(store.types.is_tree(type)
                                                   ? unused_name(store.symbols, "T", trees)
                                                   : unused_name(store.symbols, "A", linear)));
        return std::size_t{1};
    };
    std::unordered_map<TypeId, std::size_t> sizes;
    for (std::vector<DerivationId> rest{tree.steps().front().id}; !rest.empty();) {
        const DerivationId step = rest.back();
        rest.pop_back();
        fold(sizes, tree.conclusion(step).type, parts, printed_size);
        const auto premises = tree.premises(step);
        rest.insert(rest.end(), premises.begin(), premises.end());
    }
}

void Legend::add(const SpeltJudgment& judgment) {
    search(judgment.term);
    search(judgment.type);
    for (const SpeltEntry& entry : judgment.env.entries) {
        search(entry.tree);
    }
}

std::vector<Abbreviation> Legend::finish() {
    // NOLINTNEXTLINE(modernize-loop-convert): the search adds to the list
    for (std::size_t index = 0; index < found_.size(); ++index) {
        if (const auto meaning = found_[index].meaning) {
            const auto* term = std::get_if<SpeltTerm>(&*meaning);
            search(term != nullptr ? Part(*term) : Part(std::get<SpeltType>(*meaning)));
        }
    }
    return std::move(found_);
}

void Legend::search(Part root) {
    for (rest_ = {root}; !rest_.empty() && !is_cut_;) {
        const Part next = rest_.back();
        rest_.pop_back();
        std::visit([&](auto part) { visit(part); }, next);
        is_cut_ = is_cut_ || terms_.size() + types_.size() > most_parts_searched;
    }
}

void Legend::visit(SpeltTerm term) {
    if (!terms_.insert(term).second) {
        return;
    }
    if (spelling_.form(term) == TermForm::named) {
        define({spelling_.label(term), spelling_.body(term)});
        return;
    }
    std::vector<SpeltTerm> parts;
    spelling_.parts(term, parts);
    rest_.insert(rest_.end(), parts.begin(), parts.end());
}

void Legend::visit(SpeltType type) {
    if (!types_.insert(type).second) {
        return;
    }
    const TypeId meaning = spelling_.meaning(type);
    const TypeKind kind = spelling_.store().types.kind(meaning);
    const std::vector<SpeltType> parts = kind == TypeKind::arrow || kind == TypeKind::tree
                                             ? spelling_.parts(type)
                                             : std::vector<SpeltType>{};
    const auto own_name = spelling_.name_of(meaning);
    const TypeForm form = spelling_.form(type);
    if (form != TypeForm::named && (form != TypeForm::plain || !own_name)) {
        rest_.insert(rest_.end(), parts.begin(), parts.end());
        return;
    }
    const Label name = form == TypeForm::named ? spelling_.label(type) : own_name.value();
    if (!type_names_.insert(name).second) {
        return;
    }
    if (kind == TypeKind::atom && name == own_name) {
        define({name, std::nullopt});
    } else if (kind == TypeKind::arrow) {
        define({name, spelling_.arrow(parts[0], parts[1])});
    } else {
        SpeltType unfolded = spelling_.plain(kind == TypeKind::tree ? Types::empty : meaning);
        for (const SpeltType item : parts) {
            unfolded = spelling_.append(unfolded, item);
        }
        define({name, unfolded});
    }
}

void Legend::define(const Abbreviation& abbreviation) {
    if (found_.size() == most_names) {
        is_cut_ = true;
        return;
    }
    found_.push_back(abbreviation);
    for (const Argument& argument : spelling_.arguments(abbreviation.name)) {
        if (const auto* type = std::get_if<SpeltType>(&argument)) {
            rest_.emplace_back(*type);
        }
    }
}

} // namespace treeweigh::html
