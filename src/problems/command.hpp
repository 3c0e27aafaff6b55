// Problems of a whole command: machines that disagree, limits, files and usage.
#pragma once

#include "problems/problem.hpp"

#include <array>

namespace treeweigh {

namespace fault {

inline constexpr Fault run_differs =
    error("mismatch", "the derivation foretells space {0} and {1} transitions, but the "
                      "λIAM {2} space {3} after {4}");
inline constexpr Fault lockstep_differs =
    error("lockstep-mismatch",
          "at step {0} the machines differ in {1}: the λIAM has {2}, and the TIAM {3}");
inline constexpr Fault sweep_failure = error("sweep-failure", "the exact bound fails on {0}: {1}");
inline constexpr Fault limit_file_size =
    limit("limit-file-size", "{0} is larger than the limit of 256 MiB for a file");
inline constexpr Fault limit_nesting =
    limit("limit-nesting", "the nesting of brackets, braces and binders passes the limit of {0}");
inline constexpr Fault limit_term_size =
    limit("limit-term-size", "with its abbreviations expanded, the term passes the "
                             "limit of {0} nodes that a machine can walk");
inline constexpr Fault limit_nodes =
    limit("limit-nodes", "this needs more than the limit of {0} terms, types and "
                         "steps; --max-nodes raises it");
inline constexpr Fault limit_recursion =
    limit("limit-nodes", "a family recurs {0} deep, and no number gets nearer to a base case; a "
                         "much larger --max-nodes lets it go deeper");
inline constexpr Fault limit_number =
    limit("limit-number", "a number here passes the limit of {0}");
inline constexpr Fault limit_iam_steps = limit(
    "limit-transitions", "the run passes the limit of {0} λIAM transitions; --max-steps raises it");
inline constexpr Fault limit_krivine_steps =
    limit("limit-krivine-steps", "the term does not stop within the limit of {0} "
                                 "Krivine steps; --max-steps raises it");
inline constexpr Fault loops =
    limit("limit-krivine-steps",
          "the term loops: its evaluation comes back to a term that it is still evaluating");
inline constexpr Fault limit_output =
    limit("limit-output", "the output would pass the limit of {0}");
inline constexpr Fault out_of_memory = limit("limit-memory", "the memory ran out");
inline constexpr Fault usage = unusable("usage", "{0}");
inline constexpr Fault unreadable = unusable("unreadable", "cannot read {0}: {1}");
inline constexpr Fault unwritable = unusable("unwritable", "cannot write {0}: {1}");
inline constexpr Fault nothing_to_check = unusable("nothing-to-check", "nothing to check: {0}");
inline constexpr Fault internal = unusable("internal", "a fault in treeweigh itself: {0}");

} // namespace fault

namespace hint {

inline constexpr Hint did_you_mean{"did you mean {0}?"};
inline constexpr Hint for_term{"the term is {0}"};
inline constexpr Hint run_needs{
    "the run needs {0} transitions; --no-run checks the rules and weights alone"};
inline constexpr Hint try_predict{"`treeweigh predict` gives the exact cost without the run"};

} // namespace hint

inline Problem limit_problem(const LimitReached& reached, std::optional<Span> where = {}) {
    constexpr std::array by_limit{
        &fault::limit_file_size,     &fault::limit_nesting, &fault::limit_term_size,
        &fault::limit_nodes,         &fault::limit_number,  &fault::limit_iam_steps,
        &fault::limit_krivine_steps, &fault::loops,         &fault::limit_recursion};
    return {*by_limit.at(raw(reached.limit())), where, {Count(reached.bound())}};
}

} // namespace treeweigh
