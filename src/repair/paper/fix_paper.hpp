// `fix` for a LaTeX document.
#pragma once

#include "repair/fix_request.hpp"
#include "repair/inspection.hpp"

namespace treeweigh {

/// Corrects the weights and types that are written out, from the axioms down, as the errors ask.
/// It adds and removes no step.
FixFindings fix_paper(const Inspection& file, const FixRequest& request);

} // namespace treeweigh
