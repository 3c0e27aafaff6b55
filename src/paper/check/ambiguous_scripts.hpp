// An error is certain only if no script in its step, or above it, can be read in another way.
#pragma once

#include "paper/check/checked_tree.hpp"
#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

/// Drops the other errors, and skips each tree that has none but those.
void spare_ambiguous(latex::Paper& paper, const ChosenRules& chosen,
                     std::vector<CheckedTree>& checked);

} // namespace treeweigh::paper
