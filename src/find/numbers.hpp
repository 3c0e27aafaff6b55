// The indices of a table, and the formulas in them that its numbers follow.
#pragma once

#include "induction/polynomial.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace treeweigh::find {

inline constexpr std::size_t most_axes = 4;

/// It is 0 on each axis that its table does not have.
using Index = std::array<std::int64_t, most_axes>;

/// Its unknowns are axes, and get letters only when it is written.
using Number = induction::Polynomial;
using Numbers = std::vector<Number>;

Number on_axis(std::size_t axis);

/// One for each of the first axes.
Numbers all_axes(std::size_t axes);

bool uses_axis(const Number& number, std::size_t axis);

/// Nothing if it is negative there, a fraction, or too large.
std::optional<std::int64_t> natural_at(const Number& number, const Index& index);

/// With an argument in place of each axis.
Number applied(const Number& number, std::span<const Number> arguments);
Numbers applied(const Numbers& numbers, std::span<const Number> arguments);

std::int64_t sum_of(const Index& index);

using Measured = std::vector<std::pair<Index, std::int64_t>>;

/// The plainest formula that gives all the values, if they are more than it takes to fix it.
std::optional<Number> fit_number(std::size_t axes, Measured values);

} // namespace treeweigh::find
