// Where the axioms of a derivation lie relative to each other, while it grows from its leaves.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace treeweigh {

/// A union-find forest that keeps its history: each link records the rule that first put two
/// groups of axioms in one derivation. It is joined by size and never compressed, so every
/// operation takes logarithmic time, however deep the derivation is.
class AxiomPositions {
public:
    using Axiom = std::uint32_t;

    struct Meeting {
        bool in_order = false;   ///< whether the first axiom is to the left of the second
        std::uint32_t depth = 0; ///< the T-Many rules that lie below both
    };

    explicit AxiomPositions(std::size_t axioms) : links_(axioms) {}

    /// Puts the derivation that holds `left` beside the one that holds `right`, with `depth`
    /// T-Many rules below them both.
    void join(Axiom left, Axiom right, std::uint32_t depth) {
        Axiom child = root(left);
        Axiom parent = root(right);
        const bool child_is_left = links_[child].size <= links_[parent].size;
        if (!child_is_left) {
            std::swap(child, parent);
        }
        links_[parent].size += links_[child].size;
        links_[child] = {parent, joins_++, 0, {child_is_left, depth}};
    }

    /// Requires two axioms of one derivation. They met at the latest link between them.
    [[nodiscard]] Meeting meet(Axiom first, Axiom second) const {
        Meeting latest;
        while (first != second) {
            if (links_[first].time < links_[second].time) {
                latest = links_[first].with_parent;
                first = links_[first].parent;
            } else {
                latest = links_[second].with_parent;
                latest.in_order = !latest.in_order;
                second = links_[second].parent;
            }
        }
        return latest;
    }

private:
    static constexpr std::uint32_t never = UINT32_MAX;

    struct Link {
        Axiom parent = 0;
        std::uint32_t time = never;
        std::uint32_t size = 1; ///< of the group, at its root
        Meeting with_parent;
    };

    [[nodiscard]] Axiom root(Axiom axiom) const {
        while (links_[axiom].time != never) {
            axiom = links_[axiom].parent;
        }
        return axiom;
    }

    std::vector<Link> links_;
    std::uint32_t joins_ = 0;
};

} // namespace treeweigh
