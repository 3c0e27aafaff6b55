#include "elaborate/auto_fill.hpp"

#include "analysis/infer.hpp"
#include "machines/predict.hpp"
#include "problems/paper.hpp"

namespace treeweigh {

bool AutoFill::is_closed_star(const ProofStep& step) const {
    const Spelling& spelling = project_.spelling;
    const TypeId written = spelling.meaning(step.type);
    return (written == Types::blank ? step.solved : written) == Types::star &&
           project_.store.terms.is_closed(spelling.meaning(step.term));
}

bool AutoFill::is_wanted(const ProofStep& step) const {
    return !step.cited && (step.written->by == Justification::automatic ||
                           (fills_holes_ && step.written->by == Justification::hole));
}

void AutoFill::pass_up(ProofTree& proof, std::uint32_t index) const {
    const Kernel& kernel = project_.kernel;
    const auto only = proof.steps[index].inferred;
    if (!only || !proof.steps[index].written->uses(kernel.rule(*only)) ||
        proof.premise_count(index) != kernel.premises(*only).size()) {
        return;
    }
    auto premises = kernel.premises(*only);
    proof.each_premise(index, [&](std::uint32_t premise) {
        ProofStep& step = proof.steps[premise];
        if (project_.spelling.meaning(step.term) == kernel.conclusion(premises.front()).term) {
            step.inferred = premises.front();
        }
        premises = premises.subspan(1);
    });
}

void AutoFill::stand_in(ProofTree& proof, ProofStep& step, DerivationId found) const {
    const Judgment only = project_.kernel.conclusion(found);
    const WeightId weight = project_.kernel.weight_id(found);
    step.cited = static_cast<std::uint32_t>(proof.cited.size());
    proof.cited.push_back({{{only.env, step.term, only.type}}, found, weight, weight});
}

bool AutoFill::settle_assumed(ProofTree& proof, ProofStep& step) {
    const Store& store = project_.store;
    const TermId term = project_.spelling.meaning(step.term);
    const TypeId type =
        step.written->has_judgment() ? project_.spelling.meaning(step.type) : step.solved;
    if (step.unread || !store.terms.is_closed(term) || store.terms.has_blank(term) ||
        store.types.has_blank(type) || store.types.has_atoms(type)) {
        return false;
    }
    const Settled settled = closed_.settle(term, type);
    if (const auto* found = std::get_if<DerivationId>(&settled)) {
        stand_in(proof, step, *found);
        return true;
    }
    if (const NoDerivation why = std::get<NoDerivation>(settled); why != NoDerivation::unknown) {
        const SpeltType spelt =
            step.written->has_judgment() ? step.type : project_.spelling.plain(type);
        Problem problem(fault::false_assumption, proof.head(step),
                        {Printable(SpeltJudgment{{}, step.term, spelt})});
        proof.report(why == NoDerivation::loops ? problem.hint(hint::term_loops) : problem,
                     Status::invalid);
    }
    return false;
}

bool AutoFill::fill(ProofTree& proof) {
    bool filled = false;
    for (ProofStep& step : proof.steps) {
        if (step.written->by == Justification::assumed && !step.cited) {
            filled = settle_assumed(proof, step) || filled;
        }
    }
    const auto count = static_cast<std::uint32_t>(proof.steps.size());
    std::uint32_t wanted = 0; // the next step, in preorder, that asks to be filled
    for (std::uint32_t index = 0; index < count;) {
        for (wanted = std::max(wanted, index); wanted < count && !is_wanted(proof.steps[wanted]);) {
            ++wanted;
        }
        ProofStep& step = proof.steps[index];
        if (wanted >= step.after) {
            index = step.after;
            continue;
        }
        if (!step.inferred && is_closed_star(step)) {
            const TermId term = project_.spelling.meaning(step.term);
            if (!inferred_.contains(term)) {
                inferred_.emplace(term, routes_.infer(term));
            }
            if (const auto* limit = std::get_if<LimitReached>(&inferred_.at(term))) {
                proof.report(limit_problem(*limit, proof.reason(proof.steps[wanted])),
                             Status::undecided);
                index = step.after;
                continue;
            }
            step.inferred = std::get<Inferred>(inferred_.at(term)).root;
        }
        if (step.inferred && index == wanted) {
            stand_in(proof, step, *step.inferred);
            filled = true;
        }
        pass_up(proof, index++);
    }
    return filled;
}

// Advice has an allowance of its own, so that it cannot use up the budget of later derivations.
std::optional<DerivationId> AutoFill::infer_if_cheap(TermId term) {
    const std::uint64_t steps = std::min<std::uint64_t>(200'000, advice_left_);
    const auto cost = predict(project_.store.terms, term, steps);
    advice_left_ -= (cost ? cost->krivine_steps : steps) / 8;
    if (!cost) {
        return std::nullopt;
    }
    // A Krivine step makes a few nodes, and a few more for each T-Many above its argument.
    const auto pointers = static_cast<std::uint64_t>(cost->space.lines().front().pointers);
    const std::uint64_t nodes = (cost->krivine_steps + 1) * (4 + pointers);
    if (nodes > advice_left_) {
        return std::nullopt;
    }
    advice_left_ -= nodes;
    project_.store.budget.allow(4 * nodes);
    return infer(project_.kernel, term, steps);
}

void AutoFill::advise(ProofTree& proof) {
    ProofStep& root = proof.steps.front();
    if (!root.inferred && is_closed_star(root)) {
        const TermId term = project_.spelling.meaning(root.term);
        if (!advised_.contains(term)) {
            advised_.emplace(term, infer_if_cheap(term));
        }
        root.inferred = advised_.at(term);
    }
    for (std::uint32_t index = 0; index < proof.steps.size(); ++index) {
        pass_up(proof, index);
    }
}

std::optional<Problem> AutoFill::obstacle(const ProofTree& proof, std::uint32_t index) const {
    const Kernel& kernel = project_.kernel;
    for (std::uint32_t below = index; below-- > 0;) {
        const ProofStep& step = proof.steps[below];
        if (step.after > index && step.inferred) {
            return Problem(
                fault::auto_blocked, proof.reason(step),
                {kernel.rule(*step.inferred), Count(kernel.premises(*step.inferred).size())});
        }
    }
    if (proof.failure == Status::undecided) {
        return std::nullopt;
    }
    Problem problem(fault::auto_needs_closed_star, proof.reason(proof.steps[index]));
    const SpeltTerm root = proof.steps.front().term;
    const auto free = project_.store.terms.some_free_variable(project_.spelling.meaning(root));
    if (free && !project_.spelling.has_blank(root)) {
        problem.hint(hint::is_free, {project_.quote(*free)});
    }
    return problem;
}

} // namespace treeweigh
