// Checks the steps of a proof from the axioms down, and decides whom to blame.
#pragma once

#include "elaborate/auto_fill.hpp"
#include "elaborate/proof_tree.hpp"

namespace treeweigh {

/// Reports every independent error in the steps. It reads no claim, and gives no verdict.
Outcome check_tree(Project& project, AutoFill& auto_fill, ProofTree& proof);

} // namespace treeweigh
