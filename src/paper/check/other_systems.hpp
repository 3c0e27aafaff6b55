// Tells the trees of other type systems, whose steps would be errors in this one.
#pragma once

#include "paper/check/samples.hpp"

namespace treeweigh::paper {

/// Why the tree is not one of tree types, though it can be read as one.
std::optional<std::string> foreign_system(const latex::Paper& paper, const Samples& samples,
                                          std::size_t tree);

} // namespace treeweigh::paper
