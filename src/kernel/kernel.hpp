// Checked derivations. `Kernel::derive` is the only way to make one.
#pragma once

#include "core/hash_index.hpp"
#include "core/store.hpp"
#include "kernel/rules.hpp"

#include <cstdint>
#include <span>
#include <variant>
#include <vector>

namespace treeweigh {

/// Equal derivations have equal ids, and a premise has a smaller id than its conclusion.
enum class DerivationId : std::uint32_t {};

class Kernel {
public:
    explicit Kernel(Store& store) : store_(store) {}

    /// Applies a rule to checked premises, in their system if there are any.
    std::variant<DerivationId, Refusal> derive(RuleUse use, std::span<const DerivationId> premises);

    /// `derive` for the program's own constructions, where a refusal is a bug: it throws
    /// `std::logic_error`.
    DerivationId must_derive(RuleUse use, std::span<const DerivationId> premises = {});

    [[nodiscard]] Store& store() const { return store_; }

    [[nodiscard]] Rule rule(DerivationId id) const { return node(id).rule; }
    [[nodiscard]] System system(DerivationId id) const { return node(id).system; }
    [[nodiscard]] Judgment conclusion(DerivationId id) const { return node(id).conclusion; }

    /// Valid until the next call of `derive`.
    [[nodiscard]] std::span<const DerivationId> premises(DerivationId id) const {
        return std::span(premises_).subspan(node(id).first_premise, node(id).premise_count);
    }

    /// It measures space in tree types only. Valid until the store next grows.
    [[nodiscard]] const Weight& weight(DerivationId id) const {
        return store_.weights[node(id).weight];
    }

    [[nodiscard]] WeightId weight_id(DerivationId id) const { return node(id).weight; }

    /// With atoms, the weight and the states are lower bounds for all that may replace them.
    [[nodiscard]] bool has_atoms(DerivationId id) const { return node(id).has_atoms; }

    /// The occurrences of ⋆ in the types of the judgments that have a linear type.
    [[nodiscard]] Count states(DerivationId id) const;

    /// Whether it ends in a closed `⊢ t : ⋆`, the judgment that the exact bound is about.
    [[nodiscard]] bool is_runnable(DerivationId id) const {
        return conclusion(id).type == Types::star && store_.terms.is_closed(conclusion(id).term);
    }

    /// Ids run from zero to below this.
    [[nodiscard]] std::size_t count() const { return nodes_.size(); }

private:
    struct Node {
        Judgment conclusion;
        std::uint32_t first_premise;
        std::uint32_t premise_count;
        WeightId weight;
        Rule rule;
        System system;
        bool has_atoms;
        Tally states;
    };

    [[nodiscard]] const Node& node(DerivationId id) const { return nodes_[raw(id)]; }
    std::uint32_t add(RuleUse use, const Judgment& conclusion);

    Store& store_;
    std::vector<Node> nodes_;
    std::vector<DerivationId> premises_;
    HashIndex index_;

    // The premises of the step in hand. The caller's span may point into `premises_`.
    std::vector<DerivationId> given_;
    std::vector<Judgment> judgments_;
};

} // namespace treeweigh
