#include "analysis/rule_counts.hpp"

#include <boost/container/small_vector.hpp>

namespace treeweigh {

RuleCounts::Kept RuleCounts::own(DerivationId step) const {
    const Rule rule = kernel_.rule(step);
    return {rule == Rule::lam ? Tallies::one : Tallies::zero,
            rule == Rule::many || rule == Rule::none ? Tallies::zero : Tallies::one};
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
                const Kept above = kept_[raw(premise)];
                sum = {tallies_.add(sum.abstractions, above.abstractions),
                       tallies_.add(sum.size, above.size)};
            }
            kept_[raw(step)] = sum;
            counted_[raw(step)] = true;
        }
        pending.pop_back();
    }
}

RuleCounts::Counts RuleCounts::of(DerivationId root) {
    keep(root);
    Counts total;
    const auto add = [&](Kept kept, const Count& times) {
        const auto abstractions = tallies_.value(kept.abstractions);
        const auto size = tallies_.value(kept.size);
        if (abstractions && size) {
            total.abstractions += times * *abstractions;
            total.size += times * *size;
        }
        return abstractions && size;
    };
    if (add(kept_[raw(root)], 1)) {
        return total;
    }
    Recount<DerivationId> steps;
    for (steps.add(root, 1); !steps.done();) {
        const auto [step, times] = steps.next();
        if (!add(kept_[raw(step)], times)) {
            add(own(step), times);
            for (const DerivationId premise : kernel_.premises(step)) {
                steps.add(premise, times);
            }
        }
    }
    return total;
}

} // namespace treeweigh
