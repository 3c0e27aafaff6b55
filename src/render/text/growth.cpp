#include "render/text/growth.hpp"

#include "render/svg/plot.hpp"
#include "render/text/table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

/// In full up to 15 digits, and then as in `1.986…e218`.
std::string brief(const Count& count) {
    const std::string digits = count.decimal();
    return digits.size() <= 15
               ? digits
               : fmt::format("{}.{}…e{}", digits.front(), digits.substr(1, 3), digits.size() - 1);
}

/// The text of a weight may hold a comma, but never a quotation mark.
std::string csv_field(const Weight& weight) {
    const std::string text = weight.text();
    return text.find(',') == std::string::npos ? text : '"' + text + '"';
}

std::string pointer_sizes(std::span<const GrowthRow> rows) {
    const auto [least, most] =
        std::minmax_element(rows.begin(), rows.end(), [](const auto& left, const auto& right) {
            return left.scale.pointer_size < right.scale.pointer_size;
        });
    return least->scale.pointer_size == most->scale.pointer_size
               ? fmt::format("X = {}", least->scale.pointer_size)
               : fmt::format("X = {} to {}", least->scale.pointer_size, most->scale.pointer_size);
}

} // namespace

void write_growth_table(std::ostream& out, std::span<const GrowthRow> rows) {
    Table table(out, "rrrrrrr", {"n", "size", "β steps", "transitions", "space", "X", "at X"});
    for (const GrowthRow& row : rows) {
        const std::string n = std::to_string(row.n);
        const std::string size = brief(row.scale.term_size);
        const std::uint64_t x = row.scale.pointer_size;
        if (const auto& cost = row.prediction) {
            table.add({n, size, std::to_string(cost->beta_steps), brief(cost->transitions),
                       cost->space.text(), std::to_string(x), brief(cost->space.at(x))});
        } else {
            table.add({n, size, "undecided"});
        }
    }
    table.flush();
}

void write_growth_csv(std::ostream& out, std::span<const GrowthRow> rows) {
    out << "n,status,term_size,pointer_size,beta_steps,krivine_steps,transitions,space,pointers,"
           "space_value\n";
    for (const GrowthRow& row : rows) {
        const auto& cost = row.prediction;
        out << fmt::format("{},{},{},{},", row.n, cost ? "ok" : "undecided",
                           row.scale.term_size.decimal(), row.scale.pointer_size);
        out << (cost ? fmt::format("{},{},{},{},{},{}\n", cost->beta_steps, cost->krivine_steps,
                                   cost->transitions.decimal(), csv_field(cost->space),
                                   most_pointers(cost->space),
                                   cost->space.at(row.scale.pointer_size).decimal())
                     : ",,,,,\n");
    }
}

std::string growth_plot(std::string_view term, std::span<const GrowthRow> rows) {
    Series pointers{"Space: the coefficient of X", Hue::blue, {}};
    Series space{"Space at " + pointer_sizes(rows), Hue::blue, {}};
    Series beta_steps{"β steps", Hue::orange, {}};
    Series transitions{"λIAM transitions", Hue::orange, {}};
    for (const GrowthRow& row : rows) {
        if (const auto& cost = row.prediction) {
            pointers.values.emplace_back(most_pointers(cost->space));
            space.values.emplace_back(cost->space.at(row.scale.pointer_size));
            beta_steps.values.emplace_back(cost->beta_steps);
            transitions.values.emplace_back(cost->transitions);
        } else {
            for (Series* series : {&pointers, &space, &beta_steps, &transitions}) {
                series->values.emplace_back();
            }
        }
    }
    const std::vector<Series> panels{std::move(pointers), std::move(space), std::move(beta_steps),
                                     std::move(transitions)};
    return svg_plot(term, rows.front().n, panels);
}

} // namespace treeweigh
