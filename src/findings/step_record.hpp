// What checking found out about one written step.
#pragma once

#include "core/status.hpp"
#include "kernel/kernel.hpp"
#include "source/span.hpp"
#include "syntax/spelling.hpp"

#include <optional>

namespace treeweigh {

struct StepRecord {
    Span where;             ///< of the step with its premises
    std::uint32_t step = 0; ///< among the steps of the file's surface tree

    /// In the writer's names, with each blank filled that the derivation fills. At a hole it is
    /// what the hole needs, and at a step that is wrong, what the step claims.
    SpeltJudgment judgment;
    std::optional<WeightId> weight;
    std::optional<DerivationId> derivation; ///< if the kernel made this step and all above it
    std::optional<Argument> repeats;        ///< the k of `T-Many^k`
};

} // namespace treeweigh
