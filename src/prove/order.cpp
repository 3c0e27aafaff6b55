#include "prove/order.hpp"

#include "induction/check.hpp"

#include <algorithm>
#include <set>

namespace treeweigh {
namespace {

using induction::Lemma;
using LemmaUses = std::vector<const LemmaUse*>;
using Positions = std::vector<std::uint32_t>;

/// Lemmas whose ranks agree so far, with the uses that those ranks do not settle.
struct Group {
    std::set<std::size_t> lemmas;
    LemmaUses uses;
};

std::set<std::size_t> reachable(std::size_t from, const LemmaUses& uses) {
    std::set<std::size_t> found{from};
    for (std::size_t before = 0; before != found.size();) {
        before = found.size();
        for (const LemmaUse* use : uses) {
            if (found.contains(use->user)) {
                found.insert(use->used);
            }
        }
    }
    return found;
}

/// Ranks each lemma by how many it reaches, which settles every use that is on no cycle.
std::vector<Group> split_into_cycles(std::deque<Lemma>& lemmas, const Group& group) {
    std::map<std::set<std::size_t>, Group> by_reach;
    for (const std::size_t lemma : group.lemmas) {
        const auto reach = reachable(lemma, group.uses);
        lemmas[lemma].rank.push_back({static_cast<std::uint32_t>(reach.size())});
        by_reach[reach].lemmas.insert(lemma);
    }
    std::vector<Group> cycles;
    for (auto& [reach, cycle] : by_reach) {
        for (const LemmaUse* use : group.uses) {
            if (cycle.lemmas.contains(use->user) && cycle.lemmas.contains(use->used)) {
                cycle.uses.push_back(use);
            }
        }
        if (!cycle.uses.empty()) {
            cycles.push_back(std::move(cycle));
        }
    }
    return cycles;
}

/// The sets of numbers whose sum could fall, smallest first.
std::vector<Positions> sums_of(const induction::Call& head) {
    constexpr std::size_t most_sums = 32;
    std::vector<Positions> sums(1);
    for (std::uint32_t i = 0; i < head.arguments.size() && sums.size() < most_sums; ++i) {
        if (std::holds_alternative<induction::Formula>(head.arguments[i])) {
            for (Positions sum : std::vector(sums)) {
                sum.push_back(i);
                sums.push_back(std::move(sum));
            }
        }
    }
    std::stable_sort(sums.begin(), sums.end(), [](const Positions& left, const Positions& right) {
        return left.size() < right.size();
    });
    std::rotate(sums.begin(), sums.begin() + 1, sums.end());
    return sums;
}

/// Adds to each sum a constant, so that no use rises and some fall, and drops those that fall.
bool try_sums(std::deque<Lemma>& lemmas, Group& cycle,
              const std::map<std::uint32_t, Positions>& sums) {
    constexpr std::int64_t widest = 16;
    std::vector<std::int64_t> falls; // the least by which each use falls
    for (const LemmaUse* use : cycle.uses) {
        const auto fall = measure({0, sums.at(use->at.family)}, use->at) -
                          measure({0, sums.at(use->of.family)}, use->of);
        std::int64_t least = widest;
        while (!(fall - least).never_negative()) {
            if (--least < -widest) {
                return false;
            }
        }
        falls.push_back(least);
    }
    // Longest paths, which are finite unless some cycle rises.
    std::map<std::size_t, std::int64_t> constants;
    const auto slack = [&](std::size_t i) {
        return constants[cycle.uses[i]->user] + falls[i] - constants[cycle.uses[i]->used];
    };
    for (std::size_t round = 0; round < cycle.lemmas.size(); ++round) {
        for (std::size_t i = 0; i < falls.size(); ++i) {
            constants[cycle.uses[i]->user] -= std::min<std::int64_t>(slack(i), 0);
        }
    }
    LemmaUses level;
    for (std::size_t i = 0; i < falls.size(); ++i) {
        if (slack(i) < 0) {
            return false;
        }
        if (slack(i) == 0) {
            level.push_back(cycle.uses[i]);
        }
    }
    if (level.size() == cycle.uses.size()) {
        return false;
    }
    for (const std::size_t lemma : cycle.lemmas) {
        lemmas[lemma].rank.push_back(
            {static_cast<std::uint32_t>(constants[lemma]), sums.at(lemmas[lemma].head.family)});
    }
    cycle.uses = std::move(level);
    return true;
}

bool find_measure(std::deque<Lemma>& lemmas, Group& cycle) {
    constexpr std::size_t most_tries = 2000;
    std::map<std::uint32_t, std::vector<Positions>> options;
    for (const std::size_t lemma : cycle.lemmas) {
        options.emplace(lemmas[lemma].head.family, sums_of(lemmas[lemma].head));
    }
    for (std::size_t tries = 0; tries < most_tries; ++tries) {
        std::map<std::uint32_t, Positions> sums;
        std::size_t digits = tries;
        for (const auto& [family, all] : options) {
            sums[family] = all[digits % all.size()];
            digits /= all.size();
        }
        if (digits > 0) {
            break;
        }
        if (try_sums(lemmas, cycle, sums)) {
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<LemmaUse> find_ranks(std::deque<Lemma>& lemmas, const std::vector<LemmaUse>& uses) {
    std::vector<Group> rest(1);
    for (std::size_t lemma = 0; lemma < lemmas.size(); ++lemma) {
        lemmas[lemma].rank.clear();
        rest.front().lemmas.insert(lemma);
    }
    for (const LemmaUse& use : uses) {
        rest.front().uses.push_back(&use);
    }
    while (!rest.empty()) {
        const Group group = std::move(rest.back());
        rest.pop_back();
        for (Group& cycle : split_into_cycles(lemmas, group)) {
            if (!find_measure(lemmas, cycle)) {
                return *cycle.uses.front();
            }
            rest.push_back(std::move(cycle));
        }
    }
    return std::nullopt;
}

} // namespace treeweigh
