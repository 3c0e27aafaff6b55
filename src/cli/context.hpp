// What every command has: the common flags, its streams, and the verdict so far.
#pragma once

#include "findings/findings.hpp"
#include "host/disk.hpp"
#include "host/progress.hpp"
#include "render/json/json.hpp"
#include "verdicts/host.hpp"

#include <optional>
#include <ostream>
#include <unordered_set>

namespace treeweigh {

struct Console {
    std::ostream& out;
    std::ostream& err;
    bool colour_out = false;
    bool colour_err = false;
    bool progress = false;
    std::function<void(Host&)> adjust; ///< lets a test change what the host lends
};

class Context {
public:
    explicit Context(Console& streams);
    Context(const Context&) = delete;
    Context& operator=(const Context&) = delete;

    Console& console;
    Disk disk;
    Host host{disk};

    bool wants_json = false;
    bool strict = false;
    Budgets budgets;
    std::optional<std::string> output; ///< -o

    JsonReport json;

    /// Writes to standard error, and to the JSON report.
    void report(const Diagnostic& diagnostic);
    void report(const Problem& problem) { report(word(problem, nullptr)); }
    void report(const Findings& findings);

    void usage_error(std::string message);

    void lower(Verdict verdict) { verdict_ = std::max(verdict_, verdict); }
    [[nodiscard]] Verdict verdict() const { return verdict_; }

    /// Does the work, and returns the verdict of that alone.
    Verdict verdict_of(const std::function<void()>& work);

    /// Sends a document to the `-o` file, to the JSON report, or to standard output. Nothing
    /// stands for one that would be too large.
    void deliver(const std::optional<std::string>& document);

    /// Replaces the file whole or not at all, and reports a failure. Refuses a file that the
    /// command has read.
    void write_file(const std::string& path, const std::string& contents);

    /// False, after a report, if `write_file` is sure to fail for a command that reads `input`.
    bool may_write(const std::string& path, const std::string& input);

private:
    void show_progress(const std::string& activity);

    Verdict verdict_ = Verdict::holds;
    std::unordered_set<std::string> said_; ///< two files may import one mistake
    std::optional<Progress> progress_;
};

} // namespace treeweigh
