// The language server as an editor meets it: a real process at the end of two pipes.
#include "bench/inputs.hpp"
#include "bench/ratios.hpp"
#include "lsp/places.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <limits>
#include <sstream>

namespace treeweigh::bench {
namespace {

using lsp::Json;

/// The program, with its standard input and output as streams.
class Piped {
public:
    explicit Piped(std::vector<std::string> arguments) {
        arguments.insert(arguments.begin(), TREEWEIGH_PROGRAM);
        std::vector<char*> words(arguments.size() + 1);
        std::transform(arguments.begin(), arguments.end(), words.begin(),
                       [](std::string& word) { return word.data(); });
        std::array<int, 2> down{};
        std::array<int, 2> up{};
        posix_spawn_file_actions_t actions;
        if (pipe2(down.data(), O_CLOEXEC) != 0 || pipe2(up.data(), O_CLOEXEC) != 0 ||
            posix_spawn_file_actions_init(&actions) != 0) {
            throw std::runtime_error("no pipe could be made");
        }
        posix_spawn_file_actions_adddup2(&actions, down[0], STDIN_FILENO);
        posix_spawn_file_actions_adddup2(&actions, up[1], STDOUT_FILENO);
        const int failure = posix_spawn(&id, words[0], &actions, nullptr, words.data(), environ);
        posix_spawn_file_actions_destroy(&actions);
        to.open("/dev/fd/" + std::to_string(down[1]));
        from.open("/dev/fd/" + std::to_string(up[0]));
        for (const int end : {down[0], down[1], up[0], up[1]}) {
            close(end);
        }
        if (failure != 0) {
            throw std::runtime_error("the program did not start");
        }
    }

    /// Ends its input, and gives its status once it has said all.
    int finish() {
        to.close();
        from.ignore(std::numeric_limits<std::streamsize>::max());
        int status = -1;
        waitpid(id, &status, 0);
        return status;
    }

    pid_t id = 0;
    std::ofstream to;
    std::ifstream from;
};

/// Whole derivations, until there are this many lines.
std::string text_of_lines(std::ptrdiff_t lines) {
    std::ostringstream out;
    write_varied(out, 1000 * static_cast<std::size_t>(lines), Derivations::small, Letters::paper);
    const std::string text = out.str();
    std::size_t end = 0;
    for (; lines > 0; --lines) {
        end = text.find('\n', end) + 1;
    }
    return text.substr(0, text.find("\nderivation", end)) + "\n";
}

/// One open file, whose first line is typed again and again.
class Typist {
public:
    explicit Typist(const std::string& text) : server_({"lsp"}) {
        ask("initialize", Json::object());
        lsp::Outbox(server_.to)
            .notify("textDocument/didOpen",
                    {{"textDocument", {{"uri", uri}, {"text", "\n" + text}}}});
    }

    Typist(const Typist&) = delete;
    Typist& operator=(const Typist&) = delete;
    ~Typist() { server_.finish(); }

    /// Each edit has a new name, and every second one a slip. It waits for the diagnostics.
    void edit() {
        const bool slips = ++version_ % 2 == 0;
        const Json change{{"range", first_line()},
                          {"text", "derivation typed" + std::to_string(version_) + " = |-{" +
                                       (slips ? "1" : "0") + "} \\x. x : * by T-Lam*\n"}};
        lsp::Outbox(server_.to)
            .notify("textDocument/didChange",
                    {{"textDocument", {{"uri", uri}, {"version", version_}}},
                     {"contentChanges", Json::array({change})}});
        const Json found = await("/params/version", version_);
        if (found["params"]["diagnostics"].size() != (slips ? 1U : 0U)) {
            throw std::runtime_error("the server gave other diagnostics than the edit has");
        }
    }

    void ask_for_actions() {
        ask("textDocument/codeAction", {{"textDocument", {{"uri", uri}}}, {"range", first_line()}});
    }

    [[nodiscard]] double resident_pages() const {
        double pages = 0;
        std::ifstream("/proc/" + std::to_string(server_.id) + "/statm") >> pages >> pages;
        return pages;
    }

private:
    static constexpr const char* uri = "untitled:typed";

    static Json first_line() { return lsp::Lines("\n").range(0, 1); }

    void ask(const std::string& method, const Json& params) {
        const std::string body = Json{{"id", 1}, {"method", method}, {"params", params}}.dump();
        server_.to << "Content-Length: " << body.size() << "\r\n\r\n" << body << std::flush;
        await("/id", 1);
    }

    Json await(const std::string& path, int value) {
        for (;;) {
            Json message = lsp::parse_message(lsp::read_message(server_.from).value());
            if (message.value(Json::json_pointer(path), Json()) == value) {
                return message;
            }
        }
    }

    Piped server_;
    int version_ = 0;
};

template <class Work>
void keep_least_seconds(double& least, Work work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    least = std::min(
        least, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
}

/// Both sides are on the wall clock, since the user waits for them, and they take turns.
void measure_delay(benchmark::State& state) {
    const std::string text = text_of_lines(5000);
    const std::string path = TREEWEIGH_INPUTS "/typed.deriv";
    std::filesystem::create_directories(TREEWEIGH_INPUTS);
    std::ofstream(path) << text;
    const auto check = [&] {
        if (Piped({"check", "--no-run", path}).finish() != 0) {
            throw std::runtime_error("check failed on " + path);
        }
    };
    Typist typist(text);
    double edit_seconds = std::numeric_limits<double>::infinity();
    double check_seconds = edit_seconds;
    while (state.KeepRunning()) {
        keep_least_seconds(edit_seconds, [&] { typist.edit(); });
        keep_least_seconds(check_seconds, check);
    }
    state.counters["edit"] = edit_seconds;
    state.counters["check"] = check_seconds;
}

/// Each figure is the most over a thousand edits.
void measure_memory(benchmark::State& state) {
    Typist typist(text_of_lines(100));
    while (state.KeepRunning()) {
        for (int thousand = 0; thousand < 10; ++thousand) {
            double most = 0;
            for (int edit = 1; edit <= 1000; ++edit) {
                typist.edit();
                if (edit % 20 == 0) {
                    typist.ask_for_actions();
                    most = std::max(most, typist.resident_pages());
                }
            }
            state.counters[thousand == 0 ? "first" : "last"] = most;
        }
    }
}

} // namespace

void add_lsp_benchmarks(Suite& suite) {
    add_benchmark("lsp/delay", measure_delay)->Iterations(20);
    suite.ratios.push_back({"lsp time for an edit over check's, 5,000 lines",
                            {"lsp/delay", "edit"},
                            Figure{"lsp/delay", "check"},
                            Bound::at_most,
                            1.5});
    add_benchmark("lsp/memory", measure_memory)->Iterations(1)->Repetitions(1);
    suite.ratios.push_back({"lsp memory in the last 1,000 of 10,000 edits over the first",
                            {"lsp/memory", "last"},
                            Figure{"lsp/memory", "first"},
                            Bound::at_most,
                            1.1});
}

} // namespace treeweigh::bench
