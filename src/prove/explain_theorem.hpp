// What the reader is told of a range or a tree that is settled: what holds, on what hypotheses, or
// where it fails.
#pragma once

#include "findings/family_proof.hpp"
#include "prove/goal.hpp"

namespace treeweigh {

/// Sets the conclusion, the closed forms, and a remark where the weight has none for all values.
void describe_theorem(Project& project, const induction::Proved& proved, FamilyProof& proof);

/// One for each step, in however many cases it is trusted.
std::vector<Assumed> describe_hypotheses(Project& project, const Definitions& definitions,
                                         Search& search, const induction::Proved& proved);

/// Where a leaf is assumed, a claim that does not follow is no surprise, and gets no warning.
void warn_of_trusted_claims(Project& project, std::span<const Assumed> assumptions);

/// Such as "fails at d<3>", or for a paper's tree "fails at n = 3".
std::string describe_counterexample(Project& project, const Definitions& definitions,
                                    const induction::Call& instance);

} // namespace treeweigh
