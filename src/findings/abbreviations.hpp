// What the names in the judgments of a report stand for, so that the report can be read alone.
#pragma once

#include "findings/results.hpp"

#include <vector>

namespace treeweigh {

/// In ASCII. A meaning may use other names of the list, which is cut at 10,000 entries.
std::vector<AbbreviationRow> abbreviations_in(Spelling& spelling, const Kernel& kernel,
                                              DerivationId root, const SpeltJudgment& conclusion);

} // namespace treeweigh
