#include "kernel/kernel.hpp"

#include <algorithm>
#include <stdexcept>

namespace treeweigh {

std::variant<DerivationId, Refusal> Kernel::derive(RuleUse use,
                                                   std::span<const DerivationId> premises) {
    given_.assign(premises.begin(), premises.end());
    judgments_.clear();
    use.system = given_.empty() ? use.system : nodes_.at(raw(given_.front())).system;
    std::uint64_t hash = pair_key(raw(use.system), raw(use.rule));
    std::uint32_t newest = 0;
    for (const DerivationId premise : given_) {
        if (nodes_.at(raw(premise)).system != use.system) {
            return Refusal{Breach::other_system, static_cast<std::uint32_t>(judgments_.size())};
        }
        judgments_.push_back(node(premise).conclusion);
        hash = mix(mix(0, hash), raw(premise));
        newest = std::max(newest, raw(premise));
    }
    const auto outcome = conclude(store_, use, judgments_);
    if (const auto* refusal = std::get_if<Refusal>(&outcome)) {
        return *refusal;
    }
    const auto& judgment = std::get<Judgment>(outcome);
    if (needs_term(use.rule, given_.size()) &&
        (store_.terms.has_blank(judgment.term) || store_.types.has_blank(judgment.type))) {
        throw std::logic_error("an axiom has a blank");
    }
    const std::uint32_t anchor =
        given_.empty() ? 2 * std::max(raw(judgment.term), raw(judgment.type)) : 2 * newest + 1;
    return DerivationId{index_.intern(
        anchor, mix(mix(0, hash), pair_key(raw(judgment.term), raw(judgment.type))),
        [&](std::uint32_t id) {
            const auto held = this->premises(DerivationId{id});
            return nodes_[id].rule == use.rule && nodes_[id].system == use.system &&
                   nodes_[id].conclusion == judgment &&
                   std::equal(held.begin(), held.end(), given_.begin(), given_.end());
        },
        [&] { return add(use, judgment); })};
}

std::uint32_t Kernel::add(RuleUse use, const Judgment& conclusion) {
    store_.budget.spend();
    const Types& types = store_.types;
    Weight heaviest;
    bool atoms = types.has_atoms(conclusion.type);
    Tally states =
        types.is_linear(conclusion.type) ? types.star_tally(conclusion.type) : Tallies::zero;
    for (const DerivationId premise : given_) {
        heaviest.raise(weight(premise));
        atoms = atoms || has_atoms(premise);
        states = store_.tallies.add(states, node(premise).states);
    }
    const WeightId own = store_.weights.intern(weigh(types, use.rule, conclusion.type, heaviest));
    nodes_.push_back({conclusion, static_cast<std::uint32_t>(premises_.size()),
                      static_cast<std::uint32_t>(given_.size()), own, use.rule, use.system, atoms,
                      states});
    premises_.insert(premises_.end(), given_.begin(), given_.end());
    return static_cast<std::uint32_t>(nodes_.size() - 1);
}

DerivationId Kernel::must_derive(RuleUse use, std::span<const DerivationId> premises) {
    const auto outcome = derive(use, premises);
    if (const auto* derived = std::get_if<DerivationId>(&outcome)) {
        return *derived;
    }
    throw std::logic_error("the kernel refused a step that the program built");
}

Count Kernel::states(DerivationId id) const {
    if (auto kept = store_.tallies.value(node(id).states)) {
        return std::move(*kept);
    }
    Count total;
    Recount<DerivationId> steps;
    Recount<TypeId> types;
    for (steps.add(id, 1); !steps.done();) {
        const auto [step, times] = steps.next();
        if (const auto kept = store_.tallies.value(node(step).states)) {
            total += times * *kept;
            continue;
        }
        if (const TypeId type = conclusion(step).type; store_.types.is_linear(type)) {
            types.add(type, times);
        }
        for (const DerivationId premise : premises(step)) {
            steps.add(premise, times);
        }
    }
    return total + store_.types.stars(std::move(types));
}

} // namespace treeweigh
