// The cost of a family of terms, as a table, as CSV and as a plot.
#pragma once

#include "findings/results.hpp"
#include "machines/predict.hpp"

#include <cstdint>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

namespace treeweigh {

/// The coefficient of X in the steepest line. Unlike X itself, it owes nothing to the term's size.
inline std::uint64_t most_pointers(const Weight& space) {
    return static_cast<std::uint64_t>(space.lines().front().pointers);
}

/// Cuts long numbers short, so that the columns fit a terminal.
void write_growth_table(std::ostream& out, std::span<const GrowthRow> rows);

/// Every number in full.
void write_growth_csv(std::ostream& out, std::span<const GrowthRow> rows);

/// An SVG document. Requires at least one row, and consecutive values of n.
std::string growth_plot(std::string_view term, std::span<const GrowthRow> rows);

} // namespace treeweigh
