#include "induction/polynomial.hpp"

#include "core/limits.hpp"
#include "core/lists.hpp"
#include "induction/unsettled.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace treeweigh::induction {
namespace {

constexpr std::size_t most_terms = 500;
constexpr std::uint32_t highest_degree = 32;
constexpr std::size_t most_differences = 16;
constexpr std::int64_t most_first_values = 40;

// INT64_MIN is refused too, as it has no negation.
std::int64_t exact_sum(std::int64_t left, std::int64_t right) {
    std::int64_t result = 0;
    if (__builtin_add_overflow(left, right, &result) || result == INT64_MIN) {
        throw LimitReached(Limit::number, max_number);
    }
    return result;
}

std::int64_t exact_product(std::int64_t left, std::int64_t right) {
    std::int64_t result = 0;
    if (__builtin_mul_overflow(left, right, &result) || result == INT64_MIN) {
        throw LimitReached(Limit::number, max_number);
    }
    return result;
}

std::int64_t exact_power(std::int64_t base, std::int64_t exponent) {
    if (base == 0 || base == 1) {
        return exponent == 0 ? 1 : base;
    }
    std::int64_t result = 1;
    for (; exponent > 0; --exponent) {
        result = exact_product(result, base);
    }
    return result;
}

std::int64_t factor_at(Factor factor, std::int64_t value) {
    if (factor.is_exception()) {
        return value == std::int64_t{factor.degree} ? 1 : 0;
    }
    return exact_product(exact_power(value, factor.degree), exact_power(factor.base, value));
}

/// Beside an exception, another factor of its unknown is a number, which goes into `coefficient`.
Monomial monomial_product(Monomial left, const Monomial& right, std::int64_t& coefficient) {
    for (const Factor factor : right) {
        const auto place = std::find_if(left.begin(), left.end(),
                                        [&](Factor held) { return held.of >= factor.of; });
        if (place == left.end() || place->of != factor.of) {
            left.insert(place, factor);
        } else if (place->is_exception() || factor.is_exception()) {
            const Factor other = place->is_exception() ? factor : std::exchange(*place, factor);
            coefficient = exact_product(coefficient, factor_at(other, place->degree));
        } else {
            place->base = exact_product(place->base, factor.base);
            place->degree += factor.degree;
            require(place->degree <= highest_degree, Obstacle::size);
        }
    }
    return left;
}

} // namespace

Polynomial::Polynomial(Monomial monomial) : constant_(monomial.empty() ? 1 : 0) {
    if (!monomial.empty()) {
        varying_ = std::make_shared<const std::vector<Term>>(1, Term(std::move(monomial), 1));
    }
}

Polynomial::Polynomial(std::vector<Term> terms, std::int64_t constant, std::int64_t denominator) {
    std::sort(terms.begin(), terms.end());
    for (std::size_t i = 1; i < terms.size(); ++i) {
        if (terms[i].first == terms[i - 1].first) {
            terms[i].second = exact_sum(terms[i].second, std::exchange(terms[i - 1].second, 0));
        }
    }
    std::erase_if(terms, [](const Term& term) { return term.second == 0; });
    require(terms.size() <= most_terms, Obstacle::size);
    std::int64_t common = std::gcd(denominator, constant);
    for (const Term& term : terms) {
        common = common == 1 ? 1 : std::gcd(common, term.second);
    }
    for (Term& term : terms) {
        term.second /= common;
    }
    constant_ = constant / common;
    denominator_ = denominator / common;
    if (!terms.empty()) {
        varying_ = std::make_shared<const std::vector<Term>>(std::move(terms));
    }
}

Polynomial Polynomial::combine(const Polynomial& left, const Polynomial& right, std::int64_t sign) {
    const std::int64_t left_scale = right.denominator_;
    const std::int64_t right_scale = sign * left.denominator_;
    const std::int64_t constant = exact_sum(exact_product(left.constant_, left_scale),
                                            exact_product(right.constant_, right_scale));
    if (left.denominator_ == 1 && right.denominator_ == 1) {
        Polynomial sum(constant);
        if (!right.varying_ || (!left.varying_ && sign == 1)) {
            sum.varying_ = left.varying_ ? left.varying_ : right.varying_;
            return sum;
        }
        if (sign == -1 && left.varies_like(right)) {
            return sum;
        }
    }
    std::vector<Term> terms;
    terms.reserve(left.varying().size() + right.varying().size());
    for (const auto& [monomial, coefficient] : left.varying()) {
        terms.emplace_back(monomial, exact_product(coefficient, left_scale));
    }
    for (const auto& [monomial, coefficient] : right.varying()) {
        terms.emplace_back(monomial, exact_product(coefficient, right_scale));
    }
    return {std::move(terms), constant, exact_product(left.denominator_, right.denominator_)};
}

Polynomial operator+(const Polynomial& left, const Polynomial& right) {
    return Polynomial::combine(left, right, 1);
}

Polynomial operator-(const Polynomial& left, const Polynomial& right) {
    return Polynomial::combine(left, right, -1);
}

Polynomial operator*(const Polynomial& left, const Polynomial& right) {
    if (left.integer() == 1 || right.integer() == 1) {
        return left.integer() == 1 ? right : left;
    }
    const std::int64_t constant = exact_product(left.constant_, right.constant_);
    if (left.integer() && right.integer()) {
        return constant;
    }
    std::vector<Polynomial::Term> terms;
    for (const auto& [first, a] : left.varying()) {
        if (right.constant_ != 0) {
            terms.emplace_back(first, exact_product(a, right.constant_));
        }
        for (const auto& [second, b] : right.varying()) {
            std::int64_t coefficient = exact_product(a, b);
            Monomial monomial = monomial_product(first, second, coefficient);
            terms.emplace_back(std::move(monomial), coefficient);
        }
    }
    for (std::size_t i = 0; left.constant_ != 0 && i < right.varying().size(); ++i) {
        const auto& [second, b] = right.varying()[i];
        terms.emplace_back(second, exact_product(left.constant_, b));
    }
    return {std::move(terms), constant, exact_product(left.denominator_, right.denominator_)};
}

Polynomial Polynomial::over(std::int64_t divisor) const {
    Polynomial inverse(divisor < 0 ? -1 : 1);
    inverse.denominator_ = exact_product(divisor, divisor < 0 ? -1 : 1);
    return *this * inverse;
}

Polynomial Polynomial::repeated(std::int64_t times) const {
    Polynomial result(1);
    for (Polynomial square = *this; times > 0; times /= 2) {
        result = times % 2 == 1 ? result * square : result;
        square = times > 1 ? square * square : square;
    }
    return result;
}

Polynomial Polynomial::to_the(const Polynomial& exponent) const {
    if (const auto times = exponent.integer()) {
        require(*times >= 0, Obstacle::negative);
        return repeated(*times);
    }
    require(integer().value_or(0) >= 1 && exponent.denominator_ == 1, Obstacle::arithmetic);
    // b^(an + c) = (bᵃ)ⁿ · bᶜ
    Polynomial result(1);
    for (const auto& [monomial, coefficient] : exponent.terms()) {
        const std::int64_t power = repeated(std::abs(coefficient)).integer().value();
        if (monomial.empty()) {
            result = coefficient > 0 ? result * power : result.over(power);
            continue;
        }
        const Unknown unknown = monomial.front().of;
        require(monomial == Monomial{{unknown}} && unknown.kind == Unknown::Kind::number &&
                    coefficient > 0,
                Obstacle::arithmetic);
        result = power == 1 ? result : result * Polynomial(Monomial{{unknown, power, 0}});
    }
    return result;
}

Polynomial Polynomial::expand(const std::function<Polynomial(Factor)>& value) const {
    Polynomial sum(constant_);
    for (const auto& [monomial, coefficient] : varying()) {
        Polynomial product(coefficient);
        for (const Factor factor : monomial) {
            product = product * value(factor);
        }
        sum = sum + product;
    }
    return denominator_ == 1 ? sum : sum.over(denominator_);
}

// NOLINTBEGIN(misc-no-recursion): each round has one unknown or one exception less

/// 1 where it has this value, and 0 elsewhere. Throws `Unsettled` unless it soon outgrows it.
Polynomial Polynomial::where_it_is(std::int64_t value) const {
    if (unknowns().empty()) {
        return *this == value ? 1 : 0;
    }
    const Unknown n = unknowns().front();
    Polynomial sum;
    for (std::uint32_t first = 0; !(with(n, Polynomial(n) + first) - value - 1).never_negative();
         ++first) {
        require(first < most_first_values, Obstacle::arithmetic);
        sum = sum + Polynomial(Monomial{{n, 0, first}}) * with(n, first).where_it_is(value);
    }
    return sum;
}

Polynomial Polynomial::with(const std::function<Polynomial(Unknown)>& value) const {
    if (!varying_) {
        return *this;
    }
    return expand([&](Factor factor) {
        Polynomial given = value(factor.of);
        if (const auto number = given.integer(); number >= 0) {
            return Polynomial(factor_at(factor, *number));
        }
        if (factor.is_exception()) {
            return given == Polynomial(factor.of) ? Polynomial(Monomial{factor})
                                                  : given.where_it_is(factor.degree);
        }
        if (factor.base == 1 && factor.degree == 1) {
            return given;
        }
        const Polynomial power = factor.degree == 1 ? given : given.repeated(factor.degree);
        return factor.base == 1 ? power : power * Polynomial(factor.base).to_the(given);
    });
}

Polynomial Polynomial::with(Unknown unknown, const Polynomial& value) const {
    return with([&](Unknown met) { return met == unknown ? value : Polynomial(met); });
}

// X is 1 + Y, and bⁿ is 1 + (b - 1)n + e by Bernoulli's inequality, with Y and e at least 0.
// Below, X and bⁿ are kept as the names of Y and e. A sum of products of such is not negative.
bool Polynomial::never_negative() const {
    const auto all_positive = [](const Polynomial& polynomial) {
        return polynomial.constant_ >= 0 &&
               all_of(polynomial.varying(), [](const Term& term) { return term.second > 0; });
    };
    if (all_positive(*this)) {
        return true;
    }
    if (const auto n = with_exception()) {
        return with(*n, 0).never_negative() && with(*n, Polynomial(*n) + 1).never_negative();
    }
    const bool gains = any_of(varying(), [](const auto& term) {
        return any_of(term.first, [](Factor factor) {
            return factor.base != 1 || factor.of.kind == Unknown::Kind::pointer;
        });
    });
    return gains && all_positive(expand([](Factor factor) {
               const Polynomial unknown(factor.of);
               const bool is_x = factor.of.kind == Unknown::Kind::pointer;
               Polynomial power = (is_x ? unknown + 1 : unknown).repeated(factor.degree);
               if (factor.base == 1) {
                   return power;
               }
               const Polynomial excess(Monomial{{factor.of, factor.base, 0}});
               return power * (1 + (factor.base - 1) * unknown + excess);
           }));
}

// NOLINTEND(misc-no-recursion)

std::optional<Unknown> Polynomial::with_exception() const {
    for (const auto& [monomial, coefficient] : varying()) {
        for (const Factor factor : monomial) {
            if (factor.is_exception()) {
                return factor.of;
            }
        }
    }
    return std::nullopt;
}

Polynomial Polynomial::eventually() const {
    return expand([](Factor factor) {
        return factor.is_exception() ? Polynomial() : Polynomial(Monomial{factor});
    });
}

std::int64_t Polynomial::at(const std::function<std::int64_t(Unknown)>& value) const {
    std::int64_t sum = constant_;
    for (const auto& [monomial, coefficient] : varying()) {
        std::int64_t product = coefficient;
        for (const Factor factor : monomial) {
            product = exact_product(product, factor_at(factor, value(factor.of)));
        }
        sum = exact_sum(sum, product);
    }
    require(sum % denominator_ == 0, Obstacle::arithmetic);
    return sum / denominator_;
}

// p is whole if p(0) and p(n+1) - p(n) are. Both are simpler, unless they keep a power.
bool Polynomial::always_whole() const {
    std::size_t work = 0;
    for (std::vector<Polynomial> rest{*this}; !rest.empty();) {
        const Polynomial next = std::move(rest.back());
        rest.pop_back();
        if (next.denominator_ == 1) {
            continue;
        }
        if (next.unknowns().empty() || ++work > most_differences) {
            return false;
        }
        const Unknown n = next.unknowns().front();
        rest.push_back(next.with(n, Polynomial(n) + 1) - next);
        rest.push_back(next.with(n, 0));
    }
    return true;
}

std::vector<Polynomial::Term> Polynomial::terms() const {
    std::vector<Term> all(constant_ != 0 ? 1 : 0, Term({}, constant_));
    all.insert(all.end(), varying().begin(), varying().end());
    return all;
}

std::int64_t Polynomial::coefficient(const Monomial& monomial) const {
    for (const Term& term : varying()) {
        if (term.first == monomial) {
            return term.second;
        }
    }
    return monomial.empty() ? constant_ : 0;
}

bool Polynomial::operator<(const Polynomial& other) const {
    if (denominator_ != other.denominator_) {
        return denominator_ < other.denominator_;
    }
    if (constant_ == other.constant_) {
        return varying_ != other.varying_ &&
               (!varying_ || (other.varying_ && *varying_ < *other.varying_));
    }
    if (constant_ == 0 || other.constant_ == 0) { // one list starts later, or is empty
        return constant_ == 0 ? !varying_ : other.varying_ != nullptr;
    }
    return constant_ < other.constant_;
}

std::vector<Unknown> Polynomial::unknowns() const {
    std::vector<Unknown> found;
    for (const auto& [monomial, coefficient] : varying()) {
        for (const Factor factor : monomial) {
            found.push_back(factor.of);
        }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

bool Polynomial::has(Unknown::Kind kind) const {
    return any_of(varying(), [&](const auto& term) {
        return any_of(term.first, [&](Factor factor) { return factor.of.kind == kind; });
    });
}

} // namespace treeweigh::induction
