// A proof for every n as text.
#pragma once

#include "findings/family_proof.hpp"
#include "source/source.hpp"

#include <string>

namespace treeweigh {

/// One complete derivation for each case, with its unknowns. It is for reading, not for `check`.
std::string proof_text(Spelling& spelling, Label range, const FamilyProof& proof,
                       Notation notation);

} // namespace treeweigh
