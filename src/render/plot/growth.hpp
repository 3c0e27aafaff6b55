// What the plot of a family of terms shows.
#pragma once

#include "core/symbols.hpp"
#include "findings/closed_forms.hpp"
#include "findings/growth.hpp"
#include "render/plot/panel.hpp"

#include <span>
#include <vector>

namespace treeweigh {

/// Two panels of space, and two of time. Requires at least one row, and consecutive values of n.
std::vector<Series> growth_panels(std::span<const CostRow> rows, const ClosedForms& formulas,
                                  Symbols& symbols);

} // namespace treeweigh
