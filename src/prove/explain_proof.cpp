#include "prove/explain_proof.hpp"

#include "core/lists.hpp"
#include "problems/induction.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

using induction::Call;
using induction::Formula;
using induction::Obstacle;

std::string in_words(const std::vector<std::string>& items) {
    std::string text;
    for (const std::string& item : items) {
        if (!text.empty()) {
            text += &item == &items.back() ? " and " : ", ";
        }
        text += item;
    }
    return text;
}

/// A weight with a line for each atom of a family is of no use to a reader. Its lower bound is.
CaseStep with_weight(Symbolic& symbolic, const induction::Bounds& weight, bool wants_bound) {
    CaseStep step;
    const Formula least = without_norms(weight.lower);
    step.is_bound = !weight.is_exact() || (wants_bound && least != weight.lower);
    step.weight = step.is_bound ? least : weight.lower;
    symbolic.text(step.weight); // which gives its types their names
    return step;
}

/// What stands on each turnstile: the weight, or in a flat system the file's count.
std::vector<induction::Bounds> turnstile_values(Project& project, Search& search,
                                                const CheckedCase& checked) {
    const DeclaredSystem system =
        project.tree(search.definitions().family(checked.at.family).file).system;
    std::vector<induction::Derived> derived = checked.derived;
    if (!nests(system.types)) {
        induction::Unfolder here(search.setting());
        derived =
            derive(here, *checked.written, here.choose(checked.at).bindings, checked.fillings);
    }
    std::vector<induction::Bounds> values;
    for (const induction::Derived& step : derived) {
        const induction::Bounds& count =
            cost(step, system.bare.value_or(usual_quantity(system.types)));
        const bool can_be_written = count.lower.is_number() && count.lower.lines().size() == 1 &&
                                    count.lower.line() == count.lower.line().eventually();
        values.push_back(nests(system.types) ? step.weight : induction::Bounds::at_least({}));
        values.back() = !nests(system.types) && can_be_written ? count : values.back();
    }
    return values;
}

ProofCase describe_case(Project& project, Search& search, const CheckedCase& checked,
                        bool wants_bound) {
    Symbolic& symbolic = project.symbolic();
    const Definitions& definitions = search.definitions();
    const std::vector<induction::Step>& steps = *checked.written;
    const std::vector<induction::Bounds> values = turnstile_values(project, search, checked);
    ProofCase shown{symbolic.label(checked.at), unknowns_of(checked.at)};
    auto cited = checked.cited.begin();
    for (std::size_t index = 0; index < steps.size(); ++index) {
        CaseStep step = with_weight(symbolic, values[index], wants_bound);
        step.judgment = checked.steps[index].judgment;
        step.rule = steps[index].rule;
        step.premises = steps[index].premises;
        step.is_spliced = steps[index].is_spliced;
        if (const auto repeats = checked.steps[index].repeats) {
            step.repeats = std::get<Formula>(symbolic.meaning(*repeats));
        }
        if (steps[index].cited) {
            step.cited = symbolic.label(*cited);
            step.is_hypothesis = definitions.leads_to(cited->family, checked.at.family);
            ++cited;
        }
        shown.steps.push_back(std::move(step));
    }
    return shown;
}

} // namespace

std::string describe_induction(Project& project, const Definitions& definitions,
                               const Search& search, const Call& range, bool by_cases) {
    const Symbols& symbols = project.store.symbols;
    std::vector<std::string> measures;
    std::vector<std::string> families;
    for (const bool of_derivations : {true, false}) {
        for (const induction::Lemma& lemma : search.setting().proof.lemmas) {
            const Family& family = definitions.family(lemma.head.family);
            const std::vector<Symbol> names = definitions.parameter_names(lemma.head.family);
            for (const induction::Measure& measure : lemma.rank) {
                std::string sum;
                for (const std::uint32_t position : measure.positions) {
                    sum += (sum.empty() ? "" : "+") + std::string(symbols.text(names[position]));
                }
                if (!sum.empty() && (family.sort == Sort::derivation) == of_derivations) {
                    add_once(measures, sum);
                    add_once(families, std::string(symbols.text(family.name)));
                }
            }
        }
        if (!measures.empty()) {
            const std::string own(symbols.text(definitions.family(range.family).name));
            return "by induction on " + in_words(measures) +
                   (families == std::vector{own} ? "" : " in " + in_words(families));
        }
    }
    return by_cases ? "by cases, with no induction" : "with no induction";
}

std::vector<std::pair<Label, induction::Value>> describe_definitions(Project& project,
                                                                     Search& search) {
    Symbolic& symbolic = project.symbolic();
    std::vector<std::pair<Label, induction::Value>> all;
    const auto add = [&](induction::Unfolder& here, const Call& call) {
        const induction::Unfolder::Choice choice = here.choose(call);
        const auto* body = choice.clause != nullptr ? &choice.clause->body : nullptr;
        if (const auto* term = std::get_if<TermId>(body)) {
            all.emplace_back(symbolic.label(call), here.term(*term, choice.bindings));
        } else if (const auto* type = std::get_if<TypeId>(body)) {
            all.emplace_back(symbolic.label(call), here.type(*type, choice.bindings));
        }
    };
    for (const induction::Lemma& lemma : search.setting().proof.lemmas) {
        Call head = lemma.head;
        for (induction::Value& argument : head.arguments) { // any term is shown as a variable
            const auto* term = std::get_if<TermId>(&argument);
            const auto* opaque = term != nullptr ? symbolic.opaques.at_head(*term) : nullptr;
            if (const auto* any = std::get_if<induction::Parameter>(opaque)) {
                argument = project.store.terms.var(Variable::with_name(any->name));
            }
        }
        try {
            each_leaf(
                search.setting(), lemma.cases,
                [&](induction::Unfolder& here, const induction::Bindings& bindings,
                    const induction::Case& /*leaf*/) { add(here, here.call(head, bindings)); });
        } catch (const induction::Unsettled&) {
            // The proof stands, and its legend has only the cases that its trees use.
        }
    }
    return all;
}

std::vector<ProofCase> describe_cases(Project& project, Search& search, const Call& range) {
    std::vector<CheckedCase> all = search.checked_cases();
    // The ordinary checker took the instances with no unknown, such as a base case that stands
    // apart.
    const auto instances = search.setting().proof.instances;
    for (const Call& call : instances) {
        const auto is_kin = [&](const CheckedCase& checked) {
            return checked.at.family == call.family;
        };
        const auto is_same = [&](const CheckedCase& checked) { return checked.at == call; };
        const auto covers = [&](const CheckedCase& checked) {
            return search.unfolder().instance_of(checked.at, call).has_value();
        };
        try {
            if (any_of(all, is_kin) && none_of(all, is_same) && none_of(all, covers)) {
                induction::Unfolder here = search.unfolder();
                all.push_back(search.check_case(here, call));
            }
        } catch (const induction::Unsettled&) {
            // It is cited by name, like any other lemma.
        }
    }
    std::vector<std::uint32_t> families{range.family};
    for (std::size_t next = 0; next < families.size(); ++next) {
        for (const CheckedCase& checked : all) {
            for (const Call& cited :
                 checked.at.family == families[next] ? checked.cited : std::vector<Call>()) {
                add_once(families, cited.family);
            }
        }
    }
    const auto& lemmas = search.setting().proof.lemmas;
    std::vector<ProofCase> cases;
    for (const std::uint32_t family : families) {
        const bool wants_bound = any_of(lemmas, [&](const auto& lemma) {
            return lemma.head.family == family && !lemma.says.weight.is_exact();
        });
        std::map<std::pair<const induction::Equation*, std::pair<std::size_t, Call>>,
                 const CheckedCase*>
            in_order;
        for (const CheckedCase& checked : all) {
            if (checked.at.family == family) {
                in_order[{search.unfolder().choose(checked.at).clause,
                          {unknowns_of(checked.at).size(), checked.at}}] = &checked;
            }
        }
        for (const auto& [key, checked] : in_order) {
            cases.push_back(describe_case(project, search, *checked, wants_bound));
        }
    }
    return cases;
}

Problem describe_failure(Project& project, const Definitions& definitions, Search& search,
                         Label range, const Failure& failure) {
    Symbolic& symbolic = project.symbolic();
    const Family& family = definitions.family(failure.at.family);
    const SurfaceTree& syntax = project.tree(family.file);
    Span where = family.location();
    bool is_auto = false;
    try {
        if (const auto* equation =
                induction::Unfolder(search.setting()).choose(failure.at).clause) {
            const Clause& clause = definitions.clause(failure.at.family, *equation);
            where = clause.where;
            if (failure.step && clause.sort == Sort::derivation &&
                *failure.step < clause.body.size()) {
                const WrittenStep& step = syntax.steps[clause.body.begin + *failure.step];
                is_auto = step.by == Justification::automatic;
                const std::vector<WrittenClaim> claims = syntax.claims(step);
                where =
                    failure.obstacle == Obstacle::claim && !claims.empty()
                        ? syntax.span(Range{claims.front().value.begin, claims.back().value.end})
                        : syntax.head(step);
            }
        }
    } catch (const induction::Unsettled&) {
        // The family as a whole is then the place.
    }
    const Operand at = Printable(symbolic.label(failure.at));
    const auto problem = [&](const Fault& fault, const Hint& help, std::vector<Operand> more = {}) {
        more.insert(more.begin(), {Printable(range), at});
        Problem made(fault, where, std::move(more));
        // The hints speak of clauses, which a paper's tree has none of.
        return definitions.is_of_a_paper(failure.at.family) ? made : made.hint(help);
    };
    if (const auto& both = failure.weight_and_claim; both && failure.quantity == Quantity::space) {
        return problem(fault::unproved_weight, hint::claim_what_holds,
                       {symbolic.text(both->first), symbolic.text(both->second)});
    }
    switch (failure.obstacle) {
    case Obstacle::arithmetic: return problem(fault::unproved_arithmetic, hint::plainer_arithmetic);
    case Obstacle::negative: return problem(fault::unproved_sign, hint::match_successor);
    case Obstacle::clause: return problem(fault::unproved_clause, hint::split_by_successor);
    case Obstacle::lemma:
    case Obstacle::statement: return problem(fault::unproved_hypothesis, hint::state_each_clause);
    case Obstacle::shape: return problem(fault::unproved_shape, hint::split_the_clause);
    case Obstacle::emptiness: return problem(fault::unproved_emptiness, hint::split_the_clause);
    case Obstacle::step:
        return problem(fault::unproved_step,
                       is_auto ? hint::write_the_steps : hint::split_or_restate);
    case Obstacle::names: return problem(fault::unproved_names, hint::write_the_term);
    case Obstacle::claim: return problem(fault::unproved_claim, hint::claim_on_lemmas);
    case Obstacle::order:
        return problem(fault::unproved_order, hint::make_it_smaller,
                       {Printable(symbolic.label(failure.other.value_or(failure.at)))});
    case Obstacle::system: return problem(fault::unproved_system, hint::define_it_here);
    case Obstacle::size: break;
    }
    return problem(fault::unproved_size, hint::make_it_smaller);
}

} // namespace treeweigh
