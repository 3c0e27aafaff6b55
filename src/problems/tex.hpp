// What the reader of TeX could not follow.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh::fault {

inline constexpr Fault file_not_followed =
    warning("passed-over", "{0} is not known, and may read {1}: the macros and trees of that file "
                           "are left out");
inline constexpr Fault text_never_ends =
    warning("passed-over", "no {0} ends what starts here, so the rest of the file is not checked");

} // namespace treeweigh::fault
