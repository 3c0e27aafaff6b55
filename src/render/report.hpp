// What a command has said so far, and the verdict that it adds up to. Every host keeps one.
#pragma once

#include "findings/findings.hpp"
#include "render/json/json.hpp"
#include "render/text/terminal.hpp"

#include <functional>
#include <string>
#include <unordered_set>

namespace treeweigh {

class Report {
public:
    Report() = default;
    Report(const Report&) = delete;
    Report& operator=(const Report&) = delete;
    virtual ~Report() = default;

    bool wants_json = false;
    bool strict = false; ///< a warning fails, and so does a tree that is conditional or skipped
    JsonReport json;

    void report(const Diagnostic& diagnostic);
    void report(const Problem& problem) { report(word(problem, nullptr)); }
    void report(const Findings& findings);
    void report(const DerivationRow& row);
    void usage_error(std::string message);

    /// Does the work, and reports what it throws, but for a stream's failure and `Cancelled`.
    void attempt(const std::function<void()>& work);

    void lower(Verdict verdict) { verdict_ = std::max(verdict_, verdict); }
    [[nodiscard]] Verdict verdict() const { return verdict_; }

    /// Does the work, and returns the verdict of that alone.
    Verdict verdict_of(const std::function<void()>& work);

    /// Of the rows so far.
    [[nodiscard]] const Totals& totals() const { return totals_; }

private:
    /// Hears each diagnostic once, for a host that shows them as they come.
    virtual void say(const Diagnostic& /*diagnostic*/) {}

    Verdict verdict_ = Verdict::holds;
    Totals totals_{};
    std::unordered_set<std::string> said_; ///< two files may import one mistake
};

} // namespace treeweigh
