// Interned names.
#pragma once

#include "core/hash_index.hpp"
#include "core/ids.hpp"

#include <deque>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

class Symbols {
public:
    Symbol intern(std::string_view text) {
        std::uint64_t hash = 0;
        std::uint64_t number = 0; // a generated file counts its names up, as in `A1`, `A2`
        for (const char byte : text) {
            number = byte >= '0' && byte <= '9' ? 10 * number + static_cast<unsigned>(byte - '0')
                                                : number;
            hash = (hash + static_cast<unsigned char>(byte)) * 0x100000001B3U;
        }
        return Symbol{index_.intern(
            HashIndex::anchor_near(number), hash,
            [&](std::uint32_t id) { return views_[id] == text; },
            [&] {
                views_.emplace_back(texts_.emplace_back(text));
                return static_cast<std::uint32_t>(views_.size() - 1);
            })};
    }

    /// Stays valid while this table lives.
    [[nodiscard]] std::string_view text(Symbol symbol) const { return views_[raw(symbol)]; }

    [[nodiscard]] std::size_t count() const { return views_.size(); }

    /// Notes the name of a parameter, so that no printed product of letters looks like it.
    void add_parameter(Symbol name) {
        if (text(name).size() > 1) {
            long_parameters_.insert(text(name));
        }
    }
    [[nodiscard]] bool is_long_parameter(std::string_view word) const {
        return long_parameters_.contains(word);
    }

private:
    std::deque<std::string> texts_;
    std::vector<std::string_view> views_;
    HashIndex index_;
    std::set<std::string_view> long_parameters_;
};

} // namespace treeweigh
