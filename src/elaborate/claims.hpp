// Weighs the steps of a derivation, and blames the weight claims that do not hold.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <span>

namespace treeweigh {

/// What gave the step its weight, for a message.
inline Operand weighed_by(const WrittenStep& step) {
    return step.by == Justification::rule ? Operand(step.rule) : std::string("the derivation");
}

/// Sets the weights of `made`, and reports the step's claim if it is wrong. A claim that follows
/// from the premises' claims is not blamed: one of theirs is wrong. `sound` says that the step
/// follows from what its premises claim.
void weigh_step(Project& project, ProofTree& proof, const ProofStep& step,
                std::span<const Premise> premises, bool sound, Premise& made);

} // namespace treeweigh
