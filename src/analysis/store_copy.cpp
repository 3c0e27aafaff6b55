#include "analysis/store_copy.hpp"

#include "core/fold.hpp"

#include <cstdint>
#include <vector>

namespace treeweigh {

TermId StoreCopy::term(TermId root, StepMeter& meter) {
    const Terms& from = from_.store().terms;
    Terms& to = to_.store().terms;
    const auto parts = [&](TermId next, std::vector<TermId>& out) {
        meter.spend();
        from.parts(next, out);
    };
    return fold(terms_, root, parts, [&](TermId next, auto copied) {
        if (copied.empty()) {
            return to.var(from.variable(next));
        }
        return copied.size() == 1 ? to.lam(copied[0]) : to.app(copied[0], copied[1]);
    });
}

TypeId StoreCopy::type(TypeId root) {
    const Types& from = from_.store().types;
    Types& to = to_.store().types;
    const auto halves = [&](TypeId next, std::vector<TypeId>& out) {
        out = {from.halves(next)[0], from.halves(next)[1]};
    };
    return fold(types_, root, halves, [&](TypeId next, auto copied) {
        return from.is_tree(next) ? to.append(copied[0], copied[1])
                                  : to.arrow(copied[0], copied[1]);
    });
}

DerivationId StoreCopy::derivation(DerivationId root) {
    StepMeter unlimited = StepMeter::up_to(UINT64_MAX);
    const auto premises = [&](DerivationId step, std::vector<DerivationId>& out) {
        out.assign(from_.premises(step).begin(), from_.premises(step).end());
    };
    return fold(steps_, root, premises, [&](DerivationId step, auto copied) {
        RuleUse use{from_.rule(step)};
        if (is_axiom(use.rule)) {
            use.term = term(from_.conclusion(step).term, unlimited);
            use.type = type(from_.conclusion(step).type);
        }
        return to_.must_derive(use, copied);
    });
}

} // namespace treeweigh
