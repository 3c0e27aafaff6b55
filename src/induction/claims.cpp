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

Bounds bounds_of(const Count& count) {
    // Far enough below the limit of formulas that sums of these stay within it.
    constexpr std::uint64_t largest = 1'000'000'000'000;
    const std::uint64_t kept = std::min(count, Count(largest)).small().value();
    const Formula formula{induction::Polynomial(static_cast<std::int64_t>(kept))};
    return count == kept ? Bounds::exactly(formula) : Bounds::at_least(formula);
}

Bounds Scales::measure(DerivationId id, Quantity quantity) {
    if (quantity != Quantity::space) {
        const Bounds count = bounds_of(counts_.of(id)[quantity]);
        return quantity == Quantity::transitions && kernel_.has_atoms(id)
                   ? Bounds::at_least(count.lower)
                   : count;
    }
    const auto exact = exact_weight(id);
    return exact ? Bounds::exactly(*exact) : Bounds::at_least(Formula(kernel_.weight(id)));
}

Bounds Scales::measure(Rule rule, TypeId type, Quantity quantity,
                       std::span<const Bounds> premises) {
    Bounds all;
    if (quantity == Quantity::space) {
        for (const Bounds& premise : premises) {
            all.raise(premise);
        }
        return weigh(rule, std::move(all), [&] { return Bounds::exactly(norms_(type)); });
    }
    const Types& types = kernel_.store().types;
    if (adds_to(quantity, rule)) {
        const bool by_stars = quantity == Quantity::transitions;
        all = bounds_of(by_stars ? types.stars(type) : Count(1));
        all.upper = by_stars && types.has_atoms(type) ? std::nullopt : all.upper;
    }
    for (const Bounds& premise : premises) {
        all.lower = all.lower + premise.lower;
        all.upper =
            all.upper && premise.upper ? std::optional(*all.upper + *premise.upper) : std::nullopt;
    }
    return all;
}

ClaimedNumber Scales::keep(Count count) {
    claimed_counts_.push_back(std::move(count));
    return id_at<ClaimedNumber>(claimed_counts_.size() - 1);
}

const Count* Scales::number(const Claim& claim) const {
    const auto* id = std::get_if<ClaimedNumber>(&claim.value);
    return id != nullptr ? &claimed_counts_.at(raw(*id)) : nullptr;
}

ClaimedFormula Scales::keep(const Formula& formula) {
    const auto [entry, is_new] = ids_.try_emplace(formula, id_at<ClaimedFormula>(kept_.size()));
    if (is_new) {
        kept_.push_back(&entry->first);
    }
    return entry->second;
}

Formula Scales::value(const Claim& claim) const {
    if (const Count* count = number(claim)) {
        const Bounds bounds = bounds_of(*count);
        require(bounds.is_exact(), induction::Obstacle::size);
        return bounds.lower;
    }
    const auto* plain = std::get_if<WeightId>(&claim.value);
    return plain != nullptr ? Formula(kernel_.store().weights[*plain])
                            : *kept_.at(raw(std::get<ClaimedFormula>(claim.value)));
}

bool Scales::holds(const Claim& claim, DerivationId id) {
    if (const Count* claimed = number(claim)) {
        const bool unbounded = claim.quantity == Quantity::transitions && kernel_.has_atoms(id);
        return !(unbounded && claim.relation == Relation::at_most) &&
               meets(counts_.of(id)[claim.quantity], claim.relation, *claimed);
    }
    // With atoms the kernel's weight is the least, so it settles any plain claim but `<=`.
    const auto* plain = std::get_if<WeightId>(&claim.value);
    if (plain != nullptr && (claim.relation != Relation::at_most || !kernel_.has_atoms(id))) {
        return meets(kernel_.weight(id), claim.relation, kernel_.store().weights[*plain]);
    }
    return holds(claim, measure(id, claim.quantity));
}

bool Scales::holds(const Claim& claim, const Bounds& known) const {
    try {
        return known.within(allowed_by(claim.relation, value(claim)));
    } catch (const Unsettled&) {
        return false;
    }
}

} // namespace treeweigh
