#include "findings/disagreement.hpp"
#include "findings/results.hpp"
#include "problems/command.hpp"

#include <fmt/format.h>

namespace treeweigh {
namespace {

struct ValueText {
    std::string operator()(std::monostate /*none*/) const { return "nothing"; }
    std::string operator()(Transition transition) const {
        return std::string(transition_name(transition));
    }
    std::string operator()(Position at) const { return fmt::format("position {}", raw(at)); }
    std::string operator()(Direction way) const { return way == Direction::down ? "↓" : "↑"; }
    std::string operator()(Line line) const { return Weight(line).text(); }
    std::string operator()(StarOccurrence at) const {
        return fmt::format("⋆ number {} of judgment {}", at.star + 1, at.preorder);
    }
};

std::string aspect(const Divergence& divergence) {
    switch (divergence.what) {
    case Divergence::What::transition: return "the transition";
    case Divergence::What::position: return "the position";
    case Divergence::What::direction: return "the direction";
    case Divergence::What::tape_shape: return "the shape of the tape";
    case Divergence::What::tape_size: return "the size of the top of the tape";
    case Divergence::What::log_size:
        return fmt::format("the size of entry {} of the log", divergence.entry + 1);
    case Divergence::What::space: return "the space";
    case Divergence::What::revisited: return "a state that is visited twice";
    case Divergence::What::unvisited: break;
    }
    return "a state that is never visited";
}

template <class Cost>
std::string measure_text(const Cost& cost) {
    return fmt::format("space {} and {} transitions", cost.space.text(),
                       Count(cost.transitions).decimal());
}

std::string failure_text(const SweepFailure& failure) {
    if (failure.what == SweepFailure::What::shared) {
        return "the shared route and the Krivine route disagree";
    }
    if (failure.what == SweepFailure::What::counts) {
        return "the derivation's counts of time are not those of the runs";
    }
    std::string text = "the prediction is " + measure_text(failure.predicted);
    text += failure.derived ? ", the derivation gives " + measure_text(*failure.derived)
                            : ", and no derivation was found";
    return failure.run ? text + ", and the run gives " + measure_text(*failure.run) : text;
}

} // namespace

Problem run_problem(const Weight& weight, const Count& transitions, const IamRun& run, Span where) {
    return {fault::run_differs,
            where,
            {weight, transitions,
             std::string(run.finished ? "stops with" : "is still running with"), run.space,
             Count(run.transitions)}};
}

Problem lockstep_problem(const Divergence& divergence, Span where) {
    return {fault::lockstep_differs,
            where,
            {Count(divergence.step), aspect(divergence), std::visit(ValueText{}, divergence.iam),
             std::visit(ValueText{}, divergence.tiam)}};
}

Problem sweep_problem(const SweepFailure& failure) {
    return {fault::sweep_failure, {}, {Quote{term_text(failure.term)}, failure_text(failure)}};
}

} // namespace treeweigh
