// Tells the trees of other type systems, whose steps would be errors in this one.
#pragma once

#include "paper/check/samples.hpp"

namespace treeweigh::paper {

/// Skips the tree if it is not of its system, though it can be read as if it were.
void skip_if_foreign(latex::Paper& paper, const Samples& samples, std::size_t tree);

} // namespace treeweigh::paper
