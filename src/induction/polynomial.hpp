// Polynomials with rational coefficients, in unknowns and in powers such as 2ⁿ. Arithmetic is
// exact: it throws `LimitReached` in place of an overflow.
#pragma once

#include "core/ids.hpp"

#include <compare>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace treeweigh::induction {

struct Unknown {
    enum class Kind : std::uint8_t {
        number,  ///< a natural; `id` is its symbol
        pointer, ///< X, a real of at least 1
        norm,    ///< ‖G‖, a real of at least 0, or in a count the ⋆ in G; `id` is the type
    };

    Kind kind{};
    std::uint32_t id = 0;

    static Unknown number(Symbol name) { return {Kind::number, raw(name)}; }
    static Unknown pointer() { return {Kind::pointer}; }
    static Unknown norm(TypeId type) { return {Kind::norm, raw(type)}; }

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the comparison that the compiler writes
    auto operator<=>(const Unknown&) const = default;
};

/// `of`^`degree` · `base`^`of`. With the base 0 it is an exception instead: 1 where `of` is
/// `degree`, and 0 elsewhere. So one polynomial can give a count whose first values are irregular.
struct Factor {
    Unknown of;
    std::int64_t base = 1;
    std::uint32_t degree = 1;

    [[nodiscard]] bool is_exception() const { return base == 0; }

    // NOLINTNEXTLINE(modernize-use-nullptr): the 0 is in the comparison that the compiler writes
    auto operator<=>(const Factor&) const = default;
};

/// Sorted, with at most one factor for each unknown.
using Monomial = std::vector<Factor>;

/// Kept in lowest terms, so equal polynomials compare equal. Most are a number, or differ from
/// another by a number, and those allocate nothing: the search spends its time on them.
class Polynomial {
public:
    /// With its coefficient times `denominator`, which is not zero.
    using Term = std::pair<Monomial, std::int64_t>;

    Polynomial() = default;
    // NOLINTNEXTLINE(*-explicit-*): it is a number
    Polynomial(std::int64_t constant) : constant_(constant) {}
    explicit Polynomial(Unknown unknown) : Polynomial(Monomial{{unknown}}) {}
    explicit Polynomial(Monomial monomial);

    friend Polynomial operator+(const Polynomial& left, const Polynomial& right);
    friend Polynomial operator-(const Polynomial& left, const Polynomial& right);
    friend Polynomial operator*(const Polynomial& left, const Polynomial& right);

    /// Requires a divisor other than zero.
    [[nodiscard]] Polynomial over(std::int64_t divisor) const;

    /// Requires an exponent that is never negative. Unless the exponent is a constant, the base
    /// must be one and the exponent linear, or this throws `Unsettled`.
    [[nodiscard]] Polynomial to_the(const Polynomial& exponent) const;

    /// With every unknown replaced, all at once.
    [[nodiscard]] Polynomial with(const std::function<Polynomial(Unknown)>& value) const;
    [[nodiscard]] Polynomial with(Unknown unknown, const Polynomial& value) const;

    /// Its value, which must be whole, where each unknown is a natural.
    [[nodiscard]] std::int64_t at(const std::function<std::int64_t(Unknown)>& value) const;

    /// What it is once each unknown is past its exceptions.
    [[nodiscard]] Polynomial eventually() const;

    /// True only if no values of the unknowns make it negative.
    [[nodiscard]] bool never_negative() const;

    /// True only if it is an integer whenever its unknowns are naturals, as n(n+1)/2 is.
    [[nodiscard]] bool always_whole() const;

    [[nodiscard]] std::optional<std::int64_t> integer() const {
        return !varying_ && denominator_ == 1 ? std::optional(constant_) : std::nullopt;
    }
    [[nodiscard]] std::vector<Unknown> unknowns() const;
    [[nodiscard]] bool has(Unknown::Kind kind) const;

    /// In increasing order, so the constant comes first.
    [[nodiscard]] std::vector<Term> terms() const;
    /// The same without the constant.
    [[nodiscard]] std::span<const Term> varying() const {
        return varying_ ? std::span<const Term>(*varying_) : std::span<const Term>();
    }
    /// Times `denominator`, as for a term.
    [[nodiscard]] std::int64_t coefficient(const Monomial& monomial) const;
    [[nodiscard]] std::int64_t denominator() const { return denominator_; }

    bool operator==(const Polynomial& other) const {
        return constant_ == other.constant_ && denominator_ == other.denominator_ &&
               varies_like(other);
    }
    /// By the denominator, and then by the list of terms.
    bool operator<(const Polynomial& other) const;

private:
    /// From terms in any order, with repeats.
    Polynomial(std::vector<Term> terms, std::int64_t constant, std::int64_t denominator);

    static Polynomial combine(const Polynomial& left, const Polynomial& right, std::int64_t sign);
    [[nodiscard]] bool varies_like(const Polynomial& other) const {
        return varying_ == other.varying_ ||
               (varying_ && other.varying_ && *varying_ == *other.varying_);
    }
    [[nodiscard]] Polynomial repeated(std::int64_t times) const;
    [[nodiscard]] Polynomial expand(const std::function<Polynomial(Factor)>& value) const;
    [[nodiscard]] Polynomial where_it_is(std::int64_t value) const;
    [[nodiscard]] std::optional<Unknown> with_exception() const;

    std::shared_ptr<const std::vector<Term>> varying_; ///< sorted; null in place of empty
    std::int64_t constant_ = 0;
    std::int64_t denominator_ = 1;
};

} // namespace treeweigh::induction
