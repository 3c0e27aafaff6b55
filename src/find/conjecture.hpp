// Formulas that fit the costs of a family's instances, where none is proved.
#pragma once

#include "find/term_family.hpp"
#include "findings/family_cost.hpp"

namespace treeweigh::find {

/// Fills in the formulas that `cost` lacks, from the instances with no letter below `start`.
/// Returns what kept an instance from having a cost, if that counts against the family.
std::vector<Problem> conjecture(TermFamily& family, const Host& host, const Budgets& budgets,
                                std::int64_t start, FamilyCost& cost);

} // namespace treeweigh::find
