// Lists that are joined often and read seldom.
#pragma once

#include "core/ids.hpp"

#include <boost/container/small_vector.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

namespace treeweigh {

/// `ListId{}` is the empty list.
enum class ListId : std::uint32_t {};

/// A join takes constant time, and reading a list takes time linear in its length.
template <class Item>
class JoinedLists {
public:
    ListId single(Item item) { return add({1, {}, {}, item}); }

    ListId join(ListId left, ListId right) {
        if (left == ListId{} || right == ListId{}) {
            return left == ListId{} ? right : left;
        }
        return add({std::min(length(left) + length(right), endless), left, right, {}});
    }

    /// Stops counting at 2^62.
    [[nodiscard]] std::uint64_t length(ListId list) const { return nodes_[raw(list)].length; }

    [[nodiscard]] std::vector<Item> items(ListId list) const {
        std::vector<Item> found;
        read(list, found);
        return found;
    }

    /// `items`, into storage that the caller reuses.
    void read(ListId list, std::vector<Item>& found) const {
        found.clear();
        for (boost::container::small_vector<ListId, 16> pending(1, list); !pending.empty();) {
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
        ListId left;
        ListId right;
        Item item;
    };

    ListId add(Node node) {
        nodes_.push_back(node);
        return id_at<ListId>(nodes_.size() - 1);
    }

    std::vector<Node> nodes_{Node{}};
};

} // namespace treeweigh
