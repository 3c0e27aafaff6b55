#include "analysis/weak_head.hpp"

#include <stdexcept>
#include <vector>

namespace treeweigh {

TermId Substitution::apply(TermId part, std::uint32_t binders) {
    // Only the redex's variable reaches past the binders that a part lies under.
    return with_dangling(terms_, done_, part, binders, [&](TermId) { return argument_; });
}

std::optional<TermId> weak_head_step(Terms& terms, TermId term) {
    if (terms.reach(term) > 0) {
        throw std::logic_error("a term with a dangling index cannot be reduced alone");
    }
    std::vector<TermId> arguments;
    for (; terms.kind(term) == TermKind::app; term = terms.function(term)) {
        arguments.push_back(terms.argument(term));
    }
    if (arguments.empty() || terms.kind(term) != TermKind::lam) {
        return std::nullopt;
    }
    term = Substitution(terms, arguments.back()).apply(terms.body(term), 0);
    for (arguments.pop_back(); !arguments.empty(); arguments.pop_back()) {
        term = terms.app(term, arguments.back());
    }
    return term;
}

} // namespace treeweigh
