#include "lsp/diagnostics.hpp"

#include "api/check.hpp"
#include "api/terms.hpp"
#include "lsp/places.hpp"
#include "paper/figures/main_file.hpp"
#include "problems/command.hpp"
#include "render/text/diagnostic.hpp"
#include "repair/inspection.hpp"

namespace treeweigh::lsp {
namespace {

/// A run waits for a pause in the typing.
constexpr std::chrono::milliseconds pause_before_runs{400};

/// Sorts problems by the file that they are in.
class Collector {
public:
    Collector(const Buffers& buffers, const Document& root, std::map<std::string, Json>& by_uri)
        : buffers_(buffers), root_(root), by_uri_(by_uri) {}

    void add(const Findings& found) {
        if (!found.problems.empty() && found.corpus != corpus_) {
            files_.clear();
            corpus_ = found.corpus;
        }
        for (const Problem& problem : found.problems) {
            add(problem);
        }
    }

    void add(const Problem& problem) {
        if (problem.is(fault::nothing_to_check)) { // as in a file of definitions, or a new one
            return;
        }
        const Diagnostic worded = word(problem, corpus_.get());
        std::string message = worded.message;
        for (const std::string& hint : worded.hints) {
            message += "\n" + hint;
        }
        // A limit says nothing against the text.
        const bool is_limit =
            worded.severity == Severity::error && worded.verdict == Verdict::undecided;
        Json where = problem.where ? location(*problem.where)
                                   : Json{{"uri", root_.uri}, {"range", Lines("").range(0, 0)}};
        Json diagnostic{{"range", std::move(where["range"])},
                        {"severity", is_limit ? 2 : raw(worded.severity) + 1},
                        {"code", worded.code},
                        {"source", "treeweigh"},
                        {"message", std::move(message)}};
        for (std::size_t number = 0; number < problem.hints.size(); ++number) {
            for (const Operand& operand : problem.hints[number].operands) {
                if (const auto* other = std::get_if<Span>(&operand)) {
                    diagnostic["relatedInformation"].push_back(
                        {{"location", location(*other)}, {"message", worded.hints.at(number)}});
                }
            }
        }
        by_uri_[where["uri"]].push_back(std::move(diagnostic));
    }

private:
    Json location(Span span) {
        const Source& source = corpus_->file(span.file).source;
        auto file = files_.find(&source);
        if (file == files_.end()) {
            file = files_.try_emplace(&source, buffers_.uri(source.name()), buffers_.places(source))
                       .first;
        }
        return {{"uri", file->second.first}, {"range", file->second.second.range(span)}};
    }

    const Buffers& buffers_;
    const Document& root_;
    std::map<std::string, Json>& by_uri_;
    std::shared_ptr<Corpus> corpus_;
    std::map<const Source*, std::pair<std::string, Places>> files_;
};

} // namespace

Diagnostics::Report Diagnostics::check(const Job& job, const Documents& open,
                                       bool with_runs) const {
    Buffers buffers(open, job.key);
    const Document& document = open.at(job.key);
    const Host host = buffers.host(job.cancelled);
    Report report{{{document.uri, Json::array()}}, {}};
    Collector collector(buffers, document, report.by_uri);
    try {
        if (has_extension(document.path, ".lam")) {
            // With no step to spend, this only reads the term. That it may not stop is no error.
            TermRequest request;
            request.path = document.path;
            request.budgets = {0, budgets_.max_nodes, {}};
            PredictFindings found = api::predict(request, host);
            std::erase_if(found.problems, [&](const Problem& problem) {
                return !problem.where && problem.fault->verdict != Verdict::wrong;
            });
            collector.add(found);
        } else if (!document.is_package) {
            CheckRequest request{
                {main_file_of(document.path, buffers).value_or(document.path)}, {}, budgets_};
            request.no_run = !with_runs;
            request.budgets = with_runs ? budgets_ : without_runs(budgets_);
            api::check(request, host, [&](const CheckFindings& found) {
                collector.add(found);
                report.has_runs = report.has_runs || (found.row && found.row->weighing);
            });
        }
    } catch (const Cancelled&) {
        // The report is not used.
    } catch (const LimitReached& limit) {
        collector.add(limit_problem(limit));
    } catch (const std::bad_alloc&) {
        collector.add(Problem(fault::out_of_memory, {}));
    } catch (const std::exception& error) {
        collector.add(Problem(fault::internal, {}, {std::string(error.what())}));
    }
    report.read = std::move(buffers.asked_for);
    return report;
}

void Diagnostics::work(const Job& job, const Documents& open, bool with_runs) {
    Report report = job.cancelled ? Report() : check(job, open, with_runs);
    // Jobs are cancelled under this lock, so nothing is published about a text that has changed.
    const std::lock_guard lock(mutex_);
    if (job.cancelled) {
        return;
    }
    if (report.has_runs && !with_runs) {
        runs_.add(
            job.key, [this, open](const Job& run) { work(run, open, true); }, pause_before_runs);
    }
    Entry& entry = entries_.at(job.key);
    entry.pending = false;
    replace(entry, std::move(report), !with_runs);
}

void Diagnostics::replace(Entry& entry, Report report, bool always) {
    std::swap(entry.report, report);
    for (const auto& [uri, list] : entry.report.by_uri) {
        const auto old = report.by_uri.extract(uri);
        if (!old || old.mapped() != list || (always && uri == entry.uri)) {
            publish(uri);
        }
    }
    for (const auto& gone : report.by_uri) {
        publish(gone.first);
    }
}

// An imported file shows what any open file found in it, since a family may be wrong only at the
// instances that its importer asks for.
void Diagnostics::publish(const std::string& uri) {
    Json params{{"uri", uri}, {"diagnostics", Json::array()}};
    std::set<std::string> seen;
    for (const auto& [name, entry] : entries_) {
        if (entry.uri == uri && entry.pending) {
            return; // its own check is on the way, and will publish
        }
        if (entry.uri == uri && entry.version.is_number_integer()) {
            params["version"] = entry.version;
        }
        const auto found = entry.report.by_uri.find(uri);
        if (found == entry.report.by_uri.end() || entry.pending) {
            continue;
        }
        for (const Json& diagnostic : found->second) {
            if (seen.insert(diagnostic["range"].dump() + diagnostic["code"].dump()).second) {
                params["diagnostics"].push_back(diagnostic);
            }
        }
    }
    outbox_.notify("textDocument/publishDiagnostics", std::move(params));
}

void Diagnostics::schedule(const std::string& name, const Documents& open) {
    const Document& document = open.at(name);
    Entry& entry = entries_[name];
    entry.uri = document.uri;
    entry.version = document.version;
    entry.pending = true;
    // What it found in other files is hidden while it is pending, so must be published again.
    for (auto& [uri, list] : entry.report.by_uri) {
        list = nullptr;
    }
    runs_.drop(name);
    checks_.drop(name);
    checks_.add(name, [this, open](const Job& job) { work(job, open, false); });
}

void Diagnostics::changed(const std::string& name, const std::string& identity,
                          const Documents& open) {
    const std::lock_guard lock(mutex_);
    if (open.contains(name)) {
        schedule(name, open);
    } else if (auto closed = entries_.extract(name)) {
        runs_.drop(name);
        checks_.drop(name);
        closed.mapped().report.by_uri[closed.mapped().uri];
        replace(closed.mapped(), {}, false);
    }
    for (const auto& [other, document] : open) {
        const Entry& entry = entries_[other];
        // What a pending check will read is not known yet.
        if (other != name && (entry.pending || entry.report.read.contains(identity))) {
            schedule(other, open);
        }
    }
}

void Diagnostics::drain(Clock::time_point deadline) {
    checks_.drain(deadline);
    runs_.drain(Clock::now());
}

} // namespace treeweigh::lsp
