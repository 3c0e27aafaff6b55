// Finds, among the files of a command, the long runs in which each imports the one before.
#pragma once

#include "request/host.hpp"

#include <span>
#include <vector>

namespace treeweigh {

/// Below this length, reading a file again for each importer costs little.
inline constexpr std::size_t shortest_chain = 16;

/// Positions in a list of files, the imported file first.
using ImportChain = std::vector<std::size_t>;

/// No file is in two chains.
std::vector<ImportChain> import_chains(std::span<const std::string> files, const Host& host);

} // namespace treeweigh
