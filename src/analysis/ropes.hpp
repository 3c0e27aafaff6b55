// Sequences that are joined often and read seldom.
#pragma once

#include "core/ids.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace treeweigh {

/// `Rope{}` is the empty sequence.
enum class Rope : std::uint32_t {};

/// A join takes constant time, and reading a rope takes time linear in its length.
template <class Item>
class Ropes {
public:
    Rope single(Item item) { return add({1, {}, {}, item}); }

    Rope join(Rope left, Rope right) {
        if (left == Rope{} || right == Rope{}) {
            return left == Rope{} ? right : left;
        }
        return add({std::min(length(left) + length(right), endless), left, right, {}});
    }

    /// Stops counting at 2^62.
    [[nodiscard]] std::uint64_t length(Rope rope) const { return nodes_[raw(rope)].length; }

    [[nodiscard]] std::vector<Item> items(Rope rope) const {
        std::vector<Item> found;
        read(rope, found);
        return found;
    }

    /// `items`, into storage that the caller reuses.
    void read(Rope rope, std::vector<Item>& found) const {
        found.clear();
        for (boost::container::small_vector<Rope, 16> pending(1, rope); !pending.empty();) {
            const Node& node = nodes_[raw(pending.back())];
            pending.pop_back();
            if (node.length == 1) {
                found.push_back(node.item);
            } else if (node.length > 1) {
                pending.push_back(node.right);
                pending.push_back(node.left);
            }
        }
    }

private:
    static constexpr std::uint64_t endless = std::uint64_t{1} << 62U;

    struct Node {
        std::uint64_t length;
        Rope left;
        Rope right;
        Item item;
    };

    Rope add(Node node) {
        nodes_.push_back(node);
        return id_at<Rope>(nodes_.size() - 1);
    }

    std::vector<Node> nodes_{Node{}};
};

} // namespace treeweigh
