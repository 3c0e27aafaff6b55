// Tells a symbol of another system from a macro whose definition was not found.
#pragma once

#include "paper/judgments/scope.hpp"

namespace treeweigh::latex {

/// Why a tree that has this unknown command in a judgment is not read.
Unread unknown_command(const Item& command);

/// The same for a conclusion that has no `⊢`.
Unread no_turnstile(std::span<const Item> conclusion);

} // namespace treeweigh::latex
