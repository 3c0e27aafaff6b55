#include "induction/closed_form.hpp"

#include "core/lists.hpp"

#include <algorithm>

namespace treeweigh::induction {
namespace {

constexpr std::int64_t most_exceptions = 24;

using Numbers = std::map<Symbol, Polynomial>;

/// It does not look inside a norm.
Formula renumbered(const Formula& formula, const Numbers& numbers) {
    return formula.with(
        [&](Symbol name) {
            const auto entry = numbers.find(name);
            return entry != numbers.end() ? entry->second : Polynomial(Unknown::number(name));
        },
        [](TypeId type) { return Formula(Polynomial(Unknown::norm(type))); });
}

/// The open arguments of the goal, as they are in one of its cases: each is a number, or its own
/// unknown plus a number.
Numbers open_arguments(const Call& goal, const Call& at) {
    Numbers numbers;
    for (std::size_t i = 0; i < goal.arguments.size(); ++i) {
        for (const Symbol name : unknown_numbers({&goal.arguments[i], 1})) {
            require(numbers.emplace(name, std::get<Formula>(at.arguments[i]).line()).second,
                    Obstacle::arithmetic);
        }
    }
    return numbers;
}

std::int64_t least_of(Symbol name, const Polynomial& argument) {
    const auto fixed = argument.integer();
    const auto least = fixed ? fixed : (argument - Polynomial(Unknown::number(name))).integer();
    require(least.has_value(), Obstacle::arithmetic);
    return least.value();
}

/// Whether the formula gives the case, at all its values with no argument below `from`.
bool gives(const Formula& formula, std::int64_t from, const Numbers& arguments,
           const Bounds& known) {
    Numbers later;
    for (const auto& [name, argument] : arguments) {
        const std::int64_t lack = std::max<std::int64_t>(from - least_of(name, argument), 0);
        if (lack > 0 && argument.integer()) {
            return true;
        }
        later.emplace(name, Polynomial(Unknown::number(name)) + lack);
    }
    const Formula said = renumbered(renumbered(formula, arguments), later);
    const Formula found = renumbered(known.lower, later);
    return known.is_exact() && said.covers(found) && found.covers(said);
}

/// Whether each norm in it is that of an atom with no arguments, which no renumbering changes.
bool has_only_plain_norms(const Opaques& opaques, const Formula& formula) {
    return all_of(formula.lines(), [&](const Polynomial& line) {
        return all_of(line.unknowns(), [&](Unknown unknown) {
            if (unknown.kind != Unknown::Kind::norm) {
                return true;
            }
            const auto atom = opaques.atom_of(TypeId{unknown.id});
            const auto* call = atom ? std::get_if<Call>(opaques.find(*atom)) : nullptr;
            return call != nullptr && all_of(call->arguments, [](const Value& value) {
                       const auto* number = std::get_if<Formula>(&value);
                       return number != nullptr && number->line().integer();
                   });
        });
    });
}

} // namespace

std::optional<EventualFormula> closed_form(const Opaques& opaques, const Proved& proved,
                                           Quantity quantity) {
    const Lemma& goal = proved.goal();
    std::vector<std::pair<Call, Bounds>> cases;
    for (const auto& [call, derived] : proved.conclusions()) {
        cases.emplace_back(call, cost(derived, quantity));
    }
    if (cost(goal.says, quantity).is_exact()) {
        cases = {{goal.head, cost(goal.says, quantity)}};
    }
    const auto& [last, known] = cases.back();
    const bool has_norms = known.lower.has(Unknown::Kind::norm);
    if (!known.is_exact() || (has_norms && (quantity != Quantity::space ||
                                            !has_only_plain_norms(opaques, known.lower)))) {
        return std::nullopt;
    }
    try {
        Numbers back;
        for (const auto& [name, argument] : open_arguments(goal.head, last)) {
            back.emplace(name, Polynomial(Unknown::number(name)) - least_of(name, argument));
        }
        EventualFormula found{renumbered(
            quantity == Quantity::space ? known.lower : Formula(known.lower.line().eventually()),
            back)};
        for (const auto& [name, argument] : open_arguments(goal.head, goal.head)) {
            found.from = std::max(found.from, least_of(name, argument));
        }
        for (const std::int64_t end = found.from + most_exceptions; found.from < end;
             ++found.from) {
            if (all_of(cases, [&](const auto& one) {
                    return gives(found.formula, found.from, open_arguments(goal.head, one.first),
                                 one.second);
                })) {
                return found;
            }
        }
    } catch (const Unsettled&) {
        // The arguments are not of the plain kind that a range has.
    }
    return std::nullopt;
}

} // namespace treeweigh::induction
