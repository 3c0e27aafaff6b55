// Problems in a LaTeX document and its trees.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault limit_expansion =
    limit("limit-expansion", "{0} does not end: its expansion passes the limit of {1} tokens");
inline constexpr Fault endless_input =
    limit("limit-expansion", "{0} is read inside itself without end");
inline constexpr Fault macro_passed_over =
    warning("passed-over", "{0} and its arguments are passed over: it has conditions that only "
                           "TeX can decide, and did not end within {1} tokens");
inline constexpr Fault input_missing =
    warning("passed-over", "cannot read {0}, so its macros and trees are left out: {1}");
inline constexpr Fault argument_not_closed = error(
    "syntax", "the argument that starts here is never closed, so the rest of the file is not read");
inline constexpr Fault malformed_tree = error("syntax", "LaTeX refuses this tree: {0}");
inline constexpr Fault tree_passed_over = warning("passed-over", "this tree is not checked: {0}");
inline constexpr Fault wrong_label =
    error("wrong-rule", "the label names {0}, but this step is {1}");
inline constexpr Fault step_needs_definition = warning(
    "depends-on-unknown", "this step is taken as given: whether it holds depends on what {0} "
                          "stands for");
inline constexpr Fault claim_needs_definition = warning(
    "depends-on-unknown", "this weight is taken as given: it depends on what {0} stands for");
inline constexpr Fault false_assumption =
    error("false-assumption", "{0} is taken as given, but it has no derivation");
inline constexpr Fault star_differs =
    error("star-number", "the run visits this ⋆ as {0}, but it is marked {1}");
inline constexpr Fault star_is_no_state =
    error("star-number", "the run never visits this ⋆: the states are the ⋆s of linear types on "
                         "the right of judgments");
inline constexpr Fault stars_unchecked =
    warning("stars-unchecked", "the marks on the ⋆s of this tree are not checked: {0}");
inline constexpr Fault derivation_in_comment =
    warning("passed-over", "a derivation in a comment is not checked; put it in a `.deriv` file");
inline constexpr Fault cannot_convert =
    unusable("usage", "{0} has no whole derivation to show: {1}");

} // namespace fault

namespace hint {

inline constexpr Hint define_in_comment{"a comment can define it: `% treeweigh: {0} {1} = …`"};
/// Its second operand is the span that the text replaces.
inline constexpr Hint write_in_paper{"in this paper's notation, write {0}"};
inline constexpr Hint paper_notation{"in this paper's notation, that is {0}"};
inline constexpr Hint draw_t_many{"a tree type, which every argument needs, comes from T-Many: "
                                  "draw that step under the linear judgments"};
inline constexpr Hint declare_system{
    "no weight of this paper has an X, so say what its numbers count: `% treeweigh: system tree` "
    "for space, or `system multi` or `system sequence`, each with an optional `transitions`, "
    "`krivine`, `beta` or `none`"};
inline constexpr Hint term_loops{"its term loops, so it has no linear type"};
inline constexpr Hint premises_needed{"the number of premises that this step needs is {0}"};
inline constexpr Hint label_at{"the label is at {0}"};
inline constexpr Hint more_stars{"later in the run, the number of ⋆s that differ too is {0}"};

} // namespace hint

} // namespace treeweigh
