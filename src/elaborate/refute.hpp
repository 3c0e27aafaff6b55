// Formulas at particular values, and the search for values at which a claim fails.
#pragma once

#include "core/symbols.hpp"
#include "induction/unfolder.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace treeweigh {

using Point = std::vector<std::int64_t>;
using Values = std::map<Symbol, std::int64_t>;

Values values_at(const std::vector<Symbol>& unknowns, const Point& point);
induction::Bindings as_bindings(const Values& values);

/// Such as `n = 3, k = 0`.
std::string values_text(const Symbols& symbols, const Values& values);

induction::Polynomial unchanged_number(Symbol name);
induction::Formula unchanged_norm(TypeId type);

/// With every unknown at 0, which is the first value of a number such as `n+1`.
std::int64_t at_zero(const induction::Polynomial& number);

/// With every norm at 0, which is a lower bound.
induction::Formula without_norms(const induction::Formula& formula);

/// The points of `dimensions` coordinates whose sum is at most `radius`, by increasing sum.
std::vector<Point> simplex(std::size_t dimensions, std::int64_t radius);

/// The same points, as values of these unknowns.
std::vector<Values> small_values(const std::vector<Symbol>& unknowns, std::int64_t radius);

/// Small values of the unknown numbers at which the weight is surely outside the claim: for some
/// weights of the opaque types, or with `for_any_norms`, for all.
std::optional<Values> violation(const induction::Bounds& weight, const induction::Bounds& claim,
                                bool for_any_norms);

} // namespace treeweigh
