// The spelling of what has unknowns: numbers, weights, and opaque terms and types.
#pragma once

#include "induction/claims.hpp"
#include "kernel/kernel.hpp"
#include "syntax/symbolic_values.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

class Symbolic : public SymbolicValues {
public:
    Symbolic(Spelling& spelling, const Kernel& kernel)
        : SymbolicValues(spelling), scales(kernel, opaques), spelling_(spelling) {}

    Scales scales;

    /// A plain number if it is a natural.
    Argument argument(const induction::Polynomial& number);
    Argument argument(const induction::Value& value);

    /// A type as `[core]^times`, with as many brackets as can be seen at a glance.
    struct Brackets {
        TypeId core;
        induction::Polynomial times;
    };
    [[nodiscard]] Brackets brackets_of(TypeId type) const;

    /// Whether it is a tree of one item, for all values.
    [[nodiscard]] bool has_one_item(TypeId type) const;

    /// What follows a `^`: `3`, `k` or `(k+1)`.
    std::string exponent_text(const induction::Polynomial& number);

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
    std::optional<induction::Formula> exact_weight(DerivationId id) {
        return scales.exact_weight(id);
    }
    std::optional<std::string> exact_text(DerivationId id);

private:
    static bool is_simple(const induction::Polynomial& number);
    Label nest_label(TypeId core, const induction::Polynomial& times);

    Spelling& spelling_;
    std::vector<bool> named_; ///< by type
};

} // namespace treeweigh
