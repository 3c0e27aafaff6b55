#include "core/count.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <bit>
#include <cmath>
#include <stdexcept>

namespace treeweigh {

struct Count::Large {
    boost::multiprecision::cpp_int value;
};

void Count::Release::operator()(Large* large) const { std::default_delete<Large>()(large); }

void Count::widen() {
    if (!large_) {
        large_.reset(new Large{small_});
    }
}

void Count::narrow() {
    if (large_->value <= UINT64_MAX) {
        small_ = large_->value.convert_to<std::uint64_t>();
        large_.reset();
    }
}

void Count::assign_large(const Count& other) {
    if (large_) {
        large_->value = other.large_->value;
    } else {
        large_.reset(new Large{other.large_->value});
    }
}

void Count::add_large(const Count& other) {
    widen();
    if (other.large_) {
        large_->value += other.large_->value;
    } else {
        large_->value += other.small_;
    }
}

Count& Count::operator-=(const Count& other) {
    if (*this < other) {
        throw std::logic_error("a count would go below zero");
    }
    if (!large_) {
        small_ -= other.small_;
        return *this;
    }
    if (other.large_) {
        large_->value -= other.large_->value;
    } else {
        large_->value -= other.small_;
    }
    narrow();
    return *this;
}

Count& Count::operator*=(const Count& other) {
    std::uint64_t product = 0;
    if (!large_ && !other.large_ && !__builtin_mul_overflow(small_, other.small_, &product)) {
        small_ = product;
        return *this;
    }
    widen();
    if (other.large_) {
        large_->value *= other.large_->value;
    } else {
        large_->value *= other.small_;
    }
    narrow();
    return *this;
}

Count& Count::operator/=(const Count& other) {
    if (!large_ && !other.large_) {
        small_ /= other.small_;
        return *this;
    }
    widen();
    if (other.large_) {
        large_->value /= other.large_->value;
    } else {
        large_->value /= other.small_;
    }
    narrow();
    return *this;
}

std::strong_ordering Count::compare_large(const Count& other) const {
    if (large_ && other.large_) {
        return large_->value.compare(other.large_->value) <=> 0;
    }
    return large_ ? std::strong_ordering::greater : std::strong_ordering::less;
}

std::uint64_t Count::bits() const {
    return large_ ? msb(large_->value) + 1
                  : static_cast<std::uint64_t>(64 - std::countl_zero(small_));
}

double Count::log10() const {
    if (!large_) {
        return std::log10(static_cast<double>(small_));
    }
    const std::uint64_t exponent = bits() - 64;
    const boost::multiprecision::cpp_int first_bits = large_->value >> exponent;
    return std::log10(first_bits.convert_to<double>()) +
           static_cast<double>(exponent) * std::log10(2.0);
}

std::string Count::decimal() const { return large_ ? large_->value.str() : std::to_string(small_); }

} // namespace treeweigh
