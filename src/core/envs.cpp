#include "core/envs.hpp"

#include <algorithm>

namespace treeweigh {

Envs::Envs(NodeBudget& budget, Types& types)
    : budget_(budget), types_(types), nodes_{{Types::empty, nothing, nothing, 0, nothing}} {}

EnvNodeId Envs::intern(TypeId tree, EnvNodeId odd, EnvNodeId even) {
    if (tree == Types::empty && odd == nothing && even == nothing) {
        return nothing;
    }
    // Leaves hang from types and the rest from other nodes, so they take turns in the anchors.
    const std::uint32_t newest = std::max(raw(odd), raw(even));
    return EnvNodeId{index_.intern(
        newest == 0 ? 2 * raw(tree) : 2 * newest + 1,
        mix(mix(0, raw(tree)), pair_key(raw(odd), raw(even))),
        [&](std::uint32_t id) {
            const Node& held = nodes_[id];
            return held.tree == tree && held.odd == odd && held.even == even;
        },
        [&] {
            budget_.spend_quarter();
            const std::uint32_t own = tree == Types::empty ? 0 : 1;
            nodes_.push_back({tree, odd, even, own + node(odd).size + node(even).size, nothing});
            return static_cast<std::uint32_t>(nodes_.size() - 1);
        })};
}

Env Envs::single(Variable variable, TypeId tree) {
    const EnvNodeId half = single(variable.number, tree);
    return variable.bound ? Env{half, nothing} : Env{nothing, half};
}

// NOLINTBEGIN(misc-no-recursion): a call goes down one bit of a 32-bit key
EnvNodeId Envs::single(std::uint32_t key, TypeId tree) {
    if (key == 0) {
        return intern(tree, nothing, nothing);
    }
    const EnvNodeId below = single((key - 1) / 2, tree);
    return key % 2 == 1 ? intern(Types::empty, below, nothing)
                        : intern(Types::empty, nothing, below);
}

EnvNodeId Envs::join(EnvNodeId left, EnvNodeId right, System system) {
    if (left == nothing || right == nothing) {
        return left == nothing ? right : left;
    }
    const Node first = node(left);
    const Node second = node(right);
    const TypeId tree = types_.join(first.tree, second.tree, system);
    const EnvNodeId odd = join(first.odd, second.odd, system);
    return intern(tree, odd, join(first.even, second.even, system));
}

EnvNodeId Envs::unite(EnvNodeId left, EnvNodeId right) {
    if (left == nothing || right == nothing || left == right) {
        return left == nothing ? right : left;
    }
    const Node first = node(left);
    const Node second = node(right);
    const EnvNodeId odd = unite(first.odd, second.odd);
    return intern(first.tree == Types::empty ? second.tree : first.tree, odd,
                  unite(first.even, second.even));
}

EnvNodeId Envs::bracket(EnvNodeId id) {
    const Node plain = node(id);
    if (id == nothing || plain.bracketed != nothing) {
        return plain.bracketed;
    }
    const TypeId tree = plain.tree == Types::empty ? Types::empty : types_.bracket(plain.tree);
    const EnvNodeId odd = bracket(plain.odd);
    const EnvNodeId made = intern(tree, odd, bracket(plain.even));
    nodes_[raw(id)].bracketed = made;
    return made;
}

EnvNodeId Envs::tail(EnvNodeId id) {
    if (id == nothing) {
        return nothing;
    }
    const Node whole = node(id);
    const EnvNodeId even = tail(whole.odd);
    return intern(node(whole.odd).tree, whole.even, even);
}

TypeId Envs::lookup(Env env, Variable variable) const {
    EnvNodeId at = variable.bound ? env.bound : env.free;
    for (std::uint32_t key = variable.number; key != 0 && at != nothing; key = (key - 1) / 2) {
        at = key % 2 == 1 ? node(at).odd : node(at).even;
    }
    return node(at).tree;
}

void Envs::collect(EnvNodeId id, Variable variable, std::uint32_t stride,
                   std::vector<EnvEntry>& found) const {
    if (id == nothing) {
        return;
    }
    const Node here = node(id);
    if (here.tree != Types::empty) {
        found.push_back({variable, here.tree});
    }
    collect(here.odd, {variable.bound, variable.number + stride}, 2 * stride, found);
    collect(here.even, {variable.bound, variable.number + 2 * stride}, 2 * stride, found);
}
// NOLINTEND(misc-no-recursion)

std::vector<EnvEntry> Envs::entries(Env env) const {
    std::vector<EnvEntry> found;
    collect(env.free, {false, 0}, 1, found);
    collect(env.bound, {true, 0}, 1, found);
    const auto place = [](Variable variable) {
        return variable.bound ? pair_key(1, ~variable.number) : pair_key(0, variable.number);
    };
    std::sort(found.begin(), found.end(), [&](const EnvEntry& left, const EnvEntry& right) {
        return place(left.variable) < place(right.variable);
    });
    return found;
}

} // namespace treeweigh
