// Tries the ways to read the names of bound variables that the text leaves open. Nothing here is
// trusted: each reading is checked like any other derivation.
#pragma once

#include "elaborate/binder_names.hpp"

#include <functional>

namespace treeweigh {

/// A derivation, checked under one reading of its names.
struct Attempt {
    Outcome outcome;
    std::vector<Problem> problems;
    std::vector<NameChoice> choices;
};

/// The first reading that holds, or else the one with the fewest errors. It warns if another that
/// holds has another conclusion. If `most_attempts` do not settle it, it is `incomplete`.
Attempt search_names(Project& project, std::uint64_t most_attempts,
                     const std::function<Attempt(const Picks&)>& attempt);

} // namespace treeweigh
