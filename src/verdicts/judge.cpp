#include "verdicts/judge.hpp"

#include "core/lists.hpp"
#include "prove/prover.hpp"

namespace treeweigh {
namespace {

bool is_open_range(Project& project, Label instance) {
    return any_of(project.spelling.arguments(instance), [&](const Argument& argument) {
        const auto* number = std::get_if<SymbolicNumber>(&argument);
        return number != nullptr && project.symbolic().is_open_range(*number);
    });
}

} // namespace

Judge::Judge(Project& project, const ElaborationOptions& options)
    : project_(project), options_(options), elaborator_(project, with_stuck_types(options)) {}

Judge::~Judge() = default;

ElaborationOptions Judge::with_stuck_types(ElaborationOptions options) {
    options.shape_of_stuck = [this](const induction::Call& stuck) { return prover().shape(stuck); };
    options.norm = [this](TypeId type) { return prover().norm(type); };
    return options;
}

Prover& Judge::prover() {
    if (!prover_) {
        prover_ = std::make_unique<Prover>(project_, elaborator_, options_);
    }
    return *prover_;
}

Elaborated Judge::decide(InstanceId id, std::span<const std::uint64_t> from) {
    Families& families = elaborator_.families();
    const Instance instance = families[id];
    if (instance.stage != Stage::fresh || !is_open_range(project_, instance.label)) {
        Elaborated result = elaborator_.elaborate(id);
        if (result.awaits_proof) {
            elaborator_.within_limits(result.where,
                                      [&] { prover().certify_schematic(id, result, from); });
        }
        return result;
    }
    const Family& family = families[instance.family];
    Elaborated result{instance.label, family.location()};
    result.clause = family.clauses.front();
    elaborator_.within_limits(result.where, [&] { prover().prove(id, result); });
    return result;
}

} // namespace treeweigh
