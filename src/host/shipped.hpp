// The `.deriv` files that come with the program.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace treeweigh {

/// Found from the place of the running program, whether it is installed or in its build folder.
const std::optional<std::filesystem::path>& shipped_folder();

/// The path itself, unless it starts with `@examples` and the user has nothing of that name.
std::string with_shipped_folder(const std::string& path);

} // namespace treeweigh
