// Takes the arguments of a command from the input, unexpanded.
#pragma once

#include "tex/input.hpp"

namespace treeweigh::latex::expansion {

/// Takes the delimiter too. An empty one is the `}` of the group that is open.
Tokens until(Input& input, const Tokens& delimiter);

/// The inside of a group, or else one token.
Tokens argument(Input& input);

std::optional<Tokens> optional_argument(Input& input);

/// After `opening` was taken. Pairs of the two nest, as they do for xparse.
Tokens until_balanced(Input& input, const Word* opening, const Word* closing);

/// Up to the `\end` of the environment that is open, which stays.
Tokens environment_body(Input& input);

/// The first token of an argument, as the `\a` of `\newcommand{\a}`.
std::optional<Token> command_argument(Input& input);

/// The items between the commas, without the spaces and braces round each. None is empty.
std::vector<Tokens> list_items(const Tokens& list);

} // namespace treeweigh::latex::expansion
