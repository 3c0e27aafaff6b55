// What `T-Many^k` and a spliced premise stand for. They are no rules: each is short for ordinary
// steps of T-Many.
#pragma once

#include "kernel/kernel.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace treeweigh {

/// The innermost of `repeats` steps of T-Many that end in `id`. Requires at least one.
std::optional<DerivationId> innermost_many(const Kernel& kernel, DerivationId id,
                                           std::uint64_t repeats);

/// Appends premises from which T-Many concludes `spliced`; the first has the whole environment.
/// False if there are none such.
bool splice_into(Store& store, const Judgment& spliced, System system,
                 std::vector<Judgment>& premises);

} // namespace treeweigh
