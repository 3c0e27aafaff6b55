// The table behind every hash-consed store.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace treeweigh {

constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
    const std::uint64_t product = (seed ^ value) * 0x9E3779B97F4A7C15U;
    return (product ^ (product >> 29U)) + 0x632BE59BD9B4E019U;
}

/// Maps hashes to the ids of nodes that are stored elsewhere, by linear probing.
class HashIndex {
public:
    /// The id for which `matches(id)` holds, or else the new id that `make()` returns.
    /// `make` may throw, and must not use this index.
    template <class Matches, class Make>
    std::uint32_t intern(std::uint64_t hash, Matches&& matches, Make&& make) {
        if (4 * used_ >= 3 * slots_.size()) {
            grow();
        }
        const auto tag = static_cast<std::uint32_t>((hash * 0xD6E8FEB86659FD93U) >> 32U);
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t at = tag & mask;; at = (at + 1) & mask) {
            const Slot slot = slots_[at];
            if (slot.id == vacant) {
                const std::uint32_t id = make();
                slots_[at] = {tag, id};
                ++used_;
                return id;
            }
            if (slot.tag == tag && matches(slot.id)) {
                return slot.id;
            }
        }
    }

    /// The same, for a node with an `anchor`: a small number that its contents fix, best the id
    /// of its newest part. The first node of each anchor is kept under that number and not its
    /// hash, so building on what was just built stays in the cache however large the store is.
    template <class Matches, class Make>
    std::uint32_t intern(std::uint32_t anchor, std::uint64_t hash, Matches&& matches, Make&& make) {
        if (anchor >= anchored_.size()) {
            anchored_.resize(std::size_t{anchor} + 64, vacant);
        }
        std::uint32_t& first = anchored_[anchor];
        if (first == vacant) {
            first = make();
            return first;
        }
        return matches(first) ? first : intern(hash, matches, make);
    }

    /// An anchor for nodes that mostly come in runs of consecutive numbers, however large.
    static std::uint32_t anchor_near(std::uint64_t number) { return number % (1U << 20U); }

private:
    static constexpr std::uint32_t vacant = UINT32_MAX;

    struct Slot {
        std::uint32_t tag = 0;
        std::uint32_t id = vacant;
    };

    void grow() {
        std::vector<Slot> larger(slots_.empty() ? 64 : 2 * slots_.size());
        const std::size_t mask = larger.size() - 1;
        for (const Slot slot : slots_) {
            if (slot.id != vacant) {
                std::size_t at = slot.tag & mask;
                while (larger[at].id != vacant) {
                    at = (at + 1) & mask;
                }
                larger[at] = slot;
            }
        }
        slots_.swap(larger);
    }

    std::vector<std::uint32_t> anchored_;
    std::vector<Slot> slots_;
    std::size_t used_ = 0;
};

} // namespace treeweigh
