// One formula for the weight or a count of all the cases that a proof has.
#pragma once

#include "induction/check.hpp"

#include <optional>

namespace treeweigh::induction {

/// It holds wherever each open argument is at least `from`. Each unknown is a whole argument.
struct EventualFormula {
    Formula formula;
    std::int64_t from = 0;
};

/// With the least `from` that the cases show. Nothing if they give no exact value in the end.
std::optional<EventualFormula> closed_form(const Opaques& opaques, const Proved& proved,
                                           Quantity quantity);

} // namespace treeweigh::induction
