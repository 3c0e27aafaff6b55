// When the TIAM visits each ⋆ of a derivation.
#pragma once

#include "kernel/kernel.hpp"
#include "machines/code.hpp"

#include <cstddef>
#include <vector>

namespace treeweigh {

struct StarVisit {
    std::size_t step = 0; ///< from 1
    Direction direction{};
};

/// For each judgment in preorder, the visits to the ⋆s of its type from left to right. A tree
/// type has none. Requires a closed `⊢ t : ⋆` of at most `judgments` judgments with nothing shared.
std::vector<std::vector<StarVisit>> number_stars(const Kernel& kernel, DerivationId runnable,
                                                 std::size_t judgments);

} // namespace treeweigh
