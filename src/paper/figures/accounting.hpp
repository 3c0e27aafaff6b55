// Sees to it that no tree is passed over in silence, and that none is checked unless it is sure.
#pragma once

#include "paper/figures/figure.hpp"
#include "tex/cursor.hpp"

namespace treeweigh::latex {

/// Adds a figure for whatever else looks like a tree, and gives each figure with text in doubt its
/// trouble. They come out in the order of the text.
void account_for_trees(const Document& document, const Cursor& whole, const Places& turnstiles,
                       std::vector<Figure>& figures);

} // namespace treeweigh::latex
