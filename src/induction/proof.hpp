// What the checker is given: the writer's definitions, and a proof that need not be trusted.
#pragma once

#include "core/quantity.hpp"
#include "induction/claims.hpp"
#include "induction/opaques.hpp"
#include "kernel/kernel.hpp"
#include "kernel/stated.hpp"

#include <array>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace treeweigh::induction {

// The definitions. In them each parameter is a `Parameter` or an unknown number, and each name
// of a definition is an opaque `Call`, so that unfolding is substitution.

/// `k`, `n` or `n+k`. A bare name matches a type or a term too.
struct Match {
    std::optional<Symbol> name;
    std::int64_t number = 0;
};

struct ClaimedBounds {
    Quantity quantity = Quantity::space;
    Bounds allowed;
};

/// As written, with each variable that a T-Lam binds as a free one.
struct Step : StatedStep {
    std::optional<Call> cited; ///< with no rule either, it must be inferred or trusted
    std::vector<ClaimedBounds> claims;
    std::optional<Formula> repeats; ///< the k of `T-Many^k`
};

struct Equation {
    std::vector<Match> patterns;

    /// A term, a type, the steps of a derivation in preorder, or the shape of a name that stays
    /// opaque. The first alternative is for a clause that cannot be put in this form.
    std::variant<std::monostate, TermId, TypeId, std::vector<Step>, Shape> body;

    /// What the text needs to exist, though arithmetic may have cancelled it: the exponents, and
    /// the types between `‖`.
    std::vector<Value> mentions;

    System system = System::tree; ///< of its file
};

/// The clauses of each family, in order.
using Program = std::map<std::uint32_t, std::vector<Equation>>;

/// The derivation of an instance with no unknown, if it has a theorem with no hypothesis. Like the
/// program, this is what the text means, and it does not come from the search.
using Instances = std::function<std::optional<DerivationId>(const Call&)>;

// The proof

/// How much of a step is taken on trust. A `vague` step has no judgment at all, so the step below
/// it is vague too, or is trusted `whole`.
enum class Trust : std::uint8_t { none, claim, whole, vague };

/// What a step leaves out. It is checked.
struct Filling {
    TermId term{};
    TypeId type = Types::star;            ///< of a T-Var, or of a step that is trusted
    std::optional<Symbol> binder;         ///< what the steps above a T-Lam call its variable
    std::optional<DerivationId> inferred; ///< for `by auto`
    Env env;                              ///< of a step that is trusted
    Trust trust = Trust::none;
};

/// Either splits n into 0 and n+1, whose cases follow it in that order, or is a leaf.
struct Case {
    std::optional<Symbol> split;
    std::vector<Filling> fillings; ///< one for each step, if the clause is a derivation
};

inline constexpr std::array counted{Quantity::transitions, Quantity::krivine, Quantity::beta};

/// What is known of the three counts; at first, nothing. Of a type, `transitions` is its number of
/// ⋆. An unknown of the kind `norm` is here the number of ⋆ in its type.
class Counts {
public:
    Counts() { all_.fill(Bounds::at_least({})); }

    Bounds& operator[](Quantity count) { return all_.at(raw(count) - 1); }
    const Bounds& operator[](Quantity count) const { return all_.at(raw(count) - 1); }

private:
    std::array<Bounds, counted.size()> all_;
};

/// The weight of an assertion or of what is derived, or one of its counts.
template <class Costs>
auto& cost(Costs& costs, Quantity quantity) {
    return quantity == Quantity::space ? costs.weight : costs.counts[quantity];
}

/// Each says that the instance exists.
struct Assertion {
    Shape shape = Shape::any;         ///< of a type
    std::optional<Judgment> judgment; ///< of a derivation
    Bounds weight = Bounds::at_least({});
    Counts counts;
};

/// `constant`, plus the arguments at `positions`.
struct Measure {
    std::uint32_t constant = 0;
    std::vector<std::uint32_t> positions;
};

/// A statement about `head`, for all values of the unknowns in it.
struct Lemma {
    Call head;
    Assertion says;
    std::vector<Case> cases;
    std::vector<Measure> rank; ///< in lexicographic order, above that of all that it uses
};

struct Proof {
    std::deque<Lemma> lemmas; ///< a stuck instance uses the first that matches it

    /// The instances with no unknown that need no lemma, as the kernel derives them.
    std::set<Call> instances;

    bool has_counts = false; ///< otherwise they are not worked out, and nothing is known of them
};

/// All that a check reads.
struct Setting {
    Scales& scales;
    Opaques& opaques;
    const Program& program;
    const Instances& instances;
    const Proof& proof;

    /// In a flat system, a parameter stands for flat types alone. Where items have no order, they
    /// are sorted, σ among them, so that equal ids still mean equal types for all values.
    System system = System::tree;
};

} // namespace treeweigh::induction
