// Turns a mended step into text, out of the text that is there.
#pragma once

#include "repair/deriv/step_heads.hpp"

namespace treeweigh::repair {

/// The edit that puts the mended step in place of this step and its premises. Each step that stays
/// keeps its line, and no comment is lost. With `cautious`, new steps give their types and no
/// names.
Edit write_mended(Written& written, const MendedStep& mended, std::uint32_t step, bool cautious);

/// The edit that gives a step with no premise this rule, and a hole for each of these judgments.
Edit lay_out_holes(Written& written, std::uint32_t step, Rule rule,
                   const std::vector<SpeltJudgment>& premises);

} // namespace treeweigh::repair
