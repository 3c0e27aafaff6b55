#include "paper/check/ambiguous_scripts.hpp"

#include "core/lists.hpp"

namespace treeweigh::paper {
namespace {

bool is_at(const Problem& problem, const latex::PaperStep& step) {
    return problem.where && step.judgment && step.judgment->where.holds(*problem.where);
}

} // namespace

void spare_ambiguous(latex::Paper& paper, const ChosenRules& chosen,
                     std::vector<CheckedTree>& checked) {
    std::vector<std::string_view> of_tree(paper.trees.size());
    for (const std::size_t tree : chosen.order) {
        const std::vector<latex::PaperStep>& steps = paper.trees[tree].steps;
        std::vector<std::string_view> of_step(steps.size());
        for (std::size_t at = 0; at < steps.size(); ++at) {
            const auto note = [&](std::string_view ambiguity) {
                of_step[at] = of_step[at].empty() ? ambiguity : of_step[at];
            };
            if (const auto& judgment = steps[at].judgment) {
                note(judgment->ambiguity);
            }
            for (const std::uint32_t above : steps[at].premises) {
                note(of_step[above]);
            }
            if (const latex::Reason& reason = chosen.reasons[tree][at];
                reason.by == Justification::citation) {
                note(of_tree[reason.cited.index]);
            }
        }
        of_tree[tree] = of_step.back();
        if (checked[tree].status() < Status::undecided || of_tree[tree].empty()) {
            continue;
        }
        const auto is_wrong = [](const Problem& problem) {
            return problem.fault->severity == Severity::error;
        };
        std::string_view spared;
        std::vector<Problem>& problems = checked[tree].problems;
        std::erase_if(problems, [&](const Problem& problem) {
            for (std::size_t at = 0; is_wrong(problem) && at < steps.size(); ++at) {
                if (!of_step[at].empty() && is_at(problem, steps[at])) {
                    spared = spared.empty() ? of_step[at] : spared;
                    return true;
                }
            }
            return false;
        });
        const bool is_unproved =
            checked[tree].status() == Status::undecided && checked[tree].result.awaits_proof;
        spared = is_unproved ? of_tree[tree] : spared;
        if (!spared.empty() && (is_unproved || none_of(problems, is_wrong))) {
            paper.trees[tree].skipped =
                "notation that can be read in two ways: " + std::string(spared);
            checked[tree] = CheckedTree::skipped();
        }
    }
}

} // namespace treeweigh::paper
