#include "resolve/arithmetic.hpp"

#include "induction/unsettled.hpp"
#include "problems/induction.hpp"
#include "problems/reading.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh {
namespace {

using induction::Formula;
using induction::Polynomial;

std::int64_t bounded(const Count& value) {
    if (value > max_number) {
        throw LimitReached(Limit::number, max_number);
    }
    return static_cast<std::int64_t>(value.small().value_or(0));
}

Count count_of(std::int64_t coefficient) { return static_cast<std::uint64_t>(coefficient); }

/// The number that a weight is, if it does not depend on X.
std::optional<std::uint64_t> number_in(const Weight& weight) {
    const Line steepest = weight.lines().front();
    return steepest.pointers == 0 ? count_of(steepest.bullets).small() : std::nullopt;
}

Weight sum_of(const Weight& left, const Weight& right) {
    Weight total;
    for (const Line a : left.lines()) {
        for (const Line b : right.lines()) {
            total.raise(Line{bounded(count_of(a.pointers) + count_of(b.pointers)),
                             bounded(count_of(a.bullets) + count_of(b.bullets))});
        }
    }
    return total;
}

/// Nothing if both depend on X.
std::optional<Weight> product_of(const Weight& left, const Weight& right) {
    const auto left_number = number_in(left);
    const auto factor = left_number ? left_number : number_in(right);
    if (!factor) {
        return std::nullopt;
    }
    Weight scaled;
    for (const Line line : (left_number ? right : left).lines()) {
        scaled.raise(Line{bounded(count_of(line.pointers) * *factor),
                          bounded(count_of(line.bullets) * *factor)});
    }
    return scaled;
}

/// A sum, a product or a maximum with no unknowns, which needs no polynomials.
Value calculate_plainly(ValueChecks& values, NodeKind kind, const Value& first, const Value& second,
                        const Site& site) {
    const auto right = values.as_weight(second, site);
    auto result = values.as_weight(first, site);
    if (!result || !right) {
        result.reset();
    } else if (kind == NodeKind::plus) {
        result = sum_of(*result, *right);
    } else if (kind == NodeKind::max) {
        result->raise(*right);
    } else if (result = product_of(*result, *right); !result) {
        values.complain({fault::weight_squared, values.at(first, site)}, site);
    }
    return result ? values.of(*result, first.node) : Value{Failed{}, first.node};
}

Value calculate_exactly(ValueChecks& values, NodeKind kind, const Value& first, const Value& second,
                        const Site& site) {
    const Formula* left = values.as_formula(first, site);
    const Formula* right = values.as_formula(second, site);
    if (right == nullptr || (kind == NodeKind::power && !values.as_argument(second, site)) ||
        left == nullptr) {
        return {Failed{}, first.node};
    }
    try {
        return values.of(operate(kind, *left, *right), first.node);
    } catch (const induction::Unsettled&) {
        const bool by_zero = kind == NodeKind::over && *right == Formula();
        values.complain(
            {by_zero ? fault::division_by_zero : fault::not_a_maximum, values.at(first, site)},
            site);
        return {Failed{}, first.node};
    }
}

} // namespace

Formula operate(NodeKind kind, const Formula& left, const Formula& right) {
    using induction::Obstacle;
    switch (kind) {
    case NodeKind::plus: return left + right;
    case NodeKind::minus: return left - right;
    case NodeKind::times: return left * right;
    case NodeKind::over:
        require(right.line().integer() > 0, Obstacle::arithmetic);
        return left * Formula(Polynomial(1).over(right.line().integer().value()));
    case NodeKind::power:
        require(left.is_number() && right.is_number(), Obstacle::arithmetic);
        return Formula(left.line().to_the(right.line()));
    default: break;
    }
    Formula larger = left;
    larger.raise(right);
    return larger;
}

Value calculate(ValueChecks& values, NodeKind kind, const Value& left, const Value& right,
                const Site& site) {
    const auto* more = std::get_if<std::uint64_t>(&left.is);
    const auto* less = std::get_if<std::uint64_t>(&right.is);
    if (kind == NodeKind::minus && more != nullptr && less != nullptr && *more >= *less) {
        return {*more - *less, left.node}; // a family may do this a million times
    }
    const bool is_plain =
        (kind == NodeKind::plus || kind == NodeKind::times || kind == NodeKind::max) &&
        !std::holds_alternative<FormulaId>(left.is) && !std::holds_alternative<FormulaId>(right.is);
    return is_plain ? calculate_plainly(values, kind, left, right, site)
                    : calculate_exactly(values, kind, left, right, site);
}

Value norm_of(ValueChecks& values, const Value& type, std::uint32_t node, const Site& site) {
    Project& project = values.project();
    const auto spelt = values.as_type(type, site);
    if (!spelt) {
        return {Failed{}, node};
    }
    if (project.spelling.has_blank(*spelt)) {
        values.complain({fault::misplaced_blank, project.tree(site.file).span(node)}, site);
        return {Failed{}, node};
    }
    const TypeId meaning = project.spelling.meaning(*spelt);
    try {
        return values.of(project.symbolic().norms(meaning), node);
    } catch (const induction::Unsettled&) { // it has too many lines, so it stays whole
        return values.of(Formula(Polynomial(induction::Unknown::norm(meaning))), node);
    }
}

Value interval_of(ValueChecks& values, const Value& first, const std::optional<Value>& last,
                  const Site& site) {
    const auto as_bound = [&](const Value& value) -> std::optional<std::uint64_t> {
        const auto argument = values.as_argument(value, site);
        if (argument && !std::holds_alternative<std::uint64_t>(*argument)) {
            values.as_weight(value, site); // reports that it is no number
            return std::nullopt;
        }
        return argument ? std::optional(std::get<std::uint64_t>(*argument)) : std::nullopt;
    };
    const auto to = last ? as_bound(*last) : std::nullopt;
    const auto from = as_bound(first);
    if (from && to && *from > *to) {
        values.complain({fault::empty_range, values.at(first, site), {Count(*from), Count(*to)}},
                        site);
    } else if (from && (to || !last)) {
        return {Interval{*from, to}, first.node};
    }
    return {Failed{}, first.node};
}

} // namespace treeweigh
