// What the reader of trees asks of the expansion of a paper.
#pragma once

#include "tex/expand.hpp"

namespace treeweigh::latex {

const Dialect& tree_dialect();

} // namespace treeweigh::latex
