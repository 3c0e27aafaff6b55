// The value of a claim about a count. Unlike a weight, a count may have any number of digits.
#pragma once

#include "resolve/evaluator.hpp"

#include <optional>
#include <variant>

namespace treeweigh {

/// A formula only if it has unknown numbers. That is valid while the project lives.
using ClaimedCount = std::variant<Count, const induction::Formula*>;

/// A bound that is no natural is rounded to the natural that says the same. Reports what has no
/// value, and may throw for a limit.
std::optional<ClaimedCount> evaluate_count(Evaluator& evaluator, const WrittenClaim& claim,
                                           const Site& site);

} // namespace treeweigh
