// What is to be proved of a range: its cases, its conclusion and its weight.
#pragma once

#include "prove/search.hpp"

namespace treeweigh {

/// With each name for the whole argument: for the argument n+1, n becomes n-1.
induction::Bindings by_arguments(const induction::Call& call);
induction::Formula by_arguments(const induction::Formula& formula, const induction::Call& call);

/// Substitutes and unfolds nothing, so the writer's names stay. It is no part of any check.
Judgment substituted(induction::Opaques& opaques, const Judgment& judgment,
                     const induction::Bindings& bindings);

class Goal {
public:
    /// Each open argument of `range` is an unknown plus its first value.
    Goal(Search& search, const induction::Call& range) : search_(search), lemma_{range} {}

    /// Throws `Unsettled`.
    induction::Proved prove();

private:
    bool try_to_say(const induction::Assertion& says);
    Judgment as_written(const Judgment& derived);

    Search& search_;
    induction::Lemma lemma_;
    induction::Call last_; ///< the case in which no number is small
    induction::Derived last_derived_;
};

} // namespace treeweigh
