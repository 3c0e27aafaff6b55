// page.html with its styles and scripts in place. embed.cmake writes the definitions.
#pragma once

#include <string_view>

namespace treeweigh::html {

std::string_view before_data();
std::string_view after_data();

} // namespace treeweigh::html
