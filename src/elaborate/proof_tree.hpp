// One derivation on its way to the kernel. `lower` gives each step its term, `solve` finds
// the types that were left out, the oracle fills `by auto`, and `judge` checks the steps.
#pragma once

#include "findings/step_record.hpp"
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
};

struct Outcome {
    Status status = Status::invalid;
    Premise root;
    SpeltJudgment conclusion;
    std::vector<StepRecord> steps;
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
};

struct ProofStep {
    const WrittenStep* written = nullptr;
    std::uint32_t after = 0;
    std::uint32_t scope = 0; ///< one more than the index of the innermost binder, or 0
    std::uint32_t depth = 0; ///< the number of binders
    SpeltTerm expected = Spelling::blank_term; ///< what the step below asks for
    SpeltTerm term = Spelling::blank_term;
    SpeltType type{};             ///< as written
    TypeId solved{};              ///< what `solve` found
    std::optional<Range> entries; ///< of the environment, where it is written
    std::optional<WeightId> claim;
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
    Status status = Status::valid;
    bool records_steps = false;

    void lower(Status worse) { status = std::max(status, worse); }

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

    /// The writer's name for a variable at this step.
    [[nodiscard]] Symbol name_of(const ProofStep& step, Variable variable, Symbol unnamed) const {
        if (!variable.bound) {
            return Symbol{variable.number};
        }
        std::uint32_t scope = step.scope;
        for (; scope != 0 && variable.number > 0; --variable.number) {
            scope = binders[scope - 1].outer;
        }
        return scope == 0
                   ? unnamed
                   : binders[scope - 1].name.value_or(binders[scope - 1].hint.value_or(unnamed));
    }
};

} // namespace treeweigh
