// Users' names as mathematics that pdflatex can set.
#pragma once

#include "render/latex/tex.hpp"

#include <cstdint>
#include <string_view>

namespace treeweigh::latex {

/// The shape of a name of several letters. A single letter is always italic.
enum class Face : std::uint8_t { italic, upright };

/// ASCII, and of bounded width: a very long name is cut. Two names may come out alike, as `x1`
/// and `x₁` do.
Tex set_name(std::string_view name, Face face);

} // namespace treeweigh::latex
