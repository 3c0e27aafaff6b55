// Numbers and weights with unknowns: maxima of lines aX + b + c‖A‖, where a, b and c are
// polynomials in the unknown numbers. What would not be such a maximum throws `Unsettled`.
#pragma once

#include "core/weight.hpp"
#include "induction/polynomial.hpp"

#include <boost/container/small_vector.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace treeweigh::induction {

class Formula {
public:
    using Lines = boost::container::small_vector<Polynomial, 1>;

    Formula() : lines_(1) {}
    explicit Formula(Polynomial line) { lines_.push_back(std::move(line)); }
    explicit Formula(const Weight& weight);

    /// Becomes `max(*this, other)`.
    void raise(const Formula& other);

    Formula& operator+=(Line shift);
    friend Formula operator+(const Formula& left, const Formula& right);
    friend Formula operator-(const Formula& left, const Formula& right);
    friend Formula operator*(const Formula& left, const Formula& right);

    /// With its numbers and norms replaced, all at once.
    [[nodiscard]] Formula with(const std::function<Polynomial(Symbol)>& number,
                               const std::function<Formula(TypeId)>& norm) const;

    /// True only if this is at least `other` for all values of the unknowns.
    [[nodiscard]] bool covers(const Formula& other) const;

    /// Whether it has neither X nor a norm.
    [[nodiscard]] bool is_number() const;
    [[nodiscard]] bool has(Unknown::Kind kind) const;

    /// Its only line.
    [[nodiscard]] const Polynomial& line() const;
    [[nodiscard]] const Lines& lines() const { return lines_; }

    /// The same as a plain weight, if each line is aX + b with naturals a and b.
    [[nodiscard]] std::optional<Weight> plain() const;

    bool operator==(const Formula&) const = default;
    bool operator<(const Formula& other) const { return lines_ < other.lines_; }

private:
    void raise(const Polynomial& line);
    [[nodiscard]] bool covers(const Polynomial& line) const;

    Lines lines_; ///< sorted, and at least one
};

/// What is known of a weight.
struct Bounds {
    Formula lower;
    std::optional<Formula> upper = Formula();

    static Bounds exactly(const Formula& weight) { return {weight, weight}; }
    static Bounds at_least(const Formula& weight) { return {weight, std::nullopt}; }

    [[nodiscard]] bool is_exact() const { return upper == lower; }

    /// True only if a weight within these bounds is within `wider` too. No weight is negative.
    [[nodiscard]] bool within(const Bounds& wider) const {
        return (wider.lower == Formula() || lower.covers(wider.lower)) &&
               (!wider.upper || (upper && wider.upper->covers(*upper)));
    }

    // Both operations of the rules are monotone.
    void raise(const Bounds& other);
    Bounds& operator+=(Line shift);
    Bounds& operator+=(const Bounds& other);
};

} // namespace treeweigh::induction
