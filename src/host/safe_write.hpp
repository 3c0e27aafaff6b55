// Writing a file so that no failure leaves half of it in place of a good one.
#pragma once

#include <string>
#include <string_view>
#include <system_error>

namespace treeweigh {

/// Writes beside the file and renames, keeping its attributes. A file with hard links, or with
/// attributes that cannot be copied, is overwritten once there is known to be room. A symbolic link
/// is followed, even to a file that is not there yet. A device, a pipe, or a file that this process
/// has open as an output, is written directly.
std::error_code safe_write(const std::string& path, std::string_view contents);

/// The failure that `safe_write` would meet at once, for a command that has long work to do first.
std::error_code foresee_write(const std::string& path);

/// Whether the path leads to where standard output goes.
bool is_standard_output(const std::string& path);

} // namespace treeweigh
