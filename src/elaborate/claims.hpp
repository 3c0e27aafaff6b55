// Blames the claims that do not hold. The gate decides; this only says where and why.
#pragma once

#include "elaborate/proof_tree.hpp"
#include "resolve/evaluator.hpp"

#include <functional>
#include <optional>

namespace treeweigh {

/// ‖G‖, as far as it is known of a type that has opaque parts.
using NormOf = std::function<induction::Formula(TypeId)>;

/// Nothing if the claim has no value, which has then been reported.
std::optional<Claim> read_claim(Project& project, Evaluator& evaluator, ProofTree& proof,
                                const WrittenStep& step, const Site& site);

/// Weighs the steps of a tree that has been checked, and reports each claim that is wrong. One
/// that follows from the premises' claims is not blamed: one of theirs is wrong.
void blame_claims(Project& project, const NormOf& norm, ProofTree& proof, Outcome& outcome);

/// Warns once, at the claim nearest to the conclusion that holds only with ⋆ for each atom.
void warn_of_atoms(Project& project, ProofTree& proof);

} // namespace treeweigh
