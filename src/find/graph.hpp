// Types and derivations as one kind of graph: a node has a label and children. A run of single
// brackets is one node, and so is a run of T-Many with one premise each.
#pragma once

#include "find/places.hpp"
#include "kernel/kernel.hpp"

#include <optional>
#include <unordered_map>
#include <vector>

namespace treeweigh::find {

/// A type or a derivation, as the graph says. Only the node tells entries apart.
struct Entry {
    std::uint32_t node = 0;
    Place place{}; ///< of a derivation's term
};

/// A `list` is a tree type, T-Many or T-None. A `cut` is a list that is taken as two parts.
enum class Form : std::uint8_t { star, arrow, var, lam, lam_star, app, list, run, cut };

struct NodeLabel {
    Form form{};
    std::size_t children = 0;
    std::array<bool, 2> spliced{}; ///< whether a part of a cut is a list, or else one item

    bool operator==(const NodeLabel&) const = default;
};

/// From a node to a child.
struct Move {
    NodeLabel from;
    std::size_t child = 0;

    bool operator==(const Move&) const = default;
};

/// Where the rules have joined each tree from two. A family that grows in width must be cut there,
/// or a proof would not see that its clauses give the same tree.
class Seams {
public:
    Seams(Kernel& kernel, std::vector<DerivationId> roots)
        : kernel_(kernel), unread_(std::move(roots)) {}

    /// The number of items on the left.
    std::optional<std::size_t> of(TypeId tree);

private:
    void read(DerivationId step);

    Kernel& kernel_;
    std::vector<DerivationId> unread_;
    std::unordered_map<TypeId, TypeId> left_;
};

class Graph {
public:
    enum class Of : std::uint8_t { types, derivations };

    Graph(Of sort, Kernel& kernel, Places& places, Seams& seams)
        : sort_(sort), kernel_(kernel), places_(places), seams_(seams) {}

    [[nodiscard]] Of sort() const { return sort_; }
    [[nodiscard]] Store& store() const { return kernel_.store(); }

    /// Never a cut.
    [[nodiscard]] NodeLabel label(std::uint32_t node) const;

    /// Of a run, only the next node.
    [[nodiscard]] std::vector<std::uint32_t> children(std::uint32_t node) const;

    /// The length of the run that starts here, which may be 0.
    std::int64_t run(std::uint32_t node) { return run_from(node).length; }

    /// Requires a run at least that long.
    Entry peeled(Entry entry, std::int64_t length);

    /// Nothing if the node has another label. It passes all of a run.
    std::optional<Entry> follow(Entry entry, const Move& move);

    /// The number of steps of two derivations that use the same rules, if it is at most `most`.
    [[nodiscard]] std::optional<std::size_t> same_rules(std::uint32_t left, std::uint32_t right,
                                                        std::size_t most) const;

private:
    struct Run {
        std::int64_t length = 0;
        std::uint32_t core = 0;
    };

    Run run_from(std::uint32_t node);
    std::optional<Entry> part_of_cut(Entry entry, const Move& move);

    Of sort_;
    Kernel& kernel_;
    Places& places_;
    Seams& seams_;
    std::unordered_map<std::uint32_t, Run> runs_;
};

} // namespace treeweigh::find
