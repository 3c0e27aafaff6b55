#include "find/solver.hpp"

#include "core/lists.hpp"

#include <algorithm>
#include <set>

namespace treeweigh::find {
namespace {

/// In cells, with a few more for each table.
constexpr std::size_t most_solving = 400'000;
constexpr std::size_t deepest_table = 300;

class Nested {
public:
    explicit Nested(std::size_t& depth) : depth_(++depth) {}
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { --depth_; }

private:
    std::size_t& depth_;
};

bool same_nodes(const Samples& left, const Samples& right) {
    return std::equal(left.cells.begin(), left.cells.end(), right.cells.begin(), right.cells.end(),
                      [](const Cell& one, const Cell& other) {
                          return one.index == other.index && one.entry.node == other.entry.node;
                      });
}

} // namespace

/// Takes the search back to an ancestor, to solve the wider table in its place.
struct Solver::Widened : std::exception {
    Widened(const Table* of, std::span<const Move> along, Replacement by)
        : ancestor(of), path(along.begin(), along.end()), wider(std::move(by)) {}

    const Table* ancestor;
    std::vector<Move> path;
    Replacement wider;
};

/// The text of a step has no type in it, so a few steps are written out whatever their types are.
bool Solver::has_fixed_rules(const Samples& samples) const {
    constexpr std::size_t too_short_for_a_lemma = 8;
    constexpr std::size_t longest_copy = 40;
    const std::uint32_t first = samples.cells.front().entry.node;
    const bool is_constant =
        all_of(samples.cells, [&](const Cell& cell) { return cell.entry.node == first; });
    return graph_.sort() == Graph::Of::derivations && all_of(samples.cells, [&](const Cell& cell) {
               return graph_.same_rules(first, cell.entry.node,
                                        is_constant ? too_short_for_a_lemma : longest_copy);
           });
}

// Two edges that folded into each other's tables would say nothing, so an edge waits for the other.
std::optional<Solver::Fold> Solver::best_fold(const Samples& samples, bool is_edge) const {
    std::optional<Fold> best;
    for (const Known& known : known_) {
        const Table& table = known.lookup.table();
        if ((table.samples.axes == 0) != (samples.axes == 0) || (is_edge && !known.is_solved)) {
            continue;
        }
        const auto fold = known.lookup.fold(samples);
        if (fold && (!best || std::pair(sum_of(fold->bounds), table.samples.axes) <
                                  std::pair(sum_of(best->bounds), best->into->samples.axes))) {
            best = Fold{*fold, &table};
        }
    }
    return best;
}

void Solver::widen_an_ancestor(const Lineage& lineage) {
    for (auto at = lineage.ancestors.rbegin(); at != lineage.ancestors.rend(); ++at) {
        const Table* ancestor = at->first;
        const auto path = std::span(lineage.path).subspan(at->second);
        if (ancestor->samples.axes == 0 ||
            contains(dead_ends_, std::pair(ancestor, std::vector(path.begin(), path.end())))) {
            continue;
        }
        if (auto wider = widen(graph_, ancestor->samples, path)) {
            throw Widened(ancestor, path, std::move(*wider));
        }
    }
}

// At an edge, a run may go on into what it holds. It is still cut by the formula of the others.
bool Solver::take_label(Table& table, const Samples& inner) {
    const NodeLabel label = graph_.label(inner.innermost().entry.node);
    std::optional<Number> length;
    for (std::int64_t bound = 0; label.form == Form::run && !length && bound <= highest_bound;
         ++bound) {
        Measured lengths;
        for (const Cell& cell : inner.cells) {
            if (inner.least(cell.index) >= bound) {
                lengths.emplace_back(cell.index, graph_.run(cell.entry.node));
            }
        }
        if (lengths.size() > inner.axes + 1 || inner.axes == 0) {
            length = fit_number(inner.axes, std::move(lengths));
        }
    }
    if (!all_of(inner.cells, [&](const Cell& cell) {
            if (label.form != Form::run) {
                return graph_.label(cell.entry.node) == label;
            }
            const auto wanted = length ? natural_at(*length, cell.index) : std::nullopt;
            return wanted && *wanted <= graph_.run(cell.entry.node);
        })) {
        return false;
    }
    table.label = label;
    table.numbers = length ? Numbers{*length} : Numbers{};
    return true;
}

bool Solver::take_cut(Table& table, const Samples& inner) {
    std::set<std::size_t> widths;
    for (const Cell& cell : inner.cells) {
        widths.insert(graph_.label(cell.entry.node).children);
    }
    for (const auto spliced : {std::array{true, false}, {false, true}, {true, true}}) {
        const NodeLabel label{Form::cut, 2, spliced};
        if (widths.size() >= 3 && all_of(inner.cells, [&](const Cell& cell) {
                return graph_.follow(cell.entry, {label, 0}) &&
                       graph_.follow(cell.entry, {label, 1});
            })) {
            table.label = label;
            return true;
        }
    }
    return false;
}

// NOLINTBEGIN(misc-no-recursion): `deepest_table` bounds the depth

void Solver::copy_rules(Table& table, std::uint32_t node) {
    table.label = graph_.label(node);
    std::vector<std::uint32_t> children = graph_.children(node);
    if (table.label.form == Form::run) {
        table.numbers = {graph_.run(node)};
        children = {graph_.peeled({node}, graph_.run(node)).node};
    }
    for (const std::uint32_t child : children) {
        Table& made = tables_.emplace_back(Table{{table.samples.axes}});
        copy_rules(made, child);
        table.children.push_back(&made);
    }
}

// A run is neither folded into nor widened: it may be empty, and its core says all that it would.
void Solver::split(Table& table, Lineage lineage) {
    const Samples& samples = table.samples;
    auto bounds = least_bounds(samples, [&](const Samples& in) { return take_label(table, in); });
    if (!bounds) {
        bounds = least_bounds(samples, [&](const Samples& in) { return take_cut(table, in); });
    }
    if (!bounds) {
        throw NoPattern();
    }
    table.bounds = *bounds;
    const bool is_run = table.label.form == Form::run;
    if (!is_run) {
        known_.push_back({Lookup(table)});
        lineage.ancestors.emplace_back(&table, lineage.path.size());
    }
    lineage.is_edge = false;
    lineage.path.push_back({table.label});
    table.children.clear();
    for (std::size_t child = 0; child < table.label.children; ++child) {
        lineage.path.back().child = child;
        Samples part = samples.from(table.bounds);
        for (Cell& cell : part.cells) {
            cell.entry =
                is_run ? graph_.peeled(cell.entry, natural_at(table.numbers[0], cell.index).value())
                       : graph_.follow(cell.entry, lineage.path.back()).value();
        }
        table.children.push_back(solve(std::move(part), lineage));
    }
}

void Solver::replace(Table& table, const Replacement& by, const Lineage& lineage) {
    table.cited = solve(by.samples, lineage);
    table.bounds = by.bounds;
    table.numbers = by.arguments;
}

void Solver::find_clause(Table& table, const Lineage& lineage) {
    const Samples& samples = table.samples;
    const auto narrowed = narrow(samples);
    const bool is_all_narrowed = narrowed && narrowed->bounds == Index{};
    const auto fold = is_all_narrowed ? std::nullopt : best_fold(samples, lineage.is_edge);
    if (fold && (!narrowed || sum_of(fold->bounds) <= sum_of(narrowed->bounds))) {
        table.cited = fold->into;
        table.bounds = fold->bounds;
        table.numbers = fold->arguments;
        return;
    }
    if (narrowed) {
        replace(table, *narrowed, lineage);
        return;
    }
    if (samples.axes > 0 && graph_.run(samples.innermost().entry.node) == 0) {
        widen_an_ancestor(lineage);
    }
    const auto forget = [&, before = static_cast<std::ptrdiff_t>(known_.size())] {
        known_.erase(known_.begin() + before, known_.end());
    };
    for (;;) {
        std::optional<Widened> widened;
        try {
            split(table, lineage);
            return;
        } catch (Widened& asked) {
            if (asked.ancestor != &table) {
                throw;
            }
            widened = std::move(asked);
        }
        try {
            forget();
            replace(table, widened->wider, {.is_edge = lineage.is_edge});
            return;
        } catch (const NoPattern&) { // the path may be only a part of the real one
            forget();
            dead_ends_.emplace_back(&table, widened->path);
        }
    }
}

const Table* Solver::solve(Samples samples, const Lineage& lineage) {
    constexpr std::size_t for_a_table = 40;
    const Nested nested(depth_);
    graph_.store().budget.spend();
    work_ += samples.cells.size() + for_a_table;
    if (work_ > most_solving || depth_ > deepest_table || !samples.spread()) {
        throw NoPattern();
    }
    Table& table = tables_.emplace_back(Table{std::move(samples)});
    if (has_fixed_rules(table.samples)) {
        copy_rules(table, table.samples.cells.front().entry.node);
        return &table;
    }
    const std::size_t own = known_.size();
    find_clause(table, lineage);
    table.add_edges([&](Samples edge) { return solve(std::move(edge), {.is_edge = true}); });
    if (own < known_.size() && &known_[own].lookup.table() == &table) {
        known_[own].is_solved = true;
    } else if (!table.edges.empty()) { // it may cite a table whose edges are still to come
        known_.push_back({Lookup(table)});
    }
    return &table;
}

// NOLINTEND(misc-no-recursion)

/// The tables that hold all of a recursive one that was met before them. If they come first, that
/// one folds into them, and no proof has to show that two recursions agree.
std::vector<Samples> Solver::found_too_late(const Reach& reach) const {
    std::vector<Samples> wider;
    const auto place = [&](const Table* table) {
        return std::find_if(known_.begin(), known_.end(),
                            [&](const Known& known) { return &known.lookup.table() == table; });
    };
    for (const Table* table : reach.tables) {
        const std::size_t axes = table->samples.axes;
        const bool adds_edges = table->cited != nullptr && !table->edges.empty();
        if (axes == 0 || (!adds_edges && !contains(reach.recursive, table))) {
            continue;
        }
        const Lookup lookup(*table);
        if (any_of(reach.recursive, [&](const Table* other) {
                const bool may_hold =
                    adds_edges ? other == table->cited && other->samples.axes == axes
                               : other->samples.axes < axes && place(other) < place(table);
                const auto fold = may_hold ? lookup.fold(other->samples) : std::nullopt;
                return fold && fold->bounds == Index{};
            })) {
            wider.push_back(table->samples);
        }
    }
    return wider;
}

std::vector<const Table*> Solver::solve_all(const std::vector<Samples>& wanted) {
    constexpr int most_rounds = 4;
    std::vector<const Table*> solved;
    std::vector<Samples> first;
    for (int round = 0; round < most_rounds; ++round) {
        known_.clear();
        std::vector<const Table*> roots;
        try {
            for (const Samples& samples : first) {
                solve(samples, {});
            }
            for (const Samples& samples : wanted) {
                roots.push_back(solve(samples, {}));
            }
        } catch (const NoPattern&) {
            if (round == 0) {
                throw;
            }
            break;
        }
        solved = std::move(roots);
        const std::size_t before = first.size();
        for (Samples& late : found_too_late(Reach(solved))) {
            if (none_of(first, [&](const Samples& held) { return same_nodes(held, late); })) {
                first.insert(first.begin(), std::move(late));
            }
        }
        if (first.size() == before) {
            break;
        }
    }
    return solved;
}

} // namespace treeweigh::find
