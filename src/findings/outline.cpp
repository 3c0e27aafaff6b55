#include "findings/outline.hpp"

#include <utility>

namespace treeweigh {

Outline::Outline(Spelling& spelling, const Kernel& kernel, DerivationId root,
                 SpeltJudgment conclusion)
    : spelling_(spelling), source_(kernel), scopes_(spelling) {
    add(root, conclusion.term, Scope{});
    if (conclusion.env.known) {
        conclusion_ = std::move(conclusion);
    }
}

std::uint32_t Outline::add(DerivationId id, SpeltTerm term, Scope scope) {
    steps_.push_back({id, source_.rule(id), source_.conclusion(id), term, scope});
    return static_cast<std::uint32_t>(steps_.size() - 1);
}

std::uint32_t Outline::grow(std::uint32_t below, std::uint32_t number) {
    const OutlineStep& step = steps_[below];
    return add(source_.premises(step.id)[number],
               premise_term(spelling_, step.rule, step.term, number),
               scopes_.above(step.scope, step.rule, step.term));
}

void Outline::complete(std::size_t max_tree_steps) {
    is_tree_ = has_at_most(source_, root(), max_tree_steps);
    const std::uint64_t limit = spelling_.store().budget.limit();
    std::vector<std::pair<std::uint32_t, std::uint32_t>> open; // steps, and their premises so far
    const auto enter = [&](std::uint32_t step) {
        if (step > limit + source_.count() + max_tree_steps) {
            throw LimitReached(Limit::nodes, limit);
        }
        const auto first = static_cast<std::uint32_t>(premises_.size());
        premises_.resize(premises_.size() + source_.premises(steps_[step].id).size());
        steps_[step].premises = {first, static_cast<std::uint32_t>(premises_.size())};
        open.emplace_back(step, 0);
        return step;
    };
    HashIndex shared;
    for (enter(0); !open.empty();) {
        const std::uint32_t below = open.back().first;
        const std::uint32_t number = open.back().second++;
        const OutlineStep step = steps_[below];
        if (number == step.premises.size()) {
            bottom_up_.push_back(below);
            open.pop_back();
            continue;
        }
        const DerivationId id = source_.premises(step.id)[number];
        const SpeltTerm term = premise_term(spelling_, step.rule, step.term, number);
        const auto make = [&] { return enter(grow(below, number)); };
        const auto same = [&](std::uint32_t held) {
            return steps_[held].id == id && steps_[held].term == term;
        };
        const std::uint32_t premise =
            is_tree_ ? make() : shared.intern(mix(0, pair_key(raw(id), raw(term))), same, make);
        premises_[step.premises.begin + number] = premise;
        ++steps_[premise].uses;
    }
}

SpeltJudgment Outline::judgment(std::uint32_t step) const {
    if (step == 0 && conclusion_) {
        return *conclusion_;
    }
    const OutlineStep& shown = steps_[step];
    return scopes_.spell(shown.judgment, shown.term, shown.scope);
}

} // namespace treeweigh
