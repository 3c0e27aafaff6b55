// The warning on an exact claim that holds only with ⋆ for each atom.
#pragma once

#include "elaborate/proof_tree.hpp"

namespace treeweigh {

/// Warns once, at the claim that is nearest to the conclusion.
void warn_of_atoms(Project& project, ProofTree& proof);

} // namespace treeweigh
