#include "analysis/evaluation.hpp"

#include <algorithm>
#include <optional>
#include <stdexcept>

namespace treeweigh {

Evaluation::Note& Evaluation::note(TermId term) {
    if (raw(term) >= notes_.size()) {
        notes_.resize(std::size_t{raw(term)} + 64);
    }
    return notes_[raw(term)];
}

/// Puts the term up for evaluation, unless it has a value. False if it is being evaluated.
bool Evaluation::demand(TermId term) {
    if (terms_.kind(term) == TermKind::lam || note(term).stage == Stage::done) {
        return true;
    }
    evaluating_.push_back(term);
    return note(term).stage == Stage::unseen;
}

bool Evaluation::evaluate(TermId closed, StepMeter& meter) {
    constexpr std::uint64_t countless = std::uint64_t{1} << 62U;
    if (!terms_.is_closed(closed)) {
        throw std::logic_error("only a closed term has a value");
    }
    bool ends = demand(closed);
    while (ends && !evaluating_.empty()) {
        const TermId term = evaluating_.back();
        const TermId function = terms_.function(term);
        if (const Stage stage = note(term).stage; stage == Stage::unseen) {
            meter.spend();
            note(term).stage = Stage::function;
            ends = demand(function);
        } else if (stage == Stage::function) {
            const TermId next =
                substitute(terms_.body(value(function)), terms_.argument(term), meter);
            note(term) = {0, next, {}, Stage::reduct};
            ends = demand(next);
        } else {
            const TermId next = reduct(term);
            const std::uint64_t steps = beta_steps(function) + 1 + beta_steps(next);
            note(term) = {std::min(steps, countless), next, value(next), Stage::done};
            evaluating_.pop_back();
        }
    }
    return ends;
}

// The redex is closed, so its variable is the outermost that any part can reach. A part that
// holds it therefore tells, by its reach, how many binders it lies under.
TermId Evaluation::substitute(TermId body, TermId argument, StepMeter& meter) {
    ++substitutions_;
    const auto image = [&](TermId part, std::uint32_t binders) -> std::optional<TermId> {
        if (terms_.reach(part) <= binders) {
            return part;
        }
        if (terms_.is_variable(part)) {
            return argument;
        }
        if (const Note& known = note(part); known.count == substitutions_) {
            return known.image;
        }
        substituting_.push_back(part);
        return std::nullopt;
    };
    std::optional<TermId> made = image(body, 0);
    while (!substituting_.empty()) {
        const TermId part = substituting_.back();
        const std::uint32_t binders = terms_.reach(part) - 1;
        if (terms_.kind(part) == TermKind::lam) {
            const auto inside = image(terms_.body(part), binders + 1);
            if (!inside) {
                continue;
            }
            made = terms_.lam(*inside);
        } else {
            const auto left = image(terms_.function(part), binders);
            const auto right = left ? image(terms_.argument(part), binders) : std::nullopt;
            if (!left || !right) {
                continue;
            }
            made = terms_.app(*left, *right);
        }
        meter.spend();
        note(part) = {substitutions_, *made};
        substituting_.pop_back();
    }
    return made.value();
}

} // namespace treeweigh
