// Counts the work of the shared route, and lets its caller pace it or end it.
#pragma once

#include "core/limits.hpp"

#include <cstdint>
#include <functional>
#include <utility>

namespace treeweigh {

class StepMeter {
public:
    /// Given the steps so far, returns the total at which it is asked again. It throws to end the
    /// work.
    using Extend = std::function<std::uint64_t(std::uint64_t spent)>;

    explicit StepMeter(Extend extend) : extend_(std::move(extend)) {}

    /// Throws `LimitReached` after `max_steps`.
    static StepMeter up_to(std::uint64_t max_steps) {
        return StepMeter([max_steps](std::uint64_t spent) {
            if (spent > max_steps) {
                throw LimitReached(Limit::krivine_steps, max_steps);
            }
            return max_steps;
        });
    }

    void spend(std::uint64_t steps = 1) {
        spent_ += steps;
        if (spent_ > allowed_) [[unlikely]] {
            allowed_ = extend_(spent_);
        }
    }

    [[nodiscard]] std::uint64_t spent() const { return spent_; }

private:
    Extend extend_;
    std::uint64_t spent_ = 0;
    std::uint64_t allowed_ = 0;
};

} // namespace treeweigh
