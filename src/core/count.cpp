#include "core/count.hpp"

#include <gmpxx.h>

#include <bit>
#include <cmath>
#include <cstdlib>
#include <new>
#include <stdexcept>

namespace treeweigh {

static_assert(sizeof(unsigned long) == sizeof(std::uint64_t), "GMP's words must hold 64 bits");

namespace {

/// gmpxx has no overloads for `unsigned long long`, which is what `uint64_t` is on macOS.
unsigned long gmp_word(std::uint64_t value) { return value; }

void* allocated(void* block) {
    if (block == nullptr) {
        throw std::bad_alloc();
    }
    return block;
}

/// GMP's own functions abort when the memory runs out. Its manual promises nothing of a number
/// after an exception; the work is then given up, and its numbers are only freed.
// NOLINTBEGIN(*-no-malloc): blocks must suit GMP's own `free`, which stays
bool make_gmp_throw() {
    mp_set_memory_functions([](std::size_t size) { return allocated(std::malloc(size)); },
                            [](void* block, std::size_t, std::size_t size) {
                                return allocated(std::realloc(block, size));
                            },
                            nullptr);
    return true;
}
// NOLINTEND(*-no-malloc)

} // namespace

struct Count::Large {
    mpz_class value;
};

void Count::Release::operator()(Large* large) const { std::default_delete<Large>()(large); }

void Count::widen() {
    [[maybe_unused]] static const bool before_the_first_large_number = make_gmp_throw();
    if (!large_) {
        large_.reset(new Large{gmp_word(small_)});
    }
}

void Count::narrow() {
    if (large_->value.fits_ulong_p()) {
        small_ = large_->value.get_ui();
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
        large_->value += gmp_word(other.small_);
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
        large_->value -= gmp_word(other.small_);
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
        large_->value *= gmp_word(other.small_);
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
        large_->value /= gmp_word(other.small_);
    }
    narrow();
    return *this;
}

std::strong_ordering Count::compare_large(const Count& other) const {
    if (large_ && other.large_) {
        return cmp(large_->value, other.large_->value) <=> 0;
    }
    return large_ ? std::strong_ordering::greater : std::strong_ordering::less;
}

std::uint64_t Count::bits() const {
    return large_ ? mpz_sizeinbase(large_->value.get_mpz_t(), 2)
                  : static_cast<std::uint64_t>(64 - std::countl_zero(small_));
}

double Count::log10() const {
    if (!large_) {
        return std::log10(static_cast<double>(small_));
    }
    long exponent = 0;
    const double mantissa = mpz_get_d_2exp(&exponent, large_->value.get_mpz_t());
    return std::log10(mantissa) + static_cast<double>(exponent) * std::log10(2.0);
}

std::string Count::decimal() const {
    return large_ ? large_->value.get_str() : std::to_string(small_);
}

} // namespace treeweigh
