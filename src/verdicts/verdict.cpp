#include "verdicts/verdict.hpp"

#include "analysis/confirm.hpp"
#include "core/lists.hpp"
#include "findings/abbreviations.hpp"
#include "findings/disagreement.hpp"
#include "findings/family_proof.hpp"
#include "problems/systems.hpp"
#include "syntax/symbolic.hpp"

#include <utility>

namespace treeweigh {
namespace {

bool claims_a_count(const Elaborated& checked) {
    return checked.theorem && any_of(checked.theorem->claims(), [](const StepClaim& made) {
               return made.claim.quantity != Quantity::space;
           });
}

} // namespace

DerivationRow Verdicts::row(Elaborated checked) {
    const Source& source = project_.file(checked.where.file).source;
    DerivationRow row{source.name(),
                      print(project_.spelling, checked.name, notation_, message_pieces),
                      source.line(checked.where.offset), checked.status};
    row.where = checked.where;
    row.system = project_.tree(checked.where.file).system.types;
    row.steps = std::move(checked.steps);
    row.conclusion_was_completed = row.status == Status::valid && checked.conclusion_was_completed;
    if (checked.conclusion && (request_.for_programs || row.conclusion_was_completed)) {
        row.conclusion = print(project_.spelling, *checked.conclusion, notation_, report_pieces);
    }
    if (checked.formula) {
        row.formula = project_.quote(*checked.formula).text;
    }
    for (const Assumed& given : checked.assumptions) {
        row.assumptions.push_back(
            {project_.file(given.where.file).source.line(given.where.offset),
             print(project_.spelling, given.judgment, notation_, message_pieces), given.claim,
             given.claim_only});
    }
    if (checked.proof) {
        describe_proof(*checked.proof, row);
        return row;
    }
    if (row.status != Status::valid || !checked.derivation) {
        return row;
    }
    const DerivationId root = *checked.derivation;
    if (project_.kernel.has_atoms(root) && checked.awaits_proof &&
        !project_.spelling.arguments(checked.name).empty()) {
        return row; // the kernel's figures count a stuck type as if it were ⋆
    }
    Weighing& weighing = row.weighing.emplace(Weighing{});
    try {
        if (project_.kernel.has_atoms(root) && nests(row.system) && !row.formula) {
            row.formula = project_.symbolic().exact_text(root);
        }
        weigh(checked, root, weighing);
        if (!request_.no_run && project_.kernel.is_runnable(root)) {
            run(root, weighing, row);
        }
    } catch (const LimitReached& limit) {
        project_.report(limit_problem(limit, checked.where));
        row.status.lower(Status::undecided);
    }
    return row;
}

void Verdicts::describe_proof(const FamilyProof& proof, DerivationRow& row) {
    constexpr std::uint64_t longest_run = 20'000;
    row.formula = proof.formula;
    row.induction = proof.induction;
    row.reason = proof.remark;
    if (!project_.tree(row.where.file).schematic) {
        row.formulas = proof.formulas;
    }
    const auto shown = [&](const Printable& value) {
        return print(project_.spelling, value, notation_, report_pieces);
    };
    for (const auto& [instance, judgment] : proof.conclusions) {
        row.theorem.push_back(shown(instance) + ": " + shown(judgment));
    }
    if (proof.conclusion) {
        row.conclusion = shown(*proof.conclusion);
        row.theorem.resize(std::max<std::size_t>(row.theorem.size(), 1), *row.conclusion);
    }
    if (proof.free_variable) {
        row.free_variable = project_.quote(*proof.free_variable).text;
    }
    for (const DerivationId instance : proof.instances) {
        const Kernel& kernel = project_.kernel;
        if (request_.no_run || !kernel.is_runnable(instance) ||
            kernel.states(instance) > std::min(longest_run, request_.budgets.iam()) ||
            project_.store.terms.size(kernel.conclusion(instance).term) > longest_run) {
            continue;
        }
        Weighing weighing;
        weighing.weight = kernel.weight(instance);
        weighing.states = kernel.states(instance);
        run(instance, weighing, row);
    }
}

void Verdicts::weigh(const Elaborated& checked, DerivationId root, Weighing& weighing) {
    const Kernel& kernel = project_.kernel;
    const Judgment judgment = kernel.conclusion(root);
    weighing.weight = kernel.weight(root);
    weighing.states = kernel.states(root);
    weighing.lower_bound = kernel.has_atoms(root);
    weighing.has_weight = nests(kernel.system(root));
    if (!weighing.has_weight || claims_a_count(checked)) {
        weighing.counts = project_.symbolic().scales.counts().of(root);
    }
    if (judgment.type == Types::star && judgment.env == Env{}) {
        const auto free = project_.store.terms.some_free_variable(judgment.term);
        if (free && !project_.symbolic().opaques.is_closed(judgment.term)) {
            weighing.free_variable = project_.quote(*free).text;
        }
    }
    // Each derivation lists all that it cites, so a long chain would list quadratically many.
    const std::uint64_t most_listed = request_.budgets.max_nodes / 10;
    const bool lists = request_.judgments && listed_ <= most_listed;
    if (request_.for_programs || lists) {
        weighing.scale =
            Scale::of(project_.store.terms, judgment.term, request_.budgets.pointer_size);
        if (weighing.has_weight) {
            weighing.witness = sources_.witness(checked, weighing.scale.pointer_size);
            weighing.deepest = sources_.deepest(checked);
        }
    }
    if (lists) {
        weighing.judgments = sources_.judgments(checked);
        listed_ += weighing.judgments.size();
        if (request_.for_programs) {
            weighing.abbreviations = abbreviations_in(project_.spelling, project_.kernel, root,
                                                      checked.conclusion.value());
        }
    } else if (request_.judgments && !std::exchange(listing_refused_, true)) {
        project_.report(
            {fault::limit_output,
             checked.where,
             {std::to_string(most_listed) + " judgments for a file; pick a derivation with -d"}});
    }
}

void Verdicts::run(DerivationId root, Weighing& weighing, DerivationRow& row) {
    const Span where = row.where;
    // A run that is sure to be over at once needs no progress line, nor the thread behind it.
    constexpr std::uint64_t quick_run = 1'000'000;
    std::optional<Activity> running;
    IamProgress counter;
    if (weighing.states > quick_run) {
        counter = running.emplace(host_, "running").counter((weighing.states - 1).small());
    }
    const Runner runner = [&](const Code& code, std::uint64_t steps) {
        return host_.iam(code, steps, counter);
    };
    Kernel& kernel = project_.kernel;
    RuleCounts& counts = project_.symbolic().scales.counts();
    const Budgets& budgets = request_.budgets;
    const Confirmation result =
        nests(kernel.system(root))
            ? confirm(kernel, root, budgets.iam(), runner)
            : confirm_flat(kernel, root, counts, budgets.krivine_beside_iam(), budgets.iam(),
                           runner);
    if (result.tree && result.tree != root) {
        weighing.weight = kernel.weight(*result.tree);
        weighing.has_weight = true;
    }
    weighing.run = result.run;
    row.status.confirm(result);
    if (result.status() == Status::undecided) {
        weighing.needed_transitions = result.needed_transitions;
        Problem problem = limit_problem(result.limit.value(), where);
        project_.report(result.tree ? problem.hint(hint::run_needs, {result.needed_transitions})
                                    : problem);
    } else if (!result.run) {
        const TimeCounts in_all = counts.of(root);
        project_.report(
            {fault::counts_differ, where, {in_all.krivine, in_all.beta, in_all.transitions}});
    } else if (result.status() == Status::mismatch) {
        project_.report(
            run_problem(weighing.weight, result.needed_transitions, result.run.value(), where));
    } else if (request_.lockstep) {
        const Lockstep both = host_.lockstep(kernel, result.tree.value(), counter);
        if (both.divergence) {
            project_.report(lockstep_problem(*both.divergence, where));
            row.status.lower(Status::mismatch);
        } else {
            weighing.lockstep_steps = both.steps;
        }
    }
}

} // namespace treeweigh
