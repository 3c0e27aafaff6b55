#include "core/terms.hpp"

#include "core/intern_node.hpp"

#include <algorithm>

namespace treeweigh {

Terms::Node Terms::make(TermKind kind, std::uint32_t first, std::uint32_t second) {
    const bool blank = kind == TermKind::blank;
    Node made{first, second, 0, kind, blank || kind == TermKind::free, blank, Tallies::one};
    if (kind == TermKind::bound) {
        made.reach = first + 1;
    } else if (kind == TermKind::lam) {
        const Node& body = nodes_[first];
        made.reach = std::max(body.reach, 1U) - 1;
        made.has_free = body.has_free;
        made.has_blank = body.has_blank;
        made.size = tallies_.add(body.size, Tallies::one);
    } else if (kind == TermKind::app) {
        const Node& function = nodes_[first];
        const Node& argument = nodes_[second];
        made.reach = std::max(function.reach, argument.reach);
        made.has_free = function.has_free || argument.has_free;
        made.has_blank = function.has_blank || argument.has_blank;
        made.size = tallies_.add(tallies_.add(function.size, argument.size), Tallies::one);
    }
    return made;
}

TermId Terms::intern(TermKind kind, std::uint32_t first, std::uint32_t second) {
    const std::uint32_t anchor =
        kind == TermKind::lam || kind == TermKind::app ? std::max(first, second) : 0;
    return TermId{intern_node(index_, nodes_, anchor, kind, first, second, [&] {
        budget_.spend();
        return make(kind, first, second);
    })};
}

void Terms::parts(TermId term, std::vector<TermId>& out) const {
    if (kind(term) == TermKind::lam) {
        out.push_back(body(term));
    } else if (kind(term) == TermKind::app) {
        out.insert(out.end(), {function(term), argument(term)});
    }
}

std::optional<Symbol> Terms::some_free_variable(TermId term) const {
    constexpr int deepest = 1000;
    for (int depth = 0; depth < deepest && has_free(term) && !has_blank(term); ++depth) {
        if (is_variable(term)) {
            return Symbol{variable(term).number};
        }
        const bool in_argument = kind(term) == TermKind::app && has_free(argument(term));
        term = in_argument ? argument(term) : TermId{node(term).first};
    }
    return std::nullopt;
}

} // namespace treeweigh
