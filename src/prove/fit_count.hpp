// Guesses a closed form for a count from its first values. A wrong guess proves nothing.
#pragma once

#include "elaborate/refute.hpp"

#include <functional>
#include <optional>

namespace treeweigh {

/// Gives nothing for an instance that is too costly or does not exist.
using CountSampler = std::function<std::optional<std::int64_t>(const Point&)>;

/// A sum of polynomials times powers such as 3ⁿ, with exceptions at the first values where they are
/// needed. Along each axis it reads at least `least` values, and two more than it has to.
std::optional<induction::Polynomial> fit_count(const std::vector<Symbol>& unknowns,
                                               const CountSampler& sample, std::size_t least = 4);

} // namespace treeweigh
