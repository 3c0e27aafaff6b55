// The three ways in which one table is another at other indices: folded, narrowed or widened.
#pragma once

#include "find/table.hpp"

#include <optional>
#include <span>
#include <unordered_map>

namespace treeweigh::find {

/// From the bounds on, a table is some other at these arguments.
struct Reindexing {
    Index bounds{};
    Numbers arguments;
};

/// The same, where the other table is new.
struct Replacement : Reindexing {
    Samples samples;
};

/// Looks entries up in a table that others may fold into.
class Lookup {
public:
    explicit Lookup(const Table& table);

    [[nodiscard]] const Table& table() const { return *table_; }

    /// Nothing unless the samples are this table, at formulas in their indices.
    [[nodiscard]] std::optional<Reindexing> fold(const Samples& samples) const;

private:
    struct Occurrence {
        Index first{};
        bool is_only = true;
    };

    [[nodiscard]] std::optional<Numbers> arguments_for(const Samples& samples,
                                                       bool with_repeated) const;

    const Table* table_;
    std::unordered_map<std::uint32_t, Occurrence> occurrences_;
};

/// Drops an axis, or puts a sum in place of two, if the rest tell the entries apart.
std::optional<Replacement> narrow(const Samples& samples);

/// If the path can be followed more often the larger an index is: the table of all that it passes,
/// with an axis for how often it was followed.
std::optional<Replacement> widen(Graph& graph, const Samples& samples, std::span<const Move> path);

} // namespace treeweigh::find
