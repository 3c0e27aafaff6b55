#include "render/plot/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace treeweigh {
namespace {

constexpr std::uint64_t most_value_steps = 6;
constexpr std::uint64_t largest_linear = 1'000'000'000'000'000;

/// Past this ratio of the largest value to the median, an axis is logarithmic. It is 2 for
/// linear growth from zero, and 4 for quadratic.
constexpr std::uint64_t steepest_linear = 6;

/// The share of a logarithmic axis between zero and the lowest power.
constexpr double zero_gap = 0.12;

/// The least of 1, 2, 5, 10, 20, … that covers `span` in `steps` steps.
std::uint64_t round_step(std::uint64_t span, std::uint64_t steps) {
    for (std::uint64_t power = 1;; power *= 10) {
        for (const std::uint64_t step : {power, 2 * power, 5 * power}) {
            if (step * steps >= span) {
                return step;
            }
        }
    }
}

std::uint64_t round_up(std::uint64_t value, std::uint64_t step) {
    return (value + step - 1) / step * step;
}

Tick linear_tick(double at, std::uint64_t value) {
    const std::string digits = std::to_string(value);
    if (digits.size() <= 6) {
        return {at, digits, ""};
    }
    const std::string fraction = digits[1] == '0' ? "" : fmt::format(".{}", digits[1]);
    return {at, fmt::format("{}{}×10", digits[0], fraction), std::to_string(digits.size() - 1)};
}

} // namespace

double RowAxis::at(std::uint64_t offset) const {
    return span_ == 0 ? 0.5 : static_cast<double>(offset) / static_cast<double>(span_);
}

std::vector<Tick> RowAxis::ticks(std::uint64_t characters) const {
    const std::uint64_t room = characters / (std::to_string(first_ + span_).size() + 2);
    const std::uint64_t step = round_step(span_, std::min<std::uint64_t>(room, 10));
    std::vector<Tick> ticks;
    for (std::uint64_t n = round_up(first_, step); n <= first_ + span_; n += step) {
        ticks.push_back({at(n - first_), std::to_string(n), ""});
    }
    if (ticks.empty()) {
        ticks.push_back({at(0), std::to_string(first_), ""});
    }
    return ticks;
}

ValueAxis::ValueAxis(std::span<const std::optional<Count>> values) {
    std::vector<Count> positive;
    bool has_zero = false;
    for (const auto& value : values) {
        if (value && *value > 0) {
            positive.push_back(*value);
        } else if (value) {
            has_zero = true;
        }
    }
    if (positive.empty()) {
        return;
    }
    std::sort(positive.begin(), positive.end());
    const Count& largest = positive.back();
    logarithmic_ =
        largest > largest_linear || largest > positive[(positive.size() - 1) / 2] * steepest_linear;
    zero_apart_ = logarithmic_ && has_zero;
    if (logarithmic_) {
        low_ = static_cast<std::uint64_t>(std::floor(positive.front().log10()));
        high_ = std::max(low_ + 1, static_cast<std::uint64_t>(std::ceil(largest.log10())));
    } else {
        high_ = largest.small().value_or(largest_linear);
    }
    step_ = round_step(high_ - low_, most_value_steps);
    low_ -= low_ % step_;
    high_ = round_up(high_, step_);
}

double ValueAxis::place(double measure) const {
    const double share = (measure - static_cast<double>(low_)) / static_cast<double>(high_ - low_);
    return zero_apart_ ? zero_gap + (1 - zero_gap) * share : share;
}

double ValueAxis::at(const Count& value) const {
    if (value == 0) {
        return 0;
    }
    return place(logarithmic_ ? value.log10() : static_cast<double>(value.small().value_or(0)));
}

std::vector<Tick> ValueAxis::ticks() const {
    std::vector<Tick> ticks;
    if (zero_apart_) {
        ticks.push_back({0, "0", ""});
    }
    for (std::uint64_t measure = low_; measure <= high_; measure += step_) {
        const double height = place(static_cast<double>(measure));
        ticks.push_back(logarithmic_ ? Tick{height, "10", std::to_string(measure)}
                                     : linear_tick(height, measure));
    }
    return ticks;
}

} // namespace treeweigh
