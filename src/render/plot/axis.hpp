// Where numbers fall on the axes of a plot, and which of them get a label.
#pragma once

#include "core/count.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

struct Tick {
    double at = 0; ///< from 0 to 1 along the axis
    std::string label;
    std::string exponent; ///< raised, after the label

    /// Whether the label, centred under the axis of n, would run off its far end.
    [[nodiscard]] bool overhangs() const { return label.size() > 8 && at > 0.8; }
};

/// The axis of `count` consecutive values of n. It works with offsets from the first, since a
/// double cannot tell 10^18 from its neighbours.
class RowAxis {
public:
    RowAxis(std::uint64_t first, std::size_t count) : first_(first), span_(count - 1) {}

    [[nodiscard]] double at(std::uint64_t offset) const;

    /// As many as fit where there is room for this many `characters`, of at least 21.
    [[nodiscard]] std::vector<Tick> ticks(std::uint64_t characters) const;

private:
    std::uint64_t first_;
    std::uint64_t span_;
};

/// Linear from zero, so that linear growth looks it; logarithmic where that would flatten most
/// of the values, or could not hold them.
class ValueAxis {
public:
    explicit ValueAxis(std::span<const std::optional<Count>> values);

    [[nodiscard]] bool logarithmic() const { return logarithmic_; }
    [[nodiscard]] double at(const Count& value) const;
    [[nodiscard]] std::vector<Tick> ticks() const;

private:
    [[nodiscard]] double place(double measure) const;

    bool logarithmic_ = false;
    bool zero_apart_ = false; ///< zero has no logarithm, so it gets a line below the others

    // Values, or on a logarithmic axis their exponents.
    std::uint64_t low_ = 0;
    std::uint64_t high_ = 1;
    std::uint64_t step_ = 1;
};

} // namespace treeweigh
