// Takes the trees of a paper as the clauses of a proof, so that their given leaves are discharged.
#pragma once

#include "paper/check/checked_tree.hpp"
#include "paper/check/choose_rules.hpp"

namespace treeweigh::paper {

/// Each tree has been checked alone. One that is `conditional` gets the verdict of the induction
/// checker on that proof, if it has one.
void prove_by_induction(const Manuscript& manuscript, latex::Purpose purpose,
                        const ChosenRules& chosen, std::vector<CheckedTree>& checked);

} // namespace treeweigh::paper
