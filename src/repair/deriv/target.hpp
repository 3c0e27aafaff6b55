// The derivation that a wrong one should become.
#pragma once

#include "repair/deriv/synthesis.hpp"
#include "repair/deriv/written_steps.hpp"

namespace treeweigh::repair {

struct TargetOptions {
    bool conclusions = false;        ///< the type of the conclusion may change
    bool trust_environments = false; ///< where a T-Var disagrees with itself
};

/// A closed `⊢ t : ⋆` has only one. Elsewhere the axioms are kept, and the rest follows from them.
/// Throws `Unmendable`. It recurses as deep as the steps are nested.
DerivationId find_target(Written& written, Synthesis& synthesis, TargetOptions options);

/// The derivation that a citation stands for at a step about this term, if its lemma holds.
std::optional<DerivationId> cited_derivation(Written& written, Synthesis& synthesis,
                                             std::uint32_t step, SpeltTerm term);

} // namespace treeweigh::repair
