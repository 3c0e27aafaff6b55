// The one maker of a `proved`. Each lemma holds by well-founded induction on the ranks: its cases
// cover all values, each case gives its statement, and each lemma that a case uses ranks lower.
#pragma once

#include "induction/steps.hpp"

#include <deque>
#include <map>
#include <span>
#include <vector>

namespace treeweigh::induction {

/// The two cases of a split: n is 0, or it is n+1.
Bindings after_split(Unfolder& unfolder, const Bindings& bindings, Symbol unknown, bool zero);

using LeafVisitor = std::function<void(Unfolder&, const Bindings&, const Case&)>;

/// Calls `visit` on each leaf, with its bindings. Together they cover all values.
void each_leaf(const Setting& setting, std::span<const Case> cases, const LeafVisitor& visit);

/// What the clause of an instance gives, by the lemmas that the unfolder then `needs`.
Assertion unfold_once(Unfolder& unfolder, const Call& call, std::span<const Filling> fillings);

inline Assertion as_assertion(const Derived& derived) {
    return {Shape::any, derived.judgment, derived.weight, derived.counts};
}

/// Throws `Unsettled` unless `found` gives what the lemma says under these bindings.
void check_statement(Unfolder& unfolder, const Assertion& found, const Assertion& says,
                     const Bindings& bindings);

/// The value of a measure at an instance.
Polynomial measure(const Measure& measure, const Call& call);

/// A step that a proof takes on trust, for all values of the unknowns in `at`.
struct TrustedStep {
    Call at;
    std::uint32_t step = 0;  ///< of its clause, in preorder
    bool claim_only = false; ///< the step itself follows
};

/// For all values of its unknowns, a derivation exists, follows the rules, and meets its claims and
/// those of all that it cites, provided that the hypotheses hold.
class Proved {
public:
    /// Checks every lemma of the proof, and then `goal`, each of whose cases must be an instance
    /// of one. Throws `Unsettled`.
    Proved(const Setting& setting, Lemma goal);

    /// Its head is the derivation, and it `says` what holds of it.
    [[nodiscard]] const Lemma& goal() const { return goal_; }
    [[nodiscard]] const std::vector<TrustedStep>& hypotheses() const { return hypotheses_; }

    /// Each case of the goal, with what it concludes. In the last, no number is small.
    [[nodiscard]] const std::vector<std::pair<Call, Derived>>& conclusions() const {
        return conclusions_;
    }

    // All that the checker read. The ids in it are those of the setting's store and opaques.

    [[nodiscard]] System system() const { return system_; }
    [[nodiscard]] const std::deque<Lemma>& lemmas() const { return lemmas_; }
    /// The families that were unfolded.
    [[nodiscard]] const Program& program() const { return program_; }
    [[nodiscard]] const std::map<Call, DerivationId>& instances() const { return instances_; }

private:
    void keep(const Unfolder& unfolder);

    Lemma goal_;
    System system_;
    std::deque<Lemma> lemmas_;
    Program program_;
    std::map<Call, DerivationId> instances_;
    std::vector<TrustedStep> hypotheses_;
    std::vector<std::pair<Call, Derived>> conclusions_;
};

} // namespace treeweigh::induction
