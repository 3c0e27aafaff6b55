// The names in a judgment, and the abbreviations that it makes.
#pragma once

#include "paper/judgments/input.hpp"

namespace treeweigh::latex {

/// After a λ, or in an environment.
ExprId read_variable(Input& in);

/// Numbers, small letters and the signs of arithmetic.
bool is_arithmetic(std::span<const Item> items);

/// Whether a name such as `\ulcorner n\urcorner` starts here.
bool sees_corner(const Input& in);

ExprId read_name(Input& in, Sort sort);

/// A phrase, or two with `:=` between them. Then it gives the one that is no name.
ExprId read_abbreviating(Input& in, Sort sort, Phrase phrase);

} // namespace treeweigh::latex
