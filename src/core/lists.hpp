// Questions about a whole list. libc++ 14 has no `std::ranges` algorithms.
#pragma once

#include <algorithm>
#include <vector>

namespace treeweigh {

template <class List, class Item>
bool contains(const List& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

template <class List, class Test>
bool any_of(const List& list, Test test) {
    return std::any_of(list.begin(), list.end(), test);
}

template <class List, class Test>
bool all_of(const List& list, Test test) {
    return std::all_of(list.begin(), list.end(), test);
}

template <class List, class Test>
bool none_of(const List& list, Test test) {
    return std::none_of(list.begin(), list.end(), test);
}

/// For a short list that serves as a set, in the order of arrival.
template <class Item>
void add_once(std::vector<Item>& list, Item item) {
    if (!contains(list, item)) {
        list.push_back(std::move(item));
    }
}

} // namespace treeweigh
