// Checks open documents as they change, and publishes what is found. The rules are checked on one
// thread and the λIAM runs on another, so that no run delays an error.
#pragma once

#include "lsp/documents.hpp"
#include "lsp/worker.hpp"

namespace treeweigh::lsp {

class Diagnostics {
public:
    Diagnostics(Outbox& outbox, const Budgets& budgets) : outbox_(outbox), budgets_(budgets) {}
    Diagnostics(const Diagnostics&) = delete;
    Diagnostics& operator=(const Diagnostics&) = delete;
    ~Diagnostics() { drain(Clock::now()); }

    /// The document with this name was opened, edited or closed, or its file changed on disk.
    /// `open` is all that is open now.
    void changed(const std::string& name, const std::string& identity, const Documents& open);

    void drain(Clock::time_point deadline);

private:
    /// What the check of one document found, in it and in the files that it read.
    struct Report {
        std::map<std::string, Json> by_uri;
        std::set<std::string> read; ///< by identity
        bool has_runs = false;
    };

    struct Entry {
        std::string uri;
        Json version;
        Report report;
        bool pending = false;
    };

    void schedule(const std::string& name, const Documents& open);
    void work(const Job& job, const Documents& open, bool with_runs);
    [[nodiscard]] Report check(const Job& job, const Documents& open, bool with_runs) const;
    void replace(Entry& entry, Report report, bool always);
    void publish(const std::string& uri);

    Outbox& outbox_;
    Budgets budgets_;
    std::mutex mutex_;
    std::map<std::string, Entry> entries_; ///< by name
    Worker runs_;
    Worker checks_;
};

} // namespace treeweigh::lsp
