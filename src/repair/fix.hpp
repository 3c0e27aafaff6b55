// From a file with wrong derivations to one with right ones.
#pragma once

#include "repair/fix_request.hpp"

namespace treeweigh {

/// Returns only what it has checked: a derivation that it changes concludes what it did, and has
/// no error left unless it is mended in part.
FixFindings fix_texts(const FixRequest& request, const Host& host);

} // namespace treeweigh
