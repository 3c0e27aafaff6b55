// Holds the numbers and arrows on the ⋆s of a tree to the run of the TIAM.
#pragma once

#include "paper/check/checked_tree.hpp"
#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

/// The marks of a tree that another cites as a part are those of that tree's run.
void check_marks(const Manuscript& manuscript, const ChosenRules& chosen,
                 std::vector<CheckedTree>& checked);

} // namespace treeweigh::paper
