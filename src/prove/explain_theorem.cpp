#include "prove/explain_theorem.hpp"

#include "core/lists.hpp"
#include "elaborate/statement.hpp"
#include "findings/results.hpp"
#include "problems/induction.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Call;
using induction::Formula;

/// Whether it has the norm of a type whose arguments may hold an unknown.
bool has_stuck_norm(const induction::Opaques& opaques, const Formula& formula) {
    bool found = false;
    static_cast<void>(formula.with(unchanged_number, [&](TypeId type) {
        const auto atom = opaques.atom_of(type);
        const auto* call = atom ? std::get_if<Call>(opaques.find(*atom)) : nullptr;
        found = found || call == nullptr || !unknowns_of(*call).empty() ||
                any_of(call->arguments,
                       [](const auto& value) { return !std::holds_alternative<Formula>(value); });
        return Formula();
    }));
    return found;
}

void describe_weight(Project& project, const induction::Lemma& theorem, const Goal& goal,
                     FamilyProof& proof) {
    Symbolic& symbolic = project.symbolic();
    const std::vector<Symbol> order = unknowns_of(theorem.head);
    const auto closed_form = [&](const Bounds& weight, const Call& at) {
        return weight.is_exact() && !has_stuck_norm(symbolic.opaques, weight.lower)
                   ? std::optional(symbolic.text(by_arguments(weight.lower, at), order))
                   : std::nullopt;
    };
    proof.formula = closed_form(theorem.says.weight, theorem.head);
    if (proof.formula) {
        return;
    }
    const auto in_the_end = closed_form(goal.last_weight(), goal.last());
    if (in_the_end && goal.has_cases()) {
        std::vector<std::string> bounds;
        for (const auto& [name, shifted] : by_arguments(goal.last())) {
            bounds.push_back(fmt::format("{} >= {}", project.quote(name).text,
                                         -at_zero(std::get<Formula>(shifted).line())));
        }
        proof.remark = fmt::format("weight {} for {}", *in_the_end, fmt::join(bounds, " and "));
    } else if (const Formula least = without_norms(theorem.says.weight.lower); least != Formula()) {
        proof.remark = "weight at least " + symbolic.text(by_arguments(least, theorem.head), order);
    }
}

SpeltJudgment spell_conclusion(Project& project, const Judgment& judgment) {
    Symbolic& symbolic = project.symbolic();
    SpeltJudgment spelt{{},
                        Scopes(project.spelling).respell(symbolic.spell(judgment.term)),
                        symbolic.spell(judgment.type)};
    for (const auto& [variable, tree] : project.store.envs.entries(judgment.env)) {
        spelt.env.entries.push_back({Symbol{variable.number}, symbolic.spell(tree)});
    }
    return spelt;
}

/// A free variable of a term that is to have the type ⋆ in no environment.
std::optional<Symbol> idle_variable(const induction::Opaques& opaques, const Judgment& judgment) {
    const bool is_a_run = judgment.type == Types::star && judgment.env == Env{};
    return is_a_run ? opaques.free_variable(judgment.term) : std::nullopt;
}

} // namespace

void describe_theorem(Project& project, const induction::Proved& proved, const Goal& goal,
                      FamilyProof& proof) {
    induction::Opaques& opaques = project.symbolic().opaques;
    const induction::Lemma& theorem = proved.goal();
    describe_weight(project, theorem, goal, proof);
    for (const auto& [call, judgment] : proved.conclusions()) {
        proof.free_variable =
            proof.free_variable ? proof.free_variable : idle_variable(opaques, judgment);
    }
    if (const auto& said = theorem.says.judgment) {
        proof.conclusion =
            spell_conclusion(project, substituted(opaques, *said, by_arguments(theorem.head)));
        return;
    }
    const Judgment first = proved.conclusions().front().second;
    SpeltJudgment& common = proof.conclusion.emplace(spell_conclusion(project, first));
    for (const auto& [call, judgment] : proved.conclusions()) {
        proof.conclusions.push_back(
            {project.symbolic().label(call), spell_conclusion(project, judgment)});
        if (judgment.env != first.env) {
            common.env = {{}, false};
        }
        common.term = judgment.term == first.term ? common.term : Spelling::blank_term;
        common.type =
            judgment.type == first.type ? common.type : project.spelling.plain(Types::blank);
    }
}

std::vector<Assumed> describe_hypotheses(Project& project, const Definitions& definitions,
                                         Search& search, const induction::Proved& proved) {
    std::map<std::pair<FileId, std::uint32_t>, Assumed> by_step;
    for (const induction::TrustedStep& trusted : proved.hypotheses()) {
        const auto& cases = search.checked_cases();
        const auto own = std::find_if(cases.begin(), cases.end(),
                                      [&](const CheckedCase& one) { return one.at == trusted.at; });
        const StepRecord& record =
            cases.at(static_cast<std::size_t>(own - cases.begin())).steps.at(trusted.step);
        const FileId file = definitions.family(trusted.at.family).file;
        const induction::Equation& clause = *search.unfolder().choose(trusted.at).clause;
        Assumed given{record.step, record.where, record.judgment, {}, trusted.claim_only};
        if (const auto& claim =
                std::get<std::vector<induction::Step>>(clause.body)[trusted.step].claim) {
            given.claim =
                claim_text(project.symbolic(), project.tree(file).steps[record.step].relation,
                           claim->upper.value_or(claim->lower));
        }
        by_step.insert_or_assign({file, record.step}, std::move(given));
    }
    std::vector<Assumed> all;
    all.reserve(by_step.size());
    for (auto& [step, given] : by_step) {
        all.push_back(std::move(given));
    }
    return all;
}

void warn_of_trusted_claims(Project& project, std::span<const Assumed> assumptions) {
    if (!all_of(assumptions, [](const Assumed& given) { return given.claim_only; })) {
        return;
    }
    for (const Assumed& given : assumptions) {
        const SurfaceTree& syntax = project.tree(given.where.file);
        project.report({fault::claim_depends, syntax.span(syntax.steps[given.step].claim())});
    }
}

std::string describe_counterexample(Project& project, const Definitions& definitions,
                                    const Call& instance) {
    if (!definitions.is_of_a_paper(instance.family) || instance.arguments.empty()) {
        return "fails at " + print(project.spelling, project.symbolic().label(instance),
                                   Notation::ascii(), message_pieces);
    }
    Values values;
    const std::vector<Symbol> names = definitions.parameter_names(instance.family);
    for (std::size_t i = 0; i < names.size(); ++i) {
        values[names[i]] = at_zero(std::get<Formula>(instance.arguments[i]).line());
    }
    return "fails at " + values_text(project.store.symbols, values);
}

} // namespace treeweigh
