// Writing a file so that no failure leaves half of it in place of a good one.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace treeweigh {

/// Writes beside the file and renames. A link is followed, and a device or a pipe is written
/// directly.
std::error_code safe_write(const std::string& path, std::string_view contents);

} // namespace treeweigh
