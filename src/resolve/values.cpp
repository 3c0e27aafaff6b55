#include "resolve/values.hpp"

#include "problems/induction.hpp"
#include "problems/reading.hpp"
#include "syntax/symbolic.hpp"

#include <string>
#include <type_traits>

namespace treeweigh {

using induction::Formula;
using induction::Polynomial;

void ValueChecks::complain(Problem problem, const Site& site) {
    problem.instance = families_.family_label(site.instance);
    families_.report(std::move(problem));
}

void ValueChecks::refuse_as_type(const Value& value, const Site& site) {
    if (const auto* number = std::get_if<std::uint64_t>(&value.is)) {
        complain({fault::not_a_type, at(value, site), {Count(*number)}}, site);
    } else if (const auto* term = std::get_if<SpeltTerm>(&value.is)) {
        complain({fault::term_for_type, at(value, site), {Printable(*term)}}, site);
    } else if (const auto* id = std::get_if<FormulaId>(&value.is)) {
        Symbolic& symbolic = project_.symbolic();
        complain({fault::not_a_type, at(value, site), {symbolic.text(symbolic.kept(raw(*id)))}},
                 site);
    }
}

std::optional<Argument> ValueChecks::as_argument(const Value& value, const Site& site) {
    if (const auto* number = std::get_if<std::uint64_t>(&value.is)) {
        return *number;
    }
    const auto* type = std::get_if<SpeltType>(&value.is);
    const auto* term = std::get_if<SpeltTerm>(&value.is);
    if (type != nullptr && !spelling_.has_blank(*type)) {
        return *type;
    }
    if (term != nullptr && !spelling_.has_blank(*term)) {
        return *term;
    }
    if (type != nullptr || term != nullptr) {
        complain({fault::misplaced_blank, at(value, site)}, site);
    } else if (const auto* weight = std::get_if<WeightId>(&value.is)) {
        complain({fault::not_a_number, at(value, site), {project_.store.weights[*weight]}}, site);
    } else if (std::holds_alternative<FormulaId>(value.is)) {
        return as_number(value, site);
    }
    return std::nullopt;
}

std::optional<Argument> ValueChecks::as_natural(const Value& value, const Site& site) {
    if (std::holds_alternative<SpeltType>(value.is) ||
        std::holds_alternative<SpeltTerm>(value.is)) {
        as_weight(value, site); // reports that it is no number
        return std::nullopt;
    }
    return as_argument(value, site);
}

std::optional<Weight> ValueChecks::as_weight(const Value& value, const Site& site) {
    if (const auto* number = std::get_if<std::uint64_t>(&value.is)) {
        if (*number > max_number) {
            throw LimitReached(Limit::number, max_number);
        }
        return Weight(Line{0, static_cast<std::int64_t>(*number)});
    }
    if (const auto* weight = std::get_if<WeightId>(&value.is)) {
        return project_.store.weights[*weight];
    }
    if (const auto* type = std::get_if<SpeltType>(&value.is)) {
        complain({fault::not_a_number, at(value, site), {Printable(*type)}}, site);
    } else if (const auto* term = std::get_if<SpeltTerm>(&value.is)) {
        complain({fault::not_a_number, at(value, site), {Printable(*term)}}, site);
    } else if (std::holds_alternative<FormulaId>(value.is)) {
        as_number(value, site); // reports what it is
    }
    return std::nullopt;
}

const Formula* ValueChecks::as_formula(const Value& value, const Site& site) {
    Symbolic& symbolic = project_.symbolic();
    if (const auto* id = std::get_if<FormulaId>(&value.is)) {
        return &symbolic.kept(raw(*id));
    }
    const auto weight = as_weight(value, site);
    return weight ? &symbolic.kept(symbolic.keep(Formula(*weight))) : nullptr;
}

std::optional<Argument> ValueChecks::as_number(const Value& value, const Site& site) {
    Symbolic& symbolic = project_.symbolic();
    const Formula& number = symbolic.kept(raw(std::get<FormulaId>(value.is)));
    if (!number.is_number() || number.lines().size() > 1) {
        complain({fault::not_a_number, at(value, site), {symbolic.text(number)}}, site);
        return std::nullopt;
    }
    const Polynomial& line = number.line();
    if (!line.unknowns().empty()) {
        return symbolic.argument(line);
    }
    if (line.integer() > 0) { // or it would be a plain number
        throw LimitReached(Limit::number, max_number);
    }
    const bool negative = !line.never_negative();
    const std::string size = symbolic.text(Formula(negative ? 0 - line : line));
    complain({fault::not_a_natural, at(value, site), {(negative ? "-" : "") + size}}, site);
    return std::nullopt;
}

Value ValueChecks::of(const Weight& weight, std::uint32_t node) {
    const Line steepest = weight.lines().front();
    return steepest.pointers == 0 ? Value{static_cast<std::uint64_t>(steepest.bullets), node}
                                  : Value{project_.store.weights.intern(weight), node};
}

Value ValueChecks::of(const Formula& formula, std::uint32_t node) {
    const auto plain = formula.plain();
    return plain ? of(*plain, node) : Value{FormulaId{project_.symbolic().keep(formula)}, node};
}

Value ValueChecks::of(const Argument& argument, std::uint32_t node) {
    return std::visit(
        [&](auto value) {
            if constexpr (std::is_same_v<decltype(value), SymbolicNumber>) {
                return of(Formula(project_.symbolic().value(value)), node);
            } else {
                return Value{value, node};
            }
        },
        argument);
}

} // namespace treeweigh
