// The commands that give a word its meaning.
#pragma once

#include "tex/expander.hpp"

namespace treeweigh::latex::expansion {

void declare_definitions(Expander& tex);

/// Of `[2][default]`.
std::vector<Parameter> latex_parameters(Input& input);

} // namespace treeweigh::latex::expansion
