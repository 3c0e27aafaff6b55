// The ways in which people write the six rules.
#pragma once

#include "kernel/rules.hpp"

#include <optional>
#include <string_view>

namespace treeweigh {

/// Anything shaped like a rule's name, so that a misspelt one gets a message of its own. It is a
/// view of null if there is none. The text ends in a NUL.
std::string_view rule_at(const char* at, const char* end);

/// Requires a text that `rule_at` gave.
std::optional<Rule> rule_named(std::string_view text);

} // namespace treeweigh
