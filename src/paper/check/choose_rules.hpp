// Gives each step of a paper what a `.deriv` file has after `by`.
#pragma once

#include "paper/check/undefined_names.hpp"

namespace treeweigh::paper {

struct ChosenRules {
    std::vector<std::vector<latex::Reason>> reasons; ///< for each step of each tree
    std::vector<std::size_t> order; ///< the trees to check, each after those that it cites
    std::set<StepAt> mislabelled;
    std::map<StepAt, Dependence> dependent; ///< the steps that are given because of a name
};

ChosenRules choose_rules(const latex::Paper& paper, const Samples& samples);

} // namespace treeweigh::paper
