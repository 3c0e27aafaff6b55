// From a file with wrong derivations to one with right ones.
#pragma once

#include "repair/fix_request.hpp"
#include "repair/inspection.hpp"

namespace treeweigh {

/// Returns only what it has checked: a derivation that it changes concludes what it did, and has
/// no error left unless it is mended in part.
FixFindings fix_texts(const FixRequest& request, const Host& host);

/// The same for a file that has been checked, with its path and budgets. Its host must give the
/// same text at each reading.
FixFindings fix_inspected(const Inspection& file, const FixRequest& request);

} // namespace treeweigh
