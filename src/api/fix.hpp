// `fix`: the text of a file with its wrong derivations mended.
#pragma once

#include "repair/fix.hpp"

namespace treeweigh::api {

FixFindings fix(const FixRequest& request, const Host& host);

} // namespace treeweigh::api
