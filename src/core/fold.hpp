// Bottom-up computation over shared structures that may be a million deep.
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace treeweigh {

/// Computes the value of `root` without recursion, and each key at most once for each `memo`.
/// `children(key, out)` appends the keys whose values `key` needs, and
/// `combine(key, values)` gets those values in the same order.
template <class Memo, class Children, class Combine> // NOLINTNEXTLINE(*-recursion): callers may
typename Memo::mapped_type fold(Memo& memo, const typename Memo::key_type& root,
                                Children&& children, Combine&& combine) {
    using Key = typename Memo::key_type;
    using Folded = typename Memo::mapped_type;
    struct Task {
        Key key;
        std::size_t first_value;
        bool opened;
    };
    std::vector<Task> tasks{{root, 0, false}};
    std::vector<Folded> values;
    std::vector<Key> needed;
    while (!tasks.empty()) {
        const Task task = tasks.back();
        if (task.opened) {
            Folded value =
                combine(task.key, std::span<const Folded>(values).subspan(task.first_value));
            values.erase(values.begin() + static_cast<std::ptrdiff_t>(task.first_value),
                         values.end());
            memo.emplace(task.key, value);
            values.push_back(std::move(value));
            tasks.pop_back();
        } else if (const auto known = memo.find(task.key); known != memo.end()) {
            values.push_back(known->second);
            tasks.pop_back();
        } else {
            tasks.back() = {task.key, values.size(), true};
            needed.clear();
            children(task.key, needed);
            for (auto child = needed.rbegin(); child != needed.rend(); ++child) {
                tasks.push_back({*child, 0, false});
            }
        }
    }
    return std::move(values.back());
}

} // namespace treeweigh
