#include "host/process_watch.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>

namespace treeweigh {
namespace {

/// Signal 0 only asks.
bool is_running(int process) { return kill(process, 0) == 0 || errno == EPERM; }

} // namespace

ProcessWatch::ProcessWatch(int process, int exit_code) {
    if (process <= 0 || !is_running(process)) {
        return;
    }
    watcher_ = std::async(std::launch::async, [process, exit_code, stop = stop_.get_future()] {
        while (stop.wait_for(std::chrono::milliseconds(500)) == std::future_status::timeout) {
            if (!is_running(process)) {
                std::_Exit(exit_code); // the main thread is waiting for input
            }
        }
    });
}

} // namespace treeweigh
