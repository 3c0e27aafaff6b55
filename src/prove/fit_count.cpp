// Such sums are the sequences with a linear recurrence whose roots are naturals: a root b, m times,
// gives nᵈbⁿ for each d below m, and the root 0 gives exceptions. The recurrence is found modulo a
// prime, and the coefficients then exactly. The values along one axis are formulas in the others.
#include "prove/fit_count.hpp"

#include "core/limits.hpp"

#include <algorithm>

namespace treeweigh {
namespace {

using induction::Factor;
using induction::Monomial;
using induction::Polynomial;
using induction::Unknown;

constexpr std::uint64_t prime = 2'147'483'647;
constexpr std::size_t longest_recurrence = 10;
constexpr std::uint64_t largest_base = 256;

using Residues = std::vector<std::uint64_t>;

std::uint64_t residue(std::int64_t number) {
    constexpr auto modulus = static_cast<std::int64_t>(prime);
    return static_cast<std::uint64_t>(number % modulus + modulus) % prime;
}

std::uint64_t inverse_of(std::uint64_t number) {
    std::uint64_t result = 1;
    for (std::uint64_t exponent = prime - 2; exponent > 0; exponent /= 2) {
        result = exponent % 2 == 1 ? result * number % prime : result;
        number = number * number % prime;
    }
    return result;
}

/// A linear image of the formula, which has every recurrence that the formulas have.
std::uint64_t fingerprint(const Polynomial& value) {
    std::uint64_t sum = 0;
    for (const auto& [monomial, coefficient] : value.terms()) {
        std::uint64_t hash = 1;
        for (const Factor factor : monomial) {
            hash = mix(mix(mix(hash, factor.of.id), static_cast<std::uint64_t>(factor.base)),
                       factor.degree);
        }
        sum = (sum + hash % prime * residue(coefficient)) % prime;
    }
    return value.denominator() == 1 ? sum : sum * inverse_of(residue(value.denominator())) % prime;
}

/// Berlekamp and Massey's shortest recurrence, kept up as values arrive.
class Recurrence {
public:
    void add(std::uint64_t value) {
        values_.push_back(value);
        std::uint64_t error = 0;
        for (std::size_t i = 0; i < current_.size() && i < values_.size(); ++i) {
            error = (error + current_[i] * values_[values_.size() - 1 - i]) % prime;
        }
        ++gap_;
        if (error == 0) {
            return;
        }
        Residues before = current_;
        current_.resize(std::max(current_.size(), earlier_.size() + gap_));
        const std::uint64_t scale = (prime - error) * earlier_inverse_ % prime;
        for (std::size_t i = 0; i < earlier_.size(); ++i) {
            current_[i + gap_] = (current_[i + gap_] + scale * earlier_[i]) % prime;
        }
        if (2 * order_ < values_.size()) {
            order_ = values_.size() - order_;
            earlier_ = std::move(before);
            earlier_inverse_ = inverse_of(error);
            gap_ = 0;
        }
    }

    [[nodiscard]] std::size_t order() const { return order_; }

    /// In increasing order, with repeats. Nothing unless all are small naturals.
    [[nodiscard]] std::optional<std::vector<std::int64_t>> roots() const {
        Residues rest = current_; // the characteristic polynomial, highest power first
        rest.resize(order_ + 1);
        std::vector<std::int64_t> found;
        for (std::uint64_t root = 0; rest.size() > 1 && root <= largest_base;) {
            Residues quotient = rest;
            for (std::size_t i = 1; i < quotient.size(); ++i) {
                quotient[i] = (quotient[i] + quotient[i - 1] * root) % prime;
            }
            if (quotient.back() == 0) {
                rest.assign(quotient.begin(), quotient.end() - 1);
                found.push_back(static_cast<std::int64_t>(root));
            } else {
                ++root;
            }
        }
        return rest.size() == 1 ? std::optional(found) : std::nullopt;
    }

private:
    Residues values_;
    Residues current_{1};
    Residues earlier_{1};
    std::uint64_t earlier_inverse_ = 1;
    std::size_t order_ = 0;
    std::size_t gap_ = 0;
};

/// Takes the terms off one by one, the last first: the differences sₙ₊₁ - b·sₙ for all the other
/// roots leave only that term.
Polynomial with_roots(Unknown n, std::vector<std::int64_t> roots, std::vector<Polynomial> values) {
    Polynomial sum;
    values.resize(roots.size());
    while (!roots.empty()) {
        const std::int64_t root = roots.back();
        roots.pop_back();
        const auto degree =
            static_cast<std::uint32_t>(std::count(roots.begin(), roots.end(), root));
        const Polynomial term =
            root == 1 && degree == 0 ? Polynomial(1) : Polynomial(Monomial{{n, root, degree}});
        std::vector<Polynomial> own;
        for (std::size_t i = 0; i < values.size(); ++i) {
            own.emplace_back(term.at([&](Unknown) { return static_cast<std::int64_t>(i); }));
        }
        const auto differences = [&](std::vector<Polynomial> row) {
            for (const std::int64_t other : roots) {
                for (std::size_t i = 0; i + 1 < row.size(); ++i) {
                    row[i] = row[i + 1] - other * row[i];
                }
                row.pop_back();
            }
            return row.front();
        };
        const Polynomial coefficient = differences(values).over(differences(own).integer().value());
        sum = sum + coefficient * term;
        values.pop_back();
        for (std::size_t i = 0; i < values.size(); ++i) {
            values[i] = values[i] - coefficient * own[i];
        }
    }
    return sum;
}

// NOLINTNEXTLINE(misc-no-recursion): once for each unknown
std::optional<Polynomial> fit_from(const std::vector<Symbol>& unknowns, const CountSampler& sample,
                                   std::size_t least, Point& point) {
    if (point.size() == unknowns.size()) {
        const auto value = sample(point);
        return value ? std::optional(Polynomial(*value)) : std::nullopt;
    }
    std::vector<Polynomial> values;
    Recurrence recurrence;
    while (values.size() < std::max(least, 2 * recurrence.order() + 2)) {
        point.push_back(static_cast<std::int64_t>(values.size()));
        auto value = fit_from(unknowns, sample, least, point);
        point.pop_back();
        if (!value || recurrence.order() > std::max(longest_recurrence, least)) {
            return std::nullopt;
        }
        recurrence.add(fingerprint(*value));
        values.push_back(std::move(*value));
    }
    const auto roots = recurrence.roots();
    return roots ? std::optional(with_roots(Unknown::number(unknowns[point.size()]), *roots,
                                            std::move(values)))
                 : std::nullopt;
}

} // namespace

std::optional<Polynomial> fit_count(const std::vector<Symbol>& unknowns, const CountSampler& sample,
                                    std::size_t least) {
    constexpr std::size_t most_unknowns = 4;
    Point point;
    const induction::Bounds found = induction::count_or_nothing([&] {
        const auto fitted = unknowns.size() <= most_unknowns
                                ? fit_from(unknowns, sample, least, point)
                                : std::nullopt;
        return fitted ? induction::Bounds::exactly(induction::Formula(*fitted))
                      : induction::Bounds::at_least({});
    });
    return found.is_exact() ? std::optional(found.lower.line()) : std::nullopt;
}

} // namespace treeweigh
