// Problems with the steps of a derivation.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh {

namespace fault {

inline constexpr Fault premise_count = error("premise-count", "{0} needs {1}, found {2}");
inline constexpr Fault wrong_term_for_rule =
    error("wrong-rule", "{0} needs {1}, found {2}, which is {3}");
inline constexpr Fault var_not_linear =
    error("wrong-rule", "T-Var needs a linear type, found the tree type {0}");
inline constexpr Fault body_not_linear =
    error("premise-type", "T-Lam needs a premise with a linear type, found the tree type {0}");
inline constexpr Fault not_an_arrow =
    error("premise-type", "T-App needs a first premise with an arrow type, found {0}");
inline constexpr Fault argument_differs =
    error("argument-mismatch", "T-App needs an argument of type {0}, found {1}");
inline constexpr Fault premise_term_differs =
    error("term-mismatch", "{0} needs premise {1} to be about {2}, found {3}");
inline constexpr Fault cited_term_differs =
    error("term-mismatch", "this step needs a derivation about {0}, found one about {1}");
inline constexpr Fault type_differs = error("type-mismatch", "{0} needs the type {1}, found {2}");
inline constexpr Fault env_differs =
    error("environment-mismatch", "{0} needs {1} in the environment, found {2}");
inline constexpr Fault weight_differs =
    error("weight-claim", "{0} gives the weight {1}, but the claim is {2}");
inline constexpr Fault weight_below_bound =
    error("weight-claim", "{0} gives the weight {1}, which is not at least {2} for every X ≥ 1");
inline constexpr Fault claim_ignores_atoms =
    warning("claim-ignores-atoms", "the weight is {0} only while every atom weighs 0");
inline constexpr Fault guessed_binder =
    warning("ambiguous-name",
            "the text does not say which variable {0} is, and the conclusion is read as {1}");
inline constexpr Fault empty_entry_hides_nothing = warning(
    "ambiguous-name",
    "an empty entry is the same as none, so {0} in this term is the definition, and no variable");
inline constexpr Fault too_many_readings =
    error("cannot-infer",
          "there are too many ways to match names such as {0} with the bound variables, and those "
          "that were tried have errors; write the terms of this step and of the steps below it");
inline constexpr Fault cannot_infer_term =
    error("cannot-infer", "nothing fixes the term of this {0}; write it here, or in a "
                          "judgment that this step leads to");
inline constexpr Fault cannot_infer_type =
    error("cannot-infer", "nothing fixes the type of this {0}; write it, as in `_ |- _ : A`");
inline constexpr Fault hole = error("hole", "this hole needs {0}");
inline constexpr Fault auto_needs_closed_star = error(
    "auto-not-possible", "`by auto` works only inside a derivation of `|- t : *` with `t` closed");
inline constexpr Fault auto_blocked =
    error("auto-not-possible", "`by auto` cannot finish this step: the only derivation "
                               "has {0} here, and its number of premises is {1}");
inline constexpr Fault cites_invalid =
    note("cites-invalid", Verdict::wrong, "{0} is invalid because it uses {1}");
inline constexpr Fault cites_incomplete =
    note("cites-incomplete", Verdict::wrong, "{0} is incomplete because it uses {1}");
inline constexpr Fault cites_undecided =
    note("cites-undecided", Verdict::undecided, "{0} is undecided because it uses {1}");

} // namespace fault

namespace hint {

inline constexpr Hint terms_part_at{"they first differ at {0}: needs {1}, found {2}"};
inline constexpr Hint missing_argument{"the argument needs a premise too: {0}"};
inline constexpr Hint mend_above{
    "the steps below need this judgment as it is written, so look for the slip above it"};
inline constexpr Hint missing_t_many{
    "a T-Many is missing above this step: each pair of brackets needs one of its own"};
inline constexpr Hint extra_t_many{
    "there is one T-Many too many, here or above: each adds a pair of brackets"};

inline constexpr Hint other_reading{"it could also be {0}; write the conclusion that you mean"};
inline constexpr Hint write_the_conclusion{"write the conclusion in full to be sure of it"};
inline constexpr Hint claim_a_bound{"a type that replaces an atom can weigh more: claim `>= {0}`"};
inline constexpr Hint binder_hides{"the inner `\\{0}` hides the outer one, so here `{0}` is the "
                                   "inner variable; rename one of them"};

inline constexpr Hint rule_for_term{"the rule for this judgment is {0}"};
inline constexpr Hint use_t_none{"the empty tree `[]` comes from T-None, with no premise"};
inline constexpr Hint missing_t_none{
    "an argument that is not used still has a premise, by T-None: {0}"};
inline constexpr Hint lam_star_has_no_premise{
    "an abstraction gets the type `*` from T-Lam*, with no premise"};
inline constexpr Hint wrap_in_t_many{
    "a tree type, which every argument needs, comes from T-Many: put the linear "
    "judgments inside `by T-Many {{ … }}`"};

inline constexpr Hint premise_at{"that premise is at {0}"};
inline constexpr Hint first_difference{"they first differ in {0}: needs {1}, found {2}"};
inline constexpr Hint width_differs{"the number of items in that tree must be {0}, and is {1}"};
inline constexpr Hint extra_brackets_forgotten{
    "the leaves are right and the brackets are not: write {0}, since each T-Many adds "
    "one extra pair, and no other rule does"};
inline constexpr Hint brackets_round_each_premise{
    "T-Many joins its premises' entries first, and puts one pair of brackets round "
    "them all, not round each premise apart: write {0}"};
inline constexpr Hint leaves_out_of_order{
    "the leaves are in the wrong order: trees are ordered, and follow the uses from "
    "left to right, so write {0}"};
inline constexpr Hint no_weakening{
    "{0} is unused here, as no T-Var above has it, and there is no weakening: leave "
    "it out, or give it `[]`"};
inline constexpr Hint variable_left_out{
    "an environment that is left out is empty; write `_` to have it worked out"};
inline constexpr Hint type_that_works{"the only type that works for {0} is {1}"};
inline constexpr Hint look_alike{
    "they look alike, but a name is bound, free or a definition in one and not in the "
    "other"};
inline constexpr Hint is_free{"{0} is free here: nothing binds or defines it"};

} // namespace hint

} // namespace treeweigh
