// Names for the types that would make the page too wide to read.
#pragma once

#include "findings/drawn_tree.hpp"

namespace treeweigh::html {

/// Only a tree that is drawn whole gets them. Call it before anything is typeset.
void name_long_types(Spelling& spelling, const DrawnTree& tree);

} // namespace treeweigh::html
