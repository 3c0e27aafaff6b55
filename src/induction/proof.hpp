// What the checker is given: the writer's definitions, and a proof that need not be trusted.
#pragma once

#include "induction/opaques.hpp"
#include "kernel/kernel.hpp"

#include <deque>
#include <map>
#include <optional>
#include <vector>

namespace treeweigh::induction {

// The definitions. In them each parameter is a `Parameter` or an unknown number, and each name
// of a definition is an opaque `Call`, so that unfolding is substitution.

/// `k`, `n` or `n+k`. A bare name matches a type or a term too.
struct Match {
    std::optional<Symbol> name;
    std::int64_t number = 0;
};

struct Step {
    std::optional<Rule> rule;
    std::optional<Call> cited; ///< with neither, it is `by auto`
    std::uint32_t premises = 0;

    // As written, with blanks, and with each variable that a T-Lam binds as a free one.
    TermId term{};
    TypeId type = Types::blank;
    std::optional<std::vector<EnvEntry>> env;
    std::optional<Bounds> claim;
};

struct Equation {
    std::vector<Match> patterns;

    /// A term, a type, the steps of a derivation in preorder, or the shape of a name that stays
    /// opaque. The first alternative is for a clause that cannot be put in this form.
    std::variant<std::monostate, TermId, TypeId, std::vector<Step>, Shape> body;

    /// What the text needs to exist, though arithmetic may have cancelled it: the exponents, and
    /// the types between `‖`.
    std::vector<Value> mentions;
};

/// The clauses of each family, in order.
using Program = std::map<std::uint32_t, std::vector<Equation>>;

// The proof

/// What a step leaves out. It is checked.
struct Filling {
    TermId term{};
    TypeId type = Types::star;            ///< of a T-Var
    std::vector<Variable> variables;      ///< one for each written entry
    std::optional<DerivationId> inferred; ///< for `by auto`
};

/// Either splits n into 0 and n+1, whose cases follow it in that order, or is a leaf.
struct Case {
    std::optional<Symbol> split;
    std::vector<Filling> fillings; ///< one for each step, if the clause is a derivation
};

/// Each says that the instance exists.
struct Assertion {
    Shape shape = Shape::any;         ///< of a type
    std::optional<Judgment> judgment; ///< of a derivation
    Bounds weight = Bounds::at_least({});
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

    /// Single instances that were checked in the ordinary way.
    std::map<Call, DerivationId> instances;
};

/// All that a check reads.
struct Setting {
    const Kernel& kernel;
    Opaques& opaques;
    const Program& program;
    const Proof& proof;
};

} // namespace treeweigh::induction
