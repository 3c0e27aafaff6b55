#include "render/report.hpp"

#include "problems/command.hpp"

#include <ios>
#include <new>
#include <utility>

namespace treeweigh {

void Report::report(const Diagnostic& diagnostic) {
    lower(strict && diagnostic.severity == Severity::warning ? Verdict::wrong : diagnostic.verdict);
    if (!said_.insert(terminal_text(diagnostic, false)).second) {
        return;
    }
    say(diagnostic);
    if (wants_json) {
        json.add(diagnostic);
    }
}

void Report::report(const Findings& findings) {
    lower(findings.verdict);
    for (const Problem& problem : findings.problems) {
        report(word(problem, findings.corpus.get()));
    }
}

void Report::report(const DerivationRow& row) {
    ++totals_.at(raw(Status(row.status)));
    if (strict && (row.status == Status::conditional || row.status == Status::skipped)) {
        lower(Verdict::wrong);
    }
    if (wants_json) {
        json.add(row);
    }
}

void Report::usage_error(std::string message) {
    report(Problem(fault::usage, {}, {std::move(message)}));
}

void Report::attempt(const std::function<void()>& work) {
    try {
        work();
    } catch (const LimitReached& limit) {
        report(limit_problem(limit));
    } catch (const std::bad_alloc&) {
        report(Problem(fault::out_of_memory, {}));
    } catch (const std::ios_base::failure&) {
        throw;
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        report(Problem(fault::internal, {}, {std::string(error.what())}));
    }
}

Verdict Report::verdict_of(const std::function<void()>& work) {
    const Verdict before = std::exchange(verdict_, Verdict::holds);
    try {
        work();
    } catch (...) {
        lower(before);
        throw;
    }
    return std::exchange(verdict_, std::max(before, verdict_));
}

} // namespace treeweigh
