// Gives the claims on a turnstile their values.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

namespace treeweigh {

/// Adds them to the proof. False if one has no value, which has then been reported.
bool read_claims(Project& project, Evaluator& evaluator, ProofTree& proof, ProofStep& step,
                 const Site& site);

} // namespace treeweigh
