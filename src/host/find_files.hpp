// The files that the paths of `check` stand for.
#pragma once

#include "problems/problem.hpp"

#include <string>
#include <vector>

namespace treeweigh {

/// A folder stands for the `.deriv` files under it, in order of name, apart from hidden ones.
/// Links are followed, and no file or folder is taken twice. Reports a folder it cannot read.
std::vector<std::string> find_files(const std::vector<std::string>& paths,
                                    std::vector<Problem>& problems);

} // namespace treeweigh
