#include "syntax/formula_text.hpp"

#include "source/characters.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace treeweigh {
namespace {

using induction::Factor;
using induction::Monomial;
using induction::Polynomial;
using induction::Unknown;

struct Summand {
    bool negative = false;
    std::string text;
    bool spaced = false; ///< round the sign before it
};

/// A claim cannot start with a minus sign.
std::string sum_text(std::vector<Summand> summands) {
    const auto first = std::find_if(summands.begin(), summands.end(),
                                    [](const Summand& summand) { return !summand.negative; });
    std::string text = first == summands.end() ? "0" : first->text;
    for (auto next = summands.begin(); next != summands.end(); ++next) {
        const std::string sign = next->negative ? "-" : "+";
        if (next != first) {
            text += (next->spaced ? " " + sign + " " : sign) + next->text;
        }
    }
    return text;
}

/// Names of one letter run together, as in `2nX`.
void multiply(std::string& product, const std::string& factor, bool is_short) {
    const bool after_power = product.find('^') != std::string::npos && product.back() != ')';
    if (!product.empty() && is_digit(factor.front())) {
        product += '*';
    } else if (!product.empty() && (after_power || !is_short)) {
        product += ' ';
    }
    product += factor;
}

class LineWriter {
public:
    LineWriter(const Symbols& symbols, std::span<const Symbol> order, const Polynomial& line)
        : symbols_(symbols), order_(order) {
        for (const Unknown unknown : line.unknowns()) {
            short_names_ = short_names_ && (unknown.kind != Unknown::Kind::number ||
                                            symbols.text(Symbol{unknown.id}).size() == 1);
        }
    }

    /// The summands of `number` times `unit`, which may be empty.
    [[nodiscard]] std::vector<Summand> times(const Polynomial& number,
                                             const std::string& unit) const {
        std::vector<std::pair<Monomial, std::int64_t>> terms(number.terms().begin(),
                                                             number.terms().end());
        const auto growth = [](const Monomial& monomial) {
            std::pair<std::int64_t, std::uint32_t> fastest{1, 0};
            for (const Factor factor : monomial) {
                fastest = {std::max(fastest.first, factor.base), fastest.second + factor.degree};
            }
            return fastest;
        };
        const auto earlier = [&](Factor left, Factor right) { return place(left) < place(right); };
        for (auto& [monomial, coefficient] : terms) {
            std::sort(monomial.begin(), monomial.end(), earlier);
        }
        std::stable_sort(terms.begin(), terms.end(), [&](const auto& left, const auto& right) {
            return growth(left.first) != growth(right.first)
                       ? growth(left.first) > growth(right.first)
                       : std::lexicographical_compare(left.first.begin(), left.first.end(),
                                                      right.first.begin(), right.first.end(),
                                                      earlier);
        });
        std::vector<Summand> summands;
        summands.reserve(terms.size());
        for (const auto& [monomial, coefficient] : terms) {
            summands.push_back(
                {coefficient < 0, term(monomial, std::abs(coefficient), number.denominator())});
        }
        if (unit.empty() || summands.empty()) {
            return summands;
        }
        if (summands.size() > 1 || summands.front().text.find('/') != std::string::npos) {
            return {{false, "(" + sum_text(std::move(summands)) + ")" + unit}};
        }
        std::string product = summands.front().text == "1" ? "" : summands.front().text;
        multiply(product, unit, short_names_ || terms.front().first.empty());
        return {{summands.front().negative, product}};
    }

private:
    [[nodiscard]] std::pair<std::ptrdiff_t, std::string_view> place(Factor factor) const {
        const Symbol name{factor.of.id};
        return {std::find(order_.begin(), order_.end(), name) - order_.begin(),
                symbols_.text(name)};
    }

    [[nodiscard]] std::string term(const Monomial& monomial, std::int64_t above,
                                   std::int64_t below) const {
        const std::int64_t common = std::gcd(above, below);
        above /= common;
        below /= common;
        std::vector<std::string> factors;
        for (const Factor factor : monomial) {
            const std::string name(symbols_.text(Symbol{factor.of.id}));
            if (factor.degree > 0) {
                factors.push_back(factor.degree == 1 ? name
                                                     : name + "^" + std::to_string(factor.degree));
            }
            int offset = 0; // 2·2ⁿ reads better as 2ⁿ⁺¹
            for (; factor.base > 1 && above % factor.base == 0; above /= factor.base) {
                ++offset;
            }
            if (factor.base > 1) {
                factors.push_back(
                    std::to_string(factor.base) + "^" +
                    (offset == 0 ? name : "(" + name + "+" + std::to_string(offset) + ")"));
            }
        }
        std::string product = above == 1 && !factors.empty() ? "" : std::to_string(above);
        for (const std::string& factor : factors) {
            multiply(product, factor, short_names_);
        }
        return below == 1 ? product : product + "/" + std::to_string(below);
    }

    const Symbols& symbols_;
    std::span<const Symbol> order_;
    bool short_names_ = true;
};

Polynomial coefficient_of(const Polynomial& line, Unknown unknown) {
    return line.with(unknown, 1) - line.with(unknown, 0);
}

std::string polynomial_text(const Polynomial& line, const Symbols& symbols,
                            const std::function<std::string(TypeId)>& type_text,
                            std::span<const Symbol> order) {
    const LineWriter writer(symbols, order, line);
    std::vector<Summand> summands = writer.times(coefficient_of(line, Unknown::pointer()), "X");
    const Polynomial bullets = line.with([](Unknown unknown) {
        return unknown.kind == Unknown::Kind::number ? Polynomial(unknown) : Polynomial();
    });
    for (Summand& summand : writer.times(bullets, "")) {
        summands.push_back(std::move(summand));
    }
    for (const Unknown unknown : line.unknowns()) {
        if (unknown.kind == Unknown::Kind::norm) {
            const std::string norm = "||" + type_text(TypeId{unknown.id}) + "||";
            summands.push_back(writer.times(coefficient_of(line, unknown), norm).front());
            summands.back().spaced = true;
        }
    }
    return sum_text(std::move(summands));
}

} // namespace

std::string formula_text(const induction::Formula& formula, const Symbols& symbols,
                         const std::function<std::string(TypeId)>& type_text,
                         std::span<const Symbol> order) {
    if (const auto plain = formula.plain()) {
        return plain->text();
    }
    // Steepest first, as in a plain weight. Large values stand in for the unknown numbers.
    const auto steepness = [](const Polynomial& line) {
        const Polynomial slope = coefficient_of(line, Unknown::pointer());
        double total = 0;
        for (const auto& [monomial, coefficient] : slope.terms()) {
            total += static_cast<double>(coefficient) * (monomial.empty() ? 1 : 1e6);
        }
        return total;
    };
    std::vector<std::pair<double, std::string>> lines;
    for (const Polynomial& line : formula.lines()) {
        lines.emplace_back(-steepness(line), polynomial_text(line, symbols, type_text, order));
    }
    std::sort(lines.begin(), lines.end());
    std::string text;
    for (const auto& line : lines) {
        text += (text.empty() ? "" : ", ") + line.second;
    }
    return lines.size() == 1 ? text : "max(" + text + ")";
}

} // namespace treeweigh
