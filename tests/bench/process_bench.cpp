// The program as users run it: `check` on large files, and `sweep` on two cores.
#include "bench/inputs.hpp"
#include "bench/paper_input.hpp"
#include "bench/ratios.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>

namespace treeweigh::bench {
namespace {

using Command = std::vector<std::string>;
using Write = std::function<void(std::ostream&)>;

constexpr const char* processor = "child_seconds";
constexpr const char* memory = "peak_bytes";

/// Runs a command in the C locale, and by default drops its output. It must end with this code.
rusage run_child(Command command, const std::string& output = "/dev/null", int exit_code = 0) {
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
        dup2(creat(output.c_str(), 0644), STDOUT_FILENO);
        if (exit_code != 0) {
            dup2(STDOUT_FILENO, STDERR_FILENO);
        }
        execvpe(words.front(), words.data(), environment.data());
        _exit(127);
    }
    int status = 0;
    rusage usage{};
    if (child < 0 || wait4(child, &status, 0, &usage) != child || !WIFEXITED(status) ||
        WEXITSTATUS(status) != exit_code) {
        throw std::runtime_error(command.front() + " failed on " + command.back());
    }
    return usage;
}

double seconds(timeval time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

double processor_seconds(const rusage& usage) {
    return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// A file or a folder in the build folder, made when a benchmark first needs it and left for
/// profiling.
class Input {
public:
    using Make = std::function<void(const std::filesystem::path&)>;

    Input(const std::string& name, Make make)
        : path_(std::filesystem::path(TREEWEIGH_INPUTS) / name), make_(std::move(make)) {}

    const std::filesystem::path& path() {
        if (make_) {
            std::filesystem::create_directories(path_.parent_path());
            std::exchange(make_, nullptr)(path_);
        }
        return path_;
    }

private:
    std::filesystem::path path_;
    Make make_;
};

std::shared_ptr<Input> file_input(const std::string& name, const Write& write) {
    const std::string whole = name.ends_with(".tex") ? name : name + ".deriv";
    return std::make_shared<Input>(whole, [write](const std::filesystem::path& path) {
        std::ofstream file(path);
        file.exceptions(std::ios::badbit | std::ios::failbit);
        write(file);
        file.close();
    });
}

void add_reader(const std::string& name, const Command& command,
                const std::shared_ptr<Input>& input, int exit_code = 0) {
    add_benchmark(name, [=](benchmark::State& state) {
        Command whole = command;
        whole.push_back(input->path());
        rusage usage{};
        while (state.KeepRunning()) {
            usage = run_child(whole, "/dev/null", exit_code);
        }
        state.counters[processor] = processor_seconds(usage);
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

std::shared_ptr<Input> add_check(const std::string& name, const Write& write, int exit_code = 0) {
    auto input = file_input(name, write);
    add_reader("check/" + name, {TREEWEIGH_PROGRAM, "check", "--no-run"}, input, exit_code);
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
                            size == Derivations::small ? 6.0 : 5.0});
    suite.ratios.push_back({"check memory over the file's size, 20 MB, " + name,
                            {"check/" + name, memory},
                            Figure{"check/" + name, "file_bytes"},
                            Bound::at_most,
                            10});
}

/// A name that ends in `.tex` makes papers.
void add_growth(Suite& suite, const std::string& name, std::size_t count,
                void (*write)(std::ostream&, std::size_t), int exit_code = 0) {
    const std::string suffix = name.ends_with(".tex") ? ".tex" : "";
    const std::string stem = name.substr(0, name.size() - suffix.size());
    const std::string small = stem + "_x1" + suffix;
    const std::string large = stem + "_x10" + suffix;
    add_check(
        small, [=](std::ostream& out) { write(out, count); }, exit_code);
    add_check(
        large, [=](std::ostream& out) { write(out, 10 * count); }, exit_code);
    for (const auto& [what, measure] : {std::pair("time", processor), {"memory", memory}}) {
        suite.ratios.push_back({std::string("check ") + what + " for ten times the input, " + name,
                                {"check/" + large, measure},
                                Figure{"check/" + small, measure},
                                Bound::at_most,
                                12});
    }
}

/// Each identity has a T-Var, a T-Lam, a T-Many and a T-App, and no two steps are the same.
void add_identities(Suite& suite) {
    constexpr std::size_t identities = 1'000'000;
    const auto term = file_input("identities", [](std::ostream& out) {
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

/// Time alone, since these inputs take less memory than the benchmark itself.
void add_time_growth(
    Suite& suite, const std::string& name, std::size_t count,
    const std::function<std::shared_ptr<Input>(const std::string&, std::size_t)>& make) {
    for (const std::size_t times : {1U, 10U}) {
        const std::string sized = name + "_x" + std::to_string(times);
        add_benchmark("check/" + sized, [input =
                                             make(sized, times * count)](benchmark::State& state) {
            const Command command{TREEWEIGH_PROGRAM, "check", "--no-run", input->path()};
            while (state.KeepRunning()) {
                state.counters[processor] = processor_seconds(run_child(command));
            }
        })->Iterations(1);
    }
    suite.ratios.push_back({"check time for ten times the input, " + name,
                            {"check/" + name + "_x10", processor},
                            Figure{"check/" + name + "_x1", processor},
                            Bound::at_most,
                            12});
}

/// Each derivation lists the judgments of all before it, so the output outgrows the input.
void add_judgments(Suite& suite) {
    constexpr const char* for_each_byte = "seconds_per_byte";
    constexpr std::size_t count = 70; // ten times more is just within the limit on judgments
    for (const std::size_t times : {1U, 10U}) {
        const std::string name = "judgments_x" + std::to_string(times);
        const auto input =
            file_input(name, [=](std::ostream& out) { write_citation_chain(out, times * count); });
        add_benchmark("check/" + name, [=](benchmark::State& state) {
            const std::filesystem::path output = input->path().string() + ".out";
            while (state.KeepRunning()) {
                const rusage usage = run_child(
                    {TREEWEIGH_PROGRAM, "check", "--no-run", "--judgments", input->path()}, output);
                state.counters[for_each_byte] =
                    processor_seconds(usage) /
                    static_cast<double>(file_size(input->path()) + file_size(output));
            }
            std::filesystem::remove(output);
        })->Iterations(1);
    }
    suite.ratios.push_back({"--judgments time for each byte in and out, 700 links over 70",
                            {"check/judgments_x10", for_each_byte},
                            Figure{"check/judgments_x1", for_each_byte},
                            Bound::at_most,
                            1.2});
}

void add_paper(Suite& suite) {
    if (!std::filesystem::exists("/usr/bin/pdflatex")) {
        return;
    }
    const auto paper = file_input("paper.tex", write_paper);
    add_benchmark("check/paper.tex", [=](benchmark::State& state) {
        while (state.KeepRunning()) {
            state.counters[processor] =
                processor_seconds(run_child({TREEWEIGH_PROGRAM, "check", paper->path()}));
        }
    })->Iterations(1);
    add_reader(
        "pdflatex/paper.tex",
        {"/usr/bin/pdflatex", "-interaction=batchmode", "-output-directory", TREEWEIGH_INPUTS},
        paper);
    suite.ratios.push_back({"check time over pdflatex's, a paper of 120 trees",
                            {"check/paper.tex", processor},
                            Figure{"pdflatex/paper.tex", processor},
                            Bound::at_most,
                            0.1});
}

/// The derivation of t<100> has ten times the different steps of t<31>'s.
void add_coq(Suite& suite) {
    if (!std::filesystem::exists("/usr/bin/coqc")) {
        return;
    }
    const auto coqc = [](const std::filesystem::path& file) {
        return processor_seconds(
            run_child({"/usr/bin/coqc", "-Q", file.parent_path(), "Treeweigh", file}));
    };
    const auto library = std::make_shared<Input>("coq", [=](const std::filesystem::path& folder) {
        std::filesystem::remove_all(folder);
        std::filesystem::copy(TREEWEIGH_ROOT "/src/coq", folder);
        std::ifstream project(folder / "_CoqProject");
        for (std::string word; project >> word;) {
            if (word.ends_with(".v")) {
                coqc(folder / word);
            }
        }
    });
    for (const std::string n : {"31", "100"}) {
        add_benchmark("coqc/t" + n, [=](benchmark::State& state) {
            const std::filesystem::path file = library->path() / ("T" + n + ".v");
            run_child({TREEWEIGH_PROGRAM, "show", "@examples/tn.deriv", "-d", "tn<" + n + ">",
                       "--to", "coq", "-o", file});
            while (state.KeepRunning()) {
                state.counters[processor] = coqc(file);
            }
        })->Iterations(1);
    }
    suite.ratios.push_back({"coqc seconds on the certificate of t<100>",
                            {"coqc/t100", processor},
                            std::nullopt,
                            Bound::at_most,
                            60});
    suite.ratios.push_back({"coqc time for ten times the shared steps, t<100> over t<31>",
                            {"coqc/t100", processor},
                            Figure{"coqc/t31", processor},
                            Bound::at_most,
                            12});
}

double wall_seconds(const Command& command) {
    const auto start = std::chrono::steady_clock::now();
    run_child(command);
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// A core is slower while its neighbour works, and a shared machine's speed drifts. So the one
/// job runs beside a copy of itself, and short runs of the two sides take turns.
void add_sweep(Suite& suite) {
    add_benchmark("sweep/jobs", [](benchmark::State& state) {
        constexpr int turns = 3;
        const Command one{"/bin/sh",         "-c",    R"("$0" "$@" & "$0" "$@" && wait $!)",
                          TREEWEIGH_PROGRAM, "sweep", "--max-size=13",
                          "--jobs=1"};
        const Command two{TREEWEIGH_PROGRAM, "sweep", "--max-size=13", "--jobs=2"};
        double one_job = std::numeric_limits<double>::infinity();
        double two_jobs = one_job;
        while (state.KeepRunning()) {
            for (int turn = 0; turn < turns; ++turn) {
                one_job = std::min(one_job, wall_seconds(one));
                two_jobs = std::min(two_jobs, wall_seconds(two));
            }
        }
        state.counters["one_job"] = one_job;
        state.counters["two_jobs"] = two_jobs;
    })->Iterations(1);
    suite.ratios.push_back({"sweep speed with two jobs over one, to size 13",
                            {"sweep/jobs", "one_job"},
                            Figure{"sweep/jobs", "two_jobs"},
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
    add_time_growth(suite, "imports", 300, [](const std::string& name, std::size_t count) {
        return std::make_shared<Input>(
            name, [=](const std::filesystem::path& folder) { write_import_chain(folder, count); });
    });
    add_time_growth(suite, "lemma", 490, [](const std::string& name, std::size_t count) {
        return file_input(name, [=](std::ostream& out) { write_lemma_under_binders(out, count); });
    });
    add_judgments(suite);
    add_paper(suite);
    add_coq(suite);
    add_growth(suite, "definitions.tex", 2'000, write_defining_paper);
    add_growth(suite, "one_line.tex", 3'000, write_wrong_trees_on_a_line, 1);
    add_growth(suite, "spaces.tex", 30'000, write_spaced_premise);
    add_sweep(suite);
}

} // namespace treeweigh::bench
