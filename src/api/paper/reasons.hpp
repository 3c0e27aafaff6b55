// Gives each step of a paper what a `.deriv` file has after `by`.
#pragma once

#include "api/paper/probe.hpp"

namespace treeweigh::paper {

/// A tree, and one of its steps.
using StepAt = std::pair<std::size_t, std::uint32_t>;

/// What earlier checks of the paper showed.
struct Lessons {
    std::set<std::size_t> unsound; ///< trees that can discharge nothing
    std::set<StepAt> doubtful;     ///< steps that hold only for some meanings of their names
};

struct Plan {
    std::vector<std::vector<latex::Reason>> reasons;
    std::vector<std::size_t> order; ///< the trees to check, each after those that it cites
    std::set<StepAt> mislabelled;
};

/// Why the tree is not one of tree types, though it can be read as one.
std::optional<std::string> foreign_system(const latex::Paper& paper, const Sights& sights,
                                          std::size_t tree);

Plan plan_reasons(const latex::Paper& paper, const Sights& sights, const Lessons& lessons);

} // namespace treeweigh::paper
