// The one maker of a `proved`. Each lemma holds by well-founded induction on the ranks: its cases
// cover all values, each case gives its statement, and each lemma that a case uses ranks lower.
#pragma once

#include "induction/steps.hpp"

#include <span>

namespace treeweigh::induction {

/// The two cases of a split: n is 0, or it is n+1.
Bindings after_split(Unfolder& unfolder, const Bindings& bindings, Symbol unknown, bool zero);

/// What the clause of an instance gives, by the lemmas that the unfolder then `needs`.
Assertion unfold_once(Unfolder& unfolder, const Call& call, std::span<const Filling> fillings);

/// Throws `Unsettled` unless `found` gives what the lemma says under these bindings.
void check_statement(Unfolder& unfolder, const Assertion& found, const Assertion& says,
                     const Bindings& bindings);

/// The value of a measure at an instance.
Polynomial measure(const Measure& measure, const Call& call);

class Proved {
public:
    /// Checks every lemma of the proof, and then `goal`, each of whose cases must be an instance
    /// of one. Throws `Unsettled`.
    Proved(const Setting& setting, const Lemma& goal);

    /// For all values of its unknowns, this derivation exists, follows the rules, and meets its
    /// claims and those of all that it cites.
    [[nodiscard]] const Call& instance() const { return instance_; }
    [[nodiscard]] const Bounds& weight() const { return weight_; }

private:
    Call instance_;
    Bounds weight_;
};

} // namespace treeweigh::induction
