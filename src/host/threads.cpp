#include "host/threads.hpp"

#include <pthread.h>

#include <exception>
#include <future>
#include <thread>
#include <vector>

namespace treeweigh {
namespace {

#if defined(NDEBUG) && !defined(TREEWEIGH_SANITIZED)
constexpr std::size_t deep_stack_bytes = std::size_t{48} << 20U;
#else
constexpr std::size_t deep_stack_bytes = std::size_t{512} << 20U;
#endif

} // namespace

void on_deep_stack(const std::function<void()>& work) {
    struct Job {
        const std::function<void()>& work;
        std::exception_ptr failure;
    } job{work, nullptr};
    const auto start = [](void* given) -> void* {
        auto& own = *static_cast<Job*>(given);
        try {
            own.work();
        } catch (...) {
            own.failure = std::current_exception();
        }
        return nullptr;
    };
    pthread_attr_t attributes{};
    pthread_t thread{};
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, deep_stack_bytes);
    const int refused = pthread_create(&thread, &attributes, start, &job);
    pthread_attr_destroy(&attributes);
    if (refused != 0) {
        throw std::bad_alloc();
    }
    pthread_join(thread, nullptr);
    if (job.failure) {
        std::rethrow_exception(job.failure);
    }
}

void run_jobs(unsigned count, const std::function<void(unsigned)>& job) {
    std::vector<std::future<void>> others;
    for (unsigned number = 1; number < count; ++number) {
        // Where the system has no thread to spare, the job runs after the others.
        others.push_back(std::async(std::launch::async | std::launch::deferred, job, number));
    }
    job(0);
    for (std::future<void>& other : others) {
        other.get();
    }
}

unsigned core_count() { return std::thread::hardware_concurrency(); }

} // namespace treeweigh
