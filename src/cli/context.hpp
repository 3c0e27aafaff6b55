// What every command has: the common flags, its streams and files, and its report so far.
#pragma once

#include "host/disk.hpp"
#include "host/progress.hpp"
#include "render/report.hpp"
#include "request/host.hpp"

#include <optional>
#include <ostream>

namespace treeweigh {

struct Console {
    std::ostream& out;
    std::ostream& err;
    bool colour_out = false;
    bool colour_err = false;
    bool progress = false;
    std::function<void(Host&)> adjust; ///< lets a test change what the host lends
};

class Context final : public Report {
public:
    explicit Context(Console& streams);

    Console& console;
    Disk disk;
    Host host{disk};

    Budgets budgets;
    std::optional<std::string> output; ///< -o

    /// Sends a document to the `-o` file, to the JSON report, or to standard output.
    void deliver(const std::string& document);

    /// Replaces the file whole or not at all, and reports a failure. Refuses a file that the
    /// command has read.
    void write_file(const std::string& path, const std::string& contents);

    /// False, after a report, if `write_file` is sure to fail for a command that reads `input`.
    bool may_write(const std::string& path, const std::string& input);

private:
    void say(const Diagnostic& diagnostic) override;
    void show_progress(const std::string& activity);

    std::optional<Progress> progress_;
};

} // namespace treeweigh
