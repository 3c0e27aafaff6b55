// Reads the command line, and writes `--help`.
#pragma once

#include "cli/context.hpp"

#include <functional>
#include <string>
#include <vector>

namespace treeweigh {

/// Does what the arguments ask for, be it to print help or a usage error.
void obey(const std::vector<std::string>& arguments, Context& context);

} // namespace treeweigh
