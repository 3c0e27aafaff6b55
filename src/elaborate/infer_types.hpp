// Finds the types that a derivation leaves out. Only T-Var and holes need one: the kernel
// computes all others from the premises.
#pragma once

#include "elaborate/abstract_variable.hpp"
#include "elaborate/proof_tree.hpp"

namespace treeweigh {

/// Sets `solved` on each step, and gives each unfilled step the environment that it needs.
/// Nothing here is trusted: `check_tree` checks the result.
void infer_types(Project& project, Abstraction& abstraction, ProofTree& proof);

/// A step with no rule to check and no derivation to stand for it.
inline bool is_unfilled(const ProofStep& step) {
    return step.written->by != Justification::rule && !step.cited;
}

} // namespace treeweigh
