// What is said of mending.
#pragma once

#include "problems/problem.hpp"

namespace treeweigh::hint {

inline constexpr Hint fix_would_mend{"`treeweigh fix` would mend {0}, with a change to {1}"};
inline constexpr Hint fix_conclusions_would_mend{
    "`treeweigh fix --conclusions`, which may change a concluded type, would mend {0}, with a "
    "change to {1}"};
inline constexpr Hint does_more_than_print{
    "`fix` leaves this text to you, as it may do more than print"};

} // namespace treeweigh::hint
