// The three counts of time: sums over the steps of a derivation with nothing shared.
#pragma once

#include "core/count.hpp"
#include "core/tally.hpp"
#include "kernel/kernel.hpp"

#include <array>
#include <utility>
#include <vector>

namespace treeweigh {

/// For a closed `⊢ t : ⋆`, the lengths of the λIAM's run, of the Krivine machine's, and of weak
/// head reduction. Flattening keeps all three.
struct TimeCounts {
    Count transitions; ///< with 1 for each atom, the least that can replace it
    Count krivine;
    Count beta;

    bool operator==(const TimeCounts&) const = default;

    /// Requires a count, and not the space.
    const Count& operator[](Quantity count) const {
        if (count == Quantity::transitions) {
            return transitions;
        }
        return count == Quantity::krivine ? krivine : beta;
    }
};

/// Remembers the steps that it has counted, so derivations that cite each other share the work.
/// The kernel does not count as it derives, since most files claim no count.
class RuleCounts {
public:
    explicit RuleCounts(const Kernel& kernel, Tallies tallies = {})
        : kernel_(kernel), tallies_(std::move(tallies)) {}

    TimeCounts of(DerivationId root);

private:
    /// Of the steps that add to `krivine`, of those that add to `beta`, and of T-Lam*.
    using Kept = std::array<Tally, 3>;

    [[nodiscard]] Kept own(DerivationId step) const;
    void keep(DerivationId root);

    const Kernel& kernel_;
    Tallies tallies_;
    std::vector<Kept> kept_;    ///< by step
    std::vector<bool> counted_; ///< by step
};

} // namespace treeweigh
