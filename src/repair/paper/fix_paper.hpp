// `fix` for a LaTeX document.
#pragma once

#include "repair/fix_request.hpp"

namespace treeweigh {

/// Corrects the weights and types that are written out, from the axioms down, as the errors ask.
/// It adds and removes no step. The host must give the same text at each reading.
FixFindings fix_paper(const FixRequest& request, const Host& host);

} // namespace treeweigh
