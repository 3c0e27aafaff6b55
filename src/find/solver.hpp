// Finds the recursion in tables of types or of derivations. Each is folded into a known table,
// narrowed, widened or split, whichever works first. It only guesses: a proof comes later.
#pragma once

#include "find/reindex.hpp"

#include <deque>
#include <vector>

namespace treeweigh::find {

class Solver {
public:
    explicit Solver(Graph& graph) : graph_(graph) {}

    /// A table for each, which lives as long as the solver does. Throws `NoPattern`.
    std::vector<const Table*> solve_all(const std::vector<Samples>& wanted);

private:
    /// How a table was reached from those that are still being split.
    struct Lineage {
        std::vector<Move> path;
        std::vector<std::pair<const Table*, std::size_t>> ancestors; ///< and where each is on it
        bool is_edge = false;
    };
    struct Known {
        Lookup lookup;
        bool is_solved = false;
    };
    struct Fold : Reindexing {
        const Table* into = nullptr;
    };
    struct Widened;

    const Table* solve(Samples samples, const Lineage& lineage);
    void find_clause(Table& table, const Lineage& lineage);
    [[nodiscard]] bool has_fixed_rules(const Samples& samples) const;
    void copy_rules(Table& table, std::uint32_t node);
    [[nodiscard]] std::optional<Fold> best_fold(const Samples& samples, bool is_edge) const;
    void replace(Table& table, const Replacement& by, const Lineage& lineage);
    void widen_an_ancestor(const Lineage& lineage);
    bool take_label(Table& table, const Samples& inner);
    bool take_cut(Table& table, const Samples& inner);
    void split(Table& table, Lineage lineage);
    [[nodiscard]] std::vector<Samples> found_too_late(const Reach& reach) const;

    Graph& graph_;
    std::deque<Table> tables_;
    std::vector<Known> known_;
    std::vector<std::pair<const Table*, std::vector<Move>>> dead_ends_; ///< of widening
    std::size_t work_ = 0;
    std::size_t depth_ = 0;
};

} // namespace treeweigh::find
