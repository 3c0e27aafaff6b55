// The table that ends a run of the benchmarks. Each row divides two figures of that same run,
// so it says much the same on any machine.
#pragma once

#include <benchmark/benchmark.h>

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace treeweigh::bench {

inline constexpr const char* cpu_time = "cpu_time";
inline constexpr const char* real_time = "real_time";

/// The least value over a benchmark's repetitions, since noise only ever adds.
struct Figure {
    std::string benchmark;
    std::string measure = cpu_time; ///< a time, in seconds, or the name of a counter
};

enum class Bound : std::uint8_t { at_least, at_most };

struct Ratio {
    std::string work;
    Figure numerator;
    std::optional<Figure> denominator; ///< nothing for a figure that stands alone
    Bound bound;
    double target;
};

/// What a file of benchmarks reads from the command line, and the rows that it adds.
struct Suite {
    std::optional<std::string> lennart_path;
    std::vector<Ratio> ratios;
};

/// Registers a benchmark that is timed in milliseconds.
template <class Body>
benchmark::internal::Benchmark* add_benchmark(const std::string& name, Body body) {
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
    return benchmark::RegisterBenchmark(name.c_str(), body)->Unit(benchmark::kMillisecond);
}

// One for each file of benchmarks, called from main.cpp.
void add_families_benchmarks(Suite& suite);
void add_iam_benchmarks(Suite& suite);
void add_induction_benchmarks(Suite& suite);
void add_lsp_benchmarks(Suite& suite);
void add_predict_benchmarks(Suite& suite);
void add_refusal_benchmarks(Suite& suite);
void add_routes_benchmarks(Suite& suite);
void add_process_benchmarks(Suite& suite);

} // namespace treeweigh::bench
