#include "find/reindex.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <map>

namespace treeweigh::find {
namespace {

/// Collects a table whose entries come in any order, and more than once.
class Gathering {
public:
    /// False if the index has another node already.
    bool add(const Index& index, Entry entry) {
        return entries_.emplace(index, entry).first->second.node == entry.node;
    }

    [[nodiscard]] Samples samples(std::size_t axes) const {
        Samples made{axes};
        for (const auto& [index, entry] : entries_) {
            made.cells.push_back({index, entry});
        }
        return made;
    }

private:
    std::map<Index, Entry> entries_;
};

/// The axis `gone` is dropped, and `times_gone` of it is added to `times_kept` of the axis `kept`.
struct Merger {
    std::size_t gone = 0;
    std::size_t kept = 0;
    std::int64_t times_gone = 0;
    std::int64_t times_kept = 1;

    template <class List>
    [[nodiscard]] List operator()(List list) const {
        list[kept] = list[kept] * times_kept + list[gone] * times_gone;
        std::rotate(list.data() + gone, list.data() + gone + 1, list.data() + list.size());
        list.back() = 0;
        return list;
    }
};

std::vector<Merger> mergers(std::size_t axes) {
    std::vector<Merger> all;
    for (std::size_t axis = 0; axis < axes; ++axis) {
        all.push_back({axis, axis});
    }
    for (const auto& [gone, kept] : {std::pair(1, 1), {1, 2}, {2, 1}, {1, 3}, {3, 1}}) {
        for (std::size_t later = 1; later < axes; ++later) {
            for (std::size_t earlier = 0; earlier < later; ++earlier) {
                all.push_back({later, earlier, gone, kept});
            }
        }
    }
    return all;
}

/// Each entry of a table, and where following a path again and again leads from it.
class Chains {
public:
    static constexpr std::size_t longest = 300;

    Chains(Graph& graph, const Samples& samples, std::span<const Move> path) : samples_(samples) {
        for (const Cell& cell : samples.cells) {
            chains_.push_back(from(graph, cell.entry, path, longest));
        }
    }

    static std::vector<Entry> from(Graph& graph, Entry start, std::span<const Move> path,
                                   std::size_t most) {
        std::vector<Entry> chain;
        for (std::optional<Entry> at = start; at && chain.size() < most;) {
            chain.push_back(*at);
            for (auto move = path.begin(); at && move != path.end(); ++move) {
                at = graph.follow(*at, *move);
            }
        }
        return chain;
    }

    /// How often the path can be followed, and the bound from which that formula holds.
    [[nodiscard]] std::optional<std::pair<Number, std::int64_t>> turns() const {
        for (std::int64_t bound = 0; bound <= highest_bound; ++bound) {
            Measured counts;
            for (std::size_t i = 0; i < chains_.size(); ++i) {
                if (samples_.least(index(i)) >= bound && chains_[i].size() < longest) {
                    counts.emplace_back(index(i), turns(i));
                }
            }
            if (const auto found = fit_number(samples_.axes, std::move(counts))) {
                return std::pair(*found, bound);
            }
        }
        return std::nullopt;
    }

    /// Where the turns that are left, with the axes that do not count them, tell the entries apart.
    [[nodiscard]] std::optional<Replacement> by_turns_left(Number count, std::int64_t bound) const {
        constexpr std::int64_t most_kept = 40;
        const auto at_origin = natural_at(count, {});
        count = count - at_origin.value_or(0);
        Replacement made;
        Numbers shifted = all_axes(samples_.axes);
        std::vector<std::size_t> others;
        for (std::size_t axis = 0; axis < samples_.axes; ++axis) {
            if (!uses_axis(count, axis)) {
                others.push_back(axis);
            } else if (!at_origin) {
                made.bounds[axis] = bound;
                shifted[axis] = shifted[axis] + bound;
            }
        }
        Gathering entries;
        for (std::size_t i = 0; i < chains_.size(); ++i) {
            if (!is_within(i, made.bounds) || chains_[i].size() == longest) {
                continue;
            }
            const auto all = natural_at(count, index(i));
            if (!all || *all > turns(i)) {
                return std::nullopt;
            }
            Index at{};
            for (std::size_t other = 0; other < others.size(); ++other) {
                at.at(other + 1) = index(i)[others[other]];
            }
            for (; at[0] <= std::min(*all, most_kept); ++at[0]) {
                if (!entries.add(at, chains_[i][static_cast<std::size_t>(*all - at[0])])) {
                    return std::nullopt;
                }
            }
        }
        made.arguments = {applied(count, shifted)};
        for (const std::size_t axis : others) {
            made.arguments.push_back(on_axis(axis));
        }
        made.samples = entries.samples(made.arguments.size());
        return made;
    }

    /// With a new axis for the turns that were taken, which come off the axis that counts them.
    [[nodiscard]] Replacement by_turns_taken(std::size_t counting, std::int64_t bound) const {
        const std::size_t axes = samples_.axes;
        Replacement made;
        std::int64_t lag = 0;
        for (std::size_t i = 0; i < chains_.size(); ++i) {
            lag = std::max(lag, index(i)[counting] - turns(i));
        }
        if (lag > highest_bound) { // it is not followed at all on some edge
            std::fill_n(made.bounds.begin(), axes, bound);
        } else {
            made.bounds[counting] = lag;
        }
        Gathering entries;
        for (std::size_t i = 0; i < chains_.size(); ++i) {
            Index at = index(i);
            for (std::size_t axis = 0; axis < axes; ++axis) {
                at[axis] -= made.bounds[axis];
            }
            for (; samples_.least(at) >= 0 && at[axes] <= turns(i); --at[counting], ++at[axes]) {
                entries.add(at, chains_[i][static_cast<std::size_t>(at[axes])]);
            }
        }
        made.arguments = all_axes(axes);
        made.arguments.emplace_back(0);
        made.samples = entries.samples(axes + 1);
        return made;
    }

private:
    [[nodiscard]] const Index& index(std::size_t i) const { return samples_.cells[i].index; }
    [[nodiscard]] std::int64_t turns(std::size_t i) const {
        return static_cast<std::int64_t>(chains_[i].size()) - 1;
    }
    [[nodiscard]] bool is_within(std::size_t i, const Index& bounds) const {
        return std::equal(bounds.begin(), bounds.end(), index(i).begin(), std::less_equal<>());
    }

    const Samples& samples_;
    std::vector<std::vector<Entry>> chains_;
};

} // namespace

Lookup::Lookup(const Table& table) : table_(&table) {
    for (const Cell& cell : table.samples.cells) {
        const auto [known, is_new] = occurrences_.emplace(cell.entry.node, Occurrence{cell.index});
        known->second.is_only = is_new;
    }
}

std::optional<Numbers> Lookup::arguments_for(const Samples& samples, bool with_repeated) const {
    const Samples& own = table_->samples;
    Samples seen{samples.axes};
    std::vector<Measured> values(own.axes);
    for (const Cell& cell : samples.cells) {
        const auto found = occurrences_.find(cell.entry.node);
        if (found != occurrences_.end() && (with_repeated || found->second.is_only)) {
            seen.cells.push_back(cell);
            for (std::size_t axis = 0; axis < own.axes; ++axis) {
                values[axis].emplace_back(cell.index, found->second.first[axis]);
            }
        }
    }
    if (!seen.spread(2) || seen.cells.size() < std::min(samples.cells.size(), samples.axes + 2)) {
        return std::nullopt;
    }
    Numbers arguments;
    for (Measured& on_one_axis : values) {
        auto argument = fit_number(samples.axes, std::move(on_one_axis));
        if (!argument) {
            return std::nullopt;
        }
        arguments.push_back(std::move(*argument));
    }
    // An entry that lies beyond what this table shows is left to the proof.
    for (const Cell& cell : samples.cells) {
        Index there{};
        for (std::size_t axis = 0; axis < own.axes; ++axis) {
            there[axis] = natural_at(arguments[axis], cell.index).value_or(-1);
        }
        const Cell* known = own.find(there);
        if (own.least(there) < 0 || (known != nullptr && known->entry.node != cell.entry.node)) {
            return std::nullopt;
        }
    }
    return arguments;
}

std::optional<Reindexing> Lookup::fold(const Samples& samples) const {
    const auto shared = std::count_if(samples.cells.begin(), samples.cells.end(), [&](auto& cell) {
        return occurrences_.contains(cell.entry.node);
    });
    if (shared < (samples.axes > 0 ? 3 : 1)) {
        return std::nullopt;
    }
    Numbers arguments;
    const auto bounds = least_bounds(samples, [&](const Samples& inner) {
        auto found = arguments_for(inner, true);
        found = found ? found : arguments_for(inner, false);
        arguments = found.value_or(arguments);
        return found.has_value();
    });
    const bool varies = any_of(arguments, [](const Number& one) { return !one.integer(); });
    return bounds && (varies || samples.axes == 0)
               ? std::optional(Reindexing{*bounds, std::move(arguments)})
               : std::nullopt;
}

std::optional<Replacement> narrow(const Samples& samples) {
    constexpr std::size_t to_confirm = 2;
    Replacement made;
    const auto bounds = least_bounds(samples, [&](const Samples& inner) {
        for (const Merger& merger : mergers(samples.axes)) {
            Gathering entries;
            if (!all_of(inner.cells, [&](const Cell& cell) {
                    return entries.add(merger(cell.index), cell.entry);
                })) {
                continue;
            }
            if (Samples fewer = entries.samples(samples.axes - 1);
                fewer.cells.size() + to_confirm <= inner.cells.size()) {
                made.samples = std::move(fewer);
                made.arguments = merger(all_axes(samples.axes));
                made.arguments.pop_back();
                return true;
            }
        }
        return false;
    });
    made.bounds = bounds.value_or(Index{});
    return bounds ? std::optional(std::move(made)) : std::nullopt;
}

std::optional<Replacement> widen(Graph& graph, const Samples& samples, std::span<const Move> path) {
    if (Chains::from(graph, samples.innermost().entry, path, 3).size() < 3) {
        return std::nullopt;
    }
    const Chains chains(graph, samples, path);
    const auto turns = chains.turns();
    if (!turns || turns->first.integer()) {
        return std::nullopt;
    }
    const Number& count = turns->first;
    std::size_t counting = 0;
    while (counting < samples.axes && uses_axis(count - on_axis(counting), counting)) {
        ++counting;
    }
    const bool has_axis = counting < samples.axes;
    if (!has_axis || !(count - on_axis(counting)).integer()) {
        if (auto made = chains.by_turns_left(count, turns->second)) {
            return made;
        }
    }
    if (!has_axis || samples.axes == most_axes) {
        return std::nullopt;
    }
    Replacement made = chains.by_turns_taken(counting, turns->second);
    // If only the first turns need the new axis, they merely look like the others.
    const auto narrowed = narrow(made.samples);
    return narrowed && narrowed->bounds[samples.axes] > 0 ? std::nullopt
                                                          : std::optional(std::move(made));
}

} // namespace treeweigh::find
