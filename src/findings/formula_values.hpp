// Formulas at one instance, in numbers of any size.
#pragma once

#include "analysis/routes.hpp"
#include "core/quantity.hpp"
#include "induction/formula.hpp"

#include <map>
#include <optional>

namespace treeweigh {

using LetterValues = std::map<Symbol, std::int64_t>;

/// Nothing if it is negative, a fraction, or a power too large to work
/// out.
std::optional<Count> count_at(const induction::Polynomial& line, const LetterValues& values);

/// Nothing if a coefficient is too large for a weight.
std::optional<Weight> weight_at(const induction::Formula& space, const LetterValues& values);

/// Requires one of the three counts.
const Count& count_of(const Cost& cost, Quantity quantity);

/// Whether the formula is that part of the cost.
bool gives(const induction::Formula& formula, Quantity quantity, const LetterValues& values,
           const Cost& cost);

} // namespace treeweigh
