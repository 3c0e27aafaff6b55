// The state at which a derivation reaches its weight.
#pragma once

#include "kernel/kernel.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

namespace treeweigh {

/// An occurrence of ⋆ in a judgment with a linear type. Its branch size, X for each T-Many
/// below the judgment plus the branch size of the ⋆ in the type, is `line`.
struct Witness {
    Line line;
    std::vector<std::uint32_t> premises; ///< the path from the root, counting premises from 0
    DerivationId step{};
    std::vector<std::uint32_t> type_path; ///< arrow: 0 source, 1 target; tree: the item, from 0
    Count star;                           ///< which ⋆ or atom of the type, from 0, left to right
    std::uint32_t depth = 0;              ///< the length of `premises` before any cut
    std::uint32_t type_depth = 0;         ///< the length of `type_path` before any cut
};

/// Finds witnesses, and remembers its searches: derivations that cite each other cost their
/// shared size in all, apart from the paths that are asked for.
class Witnesses {
public:
    explicit Witnesses(const Kernel& kernel) : kernel_(kernel), store_(kernel.store()) {}

    /// The shallowest judgment that reaches a line of the weight, leftmost first, with both paths
    /// cut to `max_path` entries. There is none if the line comes only from a nested `[]`, which
    /// never happens in a closed `⊢ t : ⋆`.
    std::optional<Witness> find(DerivationId root, Line line, std::size_t max_path = SIZE_MAX);

    /// The same for the first line that gives the weight at this X and has a witness.
    std::optional<Witness> find_at(DerivationId root, std::uint64_t pointer_size,
                                   std::size_t max_path = SIZE_MAX);

private:
    /// A step or a type, with the place in its weight of the line that is sought there. A state
    /// that reaches a line of the whole reaches a line of each part that holds it.
    using Goal = std::uint64_t;

    /// `next` is the premise, or the half of a type node, that holds the witness.
    struct InSteps {
        Goal type;
        DerivationId step;
        std::uint32_t depth;
        std::uint32_t next;
    };
    struct InType {
        Tally stars_before;
        std::uint32_t depth;
        std::uint32_t next;
    };

    [[nodiscard]] std::optional<Goal> premise_goal(Goal goal, std::uint32_t premise) const;
    [[nodiscard]] std::optional<Goal> half_goal(Goal goal, std::uint32_t half) const;
    std::optional<InSteps> search_steps(Goal root);
    std::optional<InSteps> in_own_type(Goal goal);
    std::optional<InType> search_type(Goal root);
    std::uint32_t width(TypeId tree);
    std::vector<std::uint32_t> type_path(Goal goal, std::size_t max_path);
    [[nodiscard]] Count stars_before(Goal goal) const;

    const Kernel& kernel_;
    Store& store_;
    std::unordered_map<Goal, std::optional<InSteps>> steps_;
    std::unordered_map<Goal, std::optional<InType>> types_;
    std::unordered_map<TypeId, std::uint32_t> widths_;
};

} // namespace treeweigh
