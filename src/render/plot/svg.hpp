// Plots of counts against n, as one self-contained SVG document.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "render/plot/panel.hpp"

namespace treeweigh {

/// A panel for each series, two to a row. The series have the same length, of at least one, and
/// start at n = `first`. The title may be any bytes.
std::string svg_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels);

} // namespace treeweigh
