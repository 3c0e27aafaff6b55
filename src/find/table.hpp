// A table maps indices to nodes. Solved, it is a family: one clause from its bounds on, and a
// table with one axis less for each value below them.
#pragma once

#include "find/graph.hpp"
#include "find/numbers.hpp"

#include <exception>
#include <functional>
#include <optional>
#include <vector>

namespace treeweigh::find {

/// The instances show no pattern here.
struct NoPattern : std::exception {};

struct Cell {
    Index index{};
    Entry entry;
};

/// The entries that the instances show.
struct Samples {
    std::size_t axes = 0;
    std::vector<Cell> cells; ///< in the order of their indices

    [[nodiscard]] const Cell* find(const Index& index) const;

    /// Those from these bounds on, which become the origin.
    [[nodiscard]] Samples from(const Index& bounds) const;

    /// Those with this value on one axis, which goes, and from the bounds on the axes before it.
    [[nodiscard]] Samples edge(const Index& bounds, std::size_t axis, std::int64_t value) const;

    /// Whether each axis takes so many values.
    [[nodiscard]] bool spread(std::size_t values = 3) const;

    [[nodiscard]] std::int64_t least(const Index& index) const;

    /// The one that is furthest from all edges. Requires a cell.
    [[nodiscard]] const Cell& innermost() const;
};

/// How many first values of an index may be exceptions.
inline constexpr std::int64_t highest_bound = 3;

/// The least bounds from which the samples pass. `passes` is last true for just those.
std::optional<Index> least_bounds(const Samples& samples,
                                  const std::function<bool(const Samples&)>& passes);

struct Table {
    struct Edge {
        std::size_t axis = 0;
        std::int64_t value = 0;
        const Table* table = nullptr;
    };

    Samples samples;
    Index bounds{};
    std::vector<Edge> edges;

    // The clause, whose numbers count from the bounds. It cites a table, or else is a node.
    const Table* cited = nullptr;
    Numbers numbers; ///< the arguments of the citation, or the length of a run
    NodeLabel label;
    std::vector<const Table*> children;

    /// Has `solve` make a table of each edge.
    void add_edges(const std::function<const Table*(Samples)>& solve);

    /// All that its clause and its edges refer to.
    [[nodiscard]] std::vector<const Table*> refers_to() const;
};

/// The tables that some roots lead to.
struct Reach {
    explicit Reach(const std::vector<const Table*>& roots);

    std::vector<const Table*> tables;    ///< each after those that it needs, but for cycles
    std::vector<const Table*> recursive; ///< each cycle has one of these
};

/// A table, and numbers for its axes.
struct TableUse {
    const Table* table = nullptr;
    Numbers arguments;
};

/// Which clause of a table applies depends on an axis of its arguments.
struct NeedsCases : std::exception {
    NeedsCases(const Table* undecided, std::size_t on) : table(undecided), axis(on) {}

    const Table* table;
    std::size_t axis;
};

/// The edge that applies, or else the same table, with arguments that count from its bounds.
/// Throws `NeedsCases`.
TableUse clause_for(const TableUse& use);

} // namespace treeweigh::find
