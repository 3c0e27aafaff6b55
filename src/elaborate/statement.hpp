// Hands the gate what the writer said of a derivation, and reads back what it assumed.
#pragma once

#include "elaborate/proof_tree.hpp"

namespace treeweigh {

/// Such as `2X` or `>= 2X`.
std::string claim_text(Symbolic& symbolic, Relation relation, const induction::Formula& value);

/// Gives the outcome its theorem, its status and its assumptions. Its conclusion is what will be
/// printed. False if some written part has no value, or if the gate refuses.
bool certify(Project& project, const ProofTree& proof, Outcome& outcome);

} // namespace treeweigh
