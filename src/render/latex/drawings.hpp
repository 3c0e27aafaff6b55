// What is to be drawn, as steps with their judgments set: a derivation, or each case of a proof.
#pragma once

#include "findings/family_proof.hpp"
#include "render/latex/parts.hpp"
#include "render/latex/request.hpp"

namespace treeweigh::latex {

/// Throws `TooLarge`.
Drawing drawing_of(const Subject& subject, const Request& request, Formulas& formulas);

/// Throws `TooLarge`.
std::vector<Drawing> drawings_of(const ProofSubject& subject, Formulas& formulas);

} // namespace treeweigh::latex
