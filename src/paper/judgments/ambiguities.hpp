// Tells the scripts that can be read in two ways, as in `[A^2]`, or in `A_{ij}` beside `A_{ji}`.
#pragma once

#include "paper/judgments/scope.hpp"

namespace treeweigh::latex {

/// Gives each judgment that has one its `ambiguity`. Requires that the names are settled.
void note_ambiguities(const Paper& paper, const NameScope& scope, std::span<PaperTree> trees);

} // namespace treeweigh::latex
