// What is known of pairs of a step and a term.
#pragma once

#include "core/hash_index.hpp"
#include "kernel/kernel.hpp"

#include <cstdint>
#include <optional>
#include <vector>

namespace treeweigh {

/// A slot is found once, before its value is worked out, and stays valid as others are added.
template <class Value>
class StepMemo {
public:
    enum class Slot : std::uint32_t {};

    Slot slot(DerivationId step, TermId term) {
        return Slot{index_.intern(
            raw(step), mix(0, pair_key(raw(step), raw(term))),
            [&](std::uint32_t id) {
                return entries_[id].step == step && entries_[id].term == term;
            },
            [&] {
                entries_.push_back({step, term, std::nullopt});
                return static_cast<std::uint32_t>(entries_.size() - 1);
            })};
    }

    std::optional<Value>& operator[](Slot slot) { return entries_[raw(slot)].value; }

private:
    struct Entry {
        DerivationId step;
        TermId term;
        std::optional<Value> value;
    };

    std::vector<Entry> entries_;
    HashIndex index_;
};

} // namespace treeweigh
