// The commands of LaTeX and of the usual packages. Each list is sorted, and has no backslashes.
#pragma once

#include <string_view>

namespace treeweigh::latex::expansion {

/// Those of letters alone that exist before any class is loaded.
extern const std::string_view format_names;

/// Classes and packages, all of whose commands of letters alone are in `package_names`.
extern const std::string_view listed_packages;
extern const std::string_view package_names;

/// The other packages that those load.
extern const std::string_view implied_packages;

} // namespace treeweigh::latex::expansion
