#include "kernel/compact.hpp"

namespace treeweigh {

std::optional<DerivationId> innermost_many(const Kernel& kernel, DerivationId id,
                                           std::uint64_t repeats) {
    for (; repeats > 1 && kernel.rule(id) == Rule::many && kernel.premises(id).size() == 1;
         --repeats) {
        id = kernel.premises(id).front();
    }
    return repeats == 1 && kernel.rule(id) == Rule::many ? std::optional(id) : std::nullopt;
}

bool splice_into(Store& store, const Judgment& spliced, System system,
                 std::vector<Judgment>& premises) {
    const Types& types = store.types;
    Env inside = nests(system) ? Env{} : spliced.env;
    for (const auto& [variable, tree] : store.envs.entries(nests(system) ? spliced.env : Env{})) {
        if (types.front(tree) != Types::empty || types.kind(types.last(tree)) != TypeKind::tree) {
            return false;
        }
        inside = store.envs.join(inside, store.envs.single(variable, types.last(tree)));
    }
    if (types.kind(spliced.type) != TypeKind::tree) {
        return spliced.type == Types::empty && inside == Env{};
    }
    for (const TypeId item : types.items(spliced.type)) {
        premises.push_back({inside, spliced.term, item});
        inside = Env{};
    }
    return true;
}

} // namespace treeweigh
