// A judgment of a paper as plain text, with nothing worked out or unfolded.
#pragma once

#include "paper/judgments/paper.hpp"

namespace treeweigh::latex {

/// Without its weight. In ASCII, an instance of a family is `t<n>` and not `t_n`.
std::string as_written(const Paper& paper, const WrittenJudgment& judgment, bool in_ascii);

/// Such as `2nX` or `>= (n+1)X`, in the syntax of a claim.
std::optional<std::string> claim_as_written(const Paper& paper, const WrittenJudgment& judgment);

} // namespace treeweigh::latex
