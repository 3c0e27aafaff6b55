// One derivation on its way to the kernel. `Lowering` gives each step its term, `AutoFill` fills
// `by auto`, `infer_types` finds the types that were left out, and `check_tree` checks the steps.
#pragma once

#include "core/lists.hpp"
#include "findings/step_record.hpp"
#include "kernel/certify.hpp"
#include "problems/steps.hpp"
#include "resolve/families.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <vector>

namespace treeweigh {

/// A judgment as far as it is known: its term and type may have blanks.
struct Reading {
    std::optional<Env> env;
    SpeltTerm term{};
    TypeId type{};

    bool operator==(const Reading&) const = default;
};

/// What the step below may rely on.
struct Premise {
    /// The first is what the step claims. A wrong step has more, one for each way to mend it,
    /// and the step below is blamed only if it fits none: one slip then gives one error.
    boost::container::small_vector<Reading, 1> readings;
    std::optional<DerivationId> checked;
    std::optional<WeightId> weight;
    std::optional<WeightId> claimed_weight; ///< by its own claim, or else by those above it
    std::optional<std::uint32_t> blame;     ///< its error, among the problems of its own derivation
};

struct Outcome {
    Status status = Status::invalid; ///< `valid` exactly when there is a theorem
    std::optional<Theorem> theorem;
    Premise root;
    SpeltJudgment conclusion;
    bool conclusion_was_completed = false;
    std::optional<Symbol> cause; ///< the definition at fault, if that is another one
    std::vector<StepRecord> steps;
    std::optional<Symbol> formula; ///< the text of the weight of a schematic tree, if it is known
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
    std::optional<Claim> claim;
    bool unread = false;                  ///< some part of it is written, and has no value
    std::optional<std::uint32_t> cited;   ///< an index into `ProofTree::cited`
    std::optional<DerivationId> inferred; ///< the only derivation that can stand here
};

struct ProofTree {
    const SurfaceTree* syntax = nullptr;
    InstanceId instance{};
    std::vector<ProofStep> steps;
    std::vector<ProofEntry> entries;
    std::vector<Binder> binders;
    std::vector<Premise> cited;
    std::map<std::uint32_t, std::vector<EnvEntry>> needs; ///< the environment of each open hole
    std::map<TermId, std::vector<Advice>> suspects;       ///< free variables that look like slips
    std::vector<Problem> problems;
    std::optional<Problem> atom_claim; ///< a warning that each lower claim of its kind replaces
    Status status = Status::valid;
    bool records_steps = false;
    bool reads_claims = true; ///< otherwise they are not plain weights, and are checked apart

    void lower(Status worse) { status = std::max(status, worse); }

    void report(Problem problem, Status worse) {
        problems.push_back(std::move(problem));
        lower(worse);
    }

    [[nodiscard]] Span head(const ProofStep& step) const { return syntax->head(*step.written); }
    [[nodiscard]] Span reason(const ProofStep& step) const {
        return syntax->justification(*step.written);
    }

    [[nodiscard]] std::span<const ProofEntry> env(const ProofStep& step) const {
        return step.entries ? std::span(entries).subspan(step.entries->begin, step.entries->size())
                            : std::span<const ProofEntry>();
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
