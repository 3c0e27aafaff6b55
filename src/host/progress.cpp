#include "host/progress.hpp"

#include <fmt/format.h>

#include <chrono>

namespace treeweigh {

Progress::Progress(std::ostream& terminal, std::string activity)
    : terminal_(terminal), activity_(std::move(activity)) {
    painter_ = std::thread([this] { draw(); });
}

Progress::~Progress() {

    {
        const std::lock_guard lock(mutex_);
        done_ = true;
    }
    wake_.notify_one();
    painter_.join();
}

void Progress::update(std::string activity) {
    const std::lock_guard lock(mutex_);
    activity_ = std::move(activity);
}

void Progress::draw() {
    constexpr std::string_view clear = "\r\x1b[K";
    constexpr std::chrono::milliseconds tick(500);
    std::unique_lock lock(mutex_);
    int ticks = 0;
    while (!wake_.wait_for(lock, tick, [this] { return done_; })) {
        terminal_ << fmt::format("{}{} ({} s)", clear, activity_, ++ticks / 2) << std::flush;
    }
    if (ticks > 0) {
        terminal_ << clear << std::flush;
    }
}

} // namespace treeweigh
