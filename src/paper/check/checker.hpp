// Checks each tree of a paper once, by the ordinary elaborator, after the trees that it cites.
#pragma once

#include "paper/check/checked_tree.hpp"

namespace treeweigh::paper {

/// One for each tree. It gives those that it does not check their `skipped`.
std::vector<CheckedTree> check_trees(Manuscript& manuscript, latex::Purpose purpose);

} // namespace treeweigh::paper
