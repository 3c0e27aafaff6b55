#include "elaborate/auto_fill.hpp"

#include "analysis/infer.hpp"
#include "elaborate/blanks.hpp"
#include "elaborate/compact_many.hpp"
#include "elaborate/infer_types.hpp"
#include "machines/predict.hpp"
#include "problems/paper.hpp"
#include "problems/systems.hpp"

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

/// The premises of the inferred step, if the written one has its rule and as many.
std::optional<std::vector<DerivationId>> AutoFill::premises_for(const ProofTree& proof,
                                                                std::uint32_t index) const {
    const Kernel& kernel = project_.kernel;
    const ProofStep& step = proof.steps[index];
    if (step.inferred && step.is_compact) {
        return share_derivation(project_.kernel, proof, step, *step.inferred);
    }
    if (!step.inferred || !step.written->uses(kernel.rule(*step.inferred))) {
        return std::nullopt;
    }
    const auto own = kernel.premises(*step.inferred);
    std::vector<DerivationId> premises(own.begin(), own.end());
    if (step.is_folded) {
        const auto items = kernel.premises(own[1]);
        premises.pop_back();
        premises.insert(premises.end(), items.begin(), items.end());
    }
    return proof.premise_count(index) == premises.size() ? std::optional(premises) : std::nullopt;
}

void AutoFill::pass_up(ProofTree& proof, std::uint32_t index) const {
    const auto premises = premises_for(proof, index);
    if (!premises) {
        return;
    }
    const ProofStep& below = proof.steps[index];
    const bool is_unordered =
        !is_ordered(proof.system()) && (below.is_folded || below.written->uses(Rule::many));
    std::vector<ProofStep*> unordered;
    std::vector<DerivationId> offered;
    auto next = premises->begin();
    proof.each_premise(index, [&](std::uint32_t premise) {
        ProofStep& step = proof.steps[premise];
        const DerivationId only = *next++;
        if (project_.spelling.meaning(step.term) != project_.kernel.conclusion(only).term) {
            return;
        }
        if (is_unordered && !(below.is_folded && premise == index + 1)) {
            unordered.push_back(&step);
            offered.push_back(only);
        } else {
            step.inferred = only;
        }
    });
    pair_up(std::move(unordered), std::move(offered));
}

/// Gives each written premise the one inferred premise that fits it. Those that are left to
/// inference may then take any that fits, the ones with a type first.
void AutoFill::pair_up(std::vector<ProofStep*> written, std::vector<DerivationId> offered) const {
    const Kernel& kernel = project_.kernel;
    Spelling& spelling = project_.spelling;
    const auto pair_one = [&](ProofStep* step, bool may_choose) {
        const auto fits = [&](DerivationId id) {
            return compatible(spelling, spelling.meaning(step->type), kernel.conclusion(id).type) &&
                   (step->written->by != Justification::rule ||
                    step->written->uses(kernel.rule(id)));
        };
        const auto first = std::find_if(offered.begin(), offered.end(), fits);
        if (first == offered.end() ||
            (!may_choose && std::any_of(first, offered.end(), [&](DerivationId other) {
                return other != *first && fits(other);
            }))) {
            return false;
        }
        step->inferred = *first;
        offered.erase(first);
        return true;
    };
    while (std::erase_if(written, [&](ProofStep* step) { return pair_one(step, false); }) > 0) {
    }
    if (all_of(written, [](const ProofStep* step) {
            return is_unfilled(*step) && (!step->entries || step->entries->empty());
        })) {
        std::stable_partition(written.begin(), written.end(), [&](const ProofStep* step) {
            return !spelling.has_blank(step->type);
        });
        for (ProofStep* step : written) {
            pair_one(step, true);
        }
    }
}

DerivationId AutoFill::in_system(const ProofTree& proof, DerivationId tree) {
    const System system = proof.system();
    return nests(system) ? tree
                         : flattenings_.try_emplace(system, project_.kernel, system)
                               .first->second.flatten(tree);
}

void AutoFill::stand_in(ProofTree& proof, ProofStep& step, DerivationId found) const {
    const Judgment only = project_.kernel.conclusion(found);
    step.cited = static_cast<std::uint32_t>(proof.cited.size());
    proof.cited.push_back({{{only.env, step.term, only.type}}, found});
}

bool AutoFill::settle_assumed(ProofTree& proof, ProofStep& step) {
    const Store& store = project_.store;
    const TermId term = project_.spelling.meaning(step.term);
    const TypeId type =
        step.written->has_judgment() ? project_.spelling.meaning(step.type) : step.solved;
    if (step.unread || !store.terms.is_closed(term) || store.terms.has_blank(term) ||
        store.types.has_blank(type) || store.types.has_atoms(type) ||
        (!nests(proof.system()) && type != Types::star)) {
        return false;
    }
    const Settled settled = closed_.settle(term, type);
    if (const auto* found = std::get_if<DerivationId>(&settled)) {
        stand_in(proof, step, in_system(proof, *found));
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
            step.inferred = in_system(proof, std::get<Inferred>(inferred_.at(term)).root);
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
        if (const auto tree = advised_.at(term)) {
            root.inferred = in_system(proof, *tree);
        }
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
            if (!is_ordered(proof.system()) && premises_for(proof, below)) {
                return Problem(fault::unordered_auto, proof.reason(step));
            }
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
