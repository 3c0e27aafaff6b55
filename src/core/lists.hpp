// Short lists that serve as sets in the order of arrival.
#pragma once

#include <algorithm>
#include <vector>

namespace treeweigh {

template <class List, class Item>
bool contains(const List& list, const Item& item) {
    return std::find(list.begin(), list.end(), item) != list.end();
}

template <class Item>
void add_once(std::vector<Item>& list, Item item) {
    if (!contains(list, item)) {
        list.push_back(std::move(item));
    }
}

} // namespace treeweigh
