// The threads that the host lends.
#pragma once

#include <functional>

namespace treeweigh {

/// Does the work on a stack that holds the deepest text that a reader accepts, and waits for it.
void on_deep_stack(const std::function<void()>& work);

/// A `RunJobs`.
void run_jobs(unsigned count, const std::function<void(unsigned)>& job);

unsigned core_count();

} // namespace treeweigh
