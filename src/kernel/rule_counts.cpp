#include "kernel/rule_counts.hpp"

#include <boost/container/small_vector.hpp>

namespace treeweigh {

RuleCounts::Kept RuleCounts::own(DerivationId step) const {
    const Rule rule = kernel_.rule(step);
    const auto one_if = [](bool counts) { return counts ? Tallies::one : Tallies::zero; };
    return {one_if(adds_to(Quantity::krivine, rule)), one_if(adds_to(Quantity::beta, rule)),
            one_if(rule == Rule::lam_star)};
}

/// Tallies the steps above the root only, since inference leaves as many others in the kernel.
void RuleCounts::keep(DerivationId root) {
    kept_.resize(kernel_.count());
    counted_.resize(kernel_.count());
    for (boost::container::small_vector<DerivationId, 32> pending(1, root); !pending.empty();) {
        const DerivationId step = pending.back();
        const std::size_t before = pending.size();
        if (!counted_[raw(step)]) {
            for (const DerivationId premise : kernel_.premises(step)) {
                if (!counted_[raw(premise)]) {
                    pending.push_back(premise);
                }
            }
            if (pending.size() > before) {
                continue;
            }
            Kept sum = own(step);
            for (const DerivationId premise : kernel_.premises(step)) {
                for (std::size_t i = 0; i < sum.size(); ++i) {
                    sum.at(i) = tallies_.add(sum.at(i), kept_[raw(premise)].at(i));
                }
            }
            kept_[raw(step)] = sum;
            counted_[raw(step)] = true;
        }
        pending.pop_back();
    }
}

TimeCounts RuleCounts::of(DerivationId root) {
    keep(root);
    std::array<Count, 3> total;
    const auto add = [&](const Kept& kept, const Count& times) {
        const std::array values{tallies_.value(kept[0]), tallies_.value(kept[1]),
                                tallies_.value(kept[2])};
        const bool known = values[0] && values[1] && values[2];
        for (std::size_t i = 0; known && i < total.size(); ++i) {
            total.at(i) += times * values.at(i).value();
        }
        return known;
    };
    Recount<DerivationId> steps;
    if (!add(kept_[raw(root)], 1)) {
        steps.add(root, 1);
    }
    while (!steps.done()) {
        const auto [step, times] = steps.next();
        if (!add(kept_[raw(step)], times)) {
            add(own(step), times);
            for (const DerivationId premise : kernel_.premises(step)) {
                steps.add(premise, times);
            }
        }
    }
    // The one ⋆ of a T-Lam* is a state from which no transition starts.
    return {kernel_.states(root) - total[2], std::move(total[0]), std::move(total[1])};
}

} // namespace treeweigh
