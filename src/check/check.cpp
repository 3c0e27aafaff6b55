#include "check/check.hpp"

#include "check/import_chains.hpp"
#include "check/unchecked_clauses.hpp"
#include "find/autos.hpp"
#include "paper/check/rows.hpp"
#include "verdicts/input.hpp"
#include "verdicts/verdict.hpp"

#include <algorithm>
#include <map>
#include <memory>

namespace treeweigh {
namespace {

using Each = std::function<void(CheckFindings)>;

std::uint64_t budget_for_auto(const CheckRequest& request) {
    return request.no_run ? request.budgets.krivine() : request.budgets.krivine_beside_iam();
}

std::shared_ptr<Input> new_input(const CheckRequest& request, const Host& host) {
    return std::make_shared<Input>(host, request.budgets,
                                   ElaborationOptions{budget_for_auto(request), false,
                                                      request.steps,
                                                      request.for_programs || request.judgments});
}

struct Decided {
    Elaborated checked;
    std::unique_ptr<find::FilledRange>
        filled; ///< if only a copy with its `by auto` filled is proved
};

std::vector<Decided> elaborate_chosen(const CheckRequest& request, const Host& host, Input& input,
                                      Findings& of_file) {
    const Activity checking(host, "checking");
    const std::vector<InstanceId> chosen = input.chosen(of_file);
    std::vector<Decided> all;
    all.reserve(chosen.size());
    for (const InstanceId instance : chosen) {
        Decided& last = all.emplace_back(Decided{input.judge().decide(instance)});
        last.filled = find::prove_with_autos(input, instance, last.checked, host, request.budgets);
    }
    return all;
}

void report_file(const CheckRequest& request, const Host& host, Input& input, CheckFindings of_file,
                 std::span<Decided> all, const Each& each) {
    input.report(of_file);
    each(std::move(of_file));
    if (all.empty()) {
        return;
    }
    Verdicts verdicts(request, host, input.project(), input.file());
    for (auto& [checked, filled] : all) {
        CheckFindings found;
        if (filled) {
            found.row = Verdicts(request, host, filled->input->project(), filled->file)
                            .row(std::move(filled->checked));
            found.row->where = checked.where;
        } else {
            found.row = verdicts.row(std::move(checked));
        }
        // A bad status has a diagnostic too, but the verdict must not depend on that.
        found.lower(verdict_of(found.row->status));
        input.report(found);
        each(std::move(found));
    }
}

/// Returns the number of files that were read for it.
std::size_t check_file(const CheckRequest& request, const Host& host, const std::string& path,
                       UncheckedClauses& unchecked, const Each& each) {
    if (is_paper(path)) {
        CheckRequest asked = request;
        asked.steps = request.steps || request.offer_fixes; // a paper's are recorded anyway
        check_paper(asked, host, path, {}, [&](PaperFindings found) {
            CheckFindings made{{}, std::move(found.row), nullptr, std::move(found.reading)};
            static_cast<Findings&>(made) = std::move(static_cast<Findings&>(found));
            each(std::move(made));
        });
        return 1;
    }
    const auto input = new_input(request, host);
    CheckFindings of_file;
    of_file.input = request.steps || request.offer_fixes ? input : nullptr;
    std::vector<Decided> all;
    // Among many files, -d is for those that define the name.
    if (input->open(path, request.derivation) && (request.files.size() == 1 || !input->text() ||
                                                  input->elaborator().defines(*input->text()))) {
        all = elaborate_chosen(request, host, *input, of_file);
        if (!input->text()) {
            unchecked.add(input, std::array{input->file()});
        }
        if (request.files.size() == 1) {
            unchecked.warn();
        }
    }
    report_file(request, host, *input, std::move(of_file), all, each);
    return input->project().file_count();
}

/// By a file's position in the request.
using EarlyFindings = std::map<std::size_t, std::vector<CheckFindings>>;

/// Checks a chain of imports in one input, so that each file is read and checked once. What it
/// leaves out of `early` must be checked alone.
void check_chain(const CheckRequest& request, const Host& host, const ImportChain& chain,
                 UncheckedClauses& unchecked, EarlyFindings& early) {
    std::vector<std::string> paths;
    for (const std::size_t index : chain) {
        paths.push_back(request.files[index]);
    }
    const auto input = new_input(request, host);
    if (!input->open_chain(paths)) {
        return;
    }
    std::vector<FileId> checked;
    for (const std::size_t index : chain) {
        input->open_next();
        CheckFindings of_file;
        std::vector<Decided> all = elaborate_chosen(request, host, *input, of_file);
        if (input->elaborator().reached_limit()) {
            break; // alone, a file has the whole budget
        }
        report_file(request, host, *input, std::move(of_file), all,
                    [&](CheckFindings found) { early[index].push_back(std::move(found)); });
        checked.push_back(input->file());
    }
    input->project().take_problems();
    unchecked.add(input, checked);
}

void check_files(const CheckRequest& request, const Host& host, UncheckedClauses& unchecked,
                 const Each& each) {
    bool may_chain = !request.derivation && !request.steps && request.files.size() > shortest_chain;
    EarlyFindings early;
    for (std::size_t index = 0; index < request.files.size(); ++index) {
        if (auto ready = early.extract(index)) {
            for (CheckFindings& found : ready.mapped()) {
                each(std::move(found));
            }
            continue;
        }
        const std::size_t read = check_file(request, host, request.files[index], unchecked, each);
        if (read >= shortest_chain && std::exchange(may_chain, false)) {
            for (const ImportChain& chain : import_chains(request.files, host)) {
                check_chain(request, host, chain, unchecked, early);
            }
        }
    }
}

} // namespace

void check_texts(const CheckRequest& request, const Host& host, const Each& each) {
    bool silent = true;
    UncheckedClauses unchecked(host.texts);
    check_files(request, host, unchecked, [&](CheckFindings found) {
        silent = silent && !found.row && found.verdict == Verdict::holds;
        each(std::move(found));
    });
    unchecked.warn();
    for (const auto& waiting : unchecked.waiting()) {
        CheckFindings found;
        waiting.input->report(found);
        if (!found.problems.empty()) {
            each(std::move(found));
        }
    }
    if (silent) {
        std::string reason = request.derivation ? "no file defines `" + *request.derivation + "`"
                                                : "no derivation was found";
        CheckFindings found;
        found.add({fault::nothing_to_check,
                   {},
                   {request.files.empty() ? "no .deriv file was found" : std::move(reason)}});
        each(std::move(found));
    }
}

} // namespace treeweigh
