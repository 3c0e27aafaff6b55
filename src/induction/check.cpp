#include "induction/check.hpp"

#include <utility>

namespace treeweigh::induction {
namespace {

bool ranks_above(const Lemma& user, const Call& at, const Lemma& used, const Call& of) {
    for (std::size_t i = 0; i < user.rank.size() && i < used.rank.size(); ++i) {
        const Polynomial fall = measure(user.rank[i], at) - measure(used.rank[i], of);
        if ((fall - 1).never_negative()) {
            return true;
        }
        if (!fall.never_negative()) {
            return false;
        }
    }
    return false;
}

void list_hypotheses(const Call& call, std::span<const Filling> fillings,
                     std::vector<TrustedStep>& out) {
    for (std::uint32_t index = 0; index < fillings.size(); ++index) {
        const Trust trust = fillings[index].trust;
        if (trust == Trust::claim || trust == Trust::whole) {
            out.push_back({call, index, trust == Trust::claim});
        }
    }
}

} // namespace

Bindings after_split(Unfolder& unfolder, const Bindings& bindings, Symbol unknown, bool zero) {
    const Bindings split{
        {unknown, Formula(zero ? Polynomial() : Polynomial(Unknown::number(unknown)) + 1)}};
    Bindings both = split;
    for (const auto& [name, value] : bindings) {
        both[name] = unfolder.formula(std::get<Formula>(value), split);
    }
    return both;
}

void each_leaf(const Setting& setting, std::span<const Case> cases, const LeafVisitor& visit) {
    std::vector<Bindings> open(1);
    for (const Case& next : cases) {
        require(!open.empty(), Obstacle::clause);
        const Bindings bindings = std::move(open.back());
        open.pop_back();
        Unfolder unfolder(setting);
        if (next.split) {
            open.push_back(after_split(unfolder, bindings, *next.split, false));
            open.push_back(after_split(unfolder, bindings, *next.split, true));
        } else {
            visit(unfolder, bindings, next);
        }
    }
    require(open.empty(), Obstacle::clause);
}

Assertion unfold_once(Unfolder& unfolder, const Call& call, std::span<const Filling> fillings) {
    const Unfolder::Choice choice = unfolder.choose(call);
    if (choice.clause == nullptr) {
        throw Unsettled(Obstacle::clause, choice.in_the_way);
    }
    const auto& body = choice.clause->body;
    if (const auto* steps = std::get_if<std::vector<Step>>(&body)) {
        const std::vector<Derived> derived = derive(unfolder, *steps, choice.bindings, fillings);
        check_claims(unfolder, *steps, choice.bindings, derived);
        return as_assertion(derived.front());
    }
    if (const auto* written = std::get_if<TypeId>(&body)) {
        const TypeId type = unfolder.type(*written, choice.bindings);
        Assertion found{unfolder.shape(type), std::nullopt, Bounds::exactly(unfolder.norm(type))};
        if (unfolder.setting.proof.has_counts) {
            found.counts[Quantity::transitions] =
                count_or_nothing([&] { return Bounds::exactly(Formula(unfolder.stars(type))); });
        }
        return found;
    }
    if (const auto* written = std::get_if<TermId>(&body)) {
        unfolder.term(*written, choice.bindings);
        return {};
    }
    require(std::holds_alternative<Shape>(body), Obstacle::arithmetic);
    return {std::get<Shape>(body)};
}

void check_statement(Unfolder& unfolder, const Assertion& found, const Assertion& says,
                     const Bindings& bindings) {
    require(implies(found.shape, says.shape), Obstacle::shape);
    require(!says.judgment || found.judgment == unfolder.judgment(*says.judgment, bindings),
            Obstacle::statement);
    for (const Quantity quantity : all_quantities) {
        const Bounds said = unfolder.bounds(cost(says, quantity), bindings, quantity);
        require(cost(found, quantity).within(said), Obstacle::statement);
    }
}

Polynomial measure(const Measure& measure, const Call& call) {
    Polynomial sum(measure.constant);
    for (const std::uint32_t position : measure.positions) {
        const auto* number = std::get_if<Formula>(&call.arguments.at(position));
        require(number != nullptr, Obstacle::order);
        sum = sum + number->line();
    }
    return sum;
}

Proved::Proved(const Setting& setting, Lemma goal)
    : goal_(std::move(goal)), system_(setting.system), lemmas_(setting.proof.lemmas) {
    for (const Lemma& lemma : lemmas_) {
        each_leaf(setting, lemma.cases,
                  [&](Unfolder& unfolder, const Bindings& bindings, const Case& leaf) {
                      const Call call = unfolder.call(lemma.head, bindings);
                      check_statement(unfolder, unfold_once(unfolder, call, leaf.fillings),
                                      lemma.says, bindings);
                      for (const auto& [used, need] : unfolder.needs()) {
                          require(ranks_above(lemma, call, lemmas_[need.lemma], used),
                                  Obstacle::order);
                      }
                      list_hypotheses(call, leaf.fillings, hypotheses_);
                      keep(unfolder);
                  });
    }
    each_leaf(setting, goal_.cases, [&](Unfolder& unfolder, const Bindings& bindings, const Case&) {
        const Call call = unfolder.call(goal_.head, bindings);
        const Derived cited = cite(unfolder, call);
        check_statement(unfolder, as_assertion(cited), goal_.says, bindings);
        conclusions_.emplace_back(call, cited);
        keep(unfolder);
    });
    for (const Call& call : setting.proof.instances) {
        Unfolder unfolder(setting);
        cite(unfolder, call);
        instances_.emplace(call, setting.instances(call).value());
    }
}

void Proved::keep(const Unfolder& unfolder) {
    for (const std::uint32_t family : unfolder.families()) {
        program_.try_emplace(family, unfolder.setting.program.at(family));
    }
}

} // namespace treeweigh::induction
