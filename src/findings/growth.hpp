// What `growth` finds for one value of n.
#pragma once

#include "analysis/routes.hpp"
#include "findings/results.hpp"

#include <cstdint>
#include <optional>

namespace treeweigh {

struct CostRow {
    std::uint64_t n = 0;
    Scale scale;
    std::optional<Cost> cost; ///< nothing if the term loops, or a budget ran out
};

} // namespace treeweigh
