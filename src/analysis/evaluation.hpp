// Weak head evaluation of shared closed terms, in which each term is evaluated once.
#pragma once

#include "analysis/step_meter.hpp"
#include "core/terms.hpp"

#include <cstdint>
#include <vector>

namespace treeweigh {

/// An abstraction is its own value. The value of `f u`, where `λx.b` is that of `f`, is the value
/// of its *reduct* `b{x:=u}`.
class Evaluation {
public:
    explicit Evaluation(Terms& terms) : terms_(terms) {}

    /// False if the value of some term needs itself, so that `closed` has none. A step is an
    /// application that is evaluated, or a node that a substitution builds. After a false or an
    /// exception, this object must not be used again.
    [[nodiscard]] bool evaluate(TermId closed, StepMeter& meter);

    // These require a term that an evaluation went through.
    [[nodiscard]] TermId value(TermId term) const {
        return terms_.kind(term) == TermKind::lam ? term : notes_[raw(term)].value;
    }
    [[nodiscard]] TermId reduct(TermId app) const { return notes_[raw(app)].image; }

    /// Stops counting at 2^62.
    [[nodiscard]] std::uint64_t beta_steps(TermId term) const {
        return terms_.kind(term) == TermKind::lam ? 0 : notes_[raw(term)].count;
    }

private:
    enum class Stage : std::uint8_t { unseen, function, reduct, done };

    /// Only closed terms are evaluated, and a substitution changes only open ones, so one table
    /// serves both.
    struct Note {
        std::uint64_t count = 0; ///< closed: its β steps; open: the last substitution to meet it
        TermId image{};          ///< closed: its reduct; open: what that substitution made of it
        TermId value{};
        Stage stage = Stage::unseen;
    };

    Note& note(TermId term);
    [[nodiscard]] bool demand(TermId term);
    TermId substitute(TermId body, TermId argument, StepMeter& meter);

    Terms& terms_;
    std::vector<Note> notes_; ///< by term
    std::vector<TermId> evaluating_;
    std::vector<TermId> substituting_;
    std::uint64_t substitutions_ = 0;
};

} // namespace treeweigh
