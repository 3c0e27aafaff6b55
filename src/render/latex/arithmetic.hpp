// Weights, and numbers with unknowns, from the syntax of a claim.
#pragma once

#include "render/latex/tex.hpp"

#include <span>
#include <string_view>

namespace treeweigh::latex {

/// Of a text such as `>=max((2n+1)X + ||0||, 2^(n+1))`. Between the bars of a norm stands the
/// position of its type in `types`.
BreakableTex set_arithmetic(std::string_view text, std::span<const Tex> types = {});

} // namespace treeweigh::latex
