// A derivation, or a proof for every n, as a LaTeX fragment or document.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/latex/lemmas.hpp"
#include "render/latex/styles.hpp"

#include <string>

namespace treeweigh::latex {

struct Request {
    Style style{};
    bool standalone = false;
    bool number_stars = false; ///< requires a closed `⊢ t : ⋆` that is not flattened
    double width = full_width; ///< of the line, in points
    Lemmas lemmas;
};

/// Throws `TooLarge`.
std::string document(const Subject& subject, const Request& request);

/// One tree for each case of the proof. Throws `TooLarge`.
std::string document(const ProofSubject& subject, const Request& request);

/// Puts before the body the packages and commands that it needs. Throws `TooLarge`.
std::string wrap(const std::string& body, const Request& request);

} // namespace treeweigh::latex
