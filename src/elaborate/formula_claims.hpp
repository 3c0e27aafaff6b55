// Claims that are not plain weights: those with `||A||`, `<=`, a subtraction or a division, and
// all those of a schematic tree.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

namespace treeweigh {

class Prover;

bool has_formula_claims(const SurfaceTree& syntax, const Clause& clause);

/// Checks every claim of a tree whose steps have been checked and recorded. Unless each is shown
/// to hold, the outcome loses its theorem; in a schematic tree, only if one is shown to fail.
/// `prover` is for a schematic tree, and knows the weights of its stuck types.
void check_formula_claims(Project& project, Evaluator& evaluator, Prover* prover, ProofTree& proof,
                          Outcome& outcome);

} // namespace treeweigh
