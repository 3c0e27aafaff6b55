// The formulas for the cost of a family of terms, as text.
#pragma once

#include "core/symbols.hpp"
#include "findings/family_cost.hpp"
#include "syntax/formula_text.hpp"

#include <ostream>

namespace treeweigh {

/// Says of each whether it is proved, and which instances a conjecture fits. Nothing if there is no
/// formula.
void write_text(std::ostream& out, const FamilyCost& cost, const Symbols& symbols);

/// With room round the signs that join its parts, as in `(n+1)X + 1`.
FormulaPieces spaced_pieces(const induction::Formula& formula, const Symbols& symbols);

} // namespace treeweigh
