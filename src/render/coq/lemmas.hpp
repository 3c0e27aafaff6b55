// What has unknowns, as lemmas that the tactics of coq/Families.v prove.
#pragma once

#include "findings/family_proof.hpp"
#include "findings/subject.hpp"
#include "render/coq/words.hpp"

namespace treeweigh::coq {

/// The kept proof, with each group of its lemmas by induction on their ranks.
Development by_lemmas(const ProofSubject& subject);

/// A derivation with atoms, for every linear type in their place.
Development by_lemmas(const Subject& subject);

} // namespace treeweigh::coq
