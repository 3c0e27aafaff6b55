// Finds the proof trees of a document.
#pragma once

#include "paper/figures/figure.hpp"

namespace treeweigh::latex {

/// In the order of the text.
std::vector<Figure> find_figures(const Document& document);

} // namespace treeweigh::latex
