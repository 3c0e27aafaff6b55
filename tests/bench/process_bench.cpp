// The program as users run it: `check` on large files, and `sweep` on two cores.
#include "bench/inputs.hpp"
#include "bench/ratios.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <filesystem>
#include <fstream>
#include <functional>
#include <memory>
#include <stdexcept>

namespace treeweigh::bench {
namespace {

using Command = std::vector<std::string>;
using Write = std::function<void(std::ostream&)>;

constexpr const char* processor = "child_seconds";
constexpr const char* memory = "peak_bytes";

/// Runs a command, which must succeed, in the C locale and with its output dropped.
rusage run_child(Command command) {
    std::vector<char*> words;
    for (std::string& word : command) {
        words.push_back(word.data());
    }
    words.push_back(nullptr);
    std::string locale = "LC_ALL=C";
    const std::array<char*, 2> environment{locale.data(), nullptr};
    // A child's peak starts at what its parent holds at the fork. With posix_spawn it would
    // start at the most that the parent ever held.
    malloc_trim(0);
    const pid_t child = fork();
    if (child == 0) {
        dup2(creat("/dev/null", 0), STDOUT_FILENO);
        execvpe(words.front(), words.data(), environment.data());
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) != child || status != 0) {
        throw std::runtime_error(command.front() + " failed on " + command.back());
    }
    return usage;
}

double seconds(timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

/// A file in the build folder, written when a benchmark first needs it and left for profiling.
class Input {
public:
    Input(const std::string& name, Write write)
        : path_(std::filesystem::path(TREEWEIGH_INPUTS) / (name + ".deriv")),
          write_(std::move(write)) {}

    const std::filesystem::path& path() {
        if (write_) {
            std::filesystem::create_directories(path_.parent_path());
            std::ofstream file(path_);
            file.exceptions(std::ios::badbit | std::ios::failbit);
            std::exchange(write_, nullptr)(file);
            file.close();
        }
        return path_;
    }

private:
    std::filesystem::path path_;
    Write write_;
};

void add_reader(const std::string& name, const Command& command,
                const std::shared_ptr<Input>& input) {
    add_benchmark(name, [=](benchmark::State& state) {
        Command whole = command;
        whole.push_back(input->path());
        rusage usage{};
        while (state.KeepRunning()) {
            usage = run_child(whole);
        }
        state.counters[processor] = seconds(usage.ru_utime) + seconds(usage.ru_stime);
        state.counters["file_bytes"] = static_cast<double>(file_size(input->path()));
        // NOLINTBEGIN(cppcoreguidelines-pro-type-union-access): how glibc declares the field
        state.counters[memory] = 1024 * static_cast<double>(usage.ru_maxrss);
        if (whole.front() == TREEWEIGH_PROGRAM &&
            usage.ru_maxrss <= run_child({"true"}).ru_maxrss) {
            throw std::runtime_error("the benchmark's own memory hides that of " + name);
        }
        // NOLINTEND(cppcoreguidelines-pro-type-union-access)
    })->Iterations(1);
}

std::shared_ptr<Input> add_check(const std::string& name, Write write) {
    auto input = std::make_shared<Input>(name, std::move(write));
    add_reader("check/" + name, {TREEWEIGH_PROGRAM, "check", "--no-run"}, input);
    return input;
}

void add_throughput(Suite& suite, const std::string& name, Derivations size, Letters letters) {
    const auto input =
        add_check(name, [=](std::ostream& out) { write_varied(out, 20'000'000, size, letters); });
    add_reader("wc/" + name, {"wc", "-w"}, input);
    suite.ratios.push_back({"check time over wc's, 20 MB, " + name,
                            {"check/" + name, processor},
                            Figure{"wc/" + name, processor},
                            Bound::at_most,
                            10});
    suite.ratios.push_back({"check memory over the file's size, 20 MB, " + name,
                            {"check/" + name, memory},
                            Figure{"check/" + name, "file_bytes"},
                            Bound::at_most,
                            10});
}

void add_growth(Suite& suite, const std::string& name, std::size_t count,
                void (*write)(std::ostream&, std::size_t)) {
    add_check(name + "_x1", [=](std::ostream& out) { write(out, count); });
    add_check(name + "_x10", [=](std::ostream& out) { write(out, 10 * count); });
    for (const auto& [what, measure] : {std::pair("time", processor), {"memory", memory}}) {
        suite.ratios.push_back({std::string("check ") + what + " for ten times the input, " + name,
                                {"check/" + name + "_x10", measure},
                                Figure{"check/" + name + "_x1", measure},
                                Bound::at_most,
                                12});
    }
}

/// Each identity has a T-Var, a T-Lam, a T-Many and a T-App, and no two steps are the same.
void add_identities(Suite& suite) {
    constexpr std::size_t identities = 1'000'000;
    const auto term = std::make_shared<Input>("identities", [](std::ostream& out) {
        out << "term I = \\x. x\nterm row =";
        for (std::size_t count = 0; count < identities; ++count) {
            out << " I";
        }
    });
    add_benchmark("identities", [=](benchmark::State& state) {
        const std::string inferred = term->path().parent_path() / "identities_inferred.deriv";
        const auto bytes_per_step = [](const Command& command) {
            // NOLINTNEXTLINE(cppcoreguidelines-pro-type-union-access): how glibc declares it
            return 1024 * static_cast<double>(run_child(command).ru_maxrss) / (4 * identities);
        };
        while (state.KeepRunning()) {
            state.counters["infer"] = bytes_per_step(
                {TREEWEIGH_PROGRAM, "infer", term->path(), "-e", "row", "-o", inferred});
            state.counters["check"] =
                bytes_per_step({TREEWEIGH_PROGRAM, "check", "--no-run", inferred});
        }
    })->Iterations(1);
    for (const std::string command : {"infer", "check"}) {
        suite.ratios.push_back({command + " bytes for each step, a million identities",
                                {"identities", command},
                                std::nullopt,
                                Bound::at_most,
                                500});
    }
}

void add_sweep(Suite& suite) {
    for (const std::string jobs : {"1", "2"}) {
        add_benchmark("sweep/jobs_" + jobs, [=](benchmark::State& state) {
            while (state.KeepRunning()) {
                run_child({TREEWEIGH_PROGRAM, "sweep", "--max-size", "14", "--jobs", jobs});
            }
        })->Iterations(1);
    }
    suite.ratios.push_back({"sweep speed with two jobs over one, to size 14",
                            {"sweep/jobs_1", real_time},
                            Figure{"sweep/jobs_2", real_time},
                            Bound::at_least,
                            1.7});
}

} // namespace

void add_process_benchmarks(Suite& suite) {
    add_throughput(suite, "small_ascii", Derivations::small, Letters::ascii);
    add_throughput(suite, "small_symbols", Derivations::small, Letters::paper);
    add_throughput(suite, "large_ascii", Derivations::large, Letters::ascii);
    add_throughput(suite, "large_symbols", Derivations::large, Letters::paper);
    add_growth(suite, "many", 5'000'000, [](std::ostream& out, std::size_t bytes) {
        write_varied(out, bytes, Derivations::small, Letters::ascii);
    });
    add_growth(suite, "deep", 30'000, write_deep);
    add_growth(suite, "wide", 50'000, write_wide);
    add_growth(suite, "scopes", 490, write_scopes);
    add_identities(suite);
    add_sweep(suite);
}

} // namespace treeweigh::bench
