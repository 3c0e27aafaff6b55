#include "elaborate/check_step.hpp"

#include "elaborate/blanks.hpp"
#include "elaborate/compact_many.hpp"
#include "syntax/rule_shapes.hpp"

#include <set>

namespace treeweigh {

TypeId StepChecker::axiom_type(const ProofStep& step) {
    return spelling_.meaning(fill(spelling_, step.type, step.solved));
}

// The rules compare ids, and know nothing of blanks.
void StepChecker::assume_blanks_fit(Rule rule) {
    Types& types = store_.types;
    if (rule == Rule::many) {
        for (Judgment& premise : judgments_) {
            premise.term = judgments_.front().term;
        }
    } else if (rule == Rule::app) {
        TypeId& function = judgments_[0].type;
        if (function == Types::blank) {
            function = types.arrow(Types::blank_tree, function);
        }
        if (types.kind(function) == TypeKind::arrow &&
            compatible(spelling_, types.source(function), judgments_[1].type)) {
            judgments_[1].type = types.source(function);
        }
    }
}

std::variant<Judgment, Refusal> StepChecker::conclude_with_blanks(const ProofStep& step,
                                                                  RuleUse use) {
    if (use.rule == Rule::app && !nests(use.system)) { // as if T-Many were written
        const std::span<Judgment> items = std::span(judgments_).subspan(1);
        if (!step.is_folded && items[0].type == Types::blank) {
            items[0].type = Types::blank_tree;
        } else if (items.size() != 1 || !store_.types.is_tree(items[0].type)) {
            const TermId term =
                items.empty() ? spelling_.meaning(premise_term(spelling_, use.rule, step.term, 1))
                              : items[0].term;
            for (Judgment& item : items) {
                item.term = term;
            }
            const auto whole = conclude(
                store_, {items.empty() ? Rule::none : Rule::many, term, {}, use.system}, items);
            if (const auto* refusal = std::get_if<Refusal>(&whole)) {
                return Refusal{refusal->breach, refusal->premise + 1};
            }
            judgments_.resize(1);
            judgments_.push_back(std::get<Judgment>(whole));
        }
    }
    assume_blanks_fit(use.rule);
    return conclude(store_, use, judgments_);
}

SpeltTerm StepChecker::compose(const ProofStep& step, std::span<const Reading> premises) {
    switch (step.written->rule) {
    case Rule::lam: {
        const SpeltTerm own = spelling_.unfold(step.term);
        return spelling_.lam(spelling_.name(own), premises[0].term);
    }
    case Rule::app:
        return spelling_.app(premises[0].term,
                             premises.size() > 1
                                 ? premises[1].term
                                 : premise_term(spelling_, Rule::app, step.term, 1));
    case Rule::many: return premises[0].term;
    default: return step.term;
    }
}

StepCheck StepChecker::by_rule(const ProofStep& step, std::span<const Reading> premises,
                               std::optional<std::span<const DerivationId>> checked) {
    const Rule rule = step.written->rule;
    if (step.term != Spelling::blank_term &&
        !is_for(rule, store_.terms.kind(spelling_.meaning(step.term)))) {
        return {Flaw::term_shape};
    }
    if (!takes_premises(rule, premises.size(), proof_.system())) {
        return {Flaw::refused, Breach::premise_count};
    }
    StepCheck check;
    bool env_known = rule != Rule::var || step.term != Spelling::blank_term;
    judgments_.clear();
    for (std::uint32_t i = 0; i < premises.size(); ++i) {
        if (check.flaw == Flaw::none &&
            !compatible(spelling_, premise_term(spelling_, rule, step.term, i), premises[i].term)) {
            check = {Flaw::premise_term, {}, i};
        }
        env_known = env_known && premises[i].env;
        judgments_.push_back({premises[i].env.value_or(Env{}), spelling_.meaning(premises[i].term),
                              premises[i].type});
    }
    RuleUse use{rule, spelling_.meaning(step.term),
                rule == Rule::var ? axiom_type(step) : Types::star, proof_.system()};
    std::variant<Judgment, Refusal> outcome;
    // With an unknown k, or one that has an error, a step has no derivation.
    if (step.is_compact &&
        (step.unread || !std::holds_alternative<std::uint64_t>(proof_.repeats_of(step)))) {
        checked.reset();
    }
    if (checked && check.flaw == Flaw::none && !spelling_.has_blank(step.term) &&
        !store_.types.has_blank(use.type)) {
        const auto made =
            step.is_compact
                ? derive_compact(kernel_, std::get<std::uint64_t>(proof_.repeats_of(step)),
                                 spliced_premises(proof_, step), *checked)
                : kernel_.derive(use, *checked);
        if (const auto* id = std::get_if<DerivationId>(&made)) {
            check.checked = *id;
            outcome = kernel_.conclusion(*id);
        } else {
            outcome = std::get<Refusal>(made);
        }
    } else if (rule == Rule::var && step.term == Spelling::blank_term &&
               store_.types.is_linear(use.type)) {
        outcome = Judgment{Env{}, use.term, use.type};
    } else if (rule == Rule::lam_star) {
        outcome = Judgment{Env{}, use.term, Types::star};
    } else if (step.is_compact) {
        assume_blanks_fit(rule);
        outcome = conclude_compact(project_, proof_, step, use, judgments_, env_known);
    } else {
        outcome = conclude_with_blanks(step, use);
    }
    if (const auto* refusal = std::get_if<Refusal>(&outcome)) {
        return check.flaw != Flaw::none
                   ? check
                   : StepCheck{Flaw::refused, refusal->breach, refusal->premise};
    }
    Judgment judgment = std::get<Judgment>(outcome);
    if (rule == Rule::lam && !env_known) {
        const bool solved = store_.types.kind(step.solved) == TypeKind::arrow;
        judgment.type = store_.types.arrow(
            solved ? store_.types.source(step.solved) : Types::blank_tree, premises[0].type);
    }
    const SpeltTerm term =
        judgment.term == spelling_.meaning(step.term) ? step.term : compose(step, premises);
    check.derived = {env_known || store_.terms.is_closed(judgment.term)
                         ? std::optional(judgment.env)
                         : std::nullopt,
                     term, judgment.type};
    if (check.flaw == Flaw::none) {
        compare(step, *check.derived, check);
    }
    return check;
}

StepCheck StepChecker::by_reading(const ProofStep& step, const Reading& given) {
    StepCheck check;
    check.derived = given;
    compare(step, given, check);
    return check;
}

void StepChecker::compare(const ProofStep& step, const Reading& derived, StepCheck& check) {
    if (!compatible(spelling_, step.term, derived.term)) {
        check.flaw = Flaw::term;
        return;
    }
    const TypeId type = spelling_.meaning(step.type);
    if (type != Types::blank && !compatible(spelling_, type, derived.type)) {
        check.flaw = Flaw::type;
        return;
    }
    if (!step.entries || !derived.env) {
        return;
    }
    std::size_t matched = 0;
    for (const ProofEntry& entry : proof_.env(step)) {
        const TypeId tree = store_.envs.lookup(*derived.env, entry.variable);
        if (!compatible(spelling_, spelling_.meaning(entry.spelt.tree), tree)) {
            check.flaw = Flaw::env;
            check.variable = entry.variable;
            return;
        }
        matched += tree == Types::empty ? 0 : 1;
    }
    if (matched == store_.envs.size(*derived.env)) {
        return;
    }
    std::set<std::pair<bool, std::uint32_t>> listed;
    for (const ProofEntry& entry : proof_.env(step)) {
        listed.emplace(entry.variable.bound, entry.variable.number);
    }
    check.flaw = Flaw::env;
    for (const auto& [variable, tree] : store_.envs.entries(*derived.env)) {
        if (!listed.contains({variable.bound, variable.number})) {
            check.variable = variable;
            return;
        }
    }
}

Reading StepChecker::stated(const ProofStep& step, const std::optional<Reading>& derived) {
    const Reading known = derived.value_or(Reading{std::nullopt, step.term, step.solved});
    Reading claim{known.env, fill(spelling_, step.term, known.term),
                  spelling_.meaning(fill(spelling_, step.type, known.type))};
    if (!step.entries) {
        return claim;
    }
    Env env;
    for (const ProofEntry& entry : proof_.env(step)) {
        const TypeId tree =
            spelling_.meaning(known.env ? fill(spelling_, entry.spelt.tree,
                                               store_.envs.lookup(*known.env, entry.variable))
                                        : entry.spelt.tree);
        if (tree == Types::blank_tree) {
            claim.env.reset();
            return claim;
        }
        env = store_.envs.join(env, store_.envs.single(entry.variable, tree));
    }
    claim.env = env;
    return claim;
}

} // namespace treeweigh
