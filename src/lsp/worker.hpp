// A thread that does jobs in turn.
#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <memory>
#include <mutex>
#include <string>
#include <thread>

namespace treeweigh::lsp {

using Clock = std::chrono::steady_clock;

struct Job {
    std::string key;
    std::function<void(const Job&)> work;   ///< must not throw
    Clock::time_point start = Clock::now(); ///< and no sooner
    std::atomic<bool> cancelled = false;
    std::atomic<bool> outdated = false; ///< it was an edit that cancelled it
};

class Worker {
public:
    Worker() : thread_([this] { serve(); }) {}
    Worker(const Worker&) = delete;
    Worker& operator=(const Worker&) = delete;
    ~Worker();

    void add(std::string key, std::function<void(const Job&)> work, Clock::duration delay = {});

    /// A job that is cancelled still has its turn, in which it sees its flag and ends at once.
    void cancel(const std::function<bool(Job&)>& which);
    void cancel(const std::string& key);

    /// Forgets the waiting jobs with this key, and cancels the one in hand if it has it.
    void drop(const std::string& key);

    /// Lets the jobs finish until the deadline, cancels the rest, and waits for them.
    void drain(Clock::time_point deadline);

private:
    void serve();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<std::unique_ptr<Job>> waiting_;
    std::unique_ptr<Job> in_hand_;
    bool closing_ = false;
    std::thread thread_;
};

} // namespace treeweigh::lsp
