// Plots of counts against n, as one self-contained SVG document.
#pragma once

#include "core/count.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

enum class Hue : std::uint8_t { blue, orange };

struct Series {
    std::string name;
    Hue hue{};
    std::vector<std::optional<Count>> values; ///< one for each n; nothing where it is undecided
};

/// A panel for each series, two to a row. The series have the same length, of at least one, and
/// start at n = `first`. The title may be any bytes.
std::string svg_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels);

} // namespace treeweigh
