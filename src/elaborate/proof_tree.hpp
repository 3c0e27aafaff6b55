// One derivation on its way to the kernel. `Lowering` gives each step its term, `AutoFill` fills
// `by auto`, `infer_types` finds the types that were left out, and `check_tree` checks the steps.
#pragma once

#include "core/lists.hpp"
#include "findings/standing.hpp"
#include "findings/step_record.hpp"
#include "induction/theorem.hpp"
#include "problems/steps.hpp"
#include "resolve/families.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace treeweigh {

/// A judgment as far as it is known: its term and type may have blanks.
struct Reading {
    std::optional<Env> env;
    SpeltTerm term{};
    TypeId type{};

    bool operator==(const Reading&) const = default;
};

struct Outcome;

/// What the step below may rely on.
struct Premise {
    /// The first is what the step claims. A wrong step has more, one for each way to mend it,
    /// and the step below is blamed only if it fits none: one slip then gives one error.
    boost::container::small_vector<Reading, 1> readings;
    std::optional<DerivationId> checked;
    std::optional<std::uint32_t> blame; ///< its error, among the problems of its own derivation
    const Outcome* lemma = nullptr;     ///< if it is cited
};

/// A hypothesis, as it was written.
struct Assumed {
    std::uint32_t step = 0; ///< as in `StepRecord`
    Span where;
    SpeltJudgment judgment;
    std::optional<std::string> claim; ///< such as `>= 2X`, or `2X, beta = 3`
    bool claim_only = false;          ///< the judgment itself follows
};

/// A weight or a count, where it is known and plain.
using Figure = std::variant<std::monostate, WeightId, Count>;

/// Of a derivation that has no theorem, for the blame of those that cite it.
struct Figures {
    Figure own;
    Figure claimed; ///< by its own claim, or else by those above it
};

struct Outcome {
    Standing status;
    bool awaits_proof = false; ///< it has unknowns, so it is undecided here, and nothing is blamed
    std::optional<Theorem> theorem;
    Premise root;
    SpeltJudgment conclusion;
    bool conclusion_was_completed = false;
    std::optional<Symbol> cause; ///< the definition at fault, if that is another one
    std::vector<StepRecord> steps;
    std::vector<Assumed> assumptions;
    std::vector<Figures> figures;  ///< by quantity, or empty
    std::optional<Symbol> formula; ///< the text of a weight that no derivation gives, if known
};

struct ProofEntry {
    Variable variable;
    SpeltEntry spelt;
    Range code; ///< its type, and then its name
};

/// A variable that a T-Lam below binds.
struct Binder {
    std::optional<Symbol> hint; ///< its name in the abstraction
    std::optional<Symbol> name; ///< what the premises call it, once one does
    std::uint32_t outer = 0;    ///< as `ProofStep::scope`
    std::optional<Symbol> lent; ///< what a cited derivation calls it

    /// With no name at all, it is called like a blank.
    [[nodiscard]] Symbol best_name() const {
        return name.value_or(hint.value_or(lent.value_or(Symbol{})));
    }
};

struct ProofStep {
    const WrittenStep* written = nullptr;
    std::uint32_t after = 0;
    std::uint32_t scope = 0; ///< one more than the index of the innermost binder, or 0
    std::uint32_t depth = 0; ///< the number of binders
    SpeltTerm expected = Spelling::blank_term; ///< what the step below asks for
    SpeltTerm written_term = Spelling::blank_term;
    SpeltTerm term = Spelling::blank_term; ///< with what the other steps say of its blanks
    SpeltType type{};                      ///< as written
    TypeId solved{};                       ///< what `infer_types` found
    std::optional<Range> entries;          ///< of the environment, where it is written
    std::uint32_t empty_entries = 0;       ///< like `x : []`; they follow the others
    Range claims;                          ///< in `ProofTree::claims`
    bool is_folded = false;                ///< a T-App that has the premises of its T-Many
    bool unread = false;                   ///< some part of it is written, and has no value
    bool is_compact = false;               ///< it is a `T-Many^k`, or has a spliced premise
    std::optional<std::uint32_t> cited;    ///< an index into `ProofTree::cited`
    std::optional<DerivationId> inferred;  ///< the only derivation that can stand here

    // What `check_tree` found.
    bool follows = false; ///< from what its premises claim
    TypeId found_type{};
    std::optional<DerivationId> derived;
};

struct ProofClaim {
    Claim claim;
    Range code;
};

struct ProofTree {
    const SurfaceTree* syntax = nullptr;
    InstanceId instance{};
    std::vector<ProofStep> steps;
    std::vector<ProofEntry> entries;
    std::vector<ProofClaim> claims;
    std::vector<Binder> binders;
    std::vector<Premise> cited;
    std::map<std::uint32_t, std::vector<EnvEntry>> needs; ///< the environment of each open hole
    std::map<TermId, std::vector<Advice>> suspects;       ///< free variables that look like slips
    std::map<const WrittenStep*, Argument> repeats;       ///< each k of a `T-Many^k`
    std::vector<Problem> problems;
    std::map<std::uint32_t, Judgment> supposed; ///< each step with no derivation and no blank
    std::optional<Status> failure;              ///< the worst so far
    bool records_steps = false;
    bool reads_claims = true;
    bool has_unknowns = false;   ///< it or what it cites, so the gate is another one
    bool has_hypotheses = false; ///< it assumes a leaf, or cites what does

    void fail(Status worse) { failure = std::max(failure.value_or(worse), worse); }

    void report(Problem problem, Status worse) {
        problems.push_back(std::move(problem));
        fail(worse);
    }

    void warn(Problem warning) { problems.push_back(std::move(warning)); }

    [[nodiscard]] System system() const { return syntax->system.types; }

    [[nodiscard]] std::span<const ProofClaim> claims_of(const ProofStep& step) const {
        return std::span(claims).subspan(step.claims.begin, step.claims.size());
    }

    [[nodiscard]] Span head(const ProofStep& step) const { return syntax->head(*step.written); }
    [[nodiscard]] Span reason(const ProofStep& step) const {
        return syntax->justification(*step.written);
    }

    [[nodiscard]] std::span<const ProofEntry> env(const ProofStep& step) const {
        return step.entries ? std::span(entries).subspan(step.entries->begin, step.entries->size())
                            : std::span<const ProofEntry>();
    }

    [[nodiscard]] Argument repeats_of(const ProofStep& step) const {
        const auto written = repeats.find(step.written);
        return written != repeats.end() ? written->second : Argument(std::uint64_t{1});
    }

    [[nodiscard]] std::uint32_t index_of(const ProofStep& step) const {
        return static_cast<std::uint32_t>(&step - steps.data());
    }

    /// Calls `visit` with the index of each premise, left to right.
    template <class Visit>
    void each_premise(std::uint32_t step, Visit visit) const {
        for (std::uint32_t next = step + 1; next < steps[step].after; next = steps[next].after) {
            visit(next);
        }
    }

    [[nodiscard]] std::uint32_t premise_count(std::uint32_t step) const {
        std::uint32_t count = 0;
        each_premise(step, [&](std::uint32_t) { ++count; });
        return count;
    }

    [[nodiscard]] std::uint32_t premise(std::uint32_t step, std::uint32_t number) const {
        std::uint32_t next = step + 1;
        for (; number > 0; --number) {
            next = steps[next].after;
        }
        return next;
    }

    /// Whether the text gives every part of the conclusion.
    [[nodiscard]] bool conclusion_is_written(const Spelling& spelling) const {
        const ProofStep& root = steps.front();
        return root.entries && !spelling.has_blank(root.written_term) &&
               !spelling.has_blank(root.type) && none_of(env(root), [&](const ProofEntry& entry) {
                   return spelling.has_blank(entry.spelt.tree);
               });
    }
};

} // namespace treeweigh
