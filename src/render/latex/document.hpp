// A derivation, or a proof for every n, as a LaTeX fragment or document.
#pragma once

#include "analysis/star_numbers.hpp"
#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/latex/lemmas.hpp"
#include "render/latex/styles.hpp"

#include <string>
#include <vector>

namespace treeweigh::latex {

struct Request {
    Style style{};
    bool standalone = false;
    double width = full_width; ///< of the line, in points
    Lemmas lemmas;
    std::vector<std::vector<StarVisit>> visits; ///< from `number_stars`, to mark each ⋆
};

/// Throws `TooLarge` unless the tree is small enough for `Request::visits`.
void require_room_for_visits(const Subject& subject);

/// Throws `TooLarge`.
std::string document(const Subject& subject, const Request& request);

/// One tree for each case of the proof. Throws `TooLarge`.
std::string document(const ProofSubject& subject, const Request& request);

/// Puts before the body the packages and commands that it needs. Throws `TooLarge`.
std::string wrap(const std::string& body, const Request& request);

} // namespace treeweigh::latex
