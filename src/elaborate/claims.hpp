// Blames the claims that do not hold. The gate decides; this only says where and why.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <functional>
#include <optional>

namespace treeweigh {

/// ‖G‖, as far as it is known of a type that has opaque parts.
using NormOf = std::function<induction::Formula(TypeId)>;

/// What a bare claim on this step would say, if that is a plain weight or number.
std::optional<WeightId> bare_figure(Project& project, const SurfaceTree& syntax, DerivationId step);

/// Weighs the steps of a tree that has been checked, and reports each claim that is wrong. One
/// that follows from the premises' claims is not blamed: one of theirs is wrong.
void blame_claims(Project& project, const NormOf& norm, ProofTree& proof, Outcome& outcome);

} // namespace treeweigh
