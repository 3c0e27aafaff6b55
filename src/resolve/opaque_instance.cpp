#include "resolve/opaque_instance.hpp"

#include "syntax/symbolic.hpp"

#include <utility>
#include <vector>

namespace treeweigh {

void make_opaque(Families& families, InstanceId id, const StuckShapes& shape_of_stuck) {
    Project& project = families.project();
    Spelling& spelling = project.spelling;
    Symbolic& symbolic = project.symbolic();
    Instance& instance = families[id];
    const auto held = spelling.arguments(instance.label);
    std::vector<Argument> given(held.begin(), held.end());
    induction::Call call{families.number(instance.family)};
    for (const Argument& argument : given) {
        call.arguments.push_back(symbolic.meaning(argument));
    }
    if (families[instance.family].sort == Sort::term) {
        TermId head = symbolic.opaques.term(call);
        std::vector<SpeltTerm> terms;
        for (Argument& argument : given) {
            if (auto* term = std::get_if<SpeltTerm>(&argument)) {
                terms.push_back(std::exchange(*term, Spelling::blank_term));
                head = project.store.terms.function(head);
            }
        }
        SpeltTerm made =
            spelling.opaque(spelling.label(spelling.name(instance.label), given), head);
        for (const SpeltTerm term : terms) {
            made = spelling.app(made, term);
        }
        instance.value = raw(made);
    } else {
        const bool is_tree = instance.clause != nullptr ? instance.clause->opaque
                                                        : induction::is_tree(shape_of_stuck(call));
        const TypeId made = symbolic.opaques.type(std::move(call), is_tree);
        spelling.christen(made, instance.label);
        instance.value = raw(symbolic.spell(made));
    }
    instance.stage = Stage::done;
}

} // namespace treeweigh
