#include "paper/check/checker.hpp"

#include "core/lists.hpp"
#include "paper/check/other_systems.hpp"
#include "paper/check/stars.hpp"
#include "problems/paper.hpp"
#include "problems/steps.hpp"
#include "verdicts/judge.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace treeweigh::paper {
namespace {

/// A round that learns nothing is the last, which is mostly the first or the second.
constexpr std::size_t most_rounds = 20;

/// Some hints speak of what only a `.deriv` file can have.
void drop_deriv_syntax(Problem& problem) {
    std::erase_if(problem.hints,
                  [](const Advice& advice) { return advice.hint == &hint::variable_left_out; });
    for (Advice& advice : problem.hints) {
        advice.hint = advice.hint == &hint::wrap_in_t_many ? &hint::draw_t_many : advice.hint;
    }
}

bool is_at(const Problem& problem, const latex::PaperStep& step) {
    return problem.where && step.judgment && step.judgment->where.holds(*problem.where);
}

/// The count may come out wrong far from the slip, so the first step that shows one takes the
/// blame.
Problem miscount_problem(const latex::Paper& paper, const latex::PaperTree& tree) {
    using latex::Form;
    const latex::Miscount miscount = tree.miscount.value_or(latex::Miscount{});
    Problem problem(miscount.is_certain ? fault::malformed_tree : fault::tree_passed_over,
                    miscount.where, {miscount.what});
    for (const latex::PaperStep& step : tree.steps) {
        if (!step.judgment || step.follows != latex::Follows::by_rule || step.cites() ||
            tree.judgments_above(step) < step.premises.size()) {
            continue;
        }
        const latex::Expr& type = paper[step.judgment->type];
        const Form term = paper[step.judgment->term].form;
        std::size_t needed = step.premises.size();
        if (type.form == Form::tree) {
            needed = type.parts.size();
        } else if (type.form != Form::name && term == Form::app) {
            needed = 2;
        } else if (type.form != Form::name && term == Form::lam) {
            needed = type.form == Form::arrow ? 1 : 0;
        }
        if (needed != step.premises.size()) {
            problem.where = latex::without_chain(step.judgment->where);
            problem.hint(hint::premises_needed, {Count(needed)});
            break;
        }
    }
    return problem;
}

} // namespace

PaperChecker::PaperChecker(Manuscript& manuscript, latex::Purpose purpose)
    : manuscript_(manuscript), paper_(manuscript.paper), purpose_(purpose),
      sights_(probe(manuscript)) {
    for (std::size_t tree = 0; tree < paper_.trees.size(); ++tree) {
        latex::PaperTree& written = manuscript.paper.trees[tree];
        auto& skipped = written.skipped;
        skipped = skipped ? skipped : foreign_system(paper_, sights_, tree);
        if (!skipped && written.miscount) {
            skipped = written.miscount->what;
            miscounted_.push_back(tree);
        }
    }
}

std::vector<CheckedTree> PaperChecker::run() {
    must_repeat_ = true;
    for (std::size_t round = 0; round < most_rounds && std::exchange(must_repeat_, false);
         ++round) {
        plan_ = plan_reasons(paper_, sights_, lessons_);
        checked_.assign(paper_.trees.size(), {});
        for (const std::vector<std::size_t>& group : groups()) {
            check_group(group);
        }
    }
    check_marks();
    spare_ambiguous();
    for (const std::size_t tree : miscounted_) {
        Problem problem = miscount_problem(paper_, paper_.trees[tree]);
        checked_[tree].status =
            problem.is(fault::malformed_tree) ? Status::invalid : Status::skipped;
        checked_[tree].problems.push_back(std::move(problem));
    }
    for (std::size_t tree = 0; tree < checked_.size(); ++tree) {
        std::vector<Problem>& problems = checked_[tree].problems;
        for (Problem& problem : problems) {
            drop_deriv_syntax(problem);
        }
        std::stable_sort(problems.begin(), problems.end(), [](const Problem& a, const Problem& b) {
            return a.where.value_or(Span{}).offset < b.where.value_or(Span{}).offset;
        });
    }
    return std::move(checked_);
}

/// The trees that citations join, each group in the order of the plan.
std::vector<std::vector<std::size_t>> PaperChecker::groups() const {
    std::vector<std::size_t> leader(paper_.trees.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find = [&](std::size_t tree) {
        while (leader[tree] != tree) {
            tree = leader[tree] = leader[leader[tree]];
        }
        return tree;
    };
    for (const std::size_t tree : plan_.order) {
        for (const latex::Reason& reason : plan_.reasons[tree]) {
            if (reason.cites_other_tree()) {
                const std::size_t other = find(reason.cited);
                leader[find(tree)] = other;
            }
        }
    }
    std::vector<std::vector<std::size_t>> all(paper_.trees.size());
    for (const std::size_t tree : plan_.order) {
        all[find(tree)].push_back(tree);
    }
    std::erase_if(all, [](const auto& group) { return group.empty(); });
    return all;
}

void PaperChecker::check_group(const std::vector<std::size_t>& trees) {
    const std::shared_ptr<Project> project = manuscript_.new_project();
    latex::Writer writer = manuscript_.writer(*project, purpose_);
    std::map<FileId, std::size_t> tree_in;
    FileId last{};
    for (const std::size_t tree : trees) {
        checked_[tree] = {project, writer.write(tree, plan_.reasons[tree])};
        const FileId file = checked_[tree].written.file;
        tree_in.emplace(file, tree);
        project->link(file, std::exchange(last, file));
    }
    ElaborationOptions options;
    options.record_steps = true;
    Judge judge(*project, options);
    Elaborator& elaborator = judge.elaborator();
    elaborator.check_definitions(FileId{});
    // Those of the comments have been reported already.
    for (Problem& problem : project->take_problems()) {
        if (const auto owner = tree_in.find(problem.where.value_or(Span{}).file);
            owner != tree_in.end()) {
            checked_[owner->second].problems.push_back(std::move(problem));
        }
    }
    for (const std::size_t tree : trees) {
        CheckedTree& result = checked_[tree];
        result.status = Status::valid;
        for (const InstanceId instance : elaborator.listed(result.written.file)) {
            result.derivations.push_back(judge.decide(instance));
            result.status = std::max<Status>(result.status, result.derivations.back().status);
        }
        if (result.derivations.empty()) {
            result.status = Status::undecided;
        }
        // A step that restates its premise cites a piece of the same tree, which has the error.
        const bool piece_fails =
            result.derivations.size() > 1 &&
            std::any_of(result.derivations.begin() + 1, result.derivations.end(),
                        [](const Elaborated& piece) { return piece.status == Status::invalid; });
        for (Problem& problem : project->take_problems()) {
            // The reader has settled what each name is.
            if (!problem.is(fault::suspect_name) &&
                !(piece_fails && problem.is(fault::cites_invalid))) {
                result.problems.push_back(std::move(problem));
            }
        }
        add_own_problems(tree);
        learn(tree, writer);
    }
}

Span PaperChecker::place(std::size_t tree, Span where) const {
    return latex::with_chain(*checked_[tree].project, manuscript_.document(), where);
}

void PaperChecker::add_own_problems(std::size_t tree) {
    CheckedTree& result = checked_[tree];
    const std::vector<latex::PaperStep>& steps = paper_.trees[tree].steps;
    std::set<std::string> named;
    for (std::uint32_t at = 0; at < steps.size(); ++at) {
        const auto& judgment = steps[at].judgment;
        if (!judgment) {
            continue;
        }
        if (const auto& label = steps[at].label; label && plan_.mislabelled.contains({tree, at})) {
            result.status = std::max(result.status, Status::invalid);
            result.problems.push_back(Problem(fault::wrong_label, place(tree, judgment->where),
                                              {label->rules[0], plan_.reasons[tree][at].rule})
                                          .hint(hint::label_at, {label->where}));
        }
        if (const auto letter = judgment->stray_letter) {
            result.status = std::max(result.status, Status::conditional);
            if (named.insert(paper_.name(*letter).shown).second) {
                result.problems.push_back({fault::claim_needs_definition,
                                           place(tree, paper_[*letter].where),
                                           {Quote{paper_.name(*letter).shown}}});
            }
        }
        if (const auto doubt = lessons_.doubts.find({tree, at});
            doubt != lessons_.doubts.end() &&
            plan_.reasons[tree][at].by == Justification::assumed &&
            named.insert(doubt->second.name).second) {
            const auto& [sort, name] = doubt->second;
            const bool has_index = name.find('_') != std::string::npos;
            result.problems.push_back(
                Problem(fault::step_needs_definition, place(tree, judgment->where), {Quote{name}})
                    .hint(hint::define_in_comment,
                          {std::string(sort == Sort::term ? "term" : "type"),
                           has_index ? name.substr(0, name.find('_')) + "<…>" : name}));
        }
    }
}

void PaperChecker::learn(std::size_t tree, const latex::Writer& writer) {
    CheckedTree& result = checked_[tree];
    const std::vector<latex::PaperStep>& steps = paper_.trees[tree].steps;
    for (const Problem& problem : result.problems) {
        const auto doubt = doubt_behind(problem, *result.project, writer);
        for (std::uint32_t at = 0; doubt && at < steps.size(); ++at) {
            if (is_at(problem, steps[at]) &&
                lessons_.doubts.emplace(StepAt{tree, at}, *doubt).second) {
                must_repeat_ = true;
            }
        }
    }
    bool cites_unsound = false;
    for (const latex::Reason& reason : plan_.reasons[tree]) {
        if (reason.cites_other_tree()) {
            checked_[reason.cited].is_cited = true;
            cites_unsound = cites_unsound || checked_[reason.cited].status > Status::valid;
        }
    }
    // The fault of a tree is reported there alone: the next round assumes its conclusion.
    must_repeat_ = must_repeat_ || cites_unsound;
    if (result.status > Status::valid && !cites_unsound) {
        lessons_.unsound.insert(tree);
    }
}

void PaperChecker::check_marks() {
    std::set<std::size_t> reached;
    std::set<const Project*> with_marks;
    for (const std::size_t tree : plan_.order) {
        if (first_mark(paper_, paper_.trees[tree])) {
            with_marks.insert(checked_[tree].project.get());
        }
    }
    for (auto tree = plan_.order.rbegin(); tree != plan_.order.rend(); ++tree) {
        CheckedTree& result = checked_[*tree];
        if (reached.contains(*tree) || !with_marks.contains(result.project.get()) ||
            result.status > Status::conditional) {
            continue;
        }
        const Kernel& kernel = result.project->kernel;
        const auto root = result.derivations.front().derivation;
        const bool runs = root && kernel.is_runnable(*root) &&
                          (!paper_.trees[*tree].is_part || !result.is_cited);
        auto problem = runs ? check_stars(paper_, plan_, *tree, kernel, result.project->store.types,
                                          *root, reached)
                            : std::nullopt;
        if (problem) {
            result.status = Status::invalid;
        } else if (const auto mark = first_mark(paper_, paper_.trees[*tree]);
                   mark && !reached.contains(*tree)) {
            problem = Problem(
                fault::stars_unchecked, mark,
                {std::string(runs ? "its run is too long"
                                  : "only a complete derivation of a closed `⊢ t : ⋆` has a run")});
        }
        if (problem) {
            problem->where = place(*tree, problem->where.value_or(Span{}));
            result.problems.push_back(std::move(*problem));
        }
    }
}

/// An error is certain only if no script in its step, or above it, can be read in another way.
void PaperChecker::spare_ambiguous() {
    std::vector<std::string_view> of_tree(paper_.trees.size());
    for (const std::size_t tree : plan_.order) {
        const std::vector<latex::PaperStep>& steps = paper_.trees[tree].steps;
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
            if (const latex::Reason& reason = plan_.reasons[tree][at];
                reason.by == Justification::citation) {
                note(of_tree[reason.cited]);
            }
        }
        of_tree[tree] = of_step.back();
        if (checked_[tree].status != Status::invalid || of_tree[tree].empty()) {
            continue;
        }
        const auto is_wrong = [](const Problem& problem) {
            return problem.fault->severity == Severity::error;
        };
        std::string_view spared;
        std::vector<Problem>& problems = checked_[tree].problems;
        std::erase_if(problems, [&](const Problem& problem) {
            for (std::size_t at = 0; is_wrong(problem) && at < steps.size(); ++at) {
                if (!of_step[at].empty() && is_at(problem, steps[at])) {
                    spared = spared.empty() ? of_step[at] : spared;
                    return true;
                }
            }
            return false;
        });
        if (!spared.empty() && none_of(problems, is_wrong)) {
            manuscript_.paper.trees[tree].skipped =
                "notation that can be read in two ways: " + std::string(spared);
            checked_[tree] = {};
        }
    }
}

} // namespace treeweigh::paper
