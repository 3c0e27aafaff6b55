// Problems with names, definitions and families.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault unbound_variable =
    error("unbound-variable", "{0} is neither bound nor defined");
inline constexpr Fault unknown_name = error("unknown-name", "there is no {0} named {1}");
inline constexpr Fault recursive_let =
    error("recursive-let", "the binding of {0} refers to itself");
inline constexpr Fault suspect_name = warning("suspect-name", "{0} is read as a free variable");
inline constexpr Fault duplicate_name = error("duplicate-name", "{0} is defined twice");
inline constexpr Fault duplicate_parameter =
    error("duplicate-name", "the parameter {0} occurs twice");
inline constexpr Fault duplicate_variable =
    error("duplicate-name", "the environment lists {0} twice; put all its types in one tree");
inline constexpr Fault argument_count =
    error("bad-argument", "the number of arguments of {0} must be {1}, found {2}");
inline constexpr Fault not_a_number = error("bad-argument", "expected a number, found {0}");
inline constexpr Fault weight_in_count =
    error("bad-argument", "a count of {0} is a number, and cannot hold X or the weight of a type");
inline constexpr Fault count_not_natural =
    error("bad-argument", "a count is a whole number that is not negative, and this is not one");
inline constexpr Fault not_a_type = error("bad-argument", "expected a type, found the number {0}");
inline constexpr Fault weight_squared =
    error("bad-argument", "a weight is linear in X, and this multiplies X by X");
inline constexpr Fault empty_range = error("bad-argument", "the range {0}..{1} is empty");
inline constexpr Fault source_not_a_tree = error(
    "ill-formed-type", "the argument of an arrow needs a tree type, found the linear type {0}");
inline constexpr Fault target_not_linear =
    error("ill-formed-type", "the result of an arrow needs a linear type, found the tree type {0}");
inline constexpr Fault entry_not_a_tree =
    error("ill-formed-type", "{0} needs a tree type in an environment, found the linear type {1}");
inline constexpr Fault no_clause = error("no-clause", "no clause matches {0}");
inline constexpr Fault defined_by_itself =
    error("endless-definition", "{0} is defined in terms of itself");
inline constexpr Fault endless_family =
    error("endless-definition", "this family does not end: {0} needs {1} by the same "
                                "clause, and no number gets smaller");
inline constexpr Fault unused_family =
    warning("unused-family", "the family {0} has no instance, so it is not checked");
inline constexpr Fault unchecked_clause =
    warning("unchecked-clause", "no instance reaches this clause of {0}, so it is not checked");
inline constexpr Fault unchecked_hole =
    warning("unchecked-clause", "this clause of {0}, which is not checked, has a hole");
inline constexpr Fault unchecked_name =
    warning("unchecked-clause",
            "this clause of {0}, which is not checked, uses {1}, which nothing defines");
inline constexpr Fault parameter_called_x = error(
    "bad-argument",
    "`X` in this claim could be the parameter or the size of a pointer; rename the parameter");
inline constexpr Fault unreachable_clause =
    warning("unreachable-clause", "this clause of {0} is never used: an earlier one matches first");

} // namespace fault

namespace hint {

inline constexpr Hint declare_an_atom{
    "for a type that stands for any linear type, declare `atom {0}`"};
inline constexpr Hint other_sort{
    "there is a {1} named {0}, but terms, types and derivations have separate names"};
inline constexpr Hint and_its_users{"further derivations with the same cause: {0}"};

inline constexpr Hint bracket_the_type{"put it in brackets: {0}"};

inline constexpr Hint names_need_spaces{"names need a space between them: did you mean {0}?"};
inline constexpr Hint let_is_not_recursive{
    "`let` is not recursive: take {0} as an argument, and apply a fixed-point "
    "combinator such as `(\\x y. y (x x y)) (\\x y. y (x x y))`"};
inline constexpr Hint defined_at{"see the definition at {0}"};
inline constexpr Hint name_instances{"name some instances, as in `check {0}<0..5>`"};
inline constexpr Hint needs_arguments{"{0} is a family, and needs its arguments in `<…>`"};
inline constexpr Hint family_may_not_end{"it stopped in {0}; does that family end?"};

} // namespace hint

} // namespace treeweigh
