// Says what the holes of a family need for all values, where an instance could speak only of
// itself.
#pragma once

#include "prove/search.hpp"

namespace treeweigh {

/// Reports each hole of the clauses that `range` leads to, as far as they can be read with their
/// unknowns. Those clauses count as reached in `owner`.
void describe_holes(Families& owner, Search& search, SideChecks& side_checks,
                    const induction::Call& range);

} // namespace treeweigh
