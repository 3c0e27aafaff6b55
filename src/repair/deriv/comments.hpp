// Comments outlive the steps that they stood among.
#pragma once

#include "source/edits.hpp"

#include <string_view>

namespace treeweigh::repair {

/// Puts each comment that the edit would drop at the nearest end of a line that stays. The edit
/// covers steps of a `.deriv` text, and may grow to the end of its last line.
Edit keep_comments(std::string_view text, Edit edit);

} // namespace treeweigh::repair
