// Numbers and weights that are not plain ones, and instances that stay opaque.
#include "induction/unsettled.hpp"
#include "problems/induction.hpp"
#include "problems/reading.hpp"
#include "resolve/evaluator.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {

using induction::Formula;
using induction::Polynomial;

const Formula* Evaluator::formula(Range code, const Site& site) {
    return as_formula(run(code, site, true).back(), site);
}

const Formula* Evaluator::as_formula(const Value& value, const Site& site) {
    Symbolic& symbolic = project_.symbolic();
    if (const auto* id = std::get_if<FormulaId>(&value.is)) {
        return &symbolic.kept(raw(*id));
    }
    const auto weight = as_weight(value, site);
    return weight ? &symbolic.kept(symbolic.keep(Formula(*weight))) : nullptr;
}

std::optional<Argument> Evaluator::as_number(const Value& value, const Site& site) {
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

void Evaluator::push_formula(const Formula& formula, std::uint32_t node) {
    if (const auto plain = formula.plain()) {
        push_weight(*plain, node);
    } else {
        push(FormulaId{project_.symbolic().keep(formula)}, node);
    }
}

void Evaluator::push_argument(const Argument& argument, std::uint32_t node) {
    std::visit(
        [&](auto value) {
            if constexpr (std::is_same_v<decltype(value), SymbolicNumber>) {
                push_formula(Formula(project_.symbolic().value(value)), node);
            } else {
                push(value, node);
            }
        },
        argument);
}

void Evaluator::calculate_exactly(const SurfaceNode& op) {
    const Value second = pop();
    const Value first = pop();
    const auto* more = std::get_if<std::uint64_t>(&first.is);
    const auto* less = std::get_if<std::uint64_t>(&second.is);
    if (op.kind == NodeKind::minus && more != nullptr && less != nullptr && *more >= *less) {
        push(*more - *less, first.node); // a family may do this a million times
        return;
    }
    const Formula* left = as_formula(first, site());
    const Formula* right = as_formula(second, site());
    const bool odd_exponent = op.kind == NodeKind::power &&
                              !std::holds_alternative<Failed>(second.is) && right != nullptr &&
                              !as_argument(second, site());
    if (left == nullptr || right == nullptr || odd_exponent) {
        push(Failed{}, first.node);
        return;
    }
    try {
        push_formula(operate(op.kind, *left, *right), first.node);
    } catch (const induction::Unsettled&) {
        const bool by_zero = op.kind == NodeKind::over && *right == Formula();
        complain({by_zero ? fault::division_by_zero : fault::not_a_maximum, at(first.node)},
                 site());
        push(Failed{}, first.node);
    }
}

void Evaluator::norm(const SurfaceNode& op) {
    const auto type = as_type(pop(), site());
    if (type && spelling_.has_blank(*type)) {
        complain({fault::misplaced_blank, at(op.index)}, site());
    }
    if (!type || spelling_.has_blank(*type)) {
        return push(Failed{}, op.index);
    }
    try {
        push_formula(project_.symbolic().norms(spelling_.meaning(*type)), op.index);
    } catch (const induction::Unsettled&) { // it has too many lines, so it stays whole
        const auto whole = induction::Unknown::norm(spelling_.meaning(*type));
        push_formula(Formula(Polynomial(whole)), op.index);
    }
}

void Evaluator::make_opaque(InstanceId id) {
    using induction::Shape;
    Symbolic& symbolic = project_.symbolic();
    Instance& instance = families_[id];
    const auto held = spelling_.arguments(instance.label);
    std::vector<Argument> given(held.begin(), held.end());
    induction::Call call{families_.number(instance.family)};
    for (const Argument& argument : given) {
        call.arguments.push_back(symbolic.meaning(argument));
    }
    if (families_[instance.family].sort == Sort::term) {
        TermId head = symbolic.opaques.term(call);
        std::vector<SpeltTerm> terms;
        for (Argument& argument : given) {
            if (auto* term = std::get_if<SpeltTerm>(&argument)) {
                terms.push_back(std::exchange(*term, Spelling::blank_term));
                head = project_.store.terms.function(head);
            }
        }
        SpeltTerm made =
            spelling_.opaque(spelling_.label(spelling_.name(instance.label), given), head);
        for (const SpeltTerm term : terms) {
            made = spelling_.app(made, term);
        }
        instance.value = raw(made);
    } else {
        const bool is_tree = instance.clause != nullptr ? instance.clause->opaque
                                                        : induction::is_tree(shape_of_stuck(call));
        const TypeId made = symbolic.opaques.type(std::move(call), is_tree);
        spelling_.christen(made, instance.label);
        instance.value = raw(symbolic.spell(made));
    }
    instance.stage = Stage::done;
}

} // namespace treeweigh
