#include "find/table.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace treeweigh::find {

const Cell* Samples::find(const Index& index) const {
    const auto found =
        std::lower_bound(cells.begin(), cells.end(), index,
                         [](const Cell& cell, const Index& wanted) { return cell.index < wanted; });
    return found != cells.end() && found->index == index ? &*found : nullptr;
}

std::int64_t Samples::least(const Index& index) const {
    return axes == 0 ? 0 : *std::min_element(index.data(), index.data() + axes);
}

Samples Samples::from(const Index& bounds) const {
    Samples kept{axes};
    for (Cell cell : cells) {
        for (std::size_t axis = 0; axis < axes; ++axis) {
            cell.index[axis] -= bounds[axis];
        }
        if (least(cell.index) >= 0) {
            kept.cells.push_back(cell);
        }
    }
    return kept;
}

Samples Samples::edge(const Index& bounds, std::size_t axis, std::int64_t value) const {
    Index before{};
    std::copy_n(bounds.begin(), axis, before.begin());
    Samples kept{axes - 1};
    for (Cell cell : from(before).cells) {
        if (cell.index[axis] == value) {
            std::copy(cell.index.data() + axis + 1, cell.index.data() + most_axes,
                      cell.index.data() + axis);
            cell.index.back() = 0;
            kept.cells.push_back(cell);
        }
    }
    return kept;
}

bool Samples::spread(std::size_t values) const {
    for (std::size_t axis = 0; axis < axes; ++axis) {
        std::vector<std::int64_t> seen;
        for (auto cell = cells.begin(); seen.size() < values; ++cell) {
            if (cell == cells.end()) {
                return false;
            }
            add_once(seen, cell->index[axis]);
        }
    }
    return !cells.empty();
}

const Cell& Samples::innermost() const {
    return *std::max_element(cells.begin(), cells.end(), [&](const Cell& left, const Cell& right) {
        return least(left.index) < least(right.index);
    });
}

std::optional<Index> least_bounds(const Samples& samples,
                                  const std::function<bool(const Samples&)>& passes) {
    for (std::int64_t all = 0; all <= (samples.axes > 0 ? highest_bound : 0); ++all) {
        Index bounds{};
        std::fill_n(bounds.begin(), samples.axes, all);
        const Samples inner = samples.from(bounds);
        if (!inner.spread()) {
            break;
        }
        if (!passes(inner)) {
            continue;
        }
        for (std::size_t axis = 0; axis < samples.axes && samples.axes > 1; ++axis) {
            for (Index lower = bounds; --lower[axis] >= 0 && passes(samples.from(lower));) {
                bounds = lower;
            }
        }
        return bounds;
    }
    return std::nullopt;
}

void Table::add_edges(const std::function<const Table*(Samples)>& solve) {
    for (std::size_t axis = 0; axis < samples.axes; ++axis) {
        for (std::int64_t value = 0; value < bounds[axis]; ++value) {
            edges.push_back({axis, value, solve(samples.edge(bounds, axis, value))});
        }
    }
}

std::vector<const Table*> Table::refers_to() const {
    std::vector<const Table*> all = cited != nullptr ? std::vector{cited} : children;
    for (const Edge& edge : edges) {
        all.push_back(edge.table);
    }
    return all;
}

Reach::Reach(const std::vector<const Table*>& roots) {
    std::map<const Table*, bool> is_done;
    std::vector<std::pair<const Table*, bool>> rest; // and whether it is being left
    for (auto root = roots.rbegin(); root != roots.rend(); ++root) {
        rest.emplace_back(*root, false);
    }
    while (!rest.empty()) {
        const auto [table, leaves] = rest.back();
        rest.pop_back();
        if (leaves) {
            is_done[table] = true;
            tables.push_back(table);
        } else if (const auto [state, is_new] = is_done.emplace(table, false); is_new) {
            rest.emplace_back(table, true);
            const std::vector<const Table*> next = table->refers_to();
            for (auto other = next.rbegin(); other != next.rend(); ++other) {
                rest.emplace_back(*other, false);
            }
        } else if (!state->second) {
            add_once(recursive, table);
        }
    }
}

TableUse clause_for(const TableUse& use) {
    const Table& table = *use.table;
    Numbers rest = use.arguments;
    for (std::size_t axis = 0; axis < rest.size(); ++axis) {
        const Number past = rest[axis] - table.bounds[axis];
        if (table.bounds[axis] == 0 || past.never_negative()) {
            rest[axis] = past;
            continue;
        }
        if (!past.integer()) {
            throw NeedsCases(&table, past.unknowns().front().id);
        }
        const auto edge =
            std::find_if(table.edges.begin(), table.edges.end(), [&](const Table::Edge& one) {
                return one.axis == axis && one.value == rest[axis].integer();
            });
        if (edge == table.edges.end()) {
            throw NoPattern();
        }
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(axis));
        return {edge->table, std::move(rest)};
    }
    return {&table, std::move(rest)};
}

} // namespace treeweigh::find
