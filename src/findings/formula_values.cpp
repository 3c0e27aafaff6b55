#include "findings/formula_values.hpp"

namespace treeweigh {
namespace {

Count power_of(Count base, std::uint64_t exponent) {
    Count result = 1;
    for (; exponent > 0; exponent /= 2) {
        result *= exponent % 2 == 1 ? base : Count(1);
        base *= exponent > 1 ? Count(base) : Count(1);
    }
    return result;
}

} // namespace

std::optional<Count> count_at(const induction::Polynomial& line, const LetterValues& values) {
    constexpr std::uint64_t highest_exponent = 100'000;
    Count added;
    Count taken;
    for (const auto& [monomial, coefficient] : line.terms()) {
        Count term = static_cast<std::uint64_t>(coefficient < 0 ? -coefficient : coefficient);
        for (const induction::Factor& factor : monomial) {
            const auto value = static_cast<std::uint64_t>(values.at(Symbol{factor.of.id}));
            if (factor.base > 1 && value > highest_exponent) {
                return std::nullopt;
            }
            term *= power_of(value, factor.degree) *
                    power_of(static_cast<std::uint64_t>(factor.base), value);
        }
        (coefficient < 0 ? taken : added) += term;
    }
    if (added < taken) {
        return std::nullopt;
    }
    const Count divisor = static_cast<std::uint64_t>(line.denominator());
    Count whole = (added - taken) / divisor;
    return whole * divisor == added - taken ? std::optional(std::move(whole)) : std::nullopt;
}

std::optional<Weight> weight_at(const induction::Formula& space, const LetterValues& values) {
    try {
        return space
            .with([&](Symbol name) { return induction::Polynomial(values.at(name)); },
                  [](TypeId) { return induction::Formula(); })
            .plain();
    } catch (const LimitReached&) {
        return std::nullopt;
    }
}

const Count& count_of(const Cost& cost, Quantity quantity) {
    return quantity == Quantity::transitions ? cost.transitions
           : quantity == Quantity::krivine   ? cost.krivine_steps
                                             : cost.beta_steps;
}

bool gives(const induction::Formula& formula, Quantity quantity, const LetterValues& values,
           const Cost& cost) {
    return quantity == Quantity::space
               ? weight_at(formula, values) == cost.space
               : count_at(formula.line(), values) == count_of(cost, quantity);
}

} // namespace treeweigh
