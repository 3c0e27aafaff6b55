// The sums, products and maxima of parameters and weight claims. Each throws `LimitReached`
// in place of a number past `max_number`.
#pragma once

#include "core/limits.hpp"
#include "core/weight.hpp"

#include <cstdint>
#include <optional>

namespace treeweigh::arithmetic {

inline std::int64_t bounded(const Count& value) {
    if (value > max_number) {
        throw LimitReached(Limit::number, max_number);
    }
    return static_cast<std::int64_t>(value.small().value_or(0));
}

inline Count count(std::int64_t coefficient) { return static_cast<std::uint64_t>(coefficient); }

inline Weight constant(std::uint64_t number) { return Weight(Line{0, bounded(number)}); }

/// The number that a weight is, if it does not depend on X.
inline std::optional<std::uint64_t> as_number(const Weight& weight) {
    const Line steepest = weight.lines().front();
    return steepest.pointers == 0 ? count(steepest.bullets).small() : std::nullopt;
}

inline Weight sum(const Weight& left, const Weight& right) {
    Weight total;
    for (const Line a : left.lines()) {
        for (const Line b : right.lines()) {
            total.raise(Line{bounded(count(a.pointers) + count(b.pointers)),
                             bounded(count(a.bullets) + count(b.bullets))});
        }
    }
    return total;
}

/// Nothing if both depend on X.
inline std::optional<Weight> product(const Weight& left, const Weight& right) {
    const auto left_number = as_number(left);
    const auto factor = left_number ? left_number : as_number(right);
    if (!factor) {
        return std::nullopt;
    }
    Weight scaled;
    for (const Line line : (left_number ? right : left).lines()) {
        scaled.raise(
            Line{bounded(count(line.pointers) * *factor), bounded(count(line.bullets) * *factor)});
    }
    return scaled;
}

} // namespace treeweigh::arithmetic
