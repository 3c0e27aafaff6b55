// The values of `[G]^k` and of a splice. Each function reports what has none.
#pragma once

#include "resolve/values.hpp"

namespace treeweigh {

/// The tree, with its outer brackets written `times` times.
Value nest(ValueChecks& values, const Value& tree, const Value& times, const Site& site);

/// What follows a `…`, written at `node`.
Value splice(ValueChecks& values, const Value& tree, std::uint32_t node, const Site& site);

/// `front`, and then the items of `back`.
SpeltType concatenated(Spelling& spelling, SpeltType front, SpeltType back);

} // namespace treeweigh
