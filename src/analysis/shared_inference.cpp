#include "analysis/shared_inference.hpp"

#include <array>

namespace treeweigh {

std::optional<DerivationId> SharedInference::infer(TermId closed, StepMeter& meter) {
    if (!evaluation_.evaluate(closed, meter)) {
        return std::nullopt;
    }
    return expand(closed, kernel_.must_derive({Rule::lam_star, evaluation_.value(closed)}), meter);
}

/// From a derivation of the value of `term`, one of `term` at the same type.
DerivationId SharedInference::expand(TermId term, DerivationId of_value, StepMeter& meter) {
    DerivationId latest = descend(term, of_value, meter);
    while (!waiting_.empty()) {
        const Waiting app = waiting_.back();
        if (app.argument) {
            latest = kernel_.must_derive({Rule::app}, std::array{latest, *app.argument});
            expanded_[app.slot] = latest;
            waiting_.pop_back();
        } else {
            const TermId function = terms_.function(app.term);
            const auto redex = unsubstitution_.undo(latest, evaluation_.value(function),
                                                    terms_.argument(app.term), meter);
            waiting_.back().argument = redex.argument;
            latest = descend(function, redex.function, meter);
        }
    }
    return latest;
}

/// Goes from reduct to reduct, leaving each to wait, as far as one whose derivation is known.
DerivationId SharedInference::descend(TermId term, DerivationId of_value, StepMeter& meter) {
    for (; terms_.kind(term) == TermKind::app; term = evaluation_.reduct(term)) {
        const auto slot = expanded_.slot(of_value, term);
        if (const auto known = expanded_[slot]) {
            return *known;
        }
        meter.spend();
        waiting_.push_back({term, slot, std::nullopt});
    }
    return of_value;
}

} // namespace treeweigh
