// Flattening: from tree types to the multi types that forget their nesting.
#pragma once

#include "analysis/joined_lists.hpp"
#include "core/hash_index.hpp"
#include "kernel/kernel.hpp"

#include <span>
#include <unordered_map>
#include <vector>

namespace treeweigh {

/// Multi-type derivations, shared and read like the kernel's. Their ids mean nothing to the
/// kernel, and they have no weights: flattening forgets what the weights measure.
///
/// A multiset is a tree of height 1, with its items in the order of the leaves. `Rule::many` is
/// the multiset rule: its premises are linear, and it joins their environments with no brackets
/// added. A tree without leaves, such as `[[]]`, becomes `[]` by `Rule::none`.
class FlatDerivations {
public:
    explicit FlatDerivations(const Kernel& kernel) : kernel_(kernel), store_(kernel.store()) {}

    /// The flat form of a derivation of the kernel. Every item of every multiset is paid for from
    /// the node budget before it is listed, so a tree with too many leaves is refused at once.
    DerivationId flatten(DerivationId derivation);
    TypeId flatten(TypeId type);

    [[nodiscard]] Rule rule(DerivationId id) const { return nodes_[raw(id)].rule; }
    [[nodiscard]] Judgment conclusion(DerivationId id) const { return nodes_[raw(id)].conclusion; }
    [[nodiscard]] std::span<const DerivationId> premises(DerivationId id) const {
        return nodes_[raw(id)].premises;
    }

    /// Ids run from zero to below this, and a premise has a smaller id than its conclusion.
    [[nodiscard]] std::size_t count() const { return nodes_.size(); }

private:
    struct Node {
        Rule rule;
        Judgment conclusion;
        std::vector<DerivationId> premises;
    };

    /// The flat forms of a type's or a step's leaves. A linear one is its own only leaf.
    ListId leaves(TypeId type);
    ListId leaves(DerivationId derivation);

    template <class Id>
    std::vector<Id> paid_items(const JoinedLists<Id>& lists, ListId list);
    TypeId multiset(ListId items);
    DerivationId multiset_rule(TermId term, ListId premises);
    DerivationId linear_rule(DerivationId step, std::span<const ListId> above);
    DerivationId intern(Node node);

    const Kernel& kernel_;
    Store& store_;
    std::vector<Node> nodes_;
    HashIndex index_;
    JoinedLists<TypeId> type_lists_;
    JoinedLists<DerivationId> step_lists_;
    std::unordered_map<TypeId, ListId> type_leaves_;
    std::unordered_map<DerivationId, ListId> step_leaves_;
    std::unordered_map<ListId, TypeId> multisets_;
    std::unordered_map<ListId, DerivationId> multiset_rules_;
};

} // namespace treeweigh
