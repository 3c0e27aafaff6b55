#include "paper/check/stars.hpp"

#include "analysis/star_numbers.hpp"
#include "core/lists.hpp"
#include "findings/outline.hpp"
#include "problems/paper.hpp"

#include <algorithm>

namespace treeweigh::paper {
namespace {

constexpr std::size_t most_marked_states = 1'000'000;

/// What the legend gives for a name, whose ⋆s may have marks. Any other type is itself.
latex::ExprId spelt_out(const latex::Paper& paper, latex::ExprId type) {
    const latex::Abbreviation* meant = paper.abbreviation(type);
    return meant != nullptr && meant->in_legend ? meant->body : type;
}

std::optional<Span> mark_in(const latex::Paper& paper, latex::ExprId type) {
    std::optional<Span> found;
    paper.each(spelt_out(paper, type), [&](latex::ExprId id) {
        found = !found && !paper[id].mark.empty() ? paper[id].where : found;
    });
    return found;
}

std::optional<Span> mark_in_env(const latex::Paper& paper, const latex::WrittenJudgment& judgment) {
    for (const auto& entry : judgment.env) {
        if (const auto found = mark_in(paper, entry.second)) {
            return found;
        }
    }
    return std::nullopt;
}

struct Marked {
    const latex::Expr* star;
    StarVisit visit;
};

/// Pairs the marked ⋆s of a type with their visits, which go from left to right.
void collect(const latex::Paper& paper, latex::ExprId written, const Types& types, TypeId type,
             std::span<const StarVisit> visits, std::vector<Marked>& marked) {
    std::size_t next = 0;
    for (std::vector rest{std::pair(spelt_out(paper, written), type)}; !rest.empty();) {
        const auto [id, meant] = rest.back();
        rest.pop_back();
        const latex::Expr& expr = paper[id];
        if (expr.form == latex::Form::arrow || expr.form == latex::Form::tree) {
            const std::vector<TypeId> parts = types.parts(meant);
            for (std::size_t part = parts.size(); part-- > 0;) {
                rest.emplace_back(expr.parts.at(part), parts[part]);
            }
            continue;
        }
        if (!expr.mark.empty() && next < visits.size()) {
            marked.push_back({&expr, visits[next]});
        }
        next += types.stars(meant).small().value_or(0);
    }
}

std::string mark_text(latex::Mark mark) {
    const std::string arrow = mark.upwards.value_or(false) ? "↑" : "↓";
    return (mark.upwards ? arrow : "") + (mark.step ? std::to_string(*mark.step) : "");
}

std::optional<Problem> first_wrong(std::vector<Marked> marked) {
    std::stable_sort(marked.begin(), marked.end(),
                     [](const Marked& a, const Marked& b) { return a.visit.step < b.visit.step; });
    // An author may count from 0. Most of the marks say whether this one does.
    std::ptrdiff_t votes = 0;
    for (const auto& [star, visit] : marked) {
        votes += star->mark.step == visit.step - 1 ? 1 : star->mark.step == visit.step ? -1 : 0;
    }
    const bool has_zero =
        any_of(marked, [](const Marked& one) { return one.star->mark.step == 0U; });
    const std::size_t shift = has_zero && votes > 0 ? 1 : 0;
    std::optional<Problem> problem;
    std::size_t later = 0;
    for (const auto& [star, visit] : marked) {
        const bool upwards = visit.direction == Direction::down; // towards the premises
        const std::uint64_t step = visit.step - shift;
        if (star->mark.step.value_or(step) == step &&
            star->mark.upwards.value_or(upwards) == upwards) {
            continue;
        }
        later += problem ? 1U : 0U;
        if (!problem) {
            problem = Problem(fault::star_differs, star->where,
                              {mark_text({step, upwards}), mark_text(star->mark)});
        }
    }
    if (problem && later > 0) {
        problem->hint(hint::more_stars, {Count(later)});
    }
    return problem;
}

/// The place of the first ⋆ that has a mark, in this tree's own judgments.
std::optional<Span> first_mark(const latex::Paper& paper, const latex::PaperTree& tree) {
    for (auto step = tree.steps.rbegin(); step != tree.steps.rend(); ++step) {
        if (const auto& judgment = step->judgment) {
            const auto found = mark_in(paper, judgment->type);
            if (const auto any = found ? found : mark_in_env(paper, *judgment)) {
                return any;
            }
        }
    }
    return std::nullopt;
}

/// The first mark that is wrong, of the tree and of those that it cites, which go to `reached`.
/// `root` is its derivation, of a closed `⊢ t : ⋆`.
std::optional<Problem> check_stars(const latex::Paper& paper, const ChosenRules& chosen,
                                   std::size_t tree, const Kernel& kernel, const Types& types,
                                   DerivationId root, std::set<std::size_t>& reached) {
    if (kernel.states(root) > Count(most_marked_states) ||
        !has_at_most(kernel, root, most_marked_states)) {
        return std::nullopt;
    }
    struct Place {
        StepAt at;
        DerivationId derivation;
        std::size_t preorder;
    };
    const auto root_of = [&](std::size_t number) {
        reached.insert(number);
        return StepAt{number, paper.trees[number].steps.size() - 1};
    };
    std::vector<Place> places;
    std::size_t judgments = 0;
    for (std::vector rest{std::pair(root_of(tree), root)}; !rest.empty();) {
        const auto [at, derivation] = rest.back();
        rest.pop_back();
        places.push_back({at, derivation, judgments});
        const latex::PaperStep& step = paper.trees[at.first].steps[at.second];
        const latex::Reason& reason = chosen.reasons[at.first][at.second];
        if (reason.restates) {
            rest.emplace_back(StepAt{at.first, step.premises.front()}, derivation);
            continue;
        }
        if (reason.by != Justification::rule || paper.trees[at.first].is_compressed(step)) {
            // A tree from another figure has the numbers of its own run, if it has a run.
            if (reason.by == Justification::citation &&
                (!kernel.is_runnable(derivation) || paper.trees[reason.cited.index].is_part)) {
                rest.emplace_back(root_of(reason.cited.index), derivation);
                continue;
            }
            for (std::vector above{derivation}; !above.empty(); ++judgments) {
                const auto premises = kernel.premises(above.back());
                above.pop_back();
                above.insert(above.end(), premises.begin(), premises.end());
            }
            continue;
        }
        ++judgments;
        const auto premises = kernel.premises(derivation);
        for (std::size_t number = premises.size(); number-- > 0;) {
            rest.emplace_back(StepAt{at.first, step.premises.at(number)}, premises[number]);
        }
    }
    const auto visits = number_stars(kernel, root, judgments);
    std::vector<Marked> marked;
    for (const Place& place : places) {
        const auto& judgment = paper.trees[place.at.first].steps[place.at.second].judgment;
        if (!judgment) {
            continue;
        }
        const TypeId type = kernel.conclusion(place.derivation).type;
        const auto stray = types.is_tree(type) ? mark_in(paper, judgment->type) : std::nullopt;
        if (const auto where = stray ? stray : mark_in_env(paper, *judgment)) {
            return Problem(fault::star_is_no_state, where);
        }
        if (types.is_linear(type)) {
            collect(paper, judgment->type, types, type, visits[place.preorder], marked);
        }
    }
    return first_wrong(std::move(marked));
}

} // namespace

void check_marks(const Manuscript& manuscript, const ChosenRules& chosen,
                 std::vector<CheckedTree>& checked) {
    const latex::Paper& paper = manuscript.paper;
    std::set<std::size_t> reached;
    std::set<const Project*> with_marks;
    for (const std::size_t tree : chosen.order) {
        if (first_mark(paper, paper.trees[tree])) {
            with_marks.insert(checked[tree].project.get());
        }
    }
    for (auto tree = chosen.order.rbegin(); tree != chosen.order.rend(); ++tree) {
        CheckedTree& own = checked[*tree];
        if (reached.contains(*tree) || !with_marks.contains(own.project.get()) ||
            own.status() > Status::conditional) {
            continue;
        }
        const Kernel& kernel = own.project->kernel;
        const auto root = own.result.derivation;
        const bool runs = root && kernel.is_runnable(*root) && !paper.trees[*tree].is_flat() &&
                          (!paper.trees[*tree].is_part || !own.is_cited);
        if (auto wrong = runs ? check_stars(paper, chosen, *tree, kernel, own.project->store.types,
                                            *root, reached)
                              : std::nullopt) {
            own.report(manuscript.document(), std::move(*wrong), Status::invalid);
        } else if (const auto mark = first_mark(paper, paper.trees[*tree]);
                   mark && !reached.contains(*tree)) {
            const std::string why =
                runs ? "its run is too long"
                : paper.trees[*tree].is_flat()
                    ? "they are compared in tree types only"
                    : "only a complete derivation of a closed `⊢ t : ⋆` has a run";
            own.report(manuscript.document(), {fault::stars_unchecked, mark, {why}}, own.status());
        }
    }
}

} // namespace treeweigh::paper
