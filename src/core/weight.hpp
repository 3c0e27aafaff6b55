// Weights and spaces: maxima of lines aX + b, as functions of a real X ≥ 1.
#pragma once

#include "core/count.hpp"
#include "core/hash_index.hpp"
#include "core/ids.hpp"

#include <boost/container/small_vector.hpp>

#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

/// `pointers`·X + `bullets`. Each rule or transition adds at most one to either, so what a
/// derivation or a run yields is far below 2^63; claims are bounded where they are read.
struct Line {
    std::int64_t pointers = 0;
    std::int64_t bullets = 0;

    bool operator==(const Line&) const = default;
    Line operator+(Line other) const {
        return {pointers + other.pointers, bullets + other.bullets};
    }
    Line operator-(Line other) const {
        return {pointers - other.pointers, bullets - other.bullets};
    }

    /// Whether this line is at least `other` for every X ≥ 1.
    [[nodiscard]] bool covers(Line other) const {
        return pointers >= other.pointers && pointers + bullets >= other.pointers + other.bullets;
    }

    [[nodiscard]] Count at(std::uint64_t x) const;
};

inline constexpr Line one_pointer{1, 0};
inline constexpr Line one_bullet{0, 1};

/// Always in canonical form: the lines that are strictly greatest on some open interval,
/// steepest first. So two weights are equal exactly when they agree for every X.
class Weight {
public:
    Weight() : Weight(Line{}) {}
    explicit Weight(Line line) : lines_(1, line) {}

    /// Becomes `other + shift`, in the storage that it has.
    void assign(const Weight& other, Line shift) {
        lines_.resize(other.lines_.size());
        for (std::size_t index = 0; index < lines_.size(); ++index) {
            lines_[index] = other.lines_[index] + shift;
        }
    }

    /// Becomes `max(*this, other + shift)`.
    void raise(const Weight& other, Line shift = {}) {
        for (const Line line : other.lines_) {
            raise(line + shift);
        }
    }

    /// Becomes `max(*this, line)`.
    void raise(Line line) {
        for (const Line held : lines_) {
            if (held.covers(line)) {
                return;
            }
        }
        if (lines_.size() == 1 && line.covers(lines_.front())) {
            lines_.front() = line;
        } else {
            insert(line);
        }
    }

    Weight& operator+=(Line shift) {
        for (Line& line : lines_) {
            line = line + shift;
        }
        return *this;
    }

    bool operator==(const Weight& other) const { return lines_ == other.lines_; }

    /// Whether this weight is at least `other` for every X ≥ 1.
    [[nodiscard]] bool covers(const Weight& other) const;

    [[nodiscard]] std::span<const Line> lines() const { return {lines_.data(), lines_.size()}; }

    /// The steepest of the lines that are greatest at `x`.
    [[nodiscard]] Line line_at(std::uint64_t x) const;
    [[nodiscard]] Count at(std::uint64_t x) const { return line_at(x).at(x); }

    /// Such as `3X` or `max(2X, X+2)`.
    [[nodiscard]] std::string text() const;

private:
    void insert(Line line);

    boost::container::small_vector<Line, 2> lines_;
};

/// The default X for a term of this size: ⌈log₂ size⌉, and at least 1.
std::uint64_t pointer_size_for(const Count& term_size);

/// Interned weights, so that a node keeps four bytes in place of a weight.
class Weights {
public:
    static constexpr WeightId zero{0};

    Weights() { intern(Weight{}); }

    WeightId intern(const Weight& weight);

    const Weight& operator[](WeightId id) const { return weights_[raw(id)]; }

private:
    std::deque<Weight> weights_; ///< so that a reference outlives the next `intern`
    HashIndex index_;
};

} // namespace treeweigh
