// Tells a recursion that will not end, long before it has used up the nodes.
#pragma once

#include "resolve/families.hpp"

#include <functional>
#include <optional>

namespace treeweigh {

/// Whether `callee` may start on behalf of `caller`. If not, the definition can never be
/// finished, and this reports why.
bool may_start(Families& families, std::optional<InstanceId> caller, InstanceId callee, Span where);

/// The running instances, by their distance from the last.
using CallChain = std::function<InstanceId(std::size_t)>;

/// Now and then, throws for a limit if these `depth` instances seem to have no end.
void refuse_if_endless(const Families& families, std::size_t depth, const CallChain& below_top);

} // namespace treeweigh
