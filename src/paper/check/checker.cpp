#include "paper/check/checker.hpp"

#include "core/lists.hpp"
#include "paper/check/ambiguous_scripts.hpp"
#include "paper/check/induction.hpp"
#include "paper/check/miscount.hpp"
#include "paper/check/other_systems.hpp"
#include "paper/check/pieces.hpp"
#include "paper/check/stars.hpp"
#include "paper/check/undeclared_system.hpp"
#include "paper/judgments/as_written.hpp"
#include "problems/induction.hpp"
#include "problems/paper.hpp"
#include "problems/steps.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace treeweigh::paper {
namespace {

/// Some hints speak of what only a `.deriv` file can have.
void drop_deriv_syntax(Problem& problem) {
    std::erase_if(problem.hints,
                  [](const Advice& advice) { return advice.hint == &hint::variable_left_out; });
    for (Advice& advice : problem.hints) {
        advice.hint = advice.hint == &hint::wrap_in_t_many ? &hint::draw_t_many : advice.hint;
    }
}

/// The trees that citations join, each group in the order in which it is to be checked.
std::vector<std::vector<std::size_t>> groups_of(const ChosenRules& chosen) {
    std::vector<std::size_t> leader(chosen.reasons.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find = [&](std::size_t tree) {
        while (leader[tree] != tree) {
            tree = leader[tree] = leader[leader[tree]];
        }
        return tree;
    };
    for (const std::size_t tree : chosen.order) {
        for (const latex::Reason& reason : chosen.reasons[tree]) {
            if (reason.cites_other_tree()) {
                const std::size_t other = find(reason.cited.index);
                leader[find(tree)] = other;
            }
        }
    }
    std::vector<std::vector<std::size_t>> all(leader.size());
    for (const std::size_t tree : chosen.order) {
        all[find(tree)].push_back(tree);
    }
    std::erase_if(all, [](const auto& group) { return group.empty(); });
    return all;
}

/// Where a project is costly to make, several groups share one, unless they have names of their
/// own.
std::vector<std::vector<std::size_t>> batched(const Manuscript& manuscript,
                                              std::vector<std::vector<std::size_t>> groups) {
    std::vector<std::vector<std::size_t>> batches;
    std::optional<std::size_t> open;
    for (std::vector<std::size_t>& group : groups) {
        const bool is_apart = any_of(
            group, [&](std::size_t tree) { return manuscript.paper.trees[tree].defines_names; });
        if (!is_apart && open && batches[*open].size() < manuscript.trees_per_project()) {
            batches[*open].insert(batches[*open].end(), group.begin(), group.end());
        } else {
            open = is_apart ? open : batches.size();
            batches.push_back(std::move(group));
        }
    }
    return batches;
}

class TreesChecker {
public:
    TreesChecker(const Manuscript& manuscript, latex::Purpose purpose, ChosenRules& chosen,
                 std::vector<CheckedTree>& checked)
        : manuscript_(manuscript), paper_(manuscript.paper), purpose_(purpose), chosen_(chosen),
          checked_(checked) {}

    void check_group(const std::vector<std::size_t>& trees) {
        TreeFiles files(manuscript_, purpose_);
        const std::shared_ptr<Project>& project = files.project;
        std::map<FileId, std::size_t> tree_in;
        for (const std::size_t tree : trees) {
            checked_[tree] = {project, files.add(tree, chosen_.reasons[tree])};
            tree_in.emplace(checked_[tree].written.file, tree);
        }
        ElaborationOptions options;
        options.record_steps = true;
        Judge judge(*project, options);
        judge.elaborator().check_definitions(FileId{});
        // Those of the comments have been reported already.
        for (Problem& problem : project->take_problems()) {
            if (const auto owner = tree_in.find(problem.where.value_or(Span{}).file);
                owner != tree_in.end()) {
                checked_[owner->second].problems.push_back(std::move(problem));
            }
        }
        for (const std::size_t tree : trees) {
            withdraw_failed_citations(tree);
            const bool piece_fails =
                decide_pieces(judge, paper_.trees[tree], Letters::as_unknowns, checked_[tree]);
            take_problems(checked_[tree], piece_fails);
            add_own_problems(tree);
        }
    }

private:
    /// The fault of a tree is reported there alone: a leaf that it was to discharge stays given.
    void withdraw_failed_citations(std::size_t tree) {
        const CheckedTree& own = checked_[tree];
        for (std::size_t at = 0; at < own.written.steps.size(); ++at) {
            latex::Reason& reason = chosen_.reasons[tree][own.written.steps[at]];
            if (!reason.cites_other_tree()) {
                continue;
            }
            if (CheckedTree& cited = checked_[reason.cited.index];
                cited.status() <= Status::valid && starts_no_later(reason.cited.index, tree)) {
                cited.is_cited = true;
            } else {
                reason = {};
                own.project->tree_to_retag(own.written.file).steps[at].by = reason.by;
            }
        }
    }

    [[nodiscard]] bool starts_no_later(std::size_t cited, std::size_t tree) const {
        const latex::PaperTree& theirs = paper_.trees[cited];
        const latex::PaperTree& ours = paper_.trees[tree];
        for (std::size_t at = 0; at < ours.letters.size(); ++at) {
            for (std::size_t other = 0; other < theirs.letters.size(); ++other) {
                if (theirs.letters[other] == ours.letters[at] &&
                    theirs.from[other] > ours.from[at]) {
                    return false;
                }
            }
        }
        return true;
    }

    static void take_problems(CheckedTree& own, bool piece_fails) {
        const Spelling& spelling = own.project->spelling;
        for (Problem& problem : own.project->take_problems()) {
            // The reader has settled what each name is. A step that restates its premise cites a
            // piece of the same tree, which has the error. Nothing is given in a tree that fails.
            if (problem.is(fault::suspect_name) ||
                (piece_fails && problem.is(fault::cites_invalid)) ||
                (own.status() == Status::invalid && problem.is(fault::claim_depends))) {
                continue;
            }
            if (problem.instance &&
                any_of(spelling.arguments(*problem.instance), [](const Argument& argument) {
                    return std::holds_alternative<SymbolicNumber>(argument);
                })) {
                problem.instance.reset(); // it is the tree as it was written
            }
            drop_deriv_syntax(problem);
            own.problems.push_back(std::move(problem));
        }
    }

    void add_own_problems(std::size_t tree) {
        CheckedTree& own = checked_[tree];
        const std::vector<latex::PaperStep>& steps = paper_.trees[tree].steps;
        const latex::Document& document = manuscript_.document();
        std::set<std::string> named;
        for (std::uint32_t at = 0; at < steps.size(); ++at) {
            const auto& judgment = steps[at].judgment;
            if (!judgment) {
                continue;
            }
            if (const auto& label = steps[at].label;
                label && chosen_.mislabelled.contains({tree, at})) {
                own.report(document,
                           Problem(fault::wrong_label, judgment->where,
                                   {label->rules[0], chosen_.reasons[tree][at].rule})
                               .hint(hint::label_at, {label->where}),
                           Status::invalid);
            }
            if (judgment->stray_letter) {
                name_the_weight(own, *judgment);
            }
            if (const auto found = chosen_.dependent.find({tree, at});
                found != chosen_.dependent.end() && own.status() != Status::invalid &&
                chosen_.reasons[tree][at].by == Justification::assumed &&
                named.insert(found->second.name).second) {
                own.report(document, needs_definition(judgment->where, found->second),
                           Status::conditional);
            }
        }
    }

    /// The elaborator took such a letter as the norm of a type, which the author did not write.
    void name_the_weight(CheckedTree& own, const latex::WrittenJudgment& judgment) const {
        for (Problem& problem : own.problems) {
            if (!problem.where || !paper_[judgment.claim.value()].where.holds(*problem.where)) {
                continue;
            }
            if (problem.is(fault::claim_depends)) {
                problem = {fault::claim_needs_definition,
                           problem.where,
                           {Quote{paper_.name(judgment.stray_letter.value()).shown}}};
            } else if (problem.fault->code == fault::weight_differs.code &&
                       problem.operands.size() > 2) {
                latex::WrittenJudgment exact = judgment;
                exact.relation = Relation::exactly;
                problem.operands[2] = latex::claim_as_written(paper_, exact).value();
            }
        }
    }

    static Problem needs_definition(Span where, const Dependence& dependence) {
        const std::string& name = dependence.name;
        const std::size_t index = name.find('_');
        return Problem(fault::step_needs_definition, where, {Quote{name}})
            .hint(hint::define_in_comment,
                  {std::string(dependence.sort == Sort::term ? "term" : "type"),
                   index != std::string::npos ? name.substr(0, index) + "<…>" : name});
    }

    const Manuscript& manuscript_;
    const latex::Paper& paper_;
    latex::Purpose purpose_;
    ChosenRules& chosen_;
    std::vector<CheckedTree>& checked_;
};

std::vector<CheckedTree> check_as_declared(Manuscript& manuscript, latex::Purpose purpose) {
    latex::Paper& paper = manuscript.paper;
    const Samples samples(manuscript);
    std::vector<CheckedTree> checked(paper.trees.size(), CheckedTree::skipped());
    for (std::size_t tree = 0; tree < paper.trees.size(); ++tree) {
        latex::PaperTree& written = paper.trees[tree];
        if (!written.skipped) {
            skip_if_foreign(paper, samples, tree);
        }
        if (!written.skipped && written.miscount) {
            written.skipped = written.miscount->what;
            checked[tree].problems.push_back(miscount_problem(paper, written));
            checked[tree].result.status.lower(written.miscount->is_certain ? Status::invalid
                                                                           : Status::skipped);
        }
    }
    ChosenRules chosen = choose_rules(paper, samples);
    TreesChecker checker(manuscript, purpose, chosen, checked);
    for (const std::vector<std::size_t>& group : batched(manuscript, groups_of(chosen))) {
        checker.check_group(group);
    }
    prove_by_induction(manuscript, purpose, chosen, checked);
    check_marks(manuscript, chosen, checked);
    spare_ambiguous(paper, chosen, checked);
    for (CheckedTree& tree : checked) {
        std::stable_sort(
            tree.problems.begin(), tree.problems.end(), [](const Problem& a, const Problem& b) {
                return a.where.value_or(Span{}).offset < b.where.value_or(Span{}).offset;
            });
    }
    return checked;
}

} // namespace

std::vector<CheckedTree> check_trees(Manuscript& manuscript, latex::Purpose purpose) {
    const CheckAll check = [&](Manuscript& any) { return check_as_declared(any, purpose); };
    std::vector<CheckedTree> checked = check(manuscript);
    suggest_systems(manuscript, check, checked);
    return checked;
}

} // namespace treeweigh::paper
