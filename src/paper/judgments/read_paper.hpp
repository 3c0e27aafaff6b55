// From the figures of a document to its trees of judgments.
#pragma once

#include "paper/judgments/paper.hpp"

namespace treeweigh::latex {

Paper read_paper(const Document& document, const Defined& defined);

} // namespace treeweigh::latex
