// Weights, and numbers with unknowns.
#pragma once

#include "render/latex/tex.hpp"
#include "syntax/formula_text.hpp"

namespace treeweigh::latex {

/// `set_type` gives what stands between the bars of a norm.
BreakableTex set_arithmetic(std::span<const FormulaPiece> pieces, const Symbols& symbols,
                            const std::function<Tex(TypeId)>& set_type);

} // namespace treeweigh::latex
