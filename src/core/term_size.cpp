// The size of a term that is too large to keep. Adding numbers of n bits at each of n nodes would
// take n² steps, so stretches of nodes are summed with small numbers, and then joined in pairs.
#include "core/terms.hpp"

#include <functional>
#include <map>
#include <utility>
#include <vector>

namespace treeweigh {
namespace {

constexpr std::uint32_t shortest_stretch = 256; ///< in ids
constexpr std::size_t widest_frontier = 8;      ///< past it, joining costs more than it saves

/// `known`, plus multiples of the sizes of some terms.
struct SizeSum {
    Count known;
    std::map<TermId, Count, std::greater<>> times;

    [[nodiscard]] bool reaches(std::uint32_t floor) const {
        return !times.empty() && raw(times.begin()->first) >= floor;
    }
};

/// Replaces the terms from `floor` on by their parts, which have smaller ids.
void unfold_sum(const Terms& terms, SizeSum& sum, std::uint32_t floor) {
    for (std::vector<TermId> parts; sum.reaches(floor); parts.clear()) {
        const auto entry = sum.times.extract(sum.times.begin());
        sum.known += entry.mapped();
        terms.parts(entry.key(), parts);
        for (const TermId part : parts) {
            if (const auto kept = terms.kept_size(part)) {
                sum.known += entry.mapped() * *kept;
            } else {
                sum.times[part] += entry.mapped();
            }
        }
    }
}

/// The same for several sums of terms below `ceiling`.
// NOLINTNEXTLINE(misc-no-recursion): each level halves the stretch
void unfold_sums(const Terms& terms, std::vector<SizeSum>& sums, std::uint32_t floor,
                 std::uint32_t ceiling) {
    const std::uint32_t middle = floor + (ceiling - floor) / 2;
    std::map<TermId, std::size_t> frontier;
    std::vector<SizeSum> lower;
    if (ceiling - floor > shortest_stretch) {
        unfold_sums(terms, sums, middle, ceiling);
        for (const SizeSum& sum : sums) {
            for (auto next = sum.times.begin();
                 next != sum.times.end() && raw(next->first) >= floor &&
                 lower.size() <= widest_frontier;
                 ++next) {
                if (frontier.emplace(next->first, lower.size()).second) {
                    lower.emplace_back().times[next->first] = 1;
                }
            }
        }
    }
    if (lower.empty() || lower.size() > widest_frontier) {
        for (SizeSum& sum : sums) {
            unfold_sum(terms, sum, floor);
        }
        return;
    }
    unfold_sums(terms, lower, floor, middle);
    for (SizeSum& sum : sums) {
        while (sum.reaches(floor)) {
            const auto entry = sum.times.extract(sum.times.begin());
            const SizeSum& part = lower[frontier.at(entry.key())];
            sum.known += entry.mapped() * part.known;
            for (const auto& [term, times] : part.times) {
                sum.times[term] += entry.mapped() * times;
            }
        }
    }
}

} // namespace

Count Terms::size(TermId term) const {
    if (auto kept = kept_size(term)) {
        return std::move(*kept);
    }
    std::vector<SizeSum> whole(1);
    whole.front().times[term] = 1;
    unfold_sums(*this, whole, 0, raw(term) + 1);
    return std::move(whole.front().known);
}

} // namespace treeweigh
