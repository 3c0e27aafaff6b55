// The paper's theorems, on random closed terms that stop.
#include "analysis/confirm.hpp"
#include "analysis/flatten.hpp"
#include "analysis/infer.hpp"
#include "analysis/lockstep.hpp"
#include "analysis/reduction.hpp"
#include "analysis/shared_inference.hpp"
#include "analysis/weak_head.hpp"
#include "analysis/witness.hpp"
#include "kernel/rule_counts.hpp"
#include "machines/predict.hpp"
#include "support/random_terms.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "support/expansion.hpp"
#include <set>
#include <vector>

namespace treeweigh {
namespace {

using support::random_krivine_steps;

constexpr int cases = 400;

void for_random_derivations(const std::function<void(Kernel&, DerivationId)>& property) {
    support::for_random_terms(cases, [&](const support::RandomTerm& random) {
        Store store;
        Kernel kernel(store);
        const TermId term = random(store.terms);
        const DerivationId root = infer(kernel, term, random_krivine_steps).value();
        RC_ASSERT((kernel.conclusion(root) == Judgment{Env{}, term, Types::star}));
        property(kernel, root);
    });
}

/// The steps of the unshared tree, in preorder.
std::vector<DerivationId> steps_of(const Kernel& kernel, DerivationId root) {
    std::vector<DerivationId> found;
    for (std::vector<DerivationId> pending{root}; !pending.empty();) {
        found.push_back(pending.back());
        pending.pop_back();
        const auto premises = kernel.premises(found.back());
        pending.insert(pending.end(), premises.rbegin(), premises.rend());
    }
    return found;
}

Prediction predicted(const Kernel& kernel, DerivationId root) {
    return predict(kernel.store().terms, kernel.conclusion(root).term, random_krivine_steps)
        .value();
}

TEST(Theorems, TheRandomTermsAreVariedAndDoRealWork) {
    std::set<std::uint64_t> lengths;
    int long_runs = 0;
    int with_two_lines = 0;
    for_random_derivations([&](Kernel& kernel, DerivationId root) {
        const Prediction run = predicted(kernel, root);
        lengths.insert(run.transitions.small().value());
        long_runs += run.beta_steps >= 10 ? 1 : 0;
        with_two_lines += run.space.lines().size() > 1 ? 1 : 0;
    });
    EXPECT_GE(lengths.size(), cases / 5U);
    EXPECT_GE(long_runs, cases / 5);
    EXPECT_GE(with_two_lines, cases / 20);
}

TEST(Theorems, InferPredictAndRunAgree) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        const Prediction run = predicted(kernel, root);
        RC_ASSERT(kernel.weight(root).text() == run.space.text());
        RC_ASSERT(kernel.states(root) == run.transitions + 1);
        RC_ASSERT(confirm(kernel, root, support::random_iam_steps).status() == Status::verified);
        RC_ASSERT(RuleCounts(kernel).of(root).krivine == Count(run.krivine_steps));
    });
}

TEST(Theorems, TheSharedRouteAgreesWithTheKrivineRouteOnLongRuns) {
    int long_runs = 0;
    support::for_any_random_terms(3 * cases, [&](const support::RandomTerm& random) {
        Store store;
        Kernel kernel(store);
        // The numeral makes a run of thousands of steps out of one of a few.
        const TermId part = random(store.terms);
        for (const char* text : {"t", R"((\f.\x.f (f (f (f x)))) (\b.b b t) t)"}) {
            const TermId term = support::read_term(store.terms, text, {{"t", part}});
            const auto trace = trace_krivine(store.terms, term, 20'000);
            if (!trace) {
                continue;
            }
            StepMeter meter = StepMeter::up_to(default_krivine_steps);
            const DerivationId root = SharedInference(kernel).infer(term, meter).value();
            RC_ASSERT(root == infer(kernel, *trace));
            const TimeCounts rules = RuleCounts(kernel).of(root);
            RC_ASSERT(rules.beta == trace->closures);
            RC_ASSERT(rules.krivine == trace->steps.size());
            long_runs += trace->steps.size() > 1000 ? 1 : 0;
        }
    });
    EXPECT_GE(long_runs, cases / 10);
}

std::uint64_t leaves_of_redex_argument(Kernel& kernel, DerivationId step) {
    while (kernel.rule(kernel.premises(step)[0]) == Rule::app) {
        step = kernel.premises(step)[0];
    }
    Flattening flat(kernel, System::sequence);
    return kernel.premises(flat.flatten(kernel.premises(step)[1])).size();
}

TEST(Theorems, ReductionKeepsTheTypeAndShrinksTheDerivationAsTheAppendixSays) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        std::uint64_t beta_steps = 0;
        DerivationId step = root;
        while (const auto next = reduce(kernel, step)) {
            const TermId term = kernel.conclusion(step).term;
            const TermId reduct = weak_head_step(kernel.store().terms, term).value();
            RC_ASSERT((kernel.conclusion(*next) == Judgment{Env{}, reduct, Types::star}));
            RC_ASSERT(RuleCounts(kernel).of(step).krivine ==
                      RuleCounts(kernel).of(*next).krivine + 2 +
                          leaves_of_redex_argument(kernel, step));
            RC_ASSERT(support::expand(kernel, *next, term) == step);
            step = *next;
            ++beta_steps;
        }
        RC_ASSERT(kernel.rule(step) == Rule::lam_star);
        RC_ASSERT(beta_steps == predicted(kernel, root).beta_steps);
    });
}

TEST(Theorems, ReductionKeepsArrowAndTreeTypesToo) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        for (const DerivationId step : steps_of(kernel, root)) {
            const Judgment before = kernel.conclusion(step);
            const bool closed = kernel.store().terms.is_closed(before.term);
            if (const auto next = closed ? reduce(kernel, step) : std::nullopt) {
                RC_ASSERT(kernel.conclusion(*next).type == before.type);
                RC_ASSERT(support::expand(kernel, *next, before.term) == step);
            }
        }
    });
}

TEST(Theorems, TheTwoMachinesKeepInStep) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        const Lockstep outcome = lockstep(kernel, root);
        RC_ASSERT(!outcome.divergence);
        RC_ASSERT(Count(outcome.steps) == predicted(kernel, root).transitions);
    });
}

StarOccurrence follow_paths(const Kernel& kernel, DerivationId step, const Witness& witness) {
    std::uint64_t preorder = 0;
    for (const std::uint32_t premise : witness.premises) {
        for (const DerivationId earlier : kernel.premises(step).first(premise)) {
            preorder += steps_of(kernel, earlier).size();
        }
        ++preorder;
        step = kernel.premises(step)[premise];
    }
    RC_ASSERT(step == witness.step);

    const Types& types = kernel.store().types;
    TypeId type = kernel.conclusion(step).type;
    Count star;
    for (const std::uint32_t part : witness.type_path) {
        const std::vector<TypeId> parts = types.is_tree(type)
                                              ? types.items(type)
                                              : std::vector{types.source(type), types.target(type)};
        for (const TypeId earlier : std::span(parts).first(part)) {
            star += types.stars(earlier);
        }
        type = parts.at(part);
    }
    RC_ASSERT(type == Types::star);
    RC_ASSERT(star == witness.star);
    return {preorder, star.small().value()};
}

TEST(Theorems, AWitnessIsAStateOfTheRunThatTakesItsLineOfSpace) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        const Code code(kernel.store().terms, kernel.conclusion(root).term);
        const Weight& weight = kernel.weight(root);
        for (const Line line : weight.lines()) {
            const StarOccurrence state =
                follow_paths(kernel, root, Witnesses(kernel).find(root, line).value());
            Iam iam(code);
            for (Tiam tiam(kernel, root); StarOccurrence{tiam.preorder(), tiam.star()} != state;) {
                RC_ASSERT(tiam.step().has_value());
                iam.step();
            }
            RC_ASSERT(iam.space() == line);
        }
    });
}

TEST(Theorems, FlatteningKeepsEveryLinearStepAndEveryStar) {
    for_random_derivations([](Kernel& kernel, DerivationId root) {
        const Types& types = kernel.store().types;
        Flattening flat(kernel, System::sequence);
        const DerivationId flat_root = flat.flatten(root);
        RC_ASSERT(kernel.conclusion(flat_root) == kernel.conclusion(root));
        Count steps;
        Count stars;
        for (const DerivationId step : steps_of(kernel, flat_root)) {
            const TypeId type = kernel.conclusion(step).type;
            RC_ASSERT(flat.flatten(type) == type);
            if (types.is_linear(type)) {
                steps += 1;
                stars += types.stars(type);
            }
        }
        RC_ASSERT(steps == RuleCounts(kernel).of(root).krivine + 1);
        RC_ASSERT(stars == kernel.states(root));
    });
}

} // namespace
} // namespace treeweigh
