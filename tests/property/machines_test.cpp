// The fused λIAM, the stepping one, the plain one and `predict`, each against the others.
#include "core/store.hpp"
#include "machines/iam.hpp"
#include "machines/predict.hpp"
#include "support/plain_iam.hpp"
#include "support/random_terms.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

namespace treeweigh {
namespace {

/// The machines must agree on terms that do not stop, too.
template <class Property>
void check_on_random_terms(Property property) {
    support::for_any_random_terms(300, [&](const support::RandomTerm& random) {
        Store store;
        property(store.terms, random(store.terms));
    });
}

template <class Entry>
// NOLINTNEXTLINE(misc-no-recursion): the logs of these runs are shallow
bool same_entries(const std::vector<Entry>& entries, const support::PlainList& list) {
    const support::PlainCons* plain = list.get();
    for (const TapeEntry entry : entries) {
        if (plain == nullptr || entry.has_value() != plain->head.occurrence.has_value()) {
            return false;
        }
        const support::PlainList& inner = plain->head.log;
        if (entry && (entry->occurrence() != plain->head.occurrence ||
                      entry->pointers() != 1 + (inner ? inner->space.pointers : 0) ||
                      !same_entries(entry->log(), inner))) {
            return false;
        }
        plain = plain->tail.get();
    }
    return plain == nullptr;
}

bool same_run(const IamRun& left, const IamRun& right) {
    return left.finished == right.finished && left.transitions == right.transitions &&
           left.space == right.space;
}

TEST(Machines, EveryStateIsThatOfThePlainMachine) {
    check_on_random_terms([](const Terms& terms, TermId term) {
        const Code code(terms, term);
        Iam machine(code);
        support::PlainState plain;
        for (int count = 0; count < 200; ++count) {
            RC_ASSERT(machine.step() == support::plain_step(code, plain));
            RC_ASSERT(machine.position() == plain.position &&
                      machine.direction() == plain.direction && machine.space() == plain.space() &&
                      same_entries(machine.log(), plain.log) &&
                      same_entries(machine.tape(), plain.tape));
        }
    });
}

TEST(Machines, TheFusedRunIsThePlainRunAtAnyBudget) {
    check_on_random_terms([](const Terms& terms, TermId term) {
        const Code code(terms, term);
        const auto budget = *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(0U, 3000U));
        RC_ASSERT(same_run(run_iam(code, budget), support::run_plain_iam(code, budget)));
    });
}

TEST(Machines, TheFusedRunCanStopAfterEveryTransition) {
    Store store;
    Terms& terms = store.terms;
    for (const TermId term : {support::t_n(terms, 4), support::identities(terms, 8),
                              support::countdown(terms, 3), support::church_tower(terms, 3)}) {
        const Code code(terms, term);
        Iam machine(code);
        IamRun stepped;
        while (stepped.transitions < 1000 && machine.step()) {
            ++stepped.transitions;
            stepped.space.raise(machine.space());
            stepped.finished = !machine.next();
            ASSERT_TRUE(same_run(run_iam(code, stepped.transitions), stepped))
                << stepped.transitions;
        }
    }
}

/// `(λx₁. … λxₙ.body) I … I`, which piles up `n` bullets and takes them all off again.
TermId behind_bullets(Terms& terms, TermId body, std::uint32_t n) {
    for (std::uint32_t count = 0; count < n; ++count) {
        body = terms.lam(body);
    }
    for (std::uint32_t count = 0; count < n; ++count) {
        body = support::read_term(terms, "t I", {{"t", body}});
    }
    return body;
}

TEST(Machines, TheFusedRunMeasuresPeaksInsideAnInstruction) {
    Store store;
    Terms& terms = store.terms;
    for (const std::uint32_t first : {0U, 20U, 40U}) {
        for (const std::uint32_t second : {0U, 30U}) {
            // The identities take long enough for the rest to run compiled.
            const TermId inner = behind_bullets(terms, support::paper_example(terms), second);
            const Code code(terms, terms.app(support::identities(terms, 9),
                                             behind_bullets(terms, inner, first)));
            const IamRun plain = support::run_plain_iam(code, default_iam_steps);
            EXPECT_GE(plain.space.lines().back().bullets, std::max(first, second));
            EXPECT_TRUE(same_run(run_iam(code, default_iam_steps), plain));
        }
    }
}

TEST(Machines, PredictGivesTheRun) {
    check_on_random_terms([](const Terms& terms, TermId term) {
        constexpr std::uint64_t budget = 100'000;
        const IamRun run = run_iam(Code(terms, term), budget);
        // The λIAM visits each Krivine state, so it cannot finish in fewer steps.
        const std::optional<Prediction> prediction = predict(terms, term, run.transitions);
        RC_ASSERT(run.finished == (prediction && prediction->transitions <= budget));
        if (prediction && run.finished) {
            RC_ASSERT(prediction->transitions.small() == run.transitions);
            RC_ASSERT(prediction->space.text() == run.space.text());
        }
    });
}

TEST(Machines, TheIamRunsBackwardsToItsStart) {
    check_on_random_terms([](const Terms& terms, TermId term) {
        const Code code(terms, term);
        Iam machine(code);
        std::vector<std::pair<Position, Line>> visited;
        while (visited.size() < 1000 && machine.next()) {
            visited.emplace_back(machine.position(), machine.space());
            machine.step();
        }
        machine.flip();
        for (; !visited.empty(); visited.pop_back()) {
            RC_ASSERT(machine.step() &&
                      visited.back() == std::pair(machine.position(), machine.space()));
        }
        RC_ASSERT(!machine.step() && machine.direction() == Direction::up);
        RC_ASSERT(machine.log().empty() && machine.tape().empty());
    });
}

/// Terms, those that do not stop, transitions summed, the longest run and the most pointers.
using Census = std::array<std::uint64_t, 5>;

Census census(std::uint32_t size) {
    Store store;
    Census found{};
    support::for_each_closed_term(store.terms, size, [&](TermId term) {
        ++found[0];
        const std::optional<Prediction> prediction =
            predict(store.terms, term, default_sweep_steps);
        if (!prediction) {
            ++found[1];
            return;
        }
        const Code code(store.terms, term);
        const IamRun run = run_iam(code, default_iam_steps);
        EXPECT_TRUE(same_run(run, support::run_plain_iam(code, default_iam_steps)));
        EXPECT_TRUE(prediction->transitions == run.transitions && prediction->space == run.space);
        found[2] += run.transitions;
        found[3] = std::max(found[3], run.transitions);
        found[4] = std::max(found[4], static_cast<std::uint64_t>(run.space.lines()[0].pointers));
    });
    return found;
}

TEST(Machines, AllAgreeOnEverySmallTerm) {
    EXPECT_EQ(census(4), (Census{4, 0, 0, 0, 0}));
    EXPECT_EQ(census(5), (Census{13, 0, 4, 4, 1}));
    EXPECT_EQ(census(6), (Census{42, 0, 12, 4, 1}));
    EXPECT_EQ(census(7), (Census{139, 0, 42, 12, 2}));
    EXPECT_EQ(census(8), (Census{506, 0, 158, 12, 2}));
    EXPECT_EQ(census(9), (Census{1'915, 1, 574, 28, 3}));
    EXPECT_EQ(census(10), (Census{7'558, 0, 2'282, 34, 4}));
    EXPECT_EQ(census(11), (Census{31'092, 4, 8'414, 60, 4}));
    EXPECT_EQ(census(12), (Census{132'170, 39, 33'662, 246, 8}));
}

} // namespace
} // namespace treeweigh
