// Tells the trees that speak of only some values of a letter, as one with `t_{n-1}` does.
#pragma once

#include "paper/judgments/scope.hpp"

namespace treeweigh::latex {

/// A tree is checked for all natural numbers, so these would get false alarms. Throws `Unread`.
void refuse_partial_ranges(const Paper& paper, const NameScope& scope,
                           std::span<const PaperTree> trees);

} // namespace treeweigh::latex
