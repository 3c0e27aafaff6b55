// Looks for the lemmas that an instance with unknowns needs. It guesses what each says, and splits
// it into cases until the checker accepts each. Nothing here is trusted.
#pragma once

#include "prove/checked_case.hpp"
#include "prove/definitions.hpp"
#include "prove/fit.hpp"
#include "prove/order.hpp"
#include "prove/side_checks.hpp"

#include <set>

namespace treeweigh {

/// What stopped the search.
struct Failure {
    induction::Obstacle obstacle{};
    induction::Call at;
    std::optional<std::uint32_t> step;
    std::optional<induction::Call> other; ///< the instance that is stuck, or is not smaller

    // Of a claim.
    std::optional<std::pair<induction::Bounds, induction::Bounds>> weight_and_claim;
    Quantity quantity = Quantity::space;
};

/// A proof tells apart no larger numbers in patterns.
inline constexpr std::int64_t largest_pattern = 16;

struct Strategy {
    /// A weight that has a closed form but for its first values gets lemmas for those apart.
    /// Otherwise one lemma gives a bound.
    bool wants_exact = true;

    /// A claim that depends on an undefined name or on an assumed leaf becomes a hypothesis.
    bool trusts_claims = false;

    /// Otherwise they are found only where they are claimed.
    bool wants_counts = true;
};

class Search {
public:
    Search(Project& project, const Definitions& definitions, SideChecks& side_checks,
           Strategy strategy, System system = System::tree);

    /// An unfolder that has this search look for each lemma that it misses.
    induction::Unfolder unfolder();
    [[nodiscard]] const induction::Setting& setting() const { return setting_; }

    [[nodiscard]] const Definitions& definitions() const { return definitions_; }
    [[nodiscard]] Strategy strategy() const { return strategy_; }
    induction::Proof& proof() { return proof_; }

    /// Otherwise the lemma has one case, and says what that gave.
    [[nodiscard]] bool was_guessed(std::size_t lemma) const { return guessed_.contains(lemma); }

    /// How many first values may be worth a case of their own.
    [[nodiscard]] std::int64_t finest_detail(std::uint32_t family) const;

    /// As `induction::cite`.
    induction::Derived cite(induction::Unfolder& unfolder, const induction::Call& call);

    using Leaf = std::function<induction::Case(const induction::Bindings&)>;

    /// Splits the unknowns of `head` until `leaf` accepts each case. Throws `Unsettled`.
    std::vector<induction::Case> by_cases(const induction::Call& head, const Leaf& leaf);

    /// The steps of an instance whose clause is known. Throws `Unsettled`.
    CheckedCase check_case(induction::Unfolder& unfolder, const induction::Call& call);

    /// Derives the steps, and throws `Unsettled` unless each claim is shown or may be trusted.
    /// Those about counts wait until the proof has counts.
    std::vector<induction::Derived> derive_to_claims(induction::Unfolder& unfolder,
                                                     const induction::Call& call,
                                                     std::span<const induction::Step> steps,
                                                     const induction::Bindings& bindings,
                                                     std::vector<induction::Filling>& fillings);

    /// What the clauses say that a derivation concludes, unchecked; or else blanks.
    Judgment stated(const induction::Call& call);

    /// From the first instances.
    Fitted fit(const induction::Call& head);
    induction::Shape guess_shape(const induction::Call& type);

    /// Adds a lemma with no proof, for a type of which nothing could be proved.
    void assume(const induction::Call& type, induction::Shape shape);

    /// Ranks the lemmas. Throws `Unsettled`.
    void finish();

    [[nodiscard]] const std::vector<CheckedCase>& checked_cases() const { return cases_; }
    [[nodiscard]] const std::optional<Failure>& failure() const { return failure_; }
    void note(Failure failure);

private:
    void cover(const induction::Call& call);
    std::vector<induction::Call> heads(const induction::Call& call);
    induction::Call generalised(const induction::Call& call, std::int64_t detail,
                                bool keeps_others);
    bool establish(const induction::Call& head);
    bool try_lemma(const induction::Call& head, const std::optional<induction::Assertion>& says);
    void split(const induction::Call& head, const Leaf& leaf, const induction::Bindings& bindings,
               std::vector<induction::Case>& cases);

    // guesses.cpp
    std::vector<induction::Assertion> guesses(const induction::Call& head);
    std::vector<induction::Assertion> written_statements(const induction::Call& head);
    bool fits_instances(const induction::Call& head, const Judgment& judgment);

    Project& project_;
    const Definitions& definitions_;
    SideChecks& side_checks_;
    Strategy strategy_;
    induction::Proof proof_;
    induction::Setting setting_;
    std::set<induction::Call> tried_; ///< the heads that failed, or are being tried
    std::map<induction::Call, Fitted> fits_;
    std::set<std::size_t> guessed_;
    std::vector<LemmaUse> uses_;
    std::vector<CheckedCase> cases_;
    std::optional<Failure> failure_;
    int cases_left_ = 1500;
    int nesting_ = 0;
};

/// The bindings that read a clause as if it were for all of `head`: one for n+1 gets n-1 for n.
induction::Bindings read_for(const induction::Equation& clause, const induction::Call& head);

/// Without repeats.
std::vector<Symbol> unknowns_of(const induction::Call& call);

} // namespace treeweigh
