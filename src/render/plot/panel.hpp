// One plot of counts against n, laid out for any format to draw.
#pragma once

#include "core/count.hpp"
#include "render/plot/axis.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

enum class Hue : std::uint8_t { blue, orange };

struct Series {
    std::string name;
    Hue hue{};
    std::vector<std::optional<Count>> values; ///< one for each n; nothing where it is undecided

    // Of a formula, if there is one. Its curve goes on through the rows that are undecided.
    std::vector<std::optional<Count>> foreseen;
    std::string formula;
    std::string formula_tex;
    bool is_conjecture = false;
};

/// Places run from 0 to 1, rightwards and upwards.
struct Panel {
    struct Point {
        double x = 0;
        double y = 0;
    };
    struct Band {
        double left = 0;
        double right = 0;
    };

    /// Requires at least one value. They start at n = `first`.
    Panel(const Series& series, std::uint64_t first);

    std::vector<std::optional<Count>> drawn;
    RowAxis rows;
    ValueAxis values;
    std::vector<Band> undecided;
    std::vector<std::vector<Point>> curves;
    std::vector<Point> dots;
};

bool has_undecided(std::span<const Series> panels);

} // namespace treeweigh
