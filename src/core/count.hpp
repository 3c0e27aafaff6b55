// Unbounded natural numbers.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace treeweigh {

/// A natural number that allocates only once it passes 64 bits, when Boost takes over.
class Count {
public:
    Count() = default;
    Count(std::uint64_t value) : small_(value) {} // NOLINT(*-explicit-*): it is a number
    Count(const Count& other) : small_(other.small_) {
        if (other.large_) {
            assign_large(other);
        }
    }
    Count(Count&&) noexcept = default;
    Count& operator=(const Count& other) {
        if (this == &other) {
            return *this;
        }
        small_ = other.small_;
        if (other.large_) {
            assign_large(other);
        } else {
            large_.reset();
        }
        return *this;
    }
    Count& operator=(Count&&) noexcept = default;
    ~Count() = default;

    Count& operator+=(const Count& other) {
        std::uint64_t sum = 0;
        if (large_ || other.large_ || __builtin_add_overflow(small_, other.small_, &sum)) {
            add_large(other);
        } else {
            small_ = sum;
        }
        return *this;
    }

    /// Requires `other <= *this`.
    Count& operator-=(const Count& other);
    Count& operator*=(const Count& other);
    /// Rounds down. Requires a divisor above zero.
    Count& operator/=(const Count& other);

    friend Count operator+(Count left, const Count& right) { return std::move(left += right); }
    friend Count operator-(Count left, const Count& right) { return std::move(left -= right); }
    friend Count operator*(Count left, const Count& right) { return std::move(left *= right); }
    friend Count operator/(Count left, const Count& right) { return std::move(left /= right); }

    std::strong_ordering operator<=>(const Count& other) const {
        return large_ || other.large_ ? compare_large(other) : small_ <=> other.small_;
    }
    bool operator==(const Count& other) const { return std::is_eq(*this <=> other); }

    /// The value, if it fits in 64 bits.
    [[nodiscard]] std::optional<std::uint64_t> small() const {
        return large_ ? std::nullopt : std::optional(small_);
    }

    /// The number of binary digits; 0 for zero.
    [[nodiscard]] std::uint64_t bits() const;

    /// Requires a value above zero.
    [[nodiscard]] double log10() const;

    [[nodiscard]] std::string decimal() const;

private:
    struct Large;
    struct Release {
        void operator()(Large* large) const;
    };

    void assign_large(const Count& other);
    void add_large(const Count& other);
    [[nodiscard]] std::strong_ordering compare_large(const Count& other) const;
    void widen();
    void narrow();

    std::uint64_t small_ = 0;
    std::unique_ptr<Large, Release> large_; ///< set exactly when the value passes 64 bits
};

} // namespace treeweigh
