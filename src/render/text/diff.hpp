// The changes to a file, in the unified format that `patch` and `git apply` read.
#pragma once

#include <string>

namespace treeweigh {

/// Empty if the bytes are equal. A file in UTF-16 or UTF-32 is shown in UTF-8.
std::string unified_diff(const std::string& name, const std::string& before,
                         const std::string& after, bool colour);

} // namespace treeweigh
