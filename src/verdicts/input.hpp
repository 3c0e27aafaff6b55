// What a command reads: a file of definitions, a text from the command line, or both.
#pragma once

#include "findings/findings.hpp"
#include "request/host.hpp"
#include "resolve/imports.hpp"
#include "verdicts/judge.hpp"

#include <deque>
#include <memory>

namespace treeweigh {

class Input {
public:
    Input(const Host& host, const Budgets& budgets, ElaborationOptions options);

    /// Reads a `.deriv` file with its imports, and beside it a text of `-d` or `-e`. False, with
    /// the reason in the project, if a file is missing.
    bool open(const std::string& path, const std::optional<std::string>& text = {},
              TextKind kind = TextKind::instances);

    /// Reads files of which each imports the one before, to check them in turn. False if that
    /// could differ from checking each alone: a file is missing, or names clash.
    bool open_chain(std::span<const std::string> paths);

    /// Makes the next file of the chain the one that is open.
    void open_next();

    [[nodiscard]] Project& project() const { return *project_; }
    Loader& loader() { return loader_; }

    /// Knows the definitions of the files that were read before it was first asked for.
    Judge& judge();
    Elaborator& elaborator() { return judge().elaborator(); }

    // After `open`:
    [[nodiscard]] FileId file() const { return file_.value(); }
    [[nodiscard]] std::optional<FileId> text() const { return text_; }

    /// The derivations that `-d` picks, or else all of the file's.
    std::vector<InstanceId> chosen(Findings& findings);

    /// Moves the problems so far into the findings. True if all holds there.
    bool report(Findings& findings);

private:
    struct Link {
        FileId file;
        std::size_t files_read; ///< with all that it imports
        std::vector<Problem> problems;
    };

    const Host& host_;
    ElaborationOptions options_;
    std::shared_ptr<Project> project_;
    Loader loader_;
    std::optional<FileId> file_;
    std::optional<FileId> text_;
    std::optional<Judge> judge_;
    std::deque<Link> chain_;
};

/// Does the work, and makes a problem of any limit that it reaches.
template <class Work>
void within_limits(Findings& findings, Work work) {
    try {
        work();
    } catch (const LimitReached& limit) {
        findings.add(limit_problem(limit));
    }
}

} // namespace treeweigh
