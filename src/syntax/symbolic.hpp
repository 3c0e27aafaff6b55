// The spelling of what has unknowns: numbers, weights, and opaque terms and types.
#pragma once

#include "kernel/kernel.hpp"
#include "syntax/symbolic_values.hpp"

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

class Symbolic : public SymbolicValues {
public:
    Symbolic(Spelling& spelling, const Kernel& kernel)
        : SymbolicValues(spelling), spelling_(spelling), kernel_(kernel) {}

    /// A plain number if it is a natural.
    Argument argument(const induction::Polynomial& number);
    Argument argument(const induction::Value& value);

    Label label(const induction::Opaque& opaque);

    /// With names for its opaque parts.
    SpeltType spell(TypeId type);

    /// Requires a term with no dangling index. Its binders get made-up names.
    SpeltTerm spell(TermId term);

    /// In the syntax of a claim, such as `(2n+1)X + ||B||`.
    std::string text(const induction::Formula& formula, std::span<const Symbol> order = {});
    /// The same, or such as `at least 2X`.
    std::string text(const induction::Bounds& bounds);

    /// With an unknown for the weight of each atom. Nothing if that is too large to be of use.
    std::optional<induction::Formula> exact_weight(DerivationId id);
    std::optional<std::string> exact_text(DerivationId id);

private:
    Spelling& spelling_;
    const Kernel& kernel_;
    std::vector<bool> named_; ///< by type
    std::map<DerivationId, std::optional<induction::Formula>> exact_;
};

} // namespace treeweigh
