// What each name of a tree stands for, which is known only when all of the tree has been read.
#pragma once

#include "paper/judgments/scope.hpp"

namespace treeweigh::latex {

/// Settles all that was read in the scope, which are these trees. Throws `Unread`.
void settle_names(Paper& paper, const NameScope& scope, std::span<PaperTree> trees);

} // namespace treeweigh::latex
