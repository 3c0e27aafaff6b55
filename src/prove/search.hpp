// Looks for the lemmas that an instance with unknowns needs. It guesses what each says, and splits
// it into cases until the checker accepts each. Nothing here is trusted.
#pragma once

#include "induction/check.hpp"
#include "prove/definitions.hpp"
#include "prove/fit.hpp"
#include "prove/order.hpp"
#include "prove/side_checks.hpp"

#include <set>

namespace treeweigh {

/// What stopped the search.
struct Setback {
    induction::Obstacle obstacle{};
    induction::Call at;
    std::optional<std::uint32_t> step;
    std::optional<induction::Call> other; ///< the instance that is stuck, or is not smaller

    // Of a claim.
    std::optional<std::pair<induction::Bounds, induction::Bounds>> weight_and_claim;
};

/// A case of a derivation that went through.
struct Worked {
    induction::Call at;
    std::vector<StepRecord> steps;
    std::vector<induction::Derived> derived;
    std::vector<induction::Call> cited;
};

class Search {
public:
    /// With `insists`, a weight that has a closed form but for its first values gets lemmas for
    /// those apart. Without it, one lemma gives a bound.
    Search(Project& project, const Definitions& definitions, SideChecks& side_checks, bool insists);

    /// An unfolder that has this search look for each lemma that it misses.
    induction::Unfolder unfolder();
    [[nodiscard]] const induction::Setting& setting() const { return setting_; }

    /// As `induction::cite`.
    induction::Derived cite(induction::Unfolder& unfolder, const induction::Call& call);

    using Leaf = std::function<induction::Case(const induction::Bindings&)>;

    /// Splits the unknowns of `head` until `leaf` accepts each case. Throws `Unsettled`.
    std::vector<induction::Case> by_cases(const induction::Call& head, const Leaf& leaf);

    /// The steps of an instance whose clause is known. Throws `Unsettled`.
    Worked work(induction::Unfolder& unfolder, const induction::Call& call,
                std::vector<induction::Filling>& fillings);

    /// From the first instances.
    Fitted fit(const induction::Call& head);
    induction::Shape guess_shape(const induction::Call& type);

    /// Adds a lemma with no proof, for a type of which nothing could be proved.
    void assume(const induction::Call& type, induction::Shape shape);

    /// Ranks the lemmas. Throws `Unsettled`.
    void finish();

    [[nodiscard]] const std::vector<Worked>& worked() const { return worked_; }
    [[nodiscard]] const std::optional<Setback>& setback() const { return setback_; }
    void note(Setback setback);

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
    [[nodiscard]] std::int64_t finest_detail(std::uint32_t family) const;

    Project& project_;
    const Definitions& definitions_;
    SideChecks& side_checks_;
    bool insists_;
    induction::Proof proof_;
    induction::Setting setting_;
    std::set<induction::Call> tried_; ///< the heads that failed, or are being tried
    std::vector<Reliance> uses_;
    std::vector<Worked> worked_;
    std::optional<Setback> setback_;
    int cases_left_ = 1500;
    int nesting_ = 0;
};

/// Without repeats.
std::vector<Symbol> unknowns_of(const induction::Call& call);

} // namespace treeweigh
