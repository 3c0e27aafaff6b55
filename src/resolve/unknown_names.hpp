// What to tell the writer about a name that nothing defines.
#pragma once

#include "resolve/declarations.hpp"

#include <functional>
#include <span>

namespace treeweigh {

class UnknownNames {
public:
    explicit UnknownNames(const Declarations& families)
        : project_(families.project()), families_(families) {}

    /// For a type, a parameter or a derivation.
    Problem unknown(Sort sort, Symbol name, Span where);

    /// For what follows `by`, which may also be a rule without its `T-`.
    Problem unknown_justification(Symbol name, Span where);

    /// For a variable in a term that must be closed.
    Problem unbound(SurfaceNode name, FileId file, std::span<const Symbol> binders);

    /// A judgment may have free variables, so this gives a warning, and only for a name that
    /// looks like a slip.
    std::optional<Problem> suspect(SurfaceNode name, FileId file, std::span<const Symbol> binders,
                                   const std::function<bool(Symbol)>& is_variable);

    /// What a clause uses and nothing defines, whatever its arguments are. The last operand of each
    /// problem is the name. In a judgment, a name that no binder or entry of the clause has counts
    /// only with `free_variables`.
    std::vector<Problem> in_clause(const Family& family, const Clause& clause,
                                   bool free_variables = false);

private:
    void explain_variable(Problem& problem, SurfaceNode name, std::span<const Symbol> binders,
                          const std::function<bool(Symbol)>& is_variable);
    std::vector<std::string_view> candidates(Sort sort, FileId file);

    Project& project_;
    const Declarations& families_;

    /// Each search reads every definition, so a file full of unknown names gets only some.
    std::uint32_t searches_left_ = 100;
};

} // namespace treeweigh
