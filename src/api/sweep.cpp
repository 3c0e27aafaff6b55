#include "api/sweep.hpp"

#include "findings/disagreement.hpp"
#include "findings/results.hpp"
#include "problems/command.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {

SweepFindings api::sweep(const SweepRequest& request, const Host& host) {
    SweepOptions plan{request.max_size, request.jobs, host.run_jobs, request.shard, request.shards};
    plan.max_krivine_steps = request.budgets.max_steps.value_or(default_sweep_steps);
    plan.max_iam_steps = std::max(request.budgets.iam(), default_iam_steps);
    plan.max_nodes = request.budgets.max_nodes;
    plan.runner = [&](const Code& code, std::uint64_t steps) { return host.iam(code, steps, {}); };

    const Activity sweeping(host, "sweeping");
    SweepFindings found;
    found.sizes =
        treeweigh::sweep(plan, [&](std::uint32_t size, std::uint64_t done, std::uint64_t total) {
            sweeping.update(fmt::format("size {}: {} of {} terms", size, done, total));
        });
    for (const SizeRow& row : found.sizes) {
        for (const SweepFailure& failure : row.failures) {
            found.add(sweep_problem(failure));
        }
        for (const UnconfirmedTerm& left : row.unconfirmed_terms) {
            found.add(
                limit_problem(left.limit).hint(hint::for_term, {Quote{term_text(left.term)}}));
        }
    }
    return found;
}

} // namespace treeweigh
