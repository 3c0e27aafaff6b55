// A derivation, or a proof for every n, as a file that Coq checks against the library in coq/.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/coq/words.hpp"

#include <string>

namespace treeweigh::coq {

/// With `standalone` the file holds the library too. Both throw `Refused`.
std::string certificate(const Subject& subject, bool standalone);
std::string certificate(const ProofSubject& subject, bool standalone);

} // namespace treeweigh::coq
