#include "repair/deriv/right_claims.hpp"

#include "core/lists.hpp"
#include "induction/unsettled.hpp"
#include "prove/fit.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh::repair {
namespace {

using induction::Bounds;
using induction::Formula;

constexpr std::size_t instances_for_a_sample = 10'000;
constexpr std::uint64_t steps_for_a_sample = 100'000;
constexpr int most_costly_instances = 2;

} // namespace

bool claim_holds(Written& written, std::uint32_t step, DerivationId derivation) {
    Project& project = written.project;
    const WrittenStep& own = written[step];
    Symbolic& symbolic = project.symbolic();
    const Formula* claim = written.evaluate_claim(step);
    if (claim == nullptr) {
        return false;
    }
    // An exact claim that counts each atom as 0 only has a warning.
    if (const auto plain = claim->plain(); plain && own.relation != Relation::at_most) {
        const Weight weight = project.kernel.weight(derivation);
        return own.relation == Relation::at_least ? weight.covers(*plain) : weight == *plain;
    }
    const auto exact = symbolic.exact_weight(derivation);
    const Bounds weight = exact ? Bounds::exactly(*exact)
                                : Bounds::at_least(Formula(project.kernel.weight(derivation)));
    const auto norm = [&](TypeId type) { return symbolic.norms(type); };
    return weight.within(allowed_by(own.relation, claim->with(unchanged_number, norm)));
}

RightClaims::RightClaims(Written& written) : written_(written) {
    const auto arguments = written.arguments();
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        const auto& name = written.patterns()[at].name;
        if (name && std::holds_alternative<std::uint64_t>(arguments[at])) {
            numbers_.push_back(*name);
        }
    }
}

Written* RightClaims::instance_at(const Values& values) {
    const auto [entry, is_new] = instances_.try_emplace(values);
    if (!is_new || too_costly_ >= most_costly_instances) {
        return entry->second.get();
    }
    Project& project = written_.project;
    std::vector<Argument> arguments = written_.arguments();
    for (std::size_t at = 0; at < arguments.size(); ++at) {
        const Pattern& pattern = written_.patterns()[at];
        const auto* type = std::get_if<SpeltType>(&arguments[at]);
        if (!pattern.name) {
            continue;
        }
        if (const auto value = values.find(*pattern.name); value != values.end()) {
            arguments[at] = static_cast<std::uint64_t>(value->second) + pattern.number;
        } else if (type != nullptr &&
                   project.store.types.is_linear(project.spelling.meaning(*type))) {
            const induction::Parameter any{*pattern.name, induction::Shape::linear};
            arguments[at] = project.symbolic().spell(project.symbolic().opaques.type(any, false));
        }
    }
    if (!aside_) {
        aside_ = std::make_unique<Elaborator>(
            project, ElaborationOptions{steps_for_a_sample, false, true, false, &trial_});
    }
    Families& families = aside_->families();
    trial_.instances_left = instances_for_a_sample;
    const auto family =
        families.find(Sort::derivation, written_.clause().name, written_.tree().file);
    const auto id =
        family ? families.instantiate(*family, arguments, written_.clause().where) : std::nullopt;
    if (id && families[*id].clause == &written_.clause()) {
        if (aside_->elaborate(*id).steps.empty()) {
            ++too_costly_;
        } else {
            entry->second = std::make_unique<Written>(project, *aside_, *id);
        }
    }
    return entry->second.get();
}

bool RightClaims::holds_elsewhere(std::uint32_t step) {
    if (!written_.is_general()) {
        return true;
    }
    const std::vector<Values> first = small_values(numbers_, 3);
    return all_of(first, [&](const Values& values) {
        Written* other = instance_at(values);
        const auto derivation = other != nullptr ? other->record(step).derivation : std::nullopt;
        return !derivation || claim_holds(*other, step, *derivation);
    });
}

std::optional<std::string> RightClaims::fitted(std::uint32_t step) {
    Symbolic& symbolic = written_.project.symbolic();
    const bool from_below = written_[step].relation == Relation::at_least;
    bool sampled = false;
    const auto sample = [&](const Values& values) -> std::optional<Formula> {
        const Written* other = instance_at(values);
        const auto derivation = other != nullptr ? other->record(step).derivation : std::nullopt;
        if (!derivation) {
            return std::nullopt;
        }
        sampled = true;
        return from_below ? Formula(written_.project.kernel.weight(*derivation))
                          : symbolic.exact_weight(*derivation);
    };
    if (numbers_.empty()) {
        const auto only = sample({});
        return only ? std::optional(symbolic.text(*only)) : std::nullopt;
    }
    const Fitted fit = fit_weight(numbers_, sample);
    return sampled && (fit.is_exact || (from_below && fit.below != Formula()))
               ? std::optional(symbolic.text(fit.below, numbers_))
               : std::nullopt;
}

std::optional<std::string> RightClaims::text(std::uint32_t step, DerivationId derivation) {
    Project& project = written_.project;
    const WrittenStep& own = written_[step];
    if (written_.is_general()) {
        try {
            if (auto formula = fitted(step)) {
                return formula;
            }
        } catch (const induction::Unsettled&) {
            // The formula has too many lines.
        }
        // The weight of this one instance may only replace a claim that ignores the others too.
        if (own.claim().empty() || written_.mentions_parameter(own.claim())) {
            return std::nullopt;
        }
    }
    if (own.relation == Relation::at_least || !project.kernel.has_atoms(derivation)) {
        return project.kernel.weight(derivation).text();
    }
    return project.symbolic().exact_text(derivation);
}

} // namespace treeweigh::repair
