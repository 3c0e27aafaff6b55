// The line on a terminal that says what long work is doing.
#pragma once

#include <condition_variable>
#include <mutex>
#include <ostream>
#include <string>
#include <thread>

namespace treeweigh {

/// Appears after half a second, and is gone when this is destroyed. Write nothing to the
/// terminal while it lives.
class Progress {
public:
    Progress(std::ostream& terminal, std::string activity);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    void update(std::string activity);

private:
    void draw();

    std::ostream& terminal_;
    std::mutex mutex_;
    std::condition_variable wake_;
    std::string activity_;
    bool done_ = false;
    std::thread painter_;
};

} // namespace treeweigh
