#include "render/plot/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace treeweigh {
namespace {

std::string pointer_sizes(std::span<const CostRow> rows) {
    const auto [least, most] =
        std::minmax_element(rows.begin(), rows.end(), [](const auto& left, const auto& right) {
            return left.scale.pointer_size < right.scale.pointer_size;
        });
    return least->scale.pointer_size == most->scale.pointer_size
               ? fmt::format("X = {}", least->scale.pointer_size)
               : fmt::format("X = {} to {}", least->scale.pointer_size, most->scale.pointer_size);
}

} // namespace

std::vector<Series> growth_panels(std::span<const CostRow> rows) {
    const std::vector<std::optional<Count>> undecided(rows.size());
    Series pointers{"Space: the coefficient of X", Hue::blue, undecided};
    Series space{"Space at " + pointer_sizes(rows), Hue::blue, undecided};
    Series beta_steps{"β steps", Hue::orange, undecided};
    Series transitions{"λIAM transitions", Hue::orange, undecided};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (const auto& cost = rows[row].cost) {
            pointers.values[row] = cost->most_pointers();
            space.values[row] = cost->space.at(rows[row].scale.pointer_size);
            beta_steps.values[row] = cost->beta_steps;
            transitions.values[row] = cost->transitions;
        }
    }
    return {std::move(pointers), std::move(space), std::move(beta_steps), std::move(transitions)};
}

} // namespace treeweigh
