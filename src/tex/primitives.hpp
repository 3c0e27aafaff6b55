// The commands that turn tokens into other tokens, and the macros of LaTeX that authors build on.
#pragma once

#include "tex/expander.hpp"

namespace treeweigh::latex::expansion {

void declare_primitives(Expander& tex);

/// Definitions to run before the document.
Tokens prelude(Words& words);

} // namespace treeweigh::latex::expansion
