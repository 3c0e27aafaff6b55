// The nodes of types, numbers and weights.
#include "core/lists.hpp"
#include "problems/induction.hpp"
#include "resolve/arithmetic.hpp"
#include "resolve/evaluator.hpp"
#include "source/suggest.hpp"
#include "syntax/symbolic.hpp"

#include <algorithm>

namespace treeweigh {

std::optional<SpeltType> Evaluator::type(Range code, const Site& site) {
    return as_type(run(code, site).back(), site);
}

std::optional<WeightId> Evaluator::weight(Range code, const Site& site) {
    const auto found = as_weight(run(code, site, true).back(), site);
    return found ? std::optional(project_.store.weights.intern(*found)) : std::nullopt;
}

void Evaluator::refuse_as_type(const Value& value, const Site& site) {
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

std::optional<Weight> Evaluator::as_weight(const Value& value, const Site& site) {
    if (const auto* number = std::get_if<std::uint64_t>(&value.is)) {
        return arithmetic::constant(*number);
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

SpeltType Evaluator::as_tree_if_blank(SpeltType type) {
    return spelling_.meaning(type) == Types::blank ? spelling_.plain(Types::blank_tree) : type;
}

std::optional<Argument> Evaluator::parameter(Symbol name) const {
    if (const auto instance = site().instance) {
        if (const auto given = families_.parameter(*instance, name)) {
            return given;
        }
    } else if (outer_parameter && outer_parameter->name == name) {
        return outer_parameter->value;
    }
    const std::vector<Symbol>& unknowns = frames_.back().tree->unknowns;
    if (contains(unknowns, name)) {
        return project_.symbolic().argument(
            induction::Polynomial(induction::Unknown::number(name)));
    }
    return std::nullopt;
}

void Evaluator::word(const SurfaceNode& op) {
    if (const auto given = parameter(op.symbol())) {
        push_argument(*given, op.index);
    } else {
        call(Sort::type, op, 0);
    }
}

void Evaluator::tree(const SurfaceNode& op) {
    std::optional<SpeltType> made = spelling_.plain(Types::empty);
    for (const Value& value : std::span(stack_).last(op.payload)) {
        const auto item = as_type(value, site());
        made = made && item ? std::optional(spelling_.append(*made, *item)) : std::nullopt;
    }
    stack_.resize(stack_.size() - op.payload);
    made ? push(*made, op.index) : push(Failed{}, op.index);
}

void Evaluator::arrow() {
    const Types& types = project_.store.types;
    Value& result = stack_[stack_.size() - 2];
    const auto written = as_type(result, site());
    const auto target = as_type(stack_.back(), site());
    const std::uint32_t target_node = stack_.back().node;
    stack_.pop_back();
    result.is = Failed{};
    if (!written || !target) {
        return;
    }
    const SpeltType source = as_tree_if_blank(*written);
    if (!types.is_tree(spelling_.meaning(source))) {
        const SpeltType mended = spelling_.append(spelling_.plain(Types::empty), source);
        complain(Problem(fault::source_not_a_tree, at(result.node), {Printable(source)})
                     .hint(hint::bracket_the_type, {Printable(mended)}),
                 site());
    } else if (!types.is_linear(spelling_.meaning(*target))) {
        complain({fault::target_not_linear, at(target_node), {Printable(*target)}}, site());
    } else {
        result.is = spelling_.arrow(source, *target);
    }
}

void Evaluator::push_weight(const Weight& weight, std::uint32_t node) {
    const auto number = arithmetic::as_number(weight);
    stack_.push_back(number ? Value{*number, node}
                            : Value{project_.store.weights.intern(weight), node});
}

void Evaluator::factor(const SurfaceNode& op) {
    Symbols& symbols = project_.store.symbols;
    const auto is_factor = [&](std::string_view name) {
        return name == "X" || parameter(symbols.intern(name));
    };
    // In `2nX`, the name `nX` is a product.
    const std::string_view text = symbols.text(op.symbol());
    const auto factors = is_factor(text) ? std::vector{text} : split_word(text, is_factor);
    if (factors.empty()) {
        complain({fault::unknown_name,
                  at(op.index),
                  {std::string("parameter"), project_.quote(op.symbol())}},
                 site());
        push(Failed{}, op.index);
    }
    for (std::size_t i = 0; i < factors.size(); ++i) {
        const auto given = parameter(symbols.intern(factors[i]));
        if (given && factors[i] == "X" && in_claim_ && frames_.size() == 1) {
            complain({fault::parameter_called_x, at(op.index)}, site());
            push(Failed{}, op.index);
        } else if (given) {
            push_argument(*given, op.index);
        } else {
            push_weight(Weight(one_pointer), op.index);
        }
        if (i > 0) {
            calculate({NodeKind::times, 0, op.index});
        }
    }
}

void Evaluator::calculate(const SurfaceNode& op) {
    if (std::holds_alternative<FormulaId>(stack_.back().is) ||
        std::holds_alternative<FormulaId>(stack_[stack_.size() - 2].is)) {
        calculate_exactly(op);
        return;
    }
    const auto right = as_weight(pop(), site());
    const Value first = pop();
    auto result = as_weight(first, site());
    if (!result || !right) {
        result.reset();
    } else if (op.kind == NodeKind::plus) {
        result = arithmetic::sum(*result, *right);
    } else if (op.kind == NodeKind::max) {
        result->raise(*right);
    } else if (result = arithmetic::product(*result, *right); !result) {
        complain({fault::weight_squared, at(first.node)}, site());
    }
    if (result) {
        push_weight(*result, first.node);
    } else {
        push(Failed{}, first.node);
    }
}

void Evaluator::interval(const SurfaceNode& op) {
    const auto as_bound = [&](const Value& value) -> std::optional<std::uint64_t> {
        const auto argument = as_argument(value, site());
        if (argument && !std::holds_alternative<std::uint64_t>(*argument)) {
            as_weight(value, site()); // reports that it is no number
            return std::nullopt;
        }
        return argument ? std::optional(std::get<std::uint64_t>(*argument)) : std::nullopt;
    };
    const bool is_open = op.kind == NodeKind::onward;
    const auto last = is_open ? std::nullopt : as_bound(pop());
    Value& result = stack_.back();
    const auto first = as_bound(result);
    result.is = Failed{};
    if (first && last && *first > *last) {
        complain({fault::empty_range, at(result.node), {Count(*first), Count(*last)}}, site());
    } else if (first && (last || is_open)) {
        result.is = Interval{*first, last};
    }
}

} // namespace treeweigh
