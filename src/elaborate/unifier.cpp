#include "elaborate/unifier.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "elaborate/blanks.hpp"

#include <algorithm>
#include <map>

namespace treeweigh {

Sketch Unifier::add(Node node) {
    // Sketches are dropped with their derivation, so they have a bound but spend no budget.
    if (nodes_.size() > 4 * std::max(default_max_nodes, spelling_.store().budget.limit())) {
        throw LimitReached(Limit::nodes, spelling_.store().budget.limit());
    }
    nodes_.push_back(node);
    return id_at<Sketch>(nodes_.size() - 1);
}

Sketch Unifier::ground(TypeId type) {
    return Sketch{grounds_.intern(
        mix(0, raw(type)), [&](std::uint32_t id) { return nodes_[id].ground == type; },
        [&] {
            return raw(add({Kind::ground, {}, {}, type}));
        })};
}

Sketch Unifier::tree(std::vector<Sketch> items) {
    lists_.push_back(std::move(items));
    return add({Kind::tree, {}, {}, {}, static_cast<std::uint32_t>(lists_.size() - 1)});
}

Sketch Unifier::of(TypeId type, std::uint32_t most_parts) {
    if (!types_.has_blank(type) || type == Types::blank) {
        return type == Types::blank ? unknown() : ground(type);
    }
    // A blank that occurs twice is two unknowns, so parts are keyed by a serial number. Only a
    // derivation that is wrong anyway has shared blanks enough to reach the bound.
    using Key = std::pair<std::uint32_t, TypeId>;
    std::uint32_t serial = 0;
    std::map<Key, Sketch> memo;
    return fold(
        memo, {serial, type},
        [&](Key key, std::vector<Key>& out) {
            const TypeId part = key.second;
            if (!types_.has_blank(part) || Types::is_blank(part) || serial > most_parts) {
                return;
            }
            for (const TypeId next : types_.parts(part)) {
                out.emplace_back(++serial, next);
            }
        },
        [&](Key key, std::span<const Sketch> parts) {
            const bool is_tree = types_.is_tree(key.second);
            if (!parts.empty()) {
                return is_tree ? tree({parts.begin(), parts.end()}) : arrow(parts[0], parts[1]);
            }
            if (!types_.has_blank(key.second)) {
                return ground(key.second);
            }
            return is_tree ? tree({gap()}) : unknown();
        });
}

Sketch Unifier::find(Sketch sketch) {
    Sketch root = sketch;
    while (node(root).kind == Kind::alias) {
        root = node(root).first;
    }
    while (sketch != root) {
        sketch = std::exchange(nodes_[raw(sketch)].first, root);
    }
    return root;
}

bool Unifier::is_tree(Sketch sketch) const {
    const Node held = node(sketch);
    return held.kind == Kind::tree || (held.kind == Kind::ground && types_.is_tree(held.ground));
}

std::optional<Unifier::Equation> Unifier::as_arrow(Sketch sketch) {
    const Node held = node(sketch);
    if (held.kind == Kind::ground && types_.kind(held.ground) == TypeKind::arrow) {
        return Equation{ground(types_.source(held.ground)), ground(types_.target(held.ground))};
    }
    return held.kind == Kind::arrow ? std::optional(Equation{held.first, held.second})
                                    : std::nullopt;
}

/// With every splice of a known tree opened, so that the splices that remain are gaps.
std::vector<Sketch> Unifier::items(Sketch tree) {
    std::vector<Sketch> found;
    std::vector<Sketch> rest;
    const auto open = [&](Sketch whole) {
        if (const Node held = node(whole); held.kind == Kind::tree) {
            rest.insert(rest.end(), lists_[held.list].rbegin(), lists_[held.list].rend());
        } else {
            for (TypeId t = held.ground; t != Types::empty; t = types_.front(t)) {
                rest.push_back(ground(types_.last(t)));
            }
        }
    };
    for (open(tree); !rest.empty();) {
        const Sketch item = rest.back();
        rest.pop_back();
        if (is_gap(item) && is_tree(find(node(item).first))) {
            open(find(node(item).first));
        } else {
            found.push_back(item);
        }
    }
    return found;
}

Sketch Unifier::bracket(std::vector<Sketch> items) {
    const auto surely_there = [&](Sketch item) {
        const Node spliced = node(node(item).first);
        return !is_gap(item) || (spliced.kind == Kind::ground && spliced.ground != Types::empty);
    };
    if (any_of(items, surely_there)) {
        return tree(std::move(items));
    }
    const Sketch outer = gap();
    brackets_.push_back({tree({outer}), tree(std::move(items))});
    return outer;
}

void Unifier::fill_gap(Sketch gap, std::span<const Sketch> items) {
    const Sketch unknown = find(node(gap).first);
    const bool circular = any_of(
        items, [&](Sketch item) { return is_gap(item) && find(node(item).first) == unknown; });
    if (!circular && node(unknown).kind == Kind::unknown) {
        const Sketch value = tree({items.begin(), items.end()});
        nodes_[raw(unknown)] = {Kind::alias, value};
        ++progress_;
    }
}

bool Unifier::unify_trees(Sketch left, Sketch right) {
    const std::vector<Sketch> left_items = items(left);
    const std::vector<Sketch> right_items = items(right);
    std::span<const Sketch> a = left_items;
    std::span<const Sketch> b = right_items;
    while (!a.empty() && !b.empty() && !is_gap(a.front()) && !is_gap(b.front())) {
        todo_.push_back({a.front(), b.front()});
        a = a.subspan(1);
        b = b.subspan(1);
    }
    while (!a.empty() && !b.empty() && !is_gap(a.back()) && !is_gap(b.back())) {
        todo_.push_back({a.back(), b.back()});
        a = a.first(a.size() - 1);
        b = b.first(b.size() - 1);
    }
    if (a.empty() || (b.size() == 1 && is_gap(b.front()))) {
        std::swap(a, b);
    }
    if (a.size() == 1 && is_gap(a.front())) {
        fill_gap(a.front(), b);
    } else if (b.empty()) {
        for (const Sketch item : a) {
            if (is_gap(item)) {
                fill_gap(item, {});
            }
        }
        return all_of(a, [&](Sketch item) { return is_gap(item); });
    } else {
        waiting_.push_back({tree({a.begin(), a.end()}), tree({b.begin(), b.end()})});
    }
    return true;
}

/// Unlike `result`, it keeps only what later equations cannot change.
TypeId Unifier::so_far(Sketch sketch) {
    const TypeId type = result(sketch);
    for (const Sketch part : std::exchange(built_, {})) {
        if (types_.has_blank(results_[raw(part)].value())) {
            results_[raw(part)].reset();
        }
    }
    return type;
}

std::vector<Sketch> Unifier::Bag::all() const {
    std::vector<Sketch> found = gaps;
    for (const auto& [type, same] : items) {
        found.insert(found.end(), same.begin(), same.end());
    }
    return found;
}

Unifier::Bag Unifier::bag_of(Sketch tree) {
    Bag bag;
    for (const Sketch item : items(tree)) {
        (is_gap(item) ? bag.gaps : bag.items[so_far(item)]).push_back(item);
    }
    return bag;
}

/// Unifies and removes each item of `from` that has only one possible partner. False if one has
/// none.
bool Unifier::pair_off(Bag& from, Bag& into) {
    for (auto& [type, waiting] : from.items) {
        while (!waiting.empty()) {
            // Two known items that are equal cancel, whatever else there is.
            const auto equal = types_.has_blank(type) ? into.items.end() : into.items.find(type);
            std::vector<Sketch>* partners = nullptr;
            std::size_t choices = into.gaps.empty() ? 0 : 2;
            if (equal != into.items.end() && !equal->second.empty()) {
                partners = &equal->second;
                choices = 1;
            } else {
                for (auto& [other, same] : into.items) {
                    if (choices < 2 && !same.empty() && compatible(spelling_, type, other)) {
                        partners = &same;
                        choices += types_.has_blank(other) ? same.size() : 1;
                    }
                }
            }
            if (choices == 0) {
                return false;
            }
            if (choices > 1) {
                break;
            }
            todo_.push_back({waiting.back(), partners->back()});
            waiting.pop_back();
            partners->pop_back();
        }
    }
    return true;
}

// It never guesses an order: what could be paired in several ways waits.
bool Unifier::unify_multisets(Sketch left, Sketch right) {
    Bag one = bag_of(left);
    Bag other = bag_of(right);
    if (!pair_off(one, other) || !pair_off(other, one)) {
        return false;
    }
    const std::vector<Sketch> a = one.all();
    const std::vector<Sketch> b = other.all();
    const auto is_free_of_order = [&](const std::vector<Sketch>& side) {
        return side.empty() || (side.size() == 1 && is_gap(side.front()));
    };
    if (is_free_of_order(a) || is_free_of_order(b) || (a.size() == 1 && b.size() == 1)) {
        return unify_trees(tree(a), tree(b));
    }
    waiting_.push_back({tree(a), tree(b)});
    return true;
}

bool Unifier::first_meeting(Sketch left, Sketch right) {
    const auto count = static_cast<std::uint32_t>(unified_.size());
    const std::uint32_t found = unified_index_.intern(
        std::max(raw(left), raw(right)), mix(0, pair_key(raw(left), raw(right))),
        [&](std::uint32_t id) { return unified_[id].left == left && unified_[id].right == right; },
        [&] {
            unified_.push_back({left, right});
            return count;
        });
    return found == count;
}

bool Unifier::unify(Sketch left, Sketch right) {
    bool agree = true;
    for (todo_ = {{left, right}}; !todo_.empty();) {
        const Sketch a = find(todo_.back().left);
        const Sketch b = find(todo_.back().right);
        todo_.pop_back();
        if (a == b || (node(a).kind == Kind::ground && node(b).kind == Kind::ground)) {
            agree = agree && a == b;
            continue;
        }
        if (node(a).kind == Kind::unknown || node(b).kind == Kind::unknown) {
            const bool first = node(a).kind == Kind::unknown;
            nodes_[raw(first ? a : b)] = {Kind::alias, first ? b : a};
            ++progress_;
        } else if (!first_meeting(a, b)) {
            continue; // shared parts, or a type that would contain itself
        } else if (is_tree(a) && is_tree(b)) {
            agree = (is_ordered(system_) ? unify_trees(a, b) : unify_multisets(a, b)) && agree;
        } else if (const auto from = as_arrow(a), to = as_arrow(b); from && to) {
            todo_.push_back({from->left, to->left});
            todo_.push_back({from->right, to->right});
        } else {
            agree = false;
        }
    }
    return agree;
}

bool Unifier::settle_bracket(Equation waiting) {
    const auto known = [&](const std::vector<Sketch>& list) {
        return any_of(list, [&](Sketch item) { return !is_gap(item); });
    };
    const std::vector<Sketch> outer = items(waiting.left);
    const std::vector<Sketch> inner = items(waiting.right);
    if (outer.empty() || inner.empty()) {
        unify(waiting.left, waiting.right);
    } else if (known(outer) || known(inner)) {
        unify(waiting.left, tree({waiting.right}));
    } else {
        return false;
    }
    return true;
}

void Unifier::settle() {
    // Each round but the last fixes an unknown or settles an equation, so it ends.
    for (std::size_t before = SIZE_MAX; before != progress_;) {
        before = progress_;
        std::reverse(brackets_.begin(), brackets_.end());
        progress_ +=
            std::erase_if(brackets_, [&](Equation waiting) { return settle_bracket(waiting); });
        for (const Equation waiting : std::exchange(waiting_, {})) {
            unify(waiting.left, waiting.right);
        }
    }
}

TypeId Unifier::build(Sketch sketch, std::span<const Sketch> parts) {
    const auto value = [&](Sketch part) { return results_[raw(find(part))].value(); };
    const Node held = node(sketch);
    if (held.kind == Kind::arrow) {
        const TypeId source = value(held.first);
        const TypeId target = value(held.second);
        return types_.arrow(types_.is_tree(source) ? source : Types::blank_tree,
                            types_.is_linear(target) ? target : Types::blank);
    }
    if (held.kind != Kind::tree) {
        return held.kind == Kind::ground ? held.ground : Types::blank;
    }
    TypeId made = Types::empty;
    for (const Sketch item : parts) {
        if (is_gap(item)) {
            return Types::blank_tree;
        }
        made = is_ordered(system_) ? types_.append(made, value(item))
                                   : types_.join(made, types_.bracket(value(item)), system_);
    }
    return made;
}

TypeId Unifier::result(Sketch sketch) {
    struct Task {
        Sketch sketch;
        std::optional<std::vector<Sketch>> parts;
    };
    for (std::vector<Task> tasks{{find(sketch), std::nullopt}}; !tasks.empty();) {
        const Task task = std::move(tasks.back());
        tasks.pop_back();
        results_.resize(nodes_.size());
        if (task.parts) {
            results_[raw(task.sketch)] = build(task.sketch, *task.parts);
        } else if (!results_[raw(task.sketch)]) {
            // Until it is built it is a blank, which is what a type that contains itself finds.
            results_[raw(task.sketch)] = Types::blank;
            built_.push_back(task.sketch);
            const Node held = node(task.sketch);
            std::vector<Sketch> parts;
            if (held.kind == Kind::arrow) {
                parts = {held.first, held.second};
            } else if (held.kind == Kind::tree) {
                parts = items(task.sketch);
            }
            tasks.push_back({task.sketch, parts});
            for (const Sketch part : parts) {
                tasks.push_back({find(part), std::nullopt});
            }
        }
    }
    return results_[raw(find(sketch))].value();
}

} // namespace treeweigh
