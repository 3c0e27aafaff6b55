// The arithmetic of arguments and claims. Each function reports what has no value, and throws
// `LimitReached` in place of a number past `max_number`.
#pragma once

#include "resolve/values.hpp"

#include <cstdint>
#include <optional>

namespace treeweigh {

/// `left` and `right` under an operator of arithmetic. Throws `Unsettled` if that is no formula.
/// Requires an exponent that is a natural.
induction::Formula operate(NodeKind kind, const induction::Formula& left,
                           const induction::Formula& right);

/// The same for any two values.
Value calculate(ValueChecks& values, NodeKind kind, const Value& left, const Value& right,
                const Site& site);

/// `||type||`, written at `node`.
Value norm_of(ValueChecks& values, const Value& type, std::uint32_t node, const Site& site);

/// `first..last`, or `first..`.
Value interval_of(ValueChecks& values, const Value& first, const std::optional<Value>& last,
                  const Site& site);

} // namespace treeweigh
