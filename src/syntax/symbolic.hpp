// The spelling of what has unknowns: numbers, weights, and opaque terms and types.
#pragma once

#include "induction/opaques.hpp"
#include "kernel/kernel.hpp"
#include "syntax/spelling.hpp"

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

class Symbolic {
public:
    /// The `family` of a call is its name's symbol times this, plus a number for its sort.
    static constexpr std::uint32_t sorts = 3;

    Symbolic(Spelling& spelling, const Kernel& kernel)
        : opaques(spelling.store()), norms(opaques), spelling_(spelling), kernel_(kernel) {}

    induction::Opaques opaques;
    induction::Norms norms; ///< in which each opaque type has an unknown weight

    /// A plain number if it is a natural.
    Argument argument(const induction::Polynomial& number);
    Argument argument(const induction::Value& value);
    induction::Value meaning(const Argument& argument);
    [[nodiscard]] const induction::Polynomial& value(SymbolicNumber number) const {
        return numbers_.at(number);
    }

    /// `first..`, which means its first number.
    SymbolicNumber open_range(std::uint64_t first);
    [[nodiscard]] bool is_open_range(SymbolicNumber number) const {
        return value(number).integer() >= 0;
    }

    /// Gives the formula a number, so that it fits where an id does.
    std::uint32_t keep(const induction::Formula& formula);
    [[nodiscard]] const induction::Formula& kept(std::uint32_t id) const { return kept_[id]; }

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
    std::map<SymbolicNumber, induction::Polynomial> numbers_;
    std::deque<induction::Formula> kept_;
    std::map<induction::Formula, std::uint32_t> kept_ids_;
    std::vector<bool> named_; ///< by type
    std::map<DerivationId, std::optional<induction::Formula>> exact_;
};

} // namespace treeweigh
