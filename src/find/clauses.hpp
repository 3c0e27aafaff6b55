// From solved tables to the clauses of families. A table gets a family of its own only if it is
// recursive, or if that makes the text shorter; any other is written where it is used.
#pragma once

#include "find/table.hpp"

#include <functional>
#include <set>
#include <vector>

namespace treeweigh::find {

/// A part of a type or of a derivation: a citation, or else a node.
struct Item {
    TableUse cited;
    NodeLabel label;
    Number length;             ///< of a run
    std::uint32_t binders = 0; ///< the T-Lam steps below it
};

using Items = std::vector<Item>; ///< in preorder

struct FoundClause {
    Numbers patterns; ///< each a number, or its own axis plus one
    Items items;
};

class Clauses {
public:
    /// What it takes to give a table a family.
    struct Terms {
        std::size_t least_shared = 0; ///< the size from which a table is not written twice
        std::size_t heading = 0;      ///< what the head of a clause counts as, in items
        std::function<bool(const Table&)> may_name;

        /// Throws `NeedsCases` if the head is not one text at these arguments.
        std::function<void(const TableUse&)> try_heading;
    };

    /// Throws `NoPattern`.
    Clauses(const std::vector<const Table*>& roots, Terms terms);

    [[nodiscard]] bool is_named(const Table& table) const { return named_.contains(&table); }
    void name(const Table& table);

    /// The table as one text. Throws `NeedsCases`.
    [[nodiscard]] Items in_place(const TableUse& use) const;

    /// The same, but what would need cases gets a family.
    Items naming(const TableUse& use);

    /// Of a named table. It may name others.
    std::vector<FoundClause> of(const Table& table);

private:
    [[nodiscard]] Items expanded(const TableUse& use, bool opens) const;
    std::vector<FoundClause> cases(const Table& table, std::vector<const Table*>& in_the_way) const;
    [[nodiscard]] std::size_t length(const Table& table) const;

    Terms terms_;
    std::set<const Table*> named_;
};

} // namespace treeweigh::find
