// Counts that are kept on shared nodes.
#pragma once

#include "core/count.hpp"

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

namespace treeweigh {

/// A count in one word: a number below 2^63, an entry of `Tallies`, or "too large to keep".
enum class Tally : std::uint64_t {};

/// A chain of n nodes can double its count at each one, and keeping all of those would take
/// n² bits. So counts past `max_bits` are not kept, and `Recount` finds them on demand.
class Tallies {
public:
    static constexpr Tally zero{0};
    static constexpr Tally one{1};

    Tallies() = default;
    explicit Tallies(std::uint64_t max_bits) : max_bits_(max_bits) {}

    Tally add(Tally left, Tally right) {
        const std::uint64_t a = word(left);
        const std::uint64_t b = word(right);
        if (a < pooled && b < pooled && a + b < pooled) {
            return Tally{a + b};
        }
        if (left == zero || right == zero) {
            return left == zero ? right : left;
        }
        if (left == unkept || right == unkept) {
            return unkept;
        }
        Count sum = *value(left) + *value(right);
        if (sum.bits() > max_bits_) {
            return unkept;
        }
        pool_.push_back(std::move(sum));
        return Tally{pooled + pool_.size() - 1};
    }

    /// The count, unless it was too large to keep.
    [[nodiscard]] std::optional<Count> value(Tally tally) const {
        if (tally == unkept) {
            return std::nullopt;
        }
        return word(tally) < pooled ? Count(word(tally)) : pool_[word(tally) - pooled];
    }

private:
    static constexpr std::uint64_t pooled = std::uint64_t{1} << 63U;
    static constexpr Tally unkept{UINT64_MAX};

    static constexpr std::uint64_t word(Tally tally) { return static_cast<std::uint64_t>(tally); }

    std::uint64_t max_bits_ = 1024;
    std::vector<Count> pool_;
};

/// Visits the nodes of a shared structure once each, parents first, with the number of times
/// that each occurs in the unshared tree. Only the frontier is in memory.
template <class Id>
class Recount {
public:
    void add(Id id, const Count& times) { pending_[id] += times; }

    [[nodiscard]] bool done() const { return pending_.empty(); }

    std::pair<Id, Count> next() {
        auto entry = pending_.extract(pending_.begin());
        return {entry.key(), std::move(entry.mapped())};
    }

private:
    std::map<Id, Count, std::greater<>> pending_;
};

} // namespace treeweigh
