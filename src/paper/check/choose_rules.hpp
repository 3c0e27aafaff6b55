// Gives each step of a paper what a `.deriv` file has after `by`.
#pragma once

#include "paper/check/first_look.hpp"
#include "paper/check/undefined_names.hpp"

namespace treeweigh::paper {

/// What earlier checks of the paper showed.
struct Lessons {
    std::set<std::size_t> unsound;  ///< trees that can discharge nothing
    std::map<StepAt, Doubt> doubts; ///< steps that hold only for some meanings of their names
};

struct Plan {
    std::vector<std::vector<latex::Reason>> reasons;
    std::vector<std::size_t> order; ///< the trees to check, each after those that it cites
    std::set<StepAt> mislabelled;
};

Plan plan_reasons(const latex::Paper& paper, const Sights& sights, const Lessons& lessons);

} // namespace treeweigh::paper
