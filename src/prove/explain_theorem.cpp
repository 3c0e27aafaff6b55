#include "prove/explain_theorem.hpp"

#include "core/lists.hpp"
#include "elaborate/statement.hpp"
#include "findings/results.hpp"
#include "induction/closed_form.hpp"
#include "problems/induction.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace treeweigh {
namespace {

using induction::Call;
using induction::Formula;

void describe_costs(Project& project, const induction::Proved& proved, FamilyProof& proof) {
    Symbolic& symbolic = project.symbolic();
    const induction::Lemma& theorem = proved.goal();
    const std::vector<Symbol> order = unknowns_of(theorem.head);
    for (const Quantity quantity : all_quantities) {
        if (const auto found = closed_form(symbolic.opaques, proved, quantity)) {
            proof.formulas.at(raw(quantity)) = {
                found->formula, symbolic.text(found->formula, order),
                static_cast<std::uint64_t>(found->from), proved.hypotheses().empty()};
        }
    }
    const auto& space = proof.formulas.at(raw(Quantity::space));
    if (space && theorem.says.weight.is_exact()) {
        proof.formula = space->text;
    } else if (space) {
        std::vector<std::string> bounds;
        for (const auto& [name, shifted] : by_arguments(proved.conclusions().back().first)) {
            bounds.push_back(fmt::format("{} >= {}", project.quote(name).text, space->from));
        }
        proof.remark = fmt::format("weight {} for {}", space->text, fmt::join(bounds, " and "));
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

void describe_theorem(Project& project, const induction::Proved& proved, FamilyProof& proof) {
    induction::Opaques& opaques = project.symbolic().opaques;
    const induction::Lemma& theorem = proved.goal();
    describe_costs(project, proved, proof);
    for (const auto& [call, derived] : proved.conclusions()) {
        proof.free_variable =
            proof.free_variable ? proof.free_variable : idle_variable(opaques, derived.judgment);
    }
    if (const auto& said = theorem.says.judgment) {
        proof.conclusion =
            spell_conclusion(project, substituted(opaques, *said, by_arguments(theorem.head)));
        return;
    }
    const Judgment first = proved.conclusions().front().second.judgment;
    SpeltJudgment& common = proof.conclusion.emplace(spell_conclusion(project, first));
    for (const auto& [call, derived] : proved.conclusions()) {
        const Judgment& judgment = derived.judgment;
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
        const SurfaceTree& syntax = project.tree(file);
        const std::vector<WrittenClaim> written = syntax.claims(syntax.steps[record.step]);
        std::vector<std::string> claims;
        for (const auto& [quantity, allowed] : own->written->at(trusted.step).claims) {
            const Relation relation = written.at(claims.size()).relation;
            const std::string name = quantity == syntax.system.bare && claims.empty()
                                         ? ""
                                         : fmt::format("{} {}", quantity_name(quantity),
                                                       relation == Relation::exactly ? "= " : "");
            claims.push_back(name + claim_text(project.symbolic(), relation,
                                               allowed.upper.value_or(allowed.lower)));
        }
        Assumed given{record.step, record.where, record.judgment, {}, trusted.claim_only};
        if (!claims.empty()) {
            given.claim = fmt::format("{}", fmt::join(claims, ", "));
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
        project.report({fault::claim_depends,
                        syntax.span(syntax.claims(syntax.steps[given.step]).front().value)});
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
        if (const auto* number = std::get_if<Formula>(&instance.arguments[i])) {
            values[names[i]] = at_zero(number->line());
        }
    }
    return "fails at " + values_text(project.store.symbols, values);
}

} // namespace treeweigh
