#include "repair/deriv/mended_steps.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "findings/outline.hpp"
#include "repair/deriv/compact_steps.hpp"
#include "repair/deriv/match_premises.hpp"
#include "repair/deriv/target.hpp"

#include <algorithm>
#include <iterator>

namespace treeweigh::repair {
namespace {

constexpr std::size_t most_steps_for_a_hole = 400;
constexpr std::size_t most_new_steps = 20'000;

// NOLINTBEGIN(misc-no-recursion): no deeper than `max_nesting`, the most that a file may hold
class StepMatcher {
public:
    StepMatcher(Written& written, Synthesis& synthesis, bool afresh)
        : written_(written), synthesis_(synthesis), spelling_(written.project.spelling),
          kernel_(written.project.kernel), afresh_(afresh) {}

    /// `inferable` says that a step below is a closed `⊢ t : ⋆`, so that `auto` works here.
    MendedStep match(const Steps& steps, DerivationId target, SpeltTerm term, bool inferable,
                     std::uint32_t depth) {
        inferable = inferable || kernel_.is_runnable(target);
        if (!afresh_ && steps.size() == 1 && is_compact(written_, steps.front()) &&
            depth < max_nesting) {
            return match_compact(steps.front(), target, term, inferable, depth);
        }
        const Rule rule = kernel_.rule(target);
        Sorted sorted = sort(steps, target, term);
        MendedStep made{target, term, Reason::rule, sorted.own};
        if (steps.size() == 1) {
            made.place = steps.front();
        }
        if (const auto kept = keepable(steps, sorted, target, term, inferable)) {
            made.step = kept;
            made.reason = Reason::kept;
        }
        if (made.step) {
            made.term = written_.respell(*made.step, term);
        }
        if (made.reason == Reason::kept) {
            return made;
        }
        if (afresh_) {
            sorted.premises.clear();
        }
        const bool bare = all_of(sorted.premises, [](const Steps& some) { return some.empty(); });
        if (bare && inferable && !has_at_most(kernel_, target, most_steps_for_a_hole)) {
            made.reason = Reason::automatic;
            return made;
        }
        if (depth >= max_nesting || (!made.step && ++new_steps_ > most_new_steps)) {
            throw Unmendable();
        }
        std::vector<DerivationId> premises(kernel_.premises(target).begin(),
                                           kernel_.premises(target).end());
        const bool is_unordered = rule == Rule::many && !is_ordered(kernel_.system(target));
        if (is_unordered) { // as the items of its type are
            std::stable_sort(premises.begin(), premises.end(), [&](auto left, auto right) {
                return kernel_.conclusion(left).type < kernel_.conclusion(right).type;
            });
        }
        sorted.premises.resize(premises.size());
        for (std::uint32_t number = 0; number < premises.size(); ++number) {
            made.premises.push_back(match(sorted.premises[number], premises[number],
                                          premise_term(spelling_, rule, made.term, number),
                                          inferable, depth + 1));
        }
        if (is_unordered) { // as they were written
            std::stable_sort(made.premises.begin(), made.premises.end(),
                             [](const MendedStep& left, const MendedStep& right) {
                                 return left.step.value_or(UINT32_MAX) <
                                        right.step.value_or(UINT32_MAX);
                             });
        }
        if (rule == Rule::app && !nests(kernel_.system(target))) {
            keep_folded(made);
        }
        return made;
    }

private:
    /// A writer who left T-Many out of this T-App is not given one.
    void keep_folded(MendedStep& app) const {
        const MendedStep& argument = app.premises.back();
        if (app.step && !written_.is_leaf(*app.step) && !argument.step &&
            argument.reason == Reason::rule) {
            std::vector<MendedStep> items = std::move(app.premises.back().premises);
            app.premises.pop_back();
            std::move(items.begin(), items.end(), std::back_inserter(app.premises));
        }
    }

    MendedStep match_compact(std::uint32_t step, DerivationId target, SpeltTerm term,
                             bool inferable, std::uint32_t depth) {
        const CompactFit fit = fit_compact(written_, step, target);
        MendedStep made{target,     written_.respell(step, term), Reason::rule, step, step, {},
                        fit.repeats};
        const Steps premises = written_.premises(step);
        for (std::size_t number = 0; number < premises.size(); ++number) {
            made.premises.push_back(
                match({premises[number]}, fit.premises[number], made.term, inferable, depth + 1));
        }
        return made;
    }

    Sorted sort(const Steps& steps, DerivationId target, SpeltTerm term) {
        const Rule rule = kernel_.rule(target);
        const TypeId type = kernel_.conclusion(target).type;
        if (steps.empty()) {
            return {};
        }
        if (rule == Rule::none || afresh_) {
            return {steps.front(), {}};
        }
        if (rule == Rule::many) {
            return sort_for_tree(written_, steps, term, type);
        }
        const std::uint32_t step = pick_linear(written_, steps, term, type).value();
        return is_axiom(rule) ? Sorted{step, {}}
                              : sort_for_rule(written_, step, written_.respell(step, term), rule);
    }

    std::optional<std::uint32_t> keepable(const Steps& steps, const Sorted& sorted,
                                          DerivationId target, SpeltTerm term, bool inferable) {
        if (afresh_ || (!sorted.own && steps.size() != 1)) {
            return std::nullopt;
        }
        const std::uint32_t step = sorted.own ? *sorted.own : steps.front();
        bool fits = inferable && written_[step].by == Justification::automatic;
        if (const Lemma* lemma = written_.lemma(step); lemma != nullptr && lemma->root) {
            // A lemma that is wrong has an error of its own, and may yet be put right.
            const SpeltJudgment& claimed = lemma->root->judgment;
            fits = lemma->root->derivation
                       ? stands_for(cited_derivation(written_, synthesis_, step, term), target)
                       : compatible(spelling_, spelling_.meaning(claimed.type),
                                    kernel_.conclusion(target).type);
        }
        return fits ? std::optional(step) : std::nullopt;
    }

    /// Flat derivations of one judgment may differ in what they fold, and in their order.
    [[nodiscard]] bool stands_for(std::optional<DerivationId> cited, DerivationId target) const {
        return cited == target || (cited && !nests(kernel_.system(target)) &&
                                   kernel_.conclusion(*cited) == kernel_.conclusion(target));
    }

    Written& written_;
    Synthesis& synthesis_;
    Spelling& spelling_;
    Kernel& kernel_;
    bool afresh_;
    std::size_t new_steps_ = 0;
};
// NOLINTEND(misc-no-recursion)

} // namespace

MendedStep mended_steps(Written& written, Synthesis& synthesis, std::uint32_t step,
                        DerivationId target, bool afresh) {
    return StepMatcher(written, synthesis, afresh)
        .match({step}, target, written.record(step).judgment.term, false, 0);
}

} // namespace treeweigh::repair
