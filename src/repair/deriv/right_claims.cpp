#include "repair/deriv/right_claims.hpp"

#include "core/lists.hpp"
#include "induction/unsettled.hpp"
#include "prove/fit.hpp"
#include "prove/fit_count.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh::repair {
namespace {

using induction::Formula;

constexpr std::size_t instances_for_a_sample = 10'000;
constexpr std::uint64_t steps_for_a_sample = 100'000;
constexpr int most_costly_instances = 2;

} // namespace

bool claim_holds(Written& written, const WrittenClaim& claim, DerivationId derivation) {
    Project& project = written.project;
    Scales& scales = project.symbolic().scales;
    Claim meant{{}, claim.relation, claim.quantity};
    if (claim.quantity != Quantity::space) {
        const auto count = written.evaluate_count(claim);
        if (!count) {
            return false;
        }
        meant.value = scales.keep(*count);
    } else if (const Formula* weight = written.evaluate_weight(claim.value); weight == nullptr) {
        return false;
    } else if (const auto plain = weight->plain()) {
        meant.value = project.store.weights.intern(*plain);
    } else {
        meant.value = scales.keep(*weight);
    }
    return scales.holds(meant, derivation);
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

bool RightClaims::holds_elsewhere(std::uint32_t step, const WrittenClaim& claim) {
    if (!written_.is_general()) {
        return true;
    }
    const std::vector<Values> first = small_values(numbers_, 3);
    return all_of(first, [&](const Values& values) {
        Written* other = instance_at(values);
        const auto derivation = other != nullptr ? other->record(step).derivation : std::nullopt;
        return !derivation || claim_holds(*other, claim, *derivation);
    });
}

std::optional<std::string> RightClaims::fitted_weight(std::uint32_t step, bool from_below) {
    Symbolic& symbolic = written_.project.symbolic();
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

std::optional<std::string> RightClaims::fitted_count(std::uint32_t step, Quantity count) {
    Symbolic& symbolic = written_.project.symbolic();
    const auto sample = [&](const Point& point) -> std::optional<std::int64_t> {
        const Written* other = instance_at(values_at(numbers_, point));
        const auto derivation = other != nullptr ? other->record(step).derivation : std::nullopt;
        if (!derivation) {
            return std::nullopt;
        }
        const Count value = symbolic.scales.counts().of(*derivation)[count];
        return value <= max_number ? std::optional(static_cast<std::int64_t>(value.small().value()))
                                   : std::nullopt;
    };
    const auto fit = numbers_.empty() ? std::nullopt : fit_count(numbers_, sample);
    return fit && *fit == fit->eventually() ? std::optional(symbolic.text(Formula(*fit), numbers_))
                                            : std::nullopt;
}

std::optional<std::string> RightClaims::text(std::uint32_t step, const WrittenClaim& claim,
                                             DerivationId derivation) {
    Project& project = written_.project;
    const bool is_count = claim.quantity != Quantity::space;
    const bool from_below = claim.relation == Relation::at_least;
    if (written_.is_general()) {
        try {
            if (auto formula = is_count ? fitted_count(step, claim.quantity)
                                        : fitted_weight(step, from_below)) {
                return formula;
            }
        } catch (const induction::Unsettled&) {
            // The formula has too many lines.
        }
        // The weight of this one instance may only replace a claim that ignores the others too.
        if (claim.value.empty() || written_.mentions_parameter(claim.value)) {
            return std::nullopt;
        }
    }
    if (is_count) {
        return project.symbolic().scales.counts().of(derivation)[claim.quantity].decimal();
    }
    if (from_below || !project.kernel.has_atoms(derivation)) {
        return project.kernel.weight(derivation).text();
    }
    return project.symbolic().exact_text(derivation);
}

} // namespace treeweigh::repair
