// Environments: shared maps from variables to non-empty tree types.
#pragma once

#include "core/hash_index.hpp"
#include "core/limits.hpp"
#include "core/terms.hpp"
#include "core/types.hpp"

#include <cstdint>
#include <vector>

namespace treeweigh {

enum class EnvNodeId : std::uint32_t {};

/// Equal environments have equal ids. `Env{}` is the empty one.
struct Env {
    EnvNodeId bound{}; ///< keyed by de Bruijn index
    EnvNodeId free{};  ///< keyed by symbol

    bool operator==(const Env&) const = default;
};

struct EnvEntry {
    Variable variable;
    TypeId tree{};

    bool operator==(const EnvEntry&) const = default;
};

/// Each half of an environment is a sparse Braun tree: key 0 at the root, odd keys on one side
/// and even keys on the other. Its shape depends on its keys alone, which lets it be
/// hash-consed, and dropping key 0 while lowering all the others, as T-Lam does, touches one
/// path. Recursion here is at most 32 deep.
class Envs {
public:
    Envs(NodeBudget& budget, Types& types);

    /// `x : tree`, which is the empty environment when the tree is `[]`.
    Env single(Variable variable, TypeId tree);

    /// `Γ ⊎ Δ`: concatenates variable by variable, left first.
    Env join(Env left, Env right, System system = System::tree) {
        return {join(left.bound, right.bound, system), join(left.free, right.free, system)};
    }

    /// An entry for each variable of either, from `left` where it has one. For sets of variables.
    Env unite(Env left, Env right) {
        return {unite(left.bound, right.bound), unite(left.free, right.free)};
    }

    /// `[Γ]`: one more pair of brackets round each entry.
    Env bracket(Env env) { return {bracket(env.bound), bracket(env.free)}; }

    /// The environment outside the innermost binder: without index 0, and the others lowered.
    Env outside_binder(Env env) { return {tail(env.bound), env.free}; }

    /// `[]` for a variable with no entry.
    [[nodiscard]] TypeId lookup(Env env, Variable variable) const;

    [[nodiscard]] std::size_t size(Env env) const {
        return std::size_t{node(env.bound).size} + node(env.free).size;
    }

    /// Free variables in the order of their symbols, then bound ones from the outermost in.
    [[nodiscard]] std::vector<EnvEntry> entries(Env env) const;

private:
    static constexpr EnvNodeId nothing{0};

    struct Node {
        TypeId tree;
        EnvNodeId odd;
        EnvNodeId even;
        std::uint32_t size;
        EnvNodeId bracketed; ///< `nothing` until it is first asked for
    };

    [[nodiscard]] Node node(EnvNodeId id) const { return nodes_[raw(id)]; }
    EnvNodeId intern(TypeId tree, EnvNodeId odd, EnvNodeId even);
    EnvNodeId single(std::uint32_t key, TypeId tree);
    EnvNodeId join(EnvNodeId left, EnvNodeId right, System system);
    EnvNodeId unite(EnvNodeId left, EnvNodeId right);
    EnvNodeId bracket(EnvNodeId id);
    EnvNodeId tail(EnvNodeId id);
    void collect(EnvNodeId id, Variable variable, std::uint32_t stride,
                 std::vector<EnvEntry>& found) const;

    NodeBudget& budget_;
    Types& types_;
    std::vector<Node> nodes_;
    HashIndex index_;
};

} // namespace treeweigh
