#include "induction/claims.hpp"

#include "core/fold.hpp"
#include "induction/unsettled.hpp"

#include <algorithm>

namespace treeweigh {

using induction::Bounds;
using induction::Formula;
using induction::Unsettled;

Bounds allowed_by(Relation relation, const Formula& claimed) {
    switch (relation) {
    case Relation::at_least: return Bounds::at_least(claimed);
    case Relation::at_most: return {Formula(), claimed};
    case Relation::exactly: break;
    }
    return Bounds::exactly(claimed);
}

Bounds narrowed(Bounds known, const Bounds& assumed) {
    if (assumed.is_exact()) {
        return assumed;
    }
    known.lower.raise(assumed.lower);
    if (assumed.upper && !(known.upper && assumed.upper->covers(*known.upper))) {
        known.upper = assumed.upper;
    }
    return known;
}

std::optional<Formula> Scales::exact_weight(DerivationId id) {
    // Bounds the time that a very large derivation can lose here.
    constexpr std::size_t most_steps = 100'000;
    using Exact = std::optional<Formula>;
    try {
        // Each atom of the conclusion has a line of the weight, and too many show soonest here.
        norms_(kernel_.conclusion(id).type);
    } catch (const Unsettled&) {
        return std::nullopt;
    }
    return fold(
        exact_, id,
        [&](DerivationId step, std::vector<DerivationId>& out) {
            if (kernel_.has_atoms(step) && exact_.size() < most_steps) {
                out.assign(kernel_.premises(step).begin(), kernel_.premises(step).end());
            }
        },
        [&](DerivationId step, std::span<const Exact> premises) -> Exact {
            if (!kernel_.has_atoms(step)) {
                return Formula(kernel_.weight(step));
            }
            if (exact_.size() >= most_steps ||
                std::count(premises.begin(), premises.end(), std::nullopt) > 0) {
                return std::nullopt;
            }
            try {
                Formula heaviest;
                for (const Exact& premise : premises) {
                    heaviest.raise(premise.value());
                }
                return weigh(kernel_.rule(step), std::move(heaviest),
                             [&] { return norms_(kernel_.conclusion(step).type); });
            } catch (const Unsettled&) {
                return std::nullopt;
            }
        });
}

Bounds Scales::weight(DerivationId id) {
    const auto exact = exact_weight(id);
    return exact ? Bounds::exactly(*exact) : Bounds::at_least(Formula(kernel_.weight(id)));
}

ClaimedFormula Scales::keep(const Formula& formula) {
    const auto [entry, is_new] = ids_.try_emplace(formula, id_at<ClaimedFormula>(kept_.size()));
    if (is_new) {
        kept_.push_back(&entry->first);
    }
    return entry->second;
}

Formula Scales::value(const Claim& claim) const {
    const auto* plain = std::get_if<WeightId>(&claim.value);
    return plain != nullptr ? Formula(kernel_.store().weights[*plain])
                            : *kept_.at(raw(std::get<ClaimedFormula>(claim.value)));
}

bool Scales::holds(const Claim& claim, DerivationId id) {
    // With atoms the kernel's weight is the least, so it settles any plain claim but `<=`.
    const auto* plain = std::get_if<WeightId>(&claim.value);
    if (plain != nullptr && (claim.relation != Relation::at_most || !kernel_.has_atoms(id))) {
        return meets(kernel_.weight(id), claim.relation, kernel_.store().weights[*plain]);
    }
    return holds(claim, weight(id));
}

bool Scales::holds(const Claim& claim, const Bounds& known) const {
    try {
        return known.within(allowed_by(claim.relation, value(claim)));
    } catch (const Unsettled&) {
        return false;
    }
}

} // namespace treeweigh
