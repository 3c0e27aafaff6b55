// The files of coq/ as one text. coq/embed.cmake writes the definition.
#pragma once

#include <string_view>

namespace treeweigh::coq {

std::string_view library();

} // namespace treeweigh::coq
