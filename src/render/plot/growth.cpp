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
    Series pointers{"Space: the coefficient of X", Hue::blue, {}};
    Series space{"Space at " + pointer_sizes(rows), Hue::blue, {}};
    Series beta_steps{"β steps", Hue::orange, {}};
    Series transitions{"λIAM transitions", Hue::orange, {}};
    for (const CostRow& row : rows) {
        if (const auto& cost = row.cost) {
            pointers.values.emplace_back(cost->most_pointers());
            space.values.emplace_back(cost->space.at(row.scale.pointer_size));
            beta_steps.values.emplace_back(cost->beta_steps);
            transitions.values.emplace_back(cost->transitions);
        } else {
            for (Series* series : {&pointers, &space, &beta_steps, &transitions}) {
                series->values.emplace_back();
            }
        }
    }
    return {std::move(pointers), std::move(space), std::move(beta_steps), std::move(transitions)};
}

} // namespace treeweigh
