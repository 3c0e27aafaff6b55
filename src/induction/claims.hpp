// Decides the claims on a derivation that has no unknown number.
#pragma once

#include "induction/opaques.hpp"
#include "kernel/kernel.hpp"
#include "kernel/rule_counts.hpp"
#include "kernel/stated.hpp"

#include <map>
#include <optional>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

// These index what `Scales` keeps.
enum class ClaimedFormula : std::uint32_t {};
enum class ClaimedNumber : std::uint32_t {};

struct Claim {
    /// A plain weight, a count, or what is neither.
    std::variant<WeightId, ClaimedNumber, ClaimedFormula> value;
    Relation relation = Relation::exactly;
    Quantity quantity = Quantity::space;
};

/// The weights that a claim allows.
induction::Bounds allowed_by(Relation relation, const induction::Formula& claimed);

/// Weighs with an unknown for the norm of each atom, where the kernel counts it as 0.
class Scales {
public:
    Scales(const Kernel& kernel, induction::Opaques& opaques)
        : kernel_(kernel), norms_(opaques), counts_(kernel) {}

    [[nodiscard]] const Kernel& kernel() const { return kernel_; }

    /// Throws `Unsettled` if it has too many lines.
    induction::Formula norm(TypeId type) { return norms_(type); }

    /// Nothing if that is too large to be of use.
    std::optional<induction::Formula> exact_weight(DerivationId id);

    RuleCounts& counts() { return counts_; }

    /// The exact value, or else a lower bound.
    induction::Bounds measure(DerivationId id, Quantity quantity);

    /// What a rule gives, from what is known of its premises. Throws `Unsettled`.
    induction::Bounds measure(Rule rule, TypeId type, Quantity quantity,
                              std::span<const induction::Bounds> premises);

    ClaimedFormula keep(const induction::Formula& formula);
    ClaimedNumber keep(Count count);

    /// Null for a weight or a formula.
    [[nodiscard]] const Count* number(const Claim& claim) const;

    /// Throws `Unsettled` for a count that is too large for a formula.
    [[nodiscard]] induction::Formula value(const Claim& claim) const;

    /// True only if the claim holds, whatever replaces the atoms. An exact claim that names no norm
    /// is the exception: it gives the value with ⋆ for each atom.
    bool holds(const Claim& claim, DerivationId id);

    /// True only if the claim holds of every weight within these bounds.
    [[nodiscard]] bool holds(const Claim& claim, const induction::Bounds& known) const;

private:
    const Kernel& kernel_;
    induction::Norms norms_;
    RuleCounts counts_;
    std::vector<Count> claimed_counts_;
    std::map<DerivationId, std::optional<induction::Formula>> exact_;
    std::map<induction::Formula, ClaimedFormula> ids_;
    std::vector<const induction::Formula*> kept_; ///< the keys of `ids_`
};

/// A count as a formula, or a lower bound if it is too large for one.
induction::Bounds bounds_of(const Count& count);

/// What is known of a weight within `known`, once `assumed` is taken to bound it too.
induction::Bounds narrowed(induction::Bounds known, const induction::Bounds& assumed);

} // namespace treeweigh
