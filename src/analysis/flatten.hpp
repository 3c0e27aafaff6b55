// Flattening: from tree types to the sequence or multi types that forget their nesting.
#pragma once

#include "analysis/joined_lists.hpp"
#include "kernel/kernel.hpp"

#include <span>
#include <unordered_map>
#include <vector>

namespace treeweigh {

/// A tree becomes the list of its leaves, so `[[]]` becomes `[]`, and its T-Many steps become one.
/// The kernel checks each flat step.
class Flattening {
public:
    Flattening(Kernel& kernel, System flat)
        : kernel_(kernel), store_(kernel.store()), system_(flat) {}

    /// Requires tree types. Every item of every list is paid for from the node budget before it is
    /// listed, so a tree with too many leaves is refused at once.
    DerivationId flatten(DerivationId derivation);
    TypeId flatten(TypeId type);

private:
    /// The flat forms of a type's or a step's leaves. A linear one is its own only leaf.
    ListId leaves(TypeId type);
    ListId leaves(DerivationId derivation);

    template <class Id>
    std::vector<Id> paid_items(const JoinedLists<Id>& lists, ListId list);
    TypeId sequence(ListId items);
    DerivationId gather(TermId term, ListId premises);
    DerivationId linear_step(DerivationId step, std::span<const ListId> above);

    Kernel& kernel_;
    Store& store_;
    System system_;
    JoinedLists<TypeId> type_lists_;
    JoinedLists<DerivationId> step_lists_;
    std::unordered_map<TypeId, ListId> type_leaves_;
    std::unordered_map<DerivationId, ListId> step_leaves_;
    std::unordered_map<ListId, TypeId> sequences_;
    std::unordered_map<ListId, DerivationId> gathered_;
};

} // namespace treeweigh
