// Subject expansion by one step, which must undo `reduce`.
#pragma once

#include "kernel/kernel.hpp"

#include <optional>

namespace treeweigh::support {

/// The derivation for `term` that reduces to `reduct`, if `term` steps to the term of `reduct`.
std::optional<DerivationId> expand(Kernel& kernel, DerivationId reduct, TermId term);

} // namespace treeweigh::support
