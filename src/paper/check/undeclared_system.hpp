// A paper with no `system` comment and no X in its weights may be in another system, or count
// time. Nothing is guessed: a tree that only fails in tree types is skipped, and names the comment.
#pragma once

#include "paper/check/checked_tree.hpp"

#include <functional>

namespace treeweigh::paper {

/// Checks the trees that the manuscript's paper does not skip.
using CheckAll = std::function<std::vector<CheckedTree>(Manuscript&)>;

void suggest_systems(Manuscript& manuscript, const CheckAll& check,
                     std::vector<CheckedTree>& checked);

} // namespace treeweigh::paper
