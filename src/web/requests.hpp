// Answers a request of the page by the function of api/ or ide/ that it names.
#pragma once

#include "source/texts.hpp"

#include <string>

namespace treeweigh::web {

/// Both are JSON. The answer has `report`, which is what `--json` prints, `text`, which is what the
/// terminal would show, and `marks`, the diagnostics with their places in bytes.
std::string answer(const std::string& request, Texts& texts);

} // namespace treeweigh::web
