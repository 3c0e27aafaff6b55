// Problems with unknowns: in arithmetic, in claims, and in proofs for every n.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault not_a_natural =
    error("bad-argument", "this is {0}, and must be a whole number that is not negative");
inline constexpr Fault negative_claim =
    error("bad-argument", "this claim is negative for some X ≥ 1, and a weight never is");
inline constexpr Fault not_a_maximum =
    error("bad-argument", "a weight is a maximum of lines aX + b + ||A||, and this is not one");
inline constexpr Fault division_by_zero = error("bad-argument", "this divides by 0");
inline constexpr Fault term_for_type = error("bad-argument", "expected a type, found the term {0}");
inline constexpr Fault weight_above_bound =
    error("weight-claim", "{0} gives the weight {1}, which is not at most {2} for every X ≥ 1");
inline constexpr Fault claim_depends = warning(
    "depends-on-unknown",
    "this weight is taken as given: whether it holds depends on what an undefined name stands for");
inline constexpr Fault claim_unsettled = limit(
    "not-proved", "{0} gives the weight {1}, and the claim {2} could not be compared with it");
inline constexpr Fault proof_disagrees =
    error("mismatch", "for the {3} of {0}, the proof gives {1}, and the kernel gives {2}");

// {0} is the range, and {1} the case that was being tried.
inline constexpr Fault unproved_step =
    limit("not-proved", "{0} is not proved: in {1}, this step could not be shown for all values");
inline constexpr Fault unproved_names = limit(
    "not-proved", "{0} is not proved: in {1}, which variable this binds may depend on the values");
inline constexpr Fault unproved_claim =
    limit("not-proved", "{0} is not proved: in {1}, this claim could not be shown for all values");
inline constexpr Fault unproved_weight =
    limit("not-proved", "{0} is not proved: in {1}, the weight is {2} and the claim is {3}");
inline constexpr Fault unproved_clause =
    limit("not-proved", "{0} is not proved: no one clause is the first match for all of {1}");
inline constexpr Fault unproved_hypothesis =
    limit("not-proved", "{0} is not proved: for {1}, no induction hypothesis was found");
inline constexpr Fault unproved_shape = limit(
    "not-proved", "{0} is not proved: in {1}, a type is not surely linear, or not surely a tree");
inline constexpr Fault unproved_emptiness = limit(
    "not-proved", "{0} is not proved: in {1}, T-Many needs to know whether an entry is empty");
inline constexpr Fault unproved_sign =
    limit("not-proved", "{0} is not proved: in {1}, a number or a claim may be negative");
inline constexpr Fault unproved_arithmetic =
    limit("not-proved", "{0} is not proved: the text of {1} is beyond what a proof can follow");
inline constexpr Fault unproved_order =
    limit("not-proved", "{0} is not proved: {1} needs {2}, and no number surely gets smaller");
inline constexpr Fault unproved_system =
    limit("not-proved", "{0} is not proved: {1} uses a definition of another type system");
inline constexpr Fault unproved_size =
    limit("not-proved", "{0} is not proved: {1} unfolds too far, or has too many cases");

} // namespace fault

namespace hint {

inline constexpr Hint exact_weight{
    "for all that may replace them it is {0}: claim that, or `>= {1}`"};
inline constexpr Hint for_values{"it fails for {0}"};
inline constexpr Hint seems_to_fail{"by these formulas it fails at {0}, which was not confirmed"};
inline constexpr Hint instances_hold{"{0} instances were checked, and none of them fails"};

inline constexpr Hint split_or_restate{
    "both sides must unfold to the same text: give the first values clauses of their own, or "
    "write the two types with the same family"};
inline constexpr Hint define_it_here{"define it in a file of the same system"};
inline constexpr Hint write_the_term{"write the whole term of this step, with no `_`"};
inline constexpr Hint write_the_steps{
    "this `by auto` depends on a parameter, and no derivation was found for all its values: write "
    "its steps out"};
inline constexpr Hint split_the_clause{
    "split the clause, so that the values for which this differs have clauses of their own"};
inline constexpr Hint split_by_successor{
    "a proof splits a number only into its first few values and the rest: use patterns such as "
    "`0` and `n+1`, and cover every value"};
inline constexpr Hint state_each_clause{
    "write out the conclusion of each clause that is cited recursively, with no `_`"};
inline constexpr Hint claim_on_lemmas{
    "claim a weight or a bound in the conclusion of each recursive clause that this step uses"};
inline constexpr Hint claim_what_holds{"claim that weight, or a bound with `>=` or `<=`"};
inline constexpr Hint match_successor{"match `n+1` and use `n`, or start the range later"};
inline constexpr Hint plainer_arithmetic{
    "it follows sums, products, maxima and powers such as `n^2` and `2^(n+1)`, but no `max` in an "
    "argument, and no hole"};
inline constexpr Hint make_it_smaller{
    "each cycle of references must make some number, or some sum of numbers, smaller"};

} // namespace hint

} // namespace treeweigh
