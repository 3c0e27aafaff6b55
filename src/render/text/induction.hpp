// A proof for every n as text.
#pragma once

#include "findings/family_proof.hpp"
#include "source/source.hpp"

#include <string>

namespace treeweigh {

/// One complete derivation for each case, with its unknowns. It is for reading, not for `check`.
std::string proof_text(const ProofSubject& subject, Notation notation);

/// Such as `tn<0..> is proved by induction on n in at. It has weight 2nX.`
std::string proof_summary(const ProofSubject& subject);

} // namespace treeweigh
