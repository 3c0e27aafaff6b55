#include "analysis/unsubstitution.hpp"

#include <array>
#include <span>

namespace treeweigh {

Unsubstitution::Redex Unsubstitution::undo(DerivationId reduct, TermId abstraction, TermId argument,
                                           StepMeter& meter) {
    sites_.clear();
    pruned_.clear();
    for (visit(reduct, terms_.body(abstraction), 0); !sites_.empty();) {
        const Site site = sites_.back();
        const std::size_t next = pruned_.size() - site.first_pruned;
        if (next < kernel_.premises(site.step).size()) {
            meter.spend();
            visit_premise(site, next);
            continue;
        }
        const Pruned made = rebuild(site, meter);
        memo_[site.slot] = made;
        pruned_.resize(site.first_pruned);
        pruned_.push_back(made);
        sites_.pop_back();
    }
    const Pruned body = pruned_.back();
    const DerivationId function = kernel_.must_derive({Rule::lam}, std::array{body.step});
    return {function, body.cuttings == ListId{} ? kernel_.must_derive({Rule::none, argument})
                                                : gather(body.cuttings, meter)};
}

/// Gives the result at once, or opens a site for it.
void Unsubstitution::visit(DerivationId step, TermId part, std::uint32_t binders) {
    const TypeId type = kernel_.conclusion(step).type;
    if (terms_.reach(part) <= binders) {
        pruned_.push_back({step, {}});
    } else if (terms_.is_variable(part) && kernel_.store().types.is_linear(type)) {
        pruned_.push_back({kernel_.must_derive({Rule::var, part, type}), lists_.single(step)});
    } else if (const auto slot = memo_.slot(step, part); const auto known = memo_[slot]) {
        pruned_.push_back(*known);
    } else {
        sites_.push_back({step, part, slot, pruned_.size()});
    }
}

void Unsubstitution::visit_premise(Site site, std::size_t index) {
    // The part holds the redex's variable, which is the outermost that it can reach.
    const std::uint32_t binders = terms_.reach(site.part) - 1;
    const DerivationId premise = kernel_.premises(site.step)[index];
    if (const Rule rule = kernel_.rule(site.step); rule == Rule::many) {
        visit(premise, site.part, binders);
    } else if (rule == Rule::lam) {
        visit(premise, terms_.body(site.part), binders + 1);
    } else {
        visit(premise, index == 0 ? terms_.function(site.part) : terms_.argument(site.part),
              binders);
    }
}

Unsubstitution::Pruned Unsubstitution::rebuild(const Site& site, StepMeter& meter) {
    const Rule rule = kernel_.rule(site.step);
    ListId cuttings{};
    premises_.clear();
    for (const Pruned& premise : std::span(pruned_).subspan(site.first_pruned)) {
        premises_.push_back(premise.step);
        cuttings = lists_.join(cuttings, premise.cuttings);
    }
    const DerivationId step = kernel_.must_derive({rule, site.part}, premises_);
    const bool brackets = rule == Rule::many && cuttings != ListId{};
    return {step, brackets ? lists_.single(gather(cuttings, meter)) : cuttings};
}

DerivationId Unsubstitution::gather(ListId cuttings, StepMeter& meter) {
    meter.spend(lists_.length(cuttings));
    lists_.read(cuttings, premises_);
    return kernel_.must_derive({Rule::many}, premises_);
}

} // namespace treeweigh
