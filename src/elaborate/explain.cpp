#include "elaborate/explain.hpp"

#include "core/lists.hpp"
#include "elaborate/blanks.hpp"
#include "elaborate/compact_many.hpp"
#include "problems/reading.hpp"
#include "problems/systems.hpp"

#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

bool says_what_to_write(const Advice& advice) {
    return advice.hint == &hint::extra_brackets_forgotten ||
           advice.hint == &hint::leaves_out_of_order ||
           advice.hint == &hint::brackets_round_each_premise ||
           advice.hint == &hint::bracket_the_type;
}

std::string path_words(std::span<const Descent> path) {
    constexpr std::size_t shown = 4;
    std::string words;
    for (std::size_t i = path.size(); i-- > 0 && path.size() - i <= shown;) {
        words += words.empty() ? "" : " of ";
        if (path[i].in_tree) {
            words += "item " + std::to_string(path[i].part + 1);
        } else {
            words += path[i].part == 0 ? "the argument" : "the result";
        }
    }
    return path.size() > shown ? words + " of an inner part" : words;
}

} // namespace

Operand Explainer::reason(const ProofStep& step) {
    switch (step.written->by) {
    case Justification::rule:
        if (!step.written->repeats().empty()) {
            return "T-Many^" +
                   project_.symbolic().exponent_text(repeats_of(project_, proof_, step));
        }
        return step.written->rule;
    case Justification::citation: return std::string("the cited derivation");
    case Justification::automatic: return std::string("the only derivation of the root");
    default: return std::string("any derivation of this term");
    }
}

Problem Explainer::explain(std::uint32_t index, const StepCheck& check,
                           std::span<const Reading> premises, TypeId type) {
    Problem problem = by_flaw(index, check, premises, type);
    note_bare_weight(problem, proof_.steps[index]);
    return problem;
}

// In `|-0 t`, the weight is read as the first name of the term.
void Explainer::note_bare_weight(Problem& problem, const ProofStep& step) {
    if (!step.written->has_judgment() || !step.claims.empty()) {
        return;
    }
    const SurfaceNode first = proof_.syntax->node(step.written->term_at);
    if (first.kind != NodeKind::name) {
        return;
    }
    const std::string name = project_.quote(first.symbol()).text;
    const Terms& terms = project_.store.terms;
    TermId head = spelling_.meaning(step.written_term);
    while (terms.kind(head) == TermKind::app) {
        head = terms.function(head);
    }
    const std::size_t digits = name.find_first_not_of("0123456789");
    if (terms.kind(head) == TermKind::free &&
        (digits == std::string::npos || name.substr(digits) == "X")) {
        problem.hints.clear();
        problem.hint(hint::weight_needs_braces, {name});
    }
}

Problem Explainer::by_flaw(std::uint32_t index, const StepCheck& check,
                           std::span<const Reading> premises, TypeId type) {
    const ProofStep& step = proof_.steps[index];
    switch (check.flaw) {
    case Flaw::term_shape: return wrong_shape(step);
    case Flaw::premise_term: {
        const SpeltTerm needed =
            premise_term(spelling_, step.written->rule, step.term, check.premise);
        const ProofStep& premise = proof_.steps[proof_.premise(index, check.premise)];
        return wrong_term(premise,
                          Problem(fault::premise_term_differs, proof_.reason(step),
                                  {step.written->rule, Count(check.premise + 1)}),
                          needed, premises[check.premise].term)
            .hint(hint::premise_at, {proof_.head(premise)});
    }
    case Flaw::term:
        return wrong_term(step, {fault::cited_term_differs, proof_.reason(step)}, step.term,
                          check.derived.value().term);
    case Flaw::type: return wrong_type(step, check.derived.value().type);
    case Flaw::env:
        return wrong_env(
            step, check.variable,
            project_.store.envs.lookup(check.derived.value().env.value(), check.variable));
    default: return refused(index, check, premises, type);
    }
}

Problem Explainer::wrong_term(const ProofStep& step, Problem problem, SpeltTerm needed,
                              SpeltTerm found) {
    needed = speller_.shown(step, needed);
    found = speller_.shown(step, found);
    problem.operands.insert(problem.operands.end(), {Printable(needed), Printable(found)});
    constexpr std::size_t short_text = 50;
    const std::string text = print(spelling_, needed, {}, short_text);
    if (text.size() < short_text && text == print(spelling_, found, {}, short_text)) {
        problem.hint(hint::look_alike);
    } else if (text.size() >= short_text) {
        const TermDifference difference = first_difference(spelling_, needed, found);
        const Span where = step.written->has_judgment()
                               ? locate(*proof_.syntax, step.written->term(), difference.path)
                               : proof_.head(step);
        problem.hint(hint::terms_part_at,
                     {where, Printable(difference.needed), Printable(difference.found)});
    }
    return problem;
}

Problem Explainer::wrong_shape(const ProofStep& step) {
    const Rule rule = step.written->rule;
    const TermId term = spelling_.meaning(step.term);
    const TermKind kind = project_.store.terms.kind(term);
    Problem problem(fault::wrong_term_for_rule, proof_.reason(step),
                    {rule, std::string(shape_of(rule).term),
                     Printable(speller_.shown(step, step.term)),
                     std::string(shape_of(rule_for(kind)).term)});
    if (const auto suspect = proof_.suspects.find(term); suspect != proof_.suspects.end()) {
        problem.hints = suspect->second;
        return problem;
    }
    return problem.hint(hint::rule_for_term,
                        {rule_for(kind, types_.kind(spelling_.meaning(step.type)))});
}

Problem Explainer::wrong_count(const ProofStep& step, std::span<const Reading> premises) {
    const Rule rule = step.written->rule;
    const bool may_fold = rule == Rule::app && !nests(proof_.system());
    const std::string needed(shape_of(may_fold ? Rule::many : rule).premises);
    Problem problem(fault::premise_count, proof_.reason(step),
                    {rule, needed, Count(premises.size())});
    if (rule == Rule::many) {
        problem.hint(hint::use_t_none);
    } else if (rule == Rule::lam && spelling_.meaning(step.type) == Types::star) {
        problem.hint(hint::lam_star_has_no_premise);
    } else if (rule == Rule::app && premises.size() == 1) {
        const Kernel& kernel = project_.kernel;
        TypeId argument = types_.kind(premises[0].type) == TypeKind::arrow
                              ? types_.source(premises[0].type)
                              : Types::blank_tree;
        if (step.inferred && kernel.rule(*step.inferred) == Rule::app) {
            argument = kernel.conclusion(kernel.premises(*step.inferred)[1]).type;
        }
        const SpeltTerm term = speller_.shown(step, premise_term(spelling_, rule, step.term, 1));
        const bool no_env =
            argument == Types::empty || project_.store.terms.is_closed(spelling_.meaning(term));
        problem.hint(argument == Types::empty ? hint::missing_t_none : hint::missing_argument,
                     {Printable(SpeltJudgment{{{}, no_env}, term, spelling_.plain(argument)})});
    } else if (rule == Rule::app && premises.size() > 2) {
        problem.hint(hint::wrap_in_t_many);
    }
    return problem;
}

Problem Explainer::refused(std::uint32_t index, const StepCheck& check,
                           std::span<const Reading> premises, TypeId type) {
    const ProofStep& step = proof_.steps[index];
    const auto premise_type = [&](std::uint32_t number) {
        return speller_.type_of(proof_.steps[proof_.premise(index, number)], premises[number].type);
    };
    if (step.is_compact && !premises.empty() &&
        (check.breach == Breach::premise_count || check.breach == Breach::not_a_tree)) {
        return explain_compact(project_, proof_, step, {check.breach, check.premise},
                               premise_type(check.premise));
    }
    if (check.breach == Breach::premise_count) {
        return wrong_count(step, premises);
    }
    if (step.written->rule == Rule::var) {
        return Problem(fault::var_not_linear, proof_.reason(step),
                       {Printable(speller_.type_of(step, type))})
            .hint(type == Types::empty ? hint::use_t_none : hint::wrap_in_t_many);
    }
    if (check.breach == Breach::argument_differs && step.is_folded) {
        SpeltType found = spelling_.plain(Types::empty);
        for (std::uint32_t number = 1; number < premises.size(); ++number) {
            found = spelling_.append(found, premise_type(number));
        }
        const SpeltType needed = spelling_.halves(premise_type(0)).first;
        return Problem(fault::argument_differs, proof_.reason(step),
                       {Printable(needed), Printable(found)})
            .hint(hint::folded_argument);
    }
    const Span premise = proof_.head(proof_.steps[proof_.premise(index, check.premise)]);
    if (check.breach == Breach::not_linear && step.written->rule != Rule::lam) {
        return Problem(fault::nested_premise, proof_.reason(step),
                       {std::string(system_name(proof_.system())), step.written->rule,
                        Printable(premise_type(check.premise))})
            .hint(hint::premise_at, {premise});
    }
    if (check.breach != Breach::argument_differs) {
        const Fault& kind =
            step.written->rule == Rule::lam ? fault::body_not_linear : fault::not_an_arrow;
        return Problem(kind, proof_.reason(step), {Printable(premise_type(0))})
            .hint(hint::premise_at, {premise});
    }
    const SpeltType needed = spelling_.halves(premise_type(0)).first;
    const SpeltType found = premise_type(1);
    Problem problem(fault::argument_differs, proof_.reason(step),
                    {Printable(needed), Printable(found)});
    if (spelling_.meaning(needed) == Types::empty) {
        const SpeltJudgment unused{{}, speller_.shown(step, premises[1].term), needed};
        problem.hint(hint::missing_t_none, {Printable(unused)});
    } else if (types_.is_linear(premises[1].type)) {
        problem.hint(hint::wrap_in_t_many);
    } else {
        point_out(problem, difference_of(needed, found));
    }
    return problem.hint(hint::premise_at, {premise});
}

// Where items have no order, those in the same place need not be meant to agree.
Difference Explainer::difference_of(SpeltType needed, SpeltType found) {
    return is_ordered(proof_.system()) ? first_difference(spelling_, needed, found)
                                       : Difference{{}, needed, found};
}

void Explainer::point_out(Problem& problem, const Difference& difference) {
    const TypeId needed = spelling_.meaning(difference.needed);
    const TypeId found = spelling_.meaning(difference.found);
    if (!difference.path.empty()) {
        problem.hint(hint::first_difference,
                     {path_words(difference.path), Printable(difference.needed),
                      Printable(difference.found)});
    }
    if (difference.likeness == Likeness::reordered_leaves) {
        problem.hint(hint::leaves_out_of_order, {Printable(difference.needed)});
    } else if (difference.likeness == Likeness::same_leaves) {
        problem.hint(hint::extra_brackets_forgotten, {Printable(difference.needed)});
    } else if (types_.is_tree(needed) && types_.is_tree(found)) {
        const std::size_t ours = types_.items(needed).size();
        if (const std::size_t theirs = types_.items(found).size(); ours != theirs && ours > 0) {
            problem.hint(hint::width_differs, {Count(ours), Count(theirs)});
        }
    } else if (types_.kind(needed) == TypeKind::tree &&
               types_.items(needed) == std::vector{found}) {
        problem.hint(hint::bracket_the_type, {Printable(difference.needed)});
    }
}

void Explainer::explain_unused(Problem& problem, Symbol name, SpeltTerm term) {
    constexpr std::size_t most_parts = 1000;
    std::vector<SpeltTerm> parts{term};
    for (std::size_t at = 0; at < std::min(parts.size(), most_parts); ++at) {
        if (spelling_.form(parts[at]) == TermForm::lam && spelling_.name(parts[at]) == name &&
            name != Symbol{}) {
            problem.hint(hint::binder_hides, {project_.quote(name).text});
            return;
        }
        if (spelling_.form(parts[at]) != TermForm::named) {
            spelling_.parts(parts[at], parts);
        }
    }
    problem.hint(hint::no_weakening, {project_.quote(name)});
}

Problem Explainer::wrong_type(const ProofStep& step, TypeId needed) {
    const SpeltType spelt = spelling_.plain(needed);
    const Difference difference = difference_of(spelt, step.type);

    Problem problem(fault::type_differs,
                    locate(*proof_.syntax, step.written->type(), difference.path),
                    {reason(step), Printable(spelt), Printable(step.type)});
    if (step.written->uses(Rule::lam) && spelling_.meaning(step.type) == Types::star) {
        return problem.hint(hint::lam_star_has_no_premise);
    }
    if (step.written->uses(Rule::lam_star) && types_.is_linear(spelling_.meaning(step.type))) {
        return problem.hint(hint::rule_for_term, {Rule::lam});
    }
    if (types_.is_linear(needed) && types_.is_tree(spelling_.meaning(step.type))) {
        const bool none = spelling_.meaning(step.type) == Types::empty;
        return problem.hint(none ? hint::use_t_none : hint::wrap_in_t_many);
    }
    point_out(problem, difference);
    if (step.written->uses(Rule::lam) && spelling_.meaning(difference.needed) == Types::empty &&
        difference.path.size() == 1 && difference.path[0].part == 0) {
        const SpeltTerm term = spelling_.unfold(step.term);
        explain_unused(problem, spelling_.name(term), spelling_.body(term));
    }
    return problem;
}

Problem Explainer::wrong_env(const ProofStep& step, Variable variable, TypeId needed) {
    const Range written = step.entries.value();
    const auto entries =
        std::span(proof_.entries).subspan(written.begin, written.size() + step.empty_entries);
    const Symbol called = speller_.name_of(step, variable);
    const auto entry = std::find_if(entries.begin(), entries.end(), [&](const ProofEntry& e) {
        return spelling_.meaning(e.spelt.tree) == Types::empty ? e.spelt.name == called
                                                               : e.variable == variable;
    });
    const bool listed = entry != entries.end();
    const Symbol name = listed ? entry->spelt.name : called;
    const SpeltEnv wanted{{{name, spelling_.plain(needed)}}};
    const auto described = [&](bool present, const SpeltEnv& env) {
        return present ? Operand(Printable(env))
                       : "no entry for `" + project_.quote(name).text + "`";
    };
    Problem problem(fault::env_differs,
                    listed ? proof_.syntax->span(entry->code.end - 1) : proof_.head(step),
                    {reason(step), described(needed != Types::empty, wanted),
                     described(listed, listed ? SpeltEnv{{entry->spelt}} : wanted)});
    if (!listed) {
        return problem.hint(hint::variable_left_out);
    }
    if (needed == Types::empty) {
        explain_unused(problem, name, step.term);
        return problem;
    }
    const Difference difference = difference_of(spelling_.plain(needed), entry->spelt.tree);
    problem.where =
        locate(*proof_.syntax, {entry->code.begin, entry->code.end - 1}, difference.path);
    const TypeId found = spelling_.meaning(entry->spelt.tree);
    const std::vector<TypeId> items = types_.items(found);
    if (step.written->uses(Rule::many) && difference.likeness == Likeness::same_leaves &&
        items.size() > 1 && found != types_.last(needed) &&
        all_of(items, [&](TypeId item) { return types_.is_tree(item); })) {
        return problem.hint(hint::brackets_round_each_premise, {Printable(wanted)});
    }
    point_out(problem, difference);
    return problem;
}

void Explainer::add_advice(Problem& problem, std::uint32_t index, TypeId claimed,
                           std::span<const Reading> premises) {
    const auto advise = [&](const ProofStep& step, TypeId type, const std::string& whose) {
        if (!step.inferred || project_.kernel.conclusion(*step.inferred).type == type) {
            return false;
        }
        const SpeltType works = spelling_.plain(project_.kernel.conclusion(*step.inferred).type);
        problem.hint(hint::type_that_works, {whose, Printable(works)});
        return true;
    };
    for (std::uint32_t number = 0, premise = index + 1; number < premises.size();
         ++number, premise = proof_.steps[premise].after) {
        if (advise(proof_.steps[premise], premises[number].type,
                   "premise " + std::to_string(number + 1))) {
            // A hint to rewrite one type so that it fits a wrong one would have to be undone.
            if (number == 0 || !problem.is(fault::argument_differs)) {
                std::erase_if(problem.hints, says_what_to_write);
            }
            return;
        }
    }
    advise(proof_.steps[index], claimed, "this step");
}

void Explainer::keep_conclusion(Problem& problem, TypeId claimed, TypeId derived) const {
    if (std::erase_if(problem.hints, says_what_to_write) == 0) {
        return;
    }
    problem.hint(hint::mend_above);
    const auto brackets = [&](TypeId outer, TypeId inner) {
        return types_.kind(outer) == TypeKind::tree && types_.front(outer) == Types::empty &&
               types_.last(outer) == inner;
    };
    if (brackets(claimed, derived)) {
        problem.hint(hint::missing_t_many);
    } else if (brackets(derived, claimed)) {
        problem.hint(hint::extra_t_many);
    }
}

} // namespace treeweigh
