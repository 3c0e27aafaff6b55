// Takes the arguments of a command from the input, unexpanded.
#pragma once

#include "tex/input.hpp"

namespace treeweigh::latex::expansion {

/// Takes the delimiter too. An empty one is the `}` of the group that is open.
Tokens until(Input& input, const Tokens& delimiter);

/// The inside of a group, or else one token.
Tokens argument(Input& input);

std::optional<Tokens> optional_argument(Input& input);

/// The first token of an argument, as the `\a` of `\newcommand{\a}`.
std::optional<Token> command_argument(Input& input);

} // namespace treeweigh::latex::expansion
