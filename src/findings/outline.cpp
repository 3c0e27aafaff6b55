#include "findings/outline.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

std::optional<WeightId> weight_of(const Kernel& kernel, DerivationId id) {
    return kernel.weight_id(id);
}

std::optional<WeightId> weight_of(const FlatDerivations& /*flat*/, DerivationId /*id*/) {
    return std::nullopt;
}

} // namespace

Outline::Outline(Spelling& spelling, const Kernel& kernel, DerivationId root,
                 SpeltJudgment conclusion, std::size_t max_tree_steps)
    : spelling_(&spelling), scopes_(spelling) {
    build(kernel, root, conclusion.term, max_tree_steps);
    if (conclusion.env.known) {
        conclusion_ = std::move(conclusion);
    }
}

Outline::Outline(Spelling& spelling, const FlatDerivations& flat, DerivationId root, SpeltTerm term,
                 std::size_t max_tree_steps)
    : spelling_(&spelling), scopes_(spelling) {
    build(flat, root, term, max_tree_steps);
}

template <class Derivations>
void Outline::build(const Derivations& source, DerivationId root, SpeltTerm term,
                    std::size_t max_tree_steps) {
    is_tree_ = has_at_most(source, root, max_tree_steps);
    const std::uint64_t limit = spelling_->store().budget.limit();
    std::vector<std::pair<std::uint32_t, std::uint32_t>> open; // steps, and their premises so far
    const auto add = [&](DerivationId id, SpeltTerm spelt, Scope scope) {
        if (steps_.size() > limit + source.count() + max_tree_steps) {
            throw LimitReached(Limit::nodes, limit);
        }
        const auto first = static_cast<std::uint32_t>(premises_.size());
        premises_.resize(premises_.size() + source.premises(id).size());
        open.emplace_back(steps_.size(), 0);
        steps_.push_back({id,
                          source.rule(id),
                          source.conclusion(id),
                          spelt,
                          weight_of(source, id),
                          scope,
                          {first, static_cast<std::uint32_t>(premises_.size())}});
        return open.back().first;
    };
    HashIndex shared;
    for (add(root, term, Scope{}); !open.empty();) {
        const auto [index, number] = open.back();
        const OutlineStep step = steps_[index];
        if (number == step.premises.size()) {
            bottom_up_.push_back(index);
            open.pop_back();
            continue;
        }
        ++open.back().second;
        const DerivationId id = source.premises(step.id)[number];
        const SpeltTerm spelt = premise_term(*spelling_, step.rule, step.term, number);
        const auto make = [&] {
            return add(id, spelt, scopes_.above(step.scope, step.rule, step.term));
        };
        const auto same = [&](std::uint32_t held) {
            return steps_[held].id == id && steps_[held].term == spelt;
        };
        const std::uint32_t premise =
            is_tree_ ? make() : shared.intern(mix(0, pair_key(raw(id), raw(spelt))), same, make);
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
