// Switches, and the tests of LaTeX and its packages, which take their branches as arguments.
#pragma once

#include "tex/conditionals.hpp"

namespace treeweigh::latex::expansion {

/// What holds the value of one of etoolbox's toggles. It is no `\if`, and may share a name with
/// one.
const Word* toggle_word(Words& words, std::string_view name);

void declare_latex_tests(Expander& tex, Conditionals& conditionals);

} // namespace treeweigh::latex::expansion
