// Problems with the counts of time, and with the flat systems.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

// The operands are those of a wrong weight, and then the name of the count.
inline constexpr Fault count_differs =
    error("weight-claim", "{0} gives the {3} count {1}, but the claim is {2}");
inline constexpr Fault count_below_bound =
    error("weight-claim", "{0} gives the {3} count {1}, which is not at least {2}");
inline constexpr Fault count_above_bound =
    error("weight-claim", "{0} gives the {3} count {1}, which is not at most {2}");
inline constexpr Fault count_ignores_atoms =
    warning("claim-ignores-atoms", "there are {0} transitions only while every atom is one ⋆");

inline constexpr Fault nested_type = error(
    "wrong-system", "in {0} types the items of a list are linear, and {1} nests its brackets");
inline constexpr Fault nested_premise =
    error("wrong-system", "in {0} types this {1} needs premises with linear types, found {2}");
inline constexpr Fault flat_space = error(
    "wrong-system", "{0} types do not measure space; claim `transitions`, `krivine` or `beta`");
inline constexpr Fault cites_other_system =
    error("wrong-system", "{0} is a derivation in {1} types, and cannot be cited in {2} types");

inline constexpr Fault unordered_blank =
    error("cannot-infer", "multi types have no order, so a `_` among several items has no place; "
                          "write the items, or one `_` for the whole list");
inline constexpr Fault unordered_auto =
    error("cannot-infer", "multi types have no order, so `by auto` cannot tell which premise is "
                          "which; write the type of each, or leave the whole step to `by auto`");

inline constexpr Fault counts_differ =
    error("mismatch", "the derivation counts {0} Krivine steps, {1} β steps and {2} transitions, "
                      "and the Krivine machine's run does not agree");

} // namespace fault

namespace hint {

inline constexpr Hint atoms_add_transitions{
    "a type that replaces an atom can add any number of transitions"};
inline constexpr Hint folded_argument{
    "T-App takes the function, and then one premise for each item of its argument's type"};

} // namespace hint

} // namespace treeweigh
