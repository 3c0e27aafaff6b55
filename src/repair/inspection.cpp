#include "repair/inspection.hpp"

#include "core/lists.hpp"
#include "paper/check/rows.hpp"
#include "problems/command.hpp"
#include "source/line_diff.hpp"

#include <algorithm>

namespace treeweigh {

Contents Revision::read(const std::string& path) {
    const std::string key = identity(path);
    const auto known = files_.find(key);
    return (known != files_.end() ? known : files_.emplace(key, base_.read(path)).first)->second;
}

Host with_texts(const Host& host, Texts& texts) {
    return {texts, host.deep_stack, host.run_jobs, host.cancelled, host.progress};
}

Inspection::Inspection(std::string file, const Budgets& limits, Host host,
                       std::optional<std::string> main_file)
    : path(std::move(file)), main(std::move(main_file)), budgets(limits), host_(std::move(host)) {
    CheckRequest request{{main.value_or(path)}, {}, budgets};
    request.no_run = true;
    request.steps = true;
    check_texts(request, host_, [&](CheckFindings found) {
        corrections_.add_to(found);
        findings.push_back(std::move(found));
    });
    record();
}

Inspection::Inspection(std::vector<CheckFindings> earlier, const Budgets& limits, Host host)
    : path(earlier.front().corpus->file(FileId{}).source.name()), budgets(limits),
      findings(std::move(earlier)), host_(std::move(host)) {
    if (const auto& input = findings.front().input) {
        aside_ = std::make_unique<Elaborator>(
            input->project(), ElaborationOptions{budgets.krivine(), false, true, false, &trial_});
    }
    record();
}

void Inspection::record() {
    const Corpus* corpus = findings.front().corpus.get();
    for (std::size_t at = 0; corpus != nullptr && at < corpus->file_count() && source_ == nullptr;
         ++at) {
        const Source& source = corpus->file(id_at<FileId>(at)).source;
        if (!main || host_.texts.identity(source.name()) == host_.texts.identity(path)) {
            source_ = &source;
        }
    }
    if (is_paper(path)) {
        record_trees();
        return;
    }
    const std::vector<Problem>& problems = findings.front().problems;
    const bool all_read = none_of(problems, [](const Problem& problem) {
        return problem.is(fault::unreadable) || problem.is(fault::limit_file_size);
    });
    if (all_read && source() != nullptr) {
        input_ = findings.front().input;
        record_instances();
    }
}

void Inspection::record_trees() {
    std::vector<Problem> errors; // they come before the row of their tree
    for (CheckFindings& found : std::span(findings).subspan(1)) {
        std::copy_if(found.problems.begin(), found.problems.end(), std::back_inserter(errors),
                     [](const Problem& one) { return one.fault->severity == Severity::error; });
        if (found.row) {
            derivations.push_back({found.corpus, found.row->where, found.row->name,
                                   found.row->status, std::move(found.row->steps), !errors.empty(),
                                   std::exchange(errors, {}), found.row->formula});
        }
    }
}

void Inspection::record_instances() {
    Project& project = input_->project();
    Families& families = input_->elaborator().families();
    const SurfaceTree& tree = project.tree(input_->file());
    std::map<std::uint32_t, std::optional<Label>> errors; // by offset
    for (const Problem& problem : findings.front().problems) {
        if (problem.fault->severity == Severity::error && problem.where &&
            problem.where->file == tree.file) {
            errors.emplace(problem.where->offset, problem.instance);
        }
    }
    std::map<const Clause*, Recorded> by_clause;
    for (std::size_t number = 0; number < families.instance_count(); ++number) {
        const auto id = id_at<InstanceId>(number);
        const Instance& instance = families[id];
        const Clause* clause = instance.clause;
        if (clause == nullptr || clause->sort != Sort::derivation ||
            clause->where.file != tree.file || instance.stage != Stage::done) {
            continue;
        }
        const auto [entry, is_first] = by_clause.try_emplace(clause);
        Recorded& recorded = entry->second;
        const auto error = errors.lower_bound(clause->whole.offset);
        recorded.has_error = error != errors.end() && error->first < clause->whole.end;
        recorded.status = std::max(recorded.status, instance.status);
        if (is_first || (recorded.has_error && error->second == instance.label)) {
            recorded.instance = id;
        }
    }
    for (auto& [clause, recorded] : by_clause) {
        if (aside_) {
            const auto held = project.spelling.arguments(families[recorded.instance].label);
            const auto again = recorded.has_error
                                   ? aside_->families().instantiate(
                                         families[recorded.instance].family,
                                         std::vector(held.begin(), held.end()), clause->where)
                                   : std::nullopt;
            if (!again) {
                continue;
            }
            recorded.instance = *again;
        }
        Elaborated checked = aside_ ? aside_->elaborate(recorded.instance)
                                    : input_->judge().decide(recorded.instance);
        const auto patterns = families.patterns(tree.file, *clause);
        recorded.corpus = findings.front().corpus;
        recorded.where = clause->where;
        recorded.name = print(project.spelling, checked.name, tree.notation, message_pieces);
        recorded.steps = std::move(checked.steps);
        recorded.clause = clause;
        recorded.is_general =
            any_of(patterns, [](const Pattern& one) { return one.name.has_value(); });
        derivations.push_back(std::move(recorded));
    }
}

std::unique_ptr<Inspection> Inspection::revised(std::string bytes) const {
    auto revision = std::make_unique<Revision>(host_.texts);
    revision->set(path, std::move(bytes));
    auto next = std::make_unique<Inspection>(path, budgets, with_texts(host_, *revision), main);
    next->revision_ = std::move(revision);
    return next;
}

std::vector<Findings> Inspection::complaints() const {
    std::vector<Findings> all;
    for (const CheckFindings& part : findings) {
        if (part.problems.empty() || !part.problems.front().is(fault::nothing_to_check)) {
            all.push_back({part.corpus, part.problems, part.verdict});
        }
    }
    return all;
}

bool Inspection::is_own(const Corpus& corpus, Span span) const {
    return source() != nullptr && corpus.file(span.file).source.name() == source()->name();
}

void Inspection::watch(const std::atomic<bool>* cancelled) {
    host_.cancelled = cancelled;
    for (const CheckFindings& found : findings) {
        if (found.corpus) {
            found.corpus->store.budget.watch(cancelled);
        }
    }
}

std::size_t Inspection::clause_number(const Recorded& derivation) const {
    return static_cast<std::size_t>(derivation.clause -
                                    input_->project().tree(input_->file()).clauses.data());
}

const Recorded* Inspection::of_clause(std::size_t number) const {
    const auto found = std::partition_point(
        derivations.begin(), derivations.end(),
        [&](const Recorded& derivation) { return clause_number(derivation) < number; });
    return found != derivations.end() && clause_number(*found) == number ? &*found : nullptr;
}

std::pair<const Recorded*, const StepRecord*> Inspection::step_at(std::uint32_t offset) const {
    std::pair<const Recorded*, const StepRecord*> innermost;
    for (const Recorded& derivation : derivations) {
        if (derivation.clause != nullptr && !derivation.clause->whole.touches(offset)) {
            continue;
        }
        if (derivation.clause != nullptr) {
            innermost = {&derivation, nullptr};
        }
        for (const StepRecord& step : derivation.steps) {
            const SurfaceTree& tree = derivation.corpus->tree(step.where.file);
            // In a paper, the premises may come before their conclusion.
            const Span span =
                derivation.clause != nullptr ? step.where : tree.head(tree.steps[step.step]);
            if (span.touches(offset) && is_own(*derivation.corpus, span)) {
                innermost = {&derivation, &step};
            }
        }
    }
    return innermost;
}

void Inspection::deeply(const std::function<void()>& work) const {
    if (host_.deep_stack) {
        host_.deep_stack(work);
    } else {
        work();
    }
}

} // namespace treeweigh
