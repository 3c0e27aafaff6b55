#include "api/check.hpp"

#include "api/input.hpp"
#include "api/rows.hpp"

#include <algorithm>
#include <memory>
#include <set>

namespace treeweigh {
namespace {

using Each = std::function<void(CheckFindings)>;

// Where the λIAM runs, --max-steps is chosen for it. A small one should not keep `by auto` from
// the weight, nor a huge one let it record an endless run until the memory is gone.
std::uint64_t budget_for_auto(const CheckRequest& request) {
    const Budgets& budgets = request.budgets;
    return request.no_run ? budgets.krivine()
                          : std::clamp(budgets.krivine(), default_krivine_steps,
                                       std::max(default_krivine_steps, 10 * budgets.max_nodes));
}

/// A clause may get its instances from any file of the command, so its warning waits for them all.
class UncheckedClauses {
public:
    explicit UncheckedClauses(const Texts& texts) : texts_(texts) {}

    void add(const std::shared_ptr<Input>& input) {
        for (const Span clause : input->elaborator().reached_clauses()) {
            reached_.insert(key(*input, clause));
        }
        if (!warnings(*input).empty()) {
            waiting_.push_back(input);
        }
    }

    void warn() {
        for (const auto& input : waiting_) {
            for (Problem& warning : warnings(*input)) {
                input->project().report(std::move(warning));
            }
        }
    }

    [[nodiscard]] const std::vector<std::shared_ptr<Input>>& waiting() const { return waiting_; }

private:
    using Key = std::pair<std::string, std::uint32_t>;

    Key key(const Input& input, Span clause) {
        const std::string& name = input.project().file(clause.file).source.name();
        const auto [known, is_new] = identities_.try_emplace(name);
        if (is_new) {
            known->second = texts_.identity(name);
        }
        return {known->second, clause.offset};
    }

    std::vector<Problem> warnings(Input& input) {
        return input.elaborator().unchecked_clauses(
            input.file(), [&](Span clause) { return reached_.contains(key(input, clause)); });
    }

    const Texts& texts_;
    std::map<std::string, std::string> identities_;
    std::set<Key> reached_;
    std::vector<std::shared_ptr<Input>> waiting_;
};

void check_file(const CheckRequest& request, const Host& host, const std::string& path,
                UncheckedClauses& unchecked, const Each& each) {
    const auto owner =
        std::make_shared<Input>(host, request.budgets,
                                ElaborationOptions{budget_for_auto(request), false, request.steps,
                                                   request.for_programs || request.judgments});
    Input& input = *owner;
    CheckFindings of_file;
    of_file.input = request.steps ? owner : nullptr;
    std::vector<Elaborated> all;
    // Among many files, -d is for those that define the name.
    if (input.open(path, request.derivation) &&
        (request.files.size() == 1 || !input.text() || input.elaborator().defines(*input.text()))) {
        const Activity checking(host, "checking");
        const std::vector<InstanceId> chosen = input.chosen(of_file);
        all.reserve(chosen.size());
        for (const InstanceId instance : chosen) {
            all.push_back(input.elaborator().elaborate(instance));
        }
        if (!input.text()) {
            unchecked.add(owner);
        }
        if (request.files.size() == 1) {
            unchecked.warn();
        }
    }
    input.report(of_file);
    each(std::move(of_file));
    if (all.empty()) {
        return;
    }
    Rows rows(request, host, input.project(), input.file());
    for (Elaborated& checked : all) {
        CheckFindings found;
        // A bad status has a diagnostic too, but the verdict must not depend on that.
        found.lower(verdict_of(found.row.emplace(rows.row(std::move(checked))).status));
        input.report(found);
        each(std::move(found));
    }
}

} // namespace

void api::check(const CheckRequest& request, const Host& host, const Each& each) {
    bool silent = true;
    UncheckedClauses unchecked(host.texts);
    for (const std::string& path : request.files) {
        check_file(request, host, path, unchecked, [&](CheckFindings found) {
            silent = silent && !found.row && found.verdict == Verdict::holds;
            each(std::move(found));
        });
    }
    unchecked.warn();
    for (const auto& input : unchecked.waiting()) {
        CheckFindings found;
        input->report(found);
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
