// Blames a tree whose inferences take more or fewer premises than there are.
#pragma once

#include "paper/judgments/paper.hpp"
#include "problems/problem.hpp"

namespace treeweigh::paper {

/// The count may come out wrong far from the slip, so the first step that shows one takes the
/// blame.
Problem miscount_problem(const latex::Paper& paper, const latex::PaperTree& tree);

} // namespace treeweigh::paper
