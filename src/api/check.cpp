#include "api/check.hpp"

#include "api/input.hpp"
#include "api/rows.hpp"

#include <algorithm>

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

void check_file(const CheckRequest& request, const Host& host, const std::string& path,
                const Each& each) {
    Input input(host, request.budgets, {budget_for_auto(request), false, request.steps});
    CheckFindings of_file;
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
            input.elaborator().warn_of_unused(input.file());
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
    for (const std::string& path : request.files) {
        check_file(request, host, path, [&](CheckFindings found) {
            silent = silent && !found.row && found.verdict == Verdict::holds;
            each(std::move(found));
        });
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
