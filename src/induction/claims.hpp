// Decides the claims on a derivation that has no unknown number.
#pragma once

#include "induction/opaques.hpp"
#include "kernel/kernel.hpp"
#include "kernel/stated.hpp"

#include <map>
#include <optional>
#include <variant>
#include <vector>

namespace treeweigh {

/// One that `Scales` keeps.
enum class ClaimedFormula : std::uint32_t {};

struct Claim {
    std::variant<WeightId, ClaimedFormula> value; ///< a formula is no plain weight
    Relation relation = Relation::exactly;
};

/// The weights that a claim allows.
induction::Bounds allowed_by(Relation relation, const induction::Formula& claimed);

/// Weighs with an unknown for the norm of each atom, where the kernel counts it as 0.
class Scales {
public:
    Scales(const Kernel& kernel, induction::Opaques& opaques) : kernel_(kernel), norms_(opaques) {}

    [[nodiscard]] const Kernel& kernel() const { return kernel_; }

    /// Throws `Unsettled` if it has too many lines.
    induction::Formula norm(TypeId type) { return norms_(type); }

    /// Nothing if that is too large to be of use.
    std::optional<induction::Formula> exact_weight(DerivationId id);

    /// The exact weight, or else the kernel's as a lower bound.
    induction::Bounds weight(DerivationId id);

    ClaimedFormula keep(const induction::Formula& formula);
    [[nodiscard]] induction::Formula value(const Claim& claim) const;

    /// True only if the claim holds, whatever replaces the atoms. An exact claim that names no norm
    /// is the exception: it gives the weight with ⋆ for each atom.
    bool holds(const Claim& claim, DerivationId id);

    /// True only if the claim holds of every weight within these bounds.
    [[nodiscard]] bool holds(const Claim& claim, const induction::Bounds& known) const;

private:
    const Kernel& kernel_;
    induction::Norms norms_;
    std::map<DerivationId, std::optional<induction::Formula>> exact_;
    std::map<induction::Formula, ClaimedFormula> ids_;
    std::vector<const induction::Formula*> kept_; ///< the keys of `ids_`
};

/// What is known of a weight within `known`, once `assumed` is taken to bound it too.
induction::Bounds narrowed(induction::Bounds known, const induction::Bounds& assumed);

} // namespace treeweigh
