// Coq wants what is used to come first, and what is mutually recursive to come together.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <set>
#include <utility>
#include <vector>

namespace treeweigh::coq {

/// What each definition or lemma uses. Whatever is used has an entry.
using Uses = std::map<std::size_t, std::set<std::size_t>>;

struct Group {
    std::vector<std::size_t> members;
    bool is_recursive = false;
};

/// Each after those that it uses.
inline std::vector<Group> groups_of(const Uses& uses) {
    Uses reach;
    for (const auto& [start, first] : uses) {
        std::set<std::size_t>& found = reach[start];
        for (std::vector<std::size_t> rest(first.begin(), first.end()); !rest.empty();) {
            const std::size_t next = rest.back();
            rest.pop_back();
            if (found.insert(next).second) {
                rest.insert(rest.end(), uses.at(next).begin(), uses.at(next).end());
            }
        }
    }
    // With themselves, the members of a group reach the same, and more than any that they use.
    std::map<std::pair<std::size_t, std::set<std::size_t>>, Group> by_reach;
    for (auto& [member, found] : reach) {
        const bool is_recursive = !found.insert(member).second;
        Group& group = by_reach[{found.size(), found}];
        group.members.push_back(member);
        group.is_recursive = is_recursive;
    }
    std::vector<Group> groups;
    groups.reserve(by_reach.size());
    for (auto& entry : by_reach) {
        groups.push_back(std::move(entry.second));
    }
    return groups;
}

} // namespace treeweigh::coq
