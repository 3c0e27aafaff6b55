// Ends this process when another has ended.
#pragma once

#include <future>

namespace treeweigh {

class ProcessWatch {
public:
    /// A process that cannot be seen now is not watched: it may be outside this one's container.
    ProcessWatch(int process, int exit_code);
    ProcessWatch(const ProcessWatch&) = delete;
    ProcessWatch& operator=(const ProcessWatch&) = delete;
    ~ProcessWatch() { stop_.set_value(); }

private:
    std::promise<void> stop_;
    std::future<void> watcher_;
};

} // namespace treeweigh
