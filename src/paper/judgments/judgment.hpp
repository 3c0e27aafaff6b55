// From a formula to a judgment.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

/// Requires a turnstile among the items.
WrittenJudgment read_judgment(Input& in, std::span<const Item> items);

/// Reads the entries of the legend that have been used.
void read_used_legend(Input& in);

} // namespace treeweigh::latex
