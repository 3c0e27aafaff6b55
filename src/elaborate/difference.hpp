// Where two types differ, and in what way.
#pragma once

#include "problems/problem.hpp"
#include "syntax/surface_tree.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace treeweigh {

/// A move into a type: 0 and 1 are the source and target of an arrow, or items of a tree.
struct Descent {
    bool in_tree;
    std::uint32_t part;
};

enum class Likeness : std::uint8_t {
    none,
    same_leaves, ///< in the same order, but in other brackets
    reordered_leaves,
};

struct Difference {
    std::vector<Descent> path; ///< to the first part that differs
    SpeltType needed{};
    SpeltType found{};
    Likeness likeness = Likeness::none; ///< of two trees there
};

Difference first_difference(Spelling& spelling, SpeltType needed, SpeltType found);

/// That part of a written type, or the abbreviation that hides it.
Span locate(const SurfaceTree& tree, Range type, std::span<const Descent> path);

struct TermDifference {
    std::vector<std::uint32_t> path; ///< 0 for a function, 1 for an argument or a body
    SpeltTerm needed{};
    SpeltTerm found{};
};

/// The first parts that differ and are short enough to take in at a glance.
TermDifference first_difference(Spelling& spelling, SpeltTerm needed, SpeltTerm found);

/// That part of a written term, or the abbreviation or `let` that hides it.
Span locate(const SurfaceTree& tree, Range term, std::span<const std::uint32_t> path);

} // namespace treeweigh
