// How a mend keeps a `T-Many^k`, and the `…` before a premise.
#pragma once

#include "repair/deriv/written_steps.hpp"

#include <cstdint>
#include <vector>

namespace treeweigh::repair {

/// Whether the step is a `T-Many^k`, or has a spliced premise.
bool is_compact(const Written& written, std::uint32_t step);

/// The type that each premise of such a step needs for the step to have `goal`, or else a blank.
std::vector<TypeId> premise_goals(const Written& written, std::uint32_t step, TypeId goal);

/// The step, with its k as written, over these premises. Throws `Unmendable`.
DerivationId derive_as_written(const Written& written, std::uint32_t step,
                               const std::vector<DerivationId>& premises);

struct CompactFit {
    std::uint64_t repeats = 1;
    std::vector<DerivationId> premises;
};

/// How the step can conclude `target`. A k that depends on a parameter stays as it is. Throws
/// `Unmendable`.
CompactFit fit_compact(const Written& written, std::uint32_t step, DerivationId target);

} // namespace treeweigh::repair
