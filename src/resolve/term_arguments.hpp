// An argument such as `f x` is read as a product, and one such as `I` as a type. This pass finds
// the parameters that are terms, and makes terms of the arguments that are given for them.
#pragma once

#include "resolve/declarations.hpp"

namespace treeweigh {

/// A parameter is a term if its clause uses it as one where nothing else has its name, or if it is
/// given an argument that can be nothing else. Running it again changes nothing.
void read_term_arguments(Project& project, const Declarations& families);

} // namespace treeweigh
