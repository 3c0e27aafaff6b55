#include "resolve/counts.hpp"

#include "induction/formula.hpp"
#include "problems/induction.hpp"

#include <string>
#include <utility>
#include <vector>

namespace treeweigh {
namespace {

/// Far more than any count within the limit on nodes has.
constexpr std::uint64_t most_count_bits = std::uint64_t{1} << 25U;

/// (gain - loss) / below
struct Fraction {
    Count gain;
    Count loss;
    Count below = 1;

    [[nodiscard]] bool is_negative() const { return gain < loss; }
    [[nodiscard]] std::uint64_t bits() const { return gain.bits() + loss.bits() + below.bits(); }

    [[nodiscard]] std::optional<Count> natural() const {
        const Count whole = is_negative() ? 0 : (gain - loss) / below;
        return whole * below + loss == gain ? std::optional(whole) : std::nullopt;
    }
};

Fraction added(const Fraction& left, const Fraction& right) {
    return {left.gain * right.below + right.gain * left.below,
            left.loss * right.below + right.loss * left.below, left.below * right.below};
}

Fraction subtracted(const Fraction& left, const Fraction& right) {
    return added(left, {right.loss, right.gain, right.below});
}

Fraction multiplied(const Fraction& left, const Fraction& right) {
    if (left.bits() + right.bits() > most_count_bits) {
        throw LimitReached(Limit::number, max_number);
    }
    const Count gain = left.gain * right.gain + left.loss * right.loss;
    const Count loss = left.gain * right.loss + left.loss * right.gain;
    const Count below = left.below * right.below;
    return gain < loss ? Fraction{0, loss - gain, below} : Fraction{gain - loss, 0, below};
}

Fraction to_the(Fraction base, const Count& exponent) {
    if (!exponent.small()) {
        throw LimitReached(Limit::number, max_number);
    }
    Fraction result{1};
    for (std::uint64_t left = exponent.small().value(); left > 0; left /= 2) {
        result = left % 2 == 1 ? multiplied(result, base) : result;
        base = left > 1 ? multiplied(base, base) : base;
    }
    return result;
}

/// Nothing for a division by zero, or an exponent that is no natural.
std::optional<Fraction> operated(NodeKind kind, const Fraction& left, const Fraction& right) {
    switch (kind) {
    case NodeKind::plus: return added(left, right);
    case NodeKind::minus: return subtracted(left, right);
    case NodeKind::times: return multiplied(left, right);
    case NodeKind::max: return subtracted(left, right).is_negative() ? right : left;
    default: break;
    }
    const auto number = right.natural();
    if (!number || (kind == NodeKind::over && *number == 0)) {
        return std::nullopt;
    }
    return kind == NodeKind::over ? multiplied(left, {1, 0, *number}) : to_the(left, *number);
}

std::optional<Count> rounded(const Fraction& value, Relation relation) {
    if (value.is_negative()) {
        return relation == Relation::at_least ? std::optional(Count()) : std::nullopt;
    }
    if (auto whole = value.natural(); whole || relation == Relation::exactly) {
        return whole;
    }
    return (value.gain - value.loss) / value.below + (relation == Relation::at_least ? 1 : 0);
}

} // namespace

std::optional<ClaimedCount> evaluate_count(Evaluator& evaluator, const WrittenClaim& claim,
                                           const Site& site) {
    const SurfaceTree& tree = evaluator.values().project().tree(site.file);
    const auto refuse = [&](const Fault& kind, Span where) {
        evaluator.values().complain({kind, where, {std::string(quantity_name(claim.quantity))}},
                                    site);
        return std::nullopt;
    };
    std::vector<Count> factors; // the last one first
    bool has_unknown = false;
    for (std::uint32_t index = claim.value.end; index-- > claim.value.begin;) {
        const NodeKind kind = tree.node(index).kind;
        if (kind != NodeKind::factor && kind != NodeKind::norm) {
            continue;
        }
        const induction::Formula* value =
            kind == NodeKind::factor ? evaluator.formula({index, index + 1}, site) : nullptr;
        if (kind == NodeKind::norm || (value != nullptr && !value->is_number())) {
            return refuse(fault::weight_in_count, tree.span(index));
        }
        if (value == nullptr) {
            return std::nullopt;
        }
        has_unknown = has_unknown || !value->line().integer();
        factors.emplace_back(static_cast<std::uint64_t>(value->line().integer().value_or(0)));
    }
    if (has_unknown) {
        const induction::Formula* formula = evaluator.formula(claim.value, site);
        return formula != nullptr ? std::optional<ClaimedCount>(formula) : std::nullopt;
    }
    std::vector<Fraction> stack;
    for (std::uint32_t index = claim.value.begin; index < claim.value.end; ++index) {
        const SurfaceNode node = tree.node(index);
        if (node.kind == NodeKind::number) {
            stack.push_back({tree.number(node)});
        } else if (node.kind == NodeKind::factor) {
            stack.push_back({factors.back()});
            factors.pop_back();
        } else if (node.kind != NodeKind::group) {
            auto result = operated(node.kind, stack[stack.size() - 2], stack.back());
            if (!result) {
                return refuse(node.kind == NodeKind::over ? fault::division_by_zero
                                                          : fault::count_not_natural,
                              tree.span(tree.subtree(index - 1)));
            }
            stack.pop_back();
            stack.back() = std::move(*result);
        }
    }
    if (auto count = rounded(stack.back(), claim.relation)) {
        return std::move(*count);
    }
    return refuse(fault::count_not_natural, tree.span(claim.value));
}

} // namespace treeweigh
