// A derivation of a closed `⊢ t : ⋆` with nothing shared, as the code of the TIAM.
#pragma once

#include "kernel/kernel.hpp"
#include "machines/code.hpp"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace treeweigh {

/// Counts of ⋆ stop here. No run gets so far, but a type can hold more.
inline constexpr std::uint64_t uncounted = std::uint64_t{1} << 62U;

constexpr std::uint64_t add_stars(std::uint64_t left, std::uint64_t right) {
    return std::min(left + right, uncounted);
}

/// An occurrence of a judgment with a linear type. The premise of T-Lam, or the left premise of
/// T-App, is the next occurrence.
struct Occurrence {
    DerivationId step{};
    Rule rule{};
    Role role{};
    std::uint64_t preorder = 0; ///< among all the judgments, those of T-Many and T-None too
    Position position{};        ///< in the term, if that has at most `max_term_size` nodes

    std::uint32_t parent = 0;        ///< the nearest occurrence below
    std::uint32_t many_below = 0;    ///< the T-Many rules down to the root
    std::uint32_t argument = 0;      ///< the root of the innermost argument around it, or 0
    std::uint32_t argument_leaf = 0; ///< for the root of an argument: its leaf, of `parent`
    std::uint32_t axiom_leaf = 0;    ///< for T-Var: its leaf, of its binder

    // T-Lam and T-App have a type `T → A`, in the conclusion and in the left premise.
    std::uint32_t first_leaf = 0;   ///< of `T`
    std::uint64_t source_stars = 0; ///< in `T`

    std::uint64_t first_state = 0; ///< the ⋆s in the types of the earlier occurrences
};

/// A leaf of the tree type of a T-Lam or a T-App.
struct Leaf {
    std::uint32_t owner = 0;
    std::uint32_t occurrence = 0; ///< the axiom, or the root of the argument, that has this type
    std::uint32_t depth = 0;      ///< the brackets round it
    std::uint64_t first_star = 0; ///< the ⋆s in the leaves before it
};

struct TiamCode {
    std::vector<Occurrence> occurrences; ///< in preorder
    std::vector<Leaf> leaves;            ///< those of one owner are adjacent and in order
    std::uint64_t states = 0;
};

/// Throws `LimitReached`, before it builds anything, if the tree has more judgments with a
/// linear type than the node budget's limit.
TiamCode unfold(const Kernel& kernel, DerivationId runnable);

} // namespace treeweigh
