// Problems in the text of a file.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault undecodable =
    error("encoding", "this byte is not UTF-8, and which code page it is from is "
                      "unclear; save the file as UTF-8");
inline constexpr Fault expected = error("syntax", "expected {0}, found {1}");
inline constexpr Fault missing_semicolon =
    error("missing-semicolon", "a `;` is missing at the end of the binding of {1}, before {0}");
inline constexpr Fault unknown_rule = error("unknown-rule", "there is no rule {0}");
inline constexpr Fault misplaced_blank =
    error("syntax", "`_` can stand only for a part of a judgment, and not in a "
                    "definition or an argument");
inline constexpr Fault premises_after_citation =
    error("syntax", "only a rule has premises; a citation, `?` or `auto` has none");
inline constexpr Fault long_arrow =
    error("syntax", "`-->` starts a comment; write `->` for an arrow, or `-- >` for a comment");
inline constexpr Fault long_arrow_below =
    warning("long-arrow",
            "`-->` starts a comment, so the type ends on the line above; write `->` for an arrow");
inline constexpr Fault repeats_other_rule = error("syntax", "only T-Many can be repeated with `^`");
inline constexpr Fault repeats_when_flat = error(
    "syntax", "T-Many is repeated with `^` only in tree types, since other types do not nest");
inline constexpr Fault splice_in_other_rule =
    error("syntax", "only a premise of T-Many can be spliced with `…`");
inline constexpr Fault late_system =
    error("syntax", "a file has one `system` line, which comes before everything else");
inline constexpr Fault import_cycle = error("import-cycle", "these imports form a cycle: {0}");

} // namespace fault

namespace hint {

inline constexpr Hint weight_needs_braces{
    "a weight goes in braces after the turnstile: `|-{{{0}}}`"};
inline constexpr Hint step_needs_by{
    "a step ends with its reason, as in `by T-Var`; `by ?` leaves it open"};

inline constexpr Hint no_latex_markup{
    "leave out LaTeX's `$`, braces, fonts and spacing such as `\\,` or `\\ `, as in "
    "`(\\lambda x_2. x_2 x_2) y`"};
inline constexpr Hint how_to_abstract{"an abstraction is written `\\x. t`, or `\\x y. t`"};

inline constexpr Hint reserved_word{"{0} is a keyword, and cannot be a name"};
inline constexpr Hint comment_marks{"a comment starts with `#` or `--`, and an arrow is `->`"};
inline constexpr Hint no_subtraction{
    "a pattern has no subtraction, and no number is negative: match `n+1`, and then use `n`"};
inline constexpr Hint opened_at{"the {0} at {1} is still open"};
inline constexpr Hint list_of_rules{"the rules are T-Var, T-Lam, T-Lam*, T-App, T-Many and T-None"};

} // namespace hint

} // namespace treeweigh
