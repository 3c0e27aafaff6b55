#include "lsp/worker.hpp"

namespace treeweigh::lsp {

Worker::~Worker() {
    drain(Clock::now());
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    thread_.join();
}

void Worker::add(std::string key, std::function<void(const Job&)> work, Clock::duration delay) {
    auto job = std::make_unique<Job>();
    job->key = std::move(key);
    job->work = std::move(work);
    job->start += delay;
    const std::lock_guard lock(mutex_);
    waiting_.push_back(std::move(job));
    changed_.notify_all();
}

void Worker::cancel(const std::function<bool(Job&)>& which) {
    const std::lock_guard lock(mutex_);
    for (const auto& job : waiting_) {
        job->cancelled = job->cancelled || which(*job);
    }
    if (in_hand_) {
        in_hand_->cancelled = in_hand_->cancelled || which(*in_hand_);
    }
    changed_.notify_all();
}

void Worker::cancel(const std::string& key) {
    cancel([&](const Job& job) { return job.key == key; });
}

void Worker::drop(const std::string& key) {
    const std::lock_guard lock(mutex_);
    std::erase_if(waiting_, [&](const auto& job) { return job->key == key; });
    if (in_hand_ && in_hand_->key == key) {
        in_hand_->cancelled = true;
    }
    changed_.notify_all();
}

void Worker::drain(Clock::time_point deadline) {
    const auto is_idle = [this] { return waiting_.empty() && !in_hand_; };
    std::unique_lock lock(mutex_);
    changed_.wait_until(lock, deadline, is_idle);
    lock.unlock();
    cancel([](const Job&) { return true; });
    lock.lock();
    changed_.wait(lock, is_idle);
}

void Worker::serve() {
    std::unique_lock lock(mutex_);
    while (!closing_) {
        if (waiting_.empty()) {
            changed_.wait(lock);
        } else if (const auto start = waiting_.front()->start;
                   start > Clock::now() && !waiting_.front()->cancelled) {
            changed_.wait_until(lock, start);
        } else {
            in_hand_ = std::move(waiting_.front());
            waiting_.pop_front();
            lock.unlock();
            in_hand_->work(*in_hand_);
            lock.lock();
            in_hand_.reset();
            changed_.notify_all();
        }
    }
}

} // namespace treeweigh::lsp
