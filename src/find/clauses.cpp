#include "find/clauses.hpp"

#include "core/lists.hpp"

#include <map>

namespace treeweigh::find {
namespace {

/// The first table that is more than brackets, or than another name for a table.
const Table& outermost_node(TableUse use) {
    try {
        for (;;) {
            const Table& table = *use.table;
            TableUse clause = clause_for(use);
            if (clause.table != &table) {
                use = std::move(clause);
            } else if (table.cited != nullptr) {
                use = {table.cited, applied(table.numbers, clause.arguments)};
            } else if (table.label.form == Form::run) {
                use = {table.children.front(), std::move(clause.arguments)};
            } else {
                return table;
            }
        }
    } catch (const NeedsCases& needs) {
        return *needs.table;
    }
}

} // namespace

Clauses::Clauses(const std::vector<const Table*>& roots, Terms terms) : terms_(std::move(terms)) {
    const Reach reach(roots);
    for (const Table* table : reach.recursive) {
        name(*table);
    }
    std::map<const Table*, std::size_t> uses;
    for (const Table* root : roots) {
        ++uses[root];
    }
    for (const Table* table : reach.tables) {
        for (const Table* other : table->refers_to()) {
            ++uses[other];
        }
    }
    std::map<const Table*, std::size_t> sizes;
    for (const Table* table : reach.tables) {
        std::size_t size = table->cited != nullptr ? 0 : 1;
        for (const Table* other : table->refers_to()) {
            size += is_named(*other) ? 1 : sizes.at(other);
        }
        sizes.emplace(table, size);
        if (uses.at(table) > 1 && size >= terms_.least_shared && terms_.may_name(*table)) {
            named_.insert(table);
        }
    }
}

void Clauses::name(const Table& table) {
    if (!terms_.may_name(table)) {
        throw NoPattern();
    }
    named_.insert(&table);
}

Items Clauses::expanded(const TableUse& use, bool opens) const {
    constexpr std::size_t longest = 5000;
    Items items;
    for (Items rest{{use}}; !rest.empty(); opens = false) {
        Item item = std::move(rest.back());
        rest.pop_back();
        const Table& table = *item.cited.table;
        if (is_named(table) && !opens) {
            items.push_back(std::move(item));
            continue;
        }
        TableUse clause = clause_for(item.cited);
        if (clause.table != &table) {
            rest.push_back({std::move(clause), {}, {}, item.binders});
            continue;
        }
        Numbers numbers = applied(table.numbers, clause.arguments);
        if (table.cited != nullptr) {
            rest.push_back({{table.cited, std::move(numbers)}, {}, {}, item.binders});
            continue;
        }
        if (numbers.empty() || numbers.front() != 0) {
            items.push_back({{}, table.label, numbers.empty() ? 0 : numbers.front(), item.binders});
        }
        const std::uint32_t binders = item.binders + (table.label.form == Form::lam ? 1 : 0);
        for (auto child = table.children.rbegin(); child != table.children.rend(); ++child) {
            rest.push_back({{*child, clause.arguments}, {}, {}, binders});
        }
        if (items.size() > longest) {
            throw NoPattern();
        }
    }
    return items;
}

Items Clauses::in_place(const TableUse& use) const { return expanded(use, false); }

Items Clauses::naming(const TableUse& use) {
    try {
        return in_place(use);
    } catch (const NeedsCases&) {
        name(outermost_node(use));
        return in_place(use);
    }
}

/// None if they would be too many.
std::vector<FoundClause> Clauses::cases(const Table& table,
                                        std::vector<const Table*>& in_the_way) const {
    constexpr std::size_t most_cases = 40;
    std::vector<FoundClause> found;
    for (std::vector<Numbers> rest{all_axes(table.samples.axes)}; !rest.empty();) {
        const TableUse use{&table, std::move(rest.back())};
        rest.pop_back();
        try {
            terms_.try_heading(use);
            found.push_back({use.arguments, expanded(use, true)});
        } catch (const NeedsCases& needs) {
            add_once(in_the_way, needs.table);
            for (const Number& value : {on_axis(needs.axis) + 1, Number()}) {
                Numbers split = all_axes(table.samples.axes);
                split[needs.axis] = value;
                rest.push_back(applied(use.arguments, split));
            }
        }
        if (found.size() + rest.size() > most_cases) {
            return {};
        }
    }
    return found;
}

std::size_t Clauses::length(const Table& table) const {
    constexpr std::size_t too_long = 1'000'000;
    std::vector<const Table*> in_the_way;
    std::size_t total = 0;
    for (const FoundClause& clause : cases(table, in_the_way)) {
        total += terms_.heading + clause.items.size();
    }
    return total > 0 ? total : too_long;
}

std::vector<FoundClause> Clauses::of(const Table& table) {
    std::vector<const Table*> in_the_way;
    cases(table, in_the_way);
    for (const Table* other : in_the_way) {
        // One with no clause is a region of a heading, and no part of the text.
        if (is_named(*other) || other->refers_to().size() == other->edges.size() ||
            !terms_.may_name(*other)) {
            continue;
        }
        const std::size_t before = length(table);
        named_.insert(other);
        if (length(table) + length(*other) >= before) {
            named_.erase(other);
        }
    }
    std::vector<FoundClause> found = cases(table, in_the_way);
    if (found.empty()) {
        throw NoPattern();
    }
    return found;
}

} // namespace treeweigh::find
