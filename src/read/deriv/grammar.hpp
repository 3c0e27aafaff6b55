// The Spirit X3 grammar, behind one function so that its headers stay in one file.
#pragma once

#include "read/deriv/actions.hpp"

#include <optional>
#include <string>

namespace treeweigh {

struct Expected {
    const char* at;
    std::string what;
};

/// Reads one definition, or all of a text of another kind, and moves `at` past it.
std::optional<Expected> read_next(const char*& at, const char* end, TextKind kind,
                                  Actions& actions);

} // namespace treeweigh
