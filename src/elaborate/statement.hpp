// Hands the kernel what the writer said of a derivation, for it to certify.
#pragma once

#include "elaborate/proof_tree.hpp"

#include <optional>

namespace treeweigh {

/// `conclusion` is what will be printed. Nothing if some written part has no value, or if the
/// kernel finds that the derivation is not what was written.
std::optional<Theorem> certify(Project& project, const ProofTree& proof,
                               const SpeltJudgment& conclusion, DerivationId root);

} // namespace treeweigh
