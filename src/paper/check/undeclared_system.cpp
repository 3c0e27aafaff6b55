#include "paper/check/undeclared_system.hpp"

#include "core/lists.hpp"
#include "paper/judgments/system_comments.hpp"
#include "problems/paper.hpp"

#include <array>
#include <utility>

namespace treeweigh::paper {
namespace {

/// The likelier first.
constexpr std::array<std::pair<System, Quantity>, 9> other_readings{{
    {System::multi, Quantity::krivine},
    {System::sequence, Quantity::transitions},
    {System::multi, Quantity::beta},
    {System::multi, Quantity::transitions},
    {System::sequence, Quantity::krivine},
    {System::sequence, Quantity::beta},
    {System::tree, Quantity::transitions},
    {System::tree, Quantity::krivine},
    {System::tree, Quantity::beta},
}};

std::vector<std::size_t> holding_in(const DeclaredSystem& system, Manuscript& manuscript,
                                    const CheckAll& check, std::span<const std::size_t> suspects,
                                    std::span<const CheckedTree> checked) {
    latex::Paper trial = manuscript.paper;
    // The other trees stay, since one that a suspect cites would else be taken as given.
    for (latex::PaperTree& tree : trial.trees) {
        if (!tree.is_declared()) {
            tree.system = system;
        }
    }
    for (const std::size_t tree : suspects) {
        trial.trees[tree].skipped.reset();
    }
    std::swap(trial, manuscript.paper);
    std::vector<CheckedTree> there;
    try {
        there = check(manuscript);
    } catch (const LimitReached&) {
        there.resize(trial.trees.size());
    }
    std::swap(trial, manuscript.paper);
    std::vector<std::size_t> holding;
    for (const std::size_t tree : suspects) {
        // A false leaf is no better for being left unsettled there.
        const bool has_false_leaf = any_of(checked[tree].problems, [](const Problem& problem) {
            return problem.is(fault::false_assumption);
        });
        // Nor is a wrong number, for being taken as given there.
        const bool may_be_given = !has_false_leaf && !there[tree].given_leaves().empty();
        if (there[tree].status() <= (may_be_given ? Status::conditional : Status::valid)) {
            holding.push_back(tree);
        }
    }
    return holding;
}

} // namespace

void suggest_systems(Manuscript& manuscript, const CheckAll& check,
                     std::vector<CheckedTree>& checked) {
    std::vector<std::size_t> suspects;
    bool has_numbers = false;
    for (std::size_t at = 0; at < checked.size() && !manuscript.paper.has_pointer; ++at) {
        const latex::PaperTree& tree = manuscript.paper.trees[at];
        if (!tree.is_declared() && !tree.miscount &&
            (tree.looks_flat || checked[at].status() == Status::invalid)) {
            suspects.push_back(at);
            has_numbers = has_numbers || any_of(tree.steps, [](const latex::PaperStep& step) {
                              return step.judgment && step.judgment->claim;
                          });
        }
    }
    // Each tree is told the comment that suits it and most of the others.
    std::map<std::size_t, std::pair<std::size_t, std::string>> best;
    bool is_settled = suspects.empty();
    for (const auto& [types, bare] : std::span(other_readings).first(has_numbers ? 9 : 2)) {
        const DeclaredSystem system{types, bare};
        const auto holding = is_settled ? std::vector<std::size_t>{}
                                        : holding_in(system, manuscript, check, suspects, checked);
        for (const std::size_t tree : holding) {
            if (best[tree].first < holding.size()) {
                best[tree] = {holding.size(), latex::system_comment(system)};
            }
        }
        is_settled = is_settled || holding.size() == suspects.size();
    }
    for (const std::size_t tree : suspects) {
        if (const auto found = best.find(tree); found != best.end()) {
            manuscript.paper.trees[tree].skipped =
                "it does not hold in tree types weighed by space, but does after the comment "
                "`% treeweigh: " +
                found->second.second + "`";
            checked[tree] = CheckedTree::skipped();
        }
        for (Problem& problem : checked[tree].problems) {
            if (problem.fault->severity == Severity::error) {
                problem.hint(hint::declare_system);
            }
        }
    }
}

} // namespace treeweigh::paper
