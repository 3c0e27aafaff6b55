#include "paper/check/choose_rules.hpp"

#include "core/lists.hpp"

#include <utility>

namespace treeweigh::paper {
namespace {

using latex::Follows;
using latex::PaperStep;
using latex::Reason;

/// The rule that needs no premise for such a judgment.
std::optional<Rule> axiom_for(const Sample& sample) {
    if (sample.kind == TypeKind::empty) {
        return Rule::none;
    }
    if (sample.shape == TermShape::variable && sample.kind != TypeKind::tree) {
        return Rule::var;
    }
    return sample.shape == TermShape::abstraction && sample.kind == TypeKind::star
               ? std::optional(Rule::lam_star)
               : std::nullopt;
}

class RuleChooser {
public:
    RuleChooser(const latex::Paper& paper, const Samples& samples)
        : paper_(paper), samples_(samples), open_(paper.trees.size()) {}

    ChosenRules run() {
        for (std::size_t tree = 0; tree < paper_.trees.size(); ++tree) {
            if (const auto& root = samples_.of_conclusion(tree);
                root && !paper_.trees[tree].skipped) {
                concluded_[root->judgment].push_back(tree);
            }
        }
        std::vector<std::size_t> complete;
        for (std::size_t tree = 0; tree < paper_.trees.size(); ++tree) {
            const latex::PaperTree& written = paper_.trees[tree];
            chosen_.reasons.emplace_back(written.steps.size());
            for (std::uint32_t step = 0; step < written.steps.size() && !written.skipped; ++step) {
                choose({tree, step});
            }
            if (!written.skipped && open_[tree] == 0) {
                complete.push_back(tree);
            }
        }
        // Only a tree with no open leaf discharges another's, so there is never a circle.
        for (std::size_t done = 0; done < complete.size(); ++done) {
            discharge_by(complete[done], complete);
        }
        chosen_.order = complete;
        for (std::size_t tree = 0; tree < paper_.trees.size(); ++tree) {
            if (open_[tree] > 0) {
                chosen_.order.push_back(tree);
            }
        }
        return std::move(chosen_);
    }

private:
    [[nodiscard]] const PaperStep& written(StepAt at) const {
        return paper_.trees[at.first].steps[at.second];
    }
    Reason& reason(StepAt at) { return chosen_.reasons[at.first][at.second]; }

    void discharge_by(std::size_t tree, std::vector<std::size_t>& complete) {
        const auto& root = samples_.of_conclusion(tree);
        if (!root) {
            return;
        }
        for (const StepAt& leaf : std::exchange(waiting_[root->judgment], {})) {
            // Two trees may have one conclusion and differ in weight, so a name is honoured.
            if (const auto part = named_part(leaf); part && *part != tree) {
                waiting_[root->judgment].push_back(leaf);
                continue;
            }
            reason(leaf).by = Justification::citation;
            reason(leaf).cited.index = tree;
            if (--open_[leaf.first] == 0) {
                complete.push_back(leaf.first);
            }
        }
    }

    /// The tree with this very conclusion whose name stands at the step, or alone over it.
    [[nodiscard]] std::optional<std::size_t> named_part(StepAt at) const {
        const PaperStep& step = written(at);
        if (!step.judgment || step.premises.size() != 1) {
            return step.part;
        }
        const auto part = written({at.first, step.premises[0]}).part;
        const auto& own = samples_.of_step(at);
        const auto& other = part ? samples_.of_conclusion(*part) : own;
        return own && other && own->judgment == other->judgment ? part : std::nullopt;
    }

    void assume(StepAt at) {
        ++open_[at.first];
        if (const auto& sample = samples_.of_premise(at)) {
            waiting_[sample->judgment].push_back(at);
        }
    }

    /// A step may unfold a name, or rename a bound variable. With the very same text on both sides
    /// of one line, it is a T-Many that lacks its brackets.
    [[nodiscard]] bool restates(StepAt at) const {
        const PaperStep& step = written(at);
        if (!step.judgment || step.premises.size() != 1 || !step.named_rules().empty() ||
            paper_.trees[at.first].is_compressed(step)) {
            return false;
        }
        const auto& above = written({at.first, step.premises[0]}).judgment;
        const auto& ours = samples_.of_step(at);
        const auto& theirs = samples_.of_step({at.first, step.premises[0]});
        // No rule gives back its premise, so a plain step that does so at one value has no other
        // way to hold. That covers `T_{m+n}` under `T_{n+m}`, whose letters come in another order.
        const bool is_plain = step.follows == Follows::by_rule && !step.cites();
        return above && ours && theirs &&
               (is_plain ? ours->instance == theirs->instance
                         : ours->judgment == theirs->judgment) &&
               (step.follows == Follows::somehow || above->spelling != step.judgment->spelling);
    }

    void choose(StepAt at) {
        const PaperStep& step = written(at);
        if (!step.judgment) {
            return; // the step below it decides
        }
        if (restates(at)) {
            reason(at) = {Justification::citation, {}, {latex::Citation::Of::tree, at.first}, true};
            return;
        }
        const auto rule = step.follows == Follows::somehow ? only_rule(at)
                          : step.premises.empty()          ? leaf_rule(at)
                                                           : inner_rule(at);
        if (!rule) {
            assume(at);
            return;
        }
        reason(at) = {Justification::rule, *rule};
        if (auto dependence = dependence_of(paper_, samples_, at, *rule)) {
            reason(at).by = Justification::assumed;
            reason(at).checked_apart = dependence->only_term;
            chosen_.dependent.emplace(at, std::move(*dependence));
            assume(at);
            if (!reason(at).checked_apart) {
                return;
            }
        }
        if (!step.named_rules().empty() && !contains(step.named_rules(), *rule)) {
            chosen_.mislabelled.insert(at);
        }
        for (std::size_t number = 0; number < step.premises.size(); ++number) {
            const StepAt premise{at.first, step.premises[number]};
            const auto& function = samples_.of_premise({at.first, step.premises[0]});
            if (written(premise).judgment) {
                continue;
            }
            // An argument that is not used has one derivation, whether or not it is drawn.
            if (*rule == Rule::app && number == 1 && !written(premise).part && function &&
                function->kind == TypeKind::arrow && function->width == 0) {
                reason(premise) = {Justification::rule, Rule::none};
            } else {
                assume(premise);
            }
        }
    }

    /// Whatever dots leave out, a variable gets a linear type from T-Var alone.
    [[nodiscard]] std::optional<Rule> only_rule(StepAt at) const {
        const auto& sample = samples_.of_step(at);
        return sample && sample->shape == TermShape::variable && written(at).premises.empty() &&
                       !sample->env.empty() &&
                       (sample->kind == TypeKind::star || sample->kind == TypeKind::arrow)
                   ? std::optional(Rule::var)
                   : std::nullopt;
    }

    [[nodiscard]] std::optional<Rule> leaf_rule(StepAt at) const {
        const PaperStep& step = written(at);
        const auto& sample = samples_.of_step(at);
        const std::span<const Rule> named = step.named_rules();
        const auto axiom = sample ? axiom_for(*sample) : std::nullopt;
        // The elaborator then says whether the label or the judgment is at fault.
        if (named.size() == 1 && is_axiom(named[0])) {
            return named[0];
        }
        if (!sample) {
            return Rule::var; // the judgment is ill-formed, which is the error
        }
        const bool claims_axiom = step.follows == Follows::by_rule &&
                                  (!step.label || step.label->is_loose || !named.empty());
        if (!claims_axiom) {
            // A lower bound on what is opaque is a hypothesis, whatever its shape.
            const bool is_hypothesis = sample->kind == TypeKind::atom && step.judgment &&
                                       step.judgment->relation == Relation::at_least;
            return is_hypothesis ? std::nullopt : axiom;
        }
        if (axiom) {
            return axiom;
        }
        const auto others = concluded_.find(sample->judgment);
        if (named.empty() && others != concluded_.end() &&
            others->second != std::vector{at.first}) {
            return std::nullopt;
        }
        if (sample->shape == TermShape::opaque) {
            return std::nullopt;
        }
        if (!named.empty()) {
            return named[0];
        }
        if (sample->shape == TermShape::abstraction) {
            return sample->kind == TypeKind::arrow ? Rule::lam : Rule::lam_star;
        }
        return sample->shape == TermShape::variable ? Rule::var : Rule::app;
    }

    /// In a flat system T-App may have a premise for each item, and none with a tree type.
    [[nodiscard]] std::optional<std::size_t> folded_premises(StepAt at) const {
        const std::vector<std::uint32_t>& premises = written(at).premises;
        const auto& function = samples_.of_premise({at.first, premises.front()});
        const auto& last = samples_.of_premise({at.first, premises.back()});
        const bool is_folded = premises.size() != 2 || (last && !last->has_tree_type());
        return paper_.trees[at.first].is_flat() && function && is_folded
                   ? std::optional(1 + function->width)
                   : std::nullopt;
    }

    [[nodiscard]] std::optional<Rule> inner_rule(StepAt at) const {
        const PaperStep& step = written(at);
        const auto& sample = samples_.of_step(at);
        const std::size_t count = step.premises.size();
        std::size_t left_out = 0;
        bool repeats_term = false;
        Count size = 1;
        for (const std::uint32_t premise : step.premises) {
            const PaperStep& above = written({at.first, premise});
            const auto& seen = samples_.of_premise({at.first, premise});
            left_out += above.judgment || (above.part && seen) ? 0U : 1U;
            repeats_term = repeats_term || (sample && seen && seen->meaning == sample->meaning);
            size += seen ? seen->size : Count(0);
        }
        if (left_out == count || named_part(at)) {
            return std::nullopt;
        }
        if (paper_.trees[at.first].is_compressed(step)) {
            return Rule::many;
        }
        const auto named =
            step.named_rules().empty() ? std::nullopt : std::optional(step.named_rules()[0]);
        if (!sample) {
            return named; // the judgment is ill-formed, which is the error
        }
        // One slip may be in the type or in a term, so each speaks only if the other does not.
        const bool splits_term = size == sample->size && sample->shape != TermShape::variable;
        Rule rule = Rule::many;
        if (!repeats_term && (splits_term || !sample->has_tree_type()) &&
            sample->shape != TermShape::variable) {
            const bool is_abstraction = sample->shape == TermShape::abstraction ||
                                        (sample->shape == TermShape::opaque && count == 1);
            rule = is_abstraction ? Rule::lam : Rule::app;
        }
        // Where the count is not right, dots stand for some other number of premises.
        const auto folded = rule == Rule::app ? folded_premises(at) : std::nullopt;
        const std::size_t needed = rule == Rule::many  ? sample->width
                                   : rule == Rule::app ? folded.value_or(2)
                                                       : 1;
        const bool fits =
            count == needed &&
            (rule == Rule::many ? repeats_term && sample->has_tree_type() : splits_term || folded);
        // A slip may spoil the shape, and then the label is not a second one.
        if (!fits && named && count == (named == Rule::app ? 2U : 1U) &&
            (named == Rule::app || named == Rule::lam)) {
            return named;
        }
        const bool is_lemma = step.cites() && !fits;
        return is_lemma || (left_out > 0 && count != needed) ? std::nullopt : std::optional(rule);
    }

    const latex::Paper& paper_;
    const Samples& samples_;
    ChosenRules chosen_;
    std::vector<std::size_t> open_; ///< for each tree, the leaves that it still assumes
    std::map<std::uint32_t, std::vector<std::size_t>> concluded_;
    std::map<std::uint32_t, std::vector<StepAt>> waiting_;
};

} // namespace

ChosenRules choose_rules(const latex::Paper& paper, const Samples& samples) {
    return RuleChooser(paper, samples).run();
}

} // namespace treeweigh::paper
