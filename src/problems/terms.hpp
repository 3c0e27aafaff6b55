// Problems in a text that holds a term, in any of its syntaxes.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault blank_in_term =
    error("syntax", "`_` names a variable that is never used, so a term cannot mention it; give "
                    "the binder a name");
inline constexpr Fault definitions_in_term =
    error("syntax", "this text must be one term, but it starts with a definition of {0}");
inline constexpr Fault unclosed_comment = error("syntax", "this comment has no `*/` to close it");
inline constexpr Fault bits_left_over =
    error("syntax", "the term ends before this bit, and the bits of its input cannot follow it");
inline constexpr Fault trailing_bytes =
    warning("trailing-bytes", "the term ends before this byte; bytes that are not read: {0}");
inline constexpr Fault index_too_large =
    error("unbound-variable",
          "this variable has the index {0}, but the number of binders round it is {1}");
inline constexpr Fault lines_joined =
    warning("lines-joined", "each line is a term by itself, but all {0} are read as one term");
inline constexpr Fault run_together =
    warning("run-together", "{0} is read as the name of one variable");
inline constexpr Fault repeated_binder =
    warning("repeated-binder", "{0} is read as one more binder, which hides the {0} before it");

} // namespace fault

namespace hint {

inline constexpr Hint with_flags{"with {0}, this text is read as {1}"};
inline constexpr Hint each_line{"`--each-line` gives the cost of each"};
inline constexpr Hint spaces_between_binders{"for several variables, write {0}"};
inline constexpr Hint dot_before_body{"if the body starts here, put a `.` before it"};
inline constexpr Hint define_with_let{"write the definitions with `let`: {0}"};
inline constexpr Hint define_in_file{
    "or put each as `term {0} = …` in a .deriv file, and give the term with -e"};

} // namespace hint

} // namespace treeweigh
