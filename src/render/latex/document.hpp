// A derivation, or a proof for every n, as a LaTeX fragment or document.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/latex/request.hpp"

#include <string>

namespace treeweigh::latex {

/// Throws `TooLarge` unless the tree is small enough for `Request::visits`.
void require_room_for_visits(const Subject& subject);

/// Throws `TooLarge`.
std::string document(const Subject& subject, const Request& request);

/// One tree for each case of the proof. Throws `TooLarge`.
std::string document(const ProofSubject& subject, const Request& request);

/// Puts before the body the packages and commands that it needs. Throws `TooLarge`.
std::string wrap(const std::string& body, const Request& request);

} // namespace treeweigh::latex
