// How often the rules occur in a derivation with nothing shared.
#pragma once

#include "core/count.hpp"
#include "core/tally.hpp"
#include "kernel/kernel.hpp"

#include <utility>
#include <vector>

namespace treeweigh {

/// Remembers the steps that it has counted, so derivations that cite each other share the work.
class RuleCounts {
public:
    struct Counts {
        /// The T-Lam rules. In a closed `⊢ t : ⋆` they are the β steps.
        Count abstractions;
        /// The appendix's |π|: the rules other than T-Many and T-None. (Its definition leaves out
        /// only T-many, and its proofs count T-none as 0 too.) In a closed `⊢ t : ⋆` they are the
        /// states of the Krivine machine.
        Count size;
    };

    explicit RuleCounts(const Kernel& kernel, Tallies tallies = {})
        : kernel_(kernel), tallies_(std::move(tallies)) {}

    Counts of(DerivationId root);

private:
    struct Kept {
        Tally abstractions = Tallies::zero;
        Tally size = Tallies::zero;
    };

    [[nodiscard]] Kept own(DerivationId step) const;
    void keep(DerivationId root);

    const Kernel& kernel_;
    Tallies tallies_;
    std::vector<Kept> kept_;    ///< by step
    std::vector<bool> counted_; ///< by step
};

} // namespace treeweigh
