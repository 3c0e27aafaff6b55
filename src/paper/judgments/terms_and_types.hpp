// The grammar of terms and types.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

ExprId read_term(Input& in);
ExprId read_type(Input& in);

// The same where `name := …` may stand. They give what the name stands for.
ExprId read_defining_term(Input& in);
ExprId read_defining_type(Input& in);

} // namespace treeweigh::latex
