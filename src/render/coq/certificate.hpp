// A derivation, or a proof for every n, as a file that Coq checks against the library in coq/.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"

#include <stdexcept>
#include <string>

namespace treeweigh::coq {

/// Its message is the reason why there is no certificate.
struct Refused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// With `standalone` the file holds the library too. Both throw `Refused`.
std::string certificate(const Subject& subject, bool standalone);
std::string certificate(const ProofSubject& subject, bool standalone);

} // namespace treeweigh::coq
