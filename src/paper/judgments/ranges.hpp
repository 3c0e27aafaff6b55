// Finds where each letter starts: a tree with `t_{n-1}` speaks of `n` from 1.
#pragma once

#include "paper/judgments/scope.hpp"

namespace treeweigh::latex {

/// Sets `from`. Throws `Unread` if some number would still be negative, as `n-k` would.
void find_first_values(const Paper& paper, const NameScope& scope, std::span<PaperTree> trees);

} // namespace treeweigh::latex
