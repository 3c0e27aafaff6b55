// `fix` for a `.deriv` file.
#pragma once

#include "repair/fix_request.hpp"
#include "repair/inspection.hpp"

namespace treeweigh {

FixFindings fix_file(const Inspection& file, const FixRequest& request);

} // namespace treeweigh
