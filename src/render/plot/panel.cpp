#include "render/plot/panel.hpp"

#include "core/lists.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

std::vector<std::optional<Count>> known_or_foreseen(const Series& series) {
    std::vector<std::optional<Count>> all = series.values;
    for (std::size_t row = 0; row < series.foreseen.size(); ++row) {
        all[row] = all[row] ? all[row] : series.foreseen[row];
    }
    return all;
}

} // namespace

Panel::Panel(const Series& series, std::uint64_t first)
    : drawn(known_or_foreseen(series)), rows(first, drawn.size()), values(drawn) {
    constexpr std::size_t most_dotted_rows = 50;
    const std::size_t size = series.values.size();
    const double half_row = size == 1 ? 0.5 : rows.at(1) / 2;
    // No line crosses the gap above a zero that a logarithmic axis sets apart.
    const auto on_axis = [&](std::size_t row) {
        const std::optional<Count>& value = drawn[row];
        return value && (*value > 0 || !values.logarithmic());
    };
    for (std::size_t row = 0; row < size; ++row) {
        const std::optional<Count>& value = drawn[row];
        if (!series.values[row]) {
            if (row == 0 || series.values[row - 1]) {
                undecided.push_back({std::max(rows.at(row) - half_row, 0.0)});
            }
            undecided.back().right = std::min(rows.at(row) + half_row, 1.0);
        }
        if (!value) {
            continue;
        }
        const Point point{rows.at(row), values.at(*value)};
        const bool arrives = on_axis(row) && row > 0 && on_axis(row - 1);
        const bool leaves = on_axis(row) && row + 1 < size && on_axis(row + 1);
        if (arrives) {
            curves.back().push_back(point);
        } else if (leaves) {
            curves.push_back({point});
        }
        // Many dots would hide the curve, so then only the values that it misses get one.
        if (series.values[row] && (size <= most_dotted_rows || (!arrives && !leaves))) {
            dots.push_back(point);
        }
    }
}

bool has_undecided(std::span<const Series> panels) {
    return any_of(panels, [](const Series& series) {
        return std::count(series.values.begin(), series.values.end(), std::nullopt) > 0;
    });
}

} // namespace treeweigh
