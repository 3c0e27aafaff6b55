#include "bench/ratios.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <exception>
#include <map>
#include <string_view>
#include <utility>

namespace treeweigh::bench {
namespace {

/// Prints as usual, and keeps the figures for the table.
class Recorder : public benchmark::ConsoleReporter {
public:
    Recorder() : ConsoleReporter(OO_None) {}

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            if (run.run_type == Run::RT_Iteration) {
                ConsoleReporter::ReportRuns({run});
                record(run);
            }
        }
    }

    [[nodiscard]] std::optional<double> value(const Figure& figure) const {
        const auto found = least_.find({figure.benchmark, figure.measure});
        return found == least_.end() ? std::nullopt : std::optional(found->second);
    }

private:
    void record(const Run& run) {
        const auto keep = [&](const std::string& measure, double value) {
            const auto entry = least_.try_emplace({run.run_name.function_name, measure}, value);
            entry.first->second = std::min(entry.first->second, value);
        };
        const auto iterations = static_cast<double>(run.iterations);
        keep(cpu_time, run.cpu_accumulated_time / iterations);
        keep(real_time, run.real_accumulated_time / iterations);
        for (const auto& [name, counter] : run.counters) {
            keep(name, counter.value);
        }
    }

    std::map<std::pair<std::string, std::string>, double> least_;
};

/// Whether every ratio that was measured meets its target.
bool print_table(const Suite& suite, const Recorder& recorder) {
    constexpr std::string_view row = "| {:<60} | {:>8} | {:>7} | {:<7} |\n"; // Markdown
    bool all_met = true;
    fmt::print("\n");
    fmt::print(row, "work", "measured", "target", "result");
    fmt::print(row, "---", "---:", "---:", "---");
    for (const Ratio& ratio : suite.ratios) {
        const bool at_least = ratio.bound == Bound::at_least;
        const std::string target = fmt::format("{} {}", at_least ? ">=" : "<=", ratio.target);
        const std::optional<double> above = recorder.value(ratio.numerator);
        const std::optional<double> below =
            ratio.denominator ? recorder.value(*ratio.denominator) : 1.0;
        if (!above || !below) {
            fmt::print(row, ratio.work, "-", target, "not run");
            continue;
        }
        const double measured = *above / *below;
        const bool met = at_least ? measured >= ratio.target : measured <= ratio.target;
        fmt::print(row, ratio.work, fmt::format("{:.2f}", measured), target, met ? "ok" : "MISSED");
        all_met = all_met && met;
    }
    return all_met;
}

int run(std::vector<std::string> words) {
    // Taking turns spreads the machine's other load over both sides of a ratio.
    words.insert(words.begin() + 1,
                 {"--benchmark_repetitions=5", "--benchmark_enable_random_interleaving=true"});
    std::vector<char*> arguments;
    arguments.reserve(words.size());
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    int count = static_cast<int>(arguments.size());
    benchmark::Initialize(&count, arguments.data());

    Suite suite;
    if (count == 3 && std::string_view(arguments[1]) == "--lennart") {
        suite.lennart_path = arguments[2];
    } else if (benchmark::ReportUnrecognizedArguments(count, arguments.data())) {
        return 2;
    }
    add_iam_benchmarks(suite);
    add_induction_benchmarks(suite);
    add_lsp_benchmarks(suite);
    add_predict_benchmarks(suite);
    add_refusal_benchmarks(suite);
    add_routes_benchmarks(suite);
    add_families_benchmarks(suite);
    add_process_benchmarks(suite);

    Recorder recorder;
    if (benchmark::RunSpecifiedBenchmarks(&recorder) == 0) {
        return 2;
    }
    benchmark::Shutdown();
    return print_table(suite, recorder) ? 0 : 1;
}

} // namespace
} // namespace treeweigh::bench

int main(int argc, char** argv) {
    try {
        return treeweigh::bench::run({argv, argv + argc});
    } catch (const std::exception& error) {
        static_cast<void>(std::fputs(fmt::format("error: {}\n", error.what()).c_str(), stderr));
        return 2;
    }
}
