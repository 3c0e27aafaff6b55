// Finds the writer's own derivations inside the one that is shown.
#pragma once

#include "findings/subject.hpp"

#include <optional>
#include <utility>
#include <vector>

namespace treeweigh::latex {

using Lemmas = std::vector<std::pair<DerivationId, Label>>;

/// For each step of the outline, the first lemma that it is, up to the names of its variables.
std::vector<std::optional<Label>> lemmas_of(const Outline& outline, const Subject& subject,
                                            const Lemmas& lemmas);

} // namespace treeweigh::latex
