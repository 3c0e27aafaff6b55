// Plots of counts against n, as a TikZ fragment for pdflatex.
#pragma once

#include "render/plot/panel.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace treeweigh {

/// Takes what `svg_plot` takes. The panels go side by side as far as the line allows. A figure has
/// its own caption, so the title is only a comment.
std::string tikz_plot(std::string_view title, std::uint64_t first, std::span<const Series> panels);

} // namespace treeweigh
