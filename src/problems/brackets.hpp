// Problems with `[G]^k`, `T-Many^k` and splices.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault splice_not_a_tree =
    error("ill-formed-type", "`…` needs a tree type, whose items go in its place, found {0}");
inline constexpr Fault no_brackets_left =
    error("ill-formed-type", "with no brackets, as `^{0}` asks or allows, {1} is no type");
inline constexpr Fault no_step_left =
    error("premise-count",
          "with no step, as `T-Many^{0}` asks or allows, there must be one premise, not spliced");
inline constexpr Fault spliced_premise_not_a_tree =
    error("premise-type", "a premise after `…` needs a tree type, found the linear type {0}");
inline constexpr Fault only_empty_splices =
    error("premise-count", "T-Many needs at least 1 premise, and these splices give none");

} // namespace fault

namespace hint {

inline constexpr Hint drop_the_dots{"for a single item, leave out the `…`"};

} // namespace hint

} // namespace treeweigh
