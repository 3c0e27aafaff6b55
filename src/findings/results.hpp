// What the commands found, ready to be written as text or as JSON.
#pragma once

#include "analysis/sweep.hpp"
#include "analysis/witness.hpp"
#include "core/count.hpp"
#include "core/status.hpp"
#include "core/weight.hpp"
#include "findings/closed_forms.hpp"
#include "findings/standing.hpp"
#include "findings/step_record.hpp"
#include "kernel/rule_counts.hpp"
#include "kernel/rules.hpp"
#include "machines/iam.hpp"
#include "syntax/surface_tree.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

/// A term's size, and the X that turns its weights into numbers.
struct Scale {
    Count term_size;
    std::uint64_t pointer_size = 1;

    static Scale of(const Terms& terms, TermId term, std::optional<std::uint64_t> chosen) {
        Count size = terms.size(term);
        const std::uint64_t pointer = chosen ? *chosen : pointer_size_for(size);
        return {std::move(size), pointer};
    }
};

/// The `status` of a whole report, or of one line's term.
constexpr std::string_view verdict_name(Verdict verdict) {
    constexpr std::array names{"ok", "undecided", "failed", "failed"};
    return names.at(raw(verdict));
}

/// The most pieces of a term or a type in a message, and in a report.
inline constexpr std::size_t message_pieces = 120;
inline constexpr std::size_t report_pieces = 1000;

struct JudgmentRow {
    std::string judgment;
    Rule rule{};
    Weight weight;
    std::vector<std::uint32_t> premises;
    std::optional<std::uint32_t> line; ///< where the derivation's own text has this step
    std::optional<Count> count;        ///< in a flat system, its usual one, in place of the weight
};

struct WitnessRow {
    Witness witness;
    std::string judgment;
    Rule rule{};
    std::optional<std::uint32_t> line; ///< of the step, or of the citation that holds it
};

struct TreeRow {
    std::string type;
    std::uint32_t height = 0;
    Count leaves;
};

/// A name in a printed judgment.
struct AbbreviationRow {
    Sort sort{};
    std::string name;
    std::string meaning; ///< empty for an atom
};

/// Of a derivation whose rules hold.
struct Weighing {
    Scale scale;
    Weight weight;
    Count states;
    bool lower_bound = false;                 ///< it has atoms
    std::optional<std::string> free_variable; ///< that alone keeps a `⊢ t : ⋆` from being run
    std::optional<WitnessRow> witness;
    std::optional<TreeRow> deepest;
    std::vector<JudgmentRow> judgments;
    std::vector<AbbreviationRow> abbreviations; ///< of those judgments
    std::optional<IamRun> run;
    std::optional<Count> needed_transitions; ///< of a run that a limit refused
    std::optional<std::uint64_t> lockstep_steps;
    bool has_weight = true;           ///< a flat derivation has that of its tree derivation, if any
    std::optional<TimeCounts> counts; ///< if it is flat, or claims one
};

/// A leaf or a claim that a `conditional` derivation takes on trust.
struct Assumption {
    std::uint32_t line = 0;
    std::string judgment;
    std::optional<std::string> weight; ///< as it is claimed, such as `2X` or `>= 2X`
    bool claim_only = false;           ///< the judgment itself follows
};

struct DerivationRow {
    std::string file;
    std::string name;
    std::uint32_t line = 0;
    Standing status;
    std::optional<std::string> conclusion;
    std::optional<Weighing> weighing;
    Span where;                    ///< of its name
    std::vector<StepRecord> steps; ///< on request, in preorder

    bool conclusion_was_completed = false; ///< the writer left out some part of it
    std::optional<std::string> formula;    ///< the exact weight, in the syntax of a claim
    std::optional<std::string> induction;  ///< how it was `proved`, as in "by induction on n"
    std::optional<std::string> reason;     ///< why it was `skipped`
    std::vector<Assumption> assumptions;
    System system = System::tree;

    // Of an open range.
    std::optional<ClosedForms> formulas;
    std::vector<std::string> theorem; ///< its conclusion, or that of each case
    std::optional<std::string> free_variable;
};

/// A term of the sweep, with made-up names.
std::string term_text(const RankedTerm& term);

/// One state of the λIAM, with the transition that led to it.
struct TraceRow {
    std::optional<Transition> transition;
    Position position{};
    Direction direction{};
    Line space;
    std::string subterm;
    std::string context;
    std::string log;
    std::string tape;
};

constexpr std::string_view transition_name(Transition transition) {
    constexpr std::array names{"•1", "•2", "var", "bt2", "•3", "•4", "arg", "bt1"};
    return names.at(raw(transition));
}

} // namespace treeweigh
