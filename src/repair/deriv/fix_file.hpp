// `fix` for a `.deriv` file.
#pragma once

#include "repair/fix_request.hpp"

namespace treeweigh {

/// The host must give the same text at each reading.
FixFindings fix_file(const FixRequest& request, const Host& host);

} // namespace treeweigh
