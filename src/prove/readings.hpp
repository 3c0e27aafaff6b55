// A proof reads the names of a clause once, and each instance reads them again by itself. This says
// when the two must agree, so that a proof is about the derivations that `check` gives.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "induction/unfolder.hpp"

#include <optional>

namespace treeweigh {

/// A T-Lam whose variable some instance may take to be another one than `reading` does, if there
/// is any. `is_first` says that no other reading was tried before it.
std::optional<std::uint32_t> binder_in_doubt(Spelling& spelling, induction::Unfolder& unfolder,
                                             const ProofTree& reading, bool is_first);

} // namespace treeweigh
