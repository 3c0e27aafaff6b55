#include "render/html/long_types.hpp"

#include "core/fold.hpp"

#include <array>
#include <numeric>
#include <unordered_map>

namespace treeweigh::html {
namespace {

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
    const Kernel& source = tree.outline().source();
    for (std::vector<DerivationId> rest{tree.outline().root()}; !rest.empty();) {
        const DerivationId step = rest.back();
        rest.pop_back();
        fold(sizes, source.conclusion(step).type, parts, printed_size);
        const auto premises = source.premises(step);
        rest.insert(rest.end(), premises.begin(), premises.end());
    }
}

} // namespace treeweigh::html
