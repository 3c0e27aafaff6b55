#include "render/coq/statements.hpp"

#include <fmt/format.h>

#include <array>
#include <utility>

namespace treeweigh::coq {
namespace {

using induction::Assertion;
using induction::Bounds;
using induction::Formula;

constexpr std::array shape_predicates{"", "is_linear", "is_tree", "is_filled"};

struct Comparison {
    Relation relation;
    std::string formula;
    std::string subject; ///< times the formula's denominator
};

std::vector<Comparison> comparisons(Expressions& expressions, const Bounds& bounds,
                                    Quantity quantity, const std::string& subject) {
    const auto compare = [&](Relation relation, const Formula& formula) -> Comparison {
        const auto& lines = formula.lines();
        if (quantity == Quantity::space || lines.size() > 1 || lines.front().denominator() == 1) {
            return {relation, expressions.cost(formula, quantity), subject};
        }
        return {relation, expressions.numerator(lines.front(), quantity),
                fmt::format("({} * {})", lines.front().denominator(), subject)};
    };
    if (bounds.is_exact()) {
        return {compare(Relation::exactly, bounds.lower)};
    }
    std::vector<Comparison> all;
    if (quantity == Quantity::space || bounds.lower != Formula()) {
        all.push_back(compare(Relation::at_least, bounds.lower));
    }
    if (bounds.upper) {
        all.push_back(compare(Relation::at_most, *bounds.upper));
    }
    return all;
}

/// A conjunction that ends in `True`.
std::string cost_facts(Expressions& expressions, const Assertion& says, const std::string& weight,
                       const std::string& count) {
    constexpr std::array relations{"exactly", "at_least", "at_most"};
    std::string text;
    for (const Quantity quantity : {Quantity::space, Quantity::transitions}) {
        const bool is_space = quantity == Quantity::space;
        for (const Comparison& one : comparisons(expressions, induction::cost(says, quantity),
                                                 quantity, is_space ? weight : count)) {
            text += fmt::format("{}{} {} {} /\\ ", is_space ? "" : "timed ",
                                relations.at(raw(one.relation)), one.formula, one.subject);
        }
    }
    return text + "True";
}

/// In the order in which the term has them.
std::vector<Symbol> free_variables(Expressions& expressions, TermId term) {
    Expressions::Scope outer = std::exchange(expressions.scope, {});
    expressions.term(term);
    std::vector<Symbol> found;
    for (const Local& local : expressions.scope.met) {
        if (local.sort == Sort::variable) {
            found.push_back(local.name);
        }
    }
    expressions.scope = std::move(outer);
    return found;
}

std::string term_text(Expressions& expressions, TermId term) {
    Expressions::Scope& scope = expressions.scope;
    const auto outer = scope.replaced;
    scope.replaced.insert(scope.in_the_term.begin(), scope.in_the_term.end());
    std::string text = expressions.term(term);
    scope.replaced = outer;
    return text;
}

std::string entries_text(Expressions& expressions, Store& store, Env env,
                         const std::vector<Symbol>& variables) {
    std::vector<std::string> trees;
    trees.reserve(variables.size());
    for (const Symbol name : variables) {
        trees.push_back(expressions.tree(store.envs.lookup(env, Variable::with_name(name))));
    }
    return "(entries " + listed(trees) + ")";
}

} // namespace

Quantified quantify(Expressions& expressions) {
    Quantified all;
    for (const Local& local : std::vector(expressions.scope.met)) {
        if (local.sort == Sort::variable) {
            continue;
        }
        const std::string name = expressions.local(local.name, local.sort);
        all.locals.push_back(local);
        all.binders += fmt::format(" ({} : {})", name, sort_name(local.sort));
        all.names += " " + name;
        if (local.shape != induction::Shape::any) {
            all.shapes += fmt::format("{} {} -> ", shape_predicates.at(raw(local.shape)), name);
            all.shape_names += " _shape_" + name;
        }
    }
    return all;
}

std::string derivation_says(Expressions& expressions, Store& store, const Assertion& says) {
    const Judgment& judgment = says.judgment.value();
    const std::vector<Symbol> variables = free_variables(expressions, judgment.term);
    std::vector<std::string> names;
    names.reserve(variables.size());
    for (const Symbol name : variables) {
        names.push_back(expressions.local(name, Sort::variable));
    }
    const std::string env = entries_text(expressions, store, judgment.env, variables);
    const std::string term = term_text(expressions, judgment.term);
    const std::string type = expressions.type(judgment.type);
    return fmt::format("exists _w _n,\n  ({}holds X {} {} {} {} _w _n) /\\\n  {}",
                       names.empty() ? "" : fmt::format("forall {}, ", fmt::join(names, " ")),
                       listed(names), env, term, type, cost_facts(expressions, says, "_w", "_n"));
}

std::string type_says(Expressions& expressions, const induction::Call& head,
                      const Assertion& says) {
    const std::string type = expressions.call(head, Sort::type);
    const std::string shape =
        says.shape == induction::Shape::any
            ? ""
            : fmt::format("{} {} /\\ ", shape_predicates.at(raw(says.shape)), type);
    return "\n  " + shape +
           cost_facts(expressions, says, "(norm X " + type + ")", "(stars " + type + ")");
}

std::string theorem_says(Expressions& expressions, Store& store, const Assertion& says, bool runs) {
    const Judgment& judgment = says.judgment.value();
    const std::vector<Symbol> variables = free_variables(expressions, judgment.term);
    for (std::size_t place = 0; place < variables.size(); ++place) {
        expressions.scope.replaced[variables[place]] = std::to_string(variables.size() - place - 1);
    }
    const std::string term = term_text(expressions, judgment.term);
    std::string text = "costs X (closed " + term + ")";
    if (!runs) {
        const std::string env = entries_text(expressions, store, judgment.env, variables);
        text = fmt::format("typed X Transitions {} ({} {}%nat) {}", env, term, variables.size(),
                           expressions.type(judgment.type));
    }
    const Bounds& count = says.counts[Quantity::transitions];
    if (says.weight.is_exact() && count.is_exact() && count.lower.lines().size() == 1) {
        const induction::Polynomial& line = count.lower.line();
        const std::string top = expressions.numerator(line, Quantity::transitions);
        return fmt::format(
            "{} {} {}", text, expressions.cost(says.weight.lower, Quantity::space),
            line.denominator() == 1 ? top : fmt::format("({} / {})", top, line.denominator()));
    }
    text = "exists _w _n, " + text + " _w _n";
    for (const Quantity quantity : {Quantity::space, Quantity::transitions}) {
        for (const auto& [relation, formula, subject] :
             comparisons(expressions, induction::cost(says, quantity), quantity,
                         quantity == Quantity::space ? "_w" : "_n")) {
            text += relation == Relation::at_least
                        ? fmt::format(" /\\ {} <= {}", formula, subject)
                        : fmt::format(" /\\ {} {} {}", subject,
                                      relation == Relation::exactly ? "=" : "<=", formula);
        }
    }
    return text;
}

} // namespace treeweigh::coq
