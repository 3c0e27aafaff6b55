#include "bench/heap.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstdlib>
#include <new>

// NOLINTBEGIN(*-no-malloc, *-owning-memory, *-avoid-non-const-global-variables): an allocator
namespace treeweigh::bench {
namespace {

struct Meter {
    bool on = false; ///< off while anything is timed, where it costs one predictable branch
    double held_bytes = 0;
    HeapUse use;
};

thread_local Meter meter;

void* note_taken(void* block) {
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    if (meter.on) {
        meter.held_bytes += static_cast<double>(malloc_usable_size(block));
        meter.use = {meter.use.allocations + 1, std::max(meter.use.peak_bytes, meter.held_bytes)};
    }
    return block;
}

void* note_returned(void* block) {
    if (meter.on) {
        meter.held_bytes -= static_cast<double>(malloc_usable_size(block));
    }
    return block;
}

void* allocate(std::size_t size) { return note_taken(std::malloc(size)); }

void release(void* block, std::size_t /*size*/) { std::free(note_returned(block)); }

} // namespace

HeapUse measure_heap(const std::function<void()>& work) {
    meter = {.on = true};
    work();
    meter.on = false;
    return meter.use;
}

void start_cold(benchmark::State& state) {
    state.PauseTiming();
    malloc_trim(0);
    state.ResumeTiming();
}

} // namespace treeweigh::bench
// NOLINTEND(*-no-malloc, *-owning-memory, *-avoid-non-const-global-variables)

void* operator new(std::size_t size) { return treeweigh::bench::allocate(size); }
void operator delete(void* block) noexcept { treeweigh::bench::release(block, 0); }
void operator delete(void* block, std::size_t size) noexcept {
    treeweigh::bench::release(block, size);
}
