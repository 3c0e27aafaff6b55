// The TIAM against the paper's figure, and against the λIAM.
#include "analysis/infer.hpp"
#include "analysis/lockstep.hpp"
#include "machines/tiam.hpp"
#include "support/derivations.hpp"

#include <gtest/gtest.h>

#include <set>
#include <stdexcept>
#include <tuple>
#include <utility>

namespace treeweigh {
namespace {

using What = Divergence::What;
using Value = Divergence::Value;

class TiamTest : public ::testing::Test, protected support::Workbench {
protected:
    DerivationId derive(TermId closed) { return infer(kernel, closed, 100'000).value(); }
};

TEST_F(TiamTest, VisitsTheStarsInTheOrderOfThePapersFigure) {
    // The figure's ↑ is the λIAM's down.
    constexpr Direction red = Direction::down;
    constexpr Direction blue = Direction::up;
    using State = std::tuple<std::uint64_t, std::uint64_t, Direction>;
    const std::vector<State> figure{
        {0, 0, red}, {1, 1, red},  {2, 0, red},  {1, 0, blue}, {4, 0, red},  {5, 3, red},
        {6, 0, red}, {7, 1, red},  {5, 1, blue}, {11, 1, red}, {12, 0, red}, {11, 0, blue},
        {5, 0, red}, {7, 0, blue}, {9, 0, red},  {5, 2, blue}, {14, 0, red}};
    using enum Transition;
    const std::vector<Transition> trace{
        bullet1, bullet2, Transition::var, arg, bullet1, bullet2, bullet1,         Transition::var,
        arg,     bullet2, Transition::var, bt1, bt2,     arg,     Transition::var, arg};
    Tiam machine(kernel, paper_figure());
    std::vector<State> states{{machine.preorder(), machine.star(), machine.direction()}};
    std::vector<Transition> transitions;
    while (const auto taken = machine.step()) {
        transitions.push_back(*taken);
        states.emplace_back(machine.preorder(), machine.star(), machine.direction());
    }
    EXPECT_EQ(states, figure);
    EXPECT_EQ(transitions, trace);
    EXPECT_EQ(machine.judgment(), lam_star(term("I")));
    EXPECT_EQ(machine.branch_size(), (Line{3, 0}));
}

TEST_F(TiamTest, NumbersTNoneAmongTheJudgments) {
    // T-App, T-App, T-Lam, T-Lam, T-Var, T-None, T-Many, T-Lam*
    Tiam machine(kernel, derive(term("(\\x.\\y.y) I I")));
    while (machine.step()) {
    }
    EXPECT_EQ(machine.preorder(), 7U);
}

TEST_F(TiamTest, TakesAllEightTransitions) {
    Tiam machine(kernel, derive(term("(\\y.\\x.x y) I I")));
    std::set<Transition> seen;
    while (const auto taken = machine.step()) {
        seen.insert(*taken);
    }
    EXPECT_EQ(seen.size(), 8U);
}

TEST_F(TiamTest, StartsOnRunsAndTermsThatAreTooLargeToFinish) {
    const DerivationId endless = derive(support::identities(terms, 100));
    Tiam machine(kernel, endless);
    for (int step = 0; step < 99; ++step) {
        ASSERT_EQ(machine.step(), Transition::bullet1);
    }
    EXPECT_EQ(machine.star(), uncounted);
    EXPECT_THROW(lockstep(kernel, endless), LimitReached);

    const DerivationId huge = app(lam(lam_star(term("I"))), none(support::doubled(terms, 80)));
    EXPECT_EQ(Tiam(kernel, huge).step(), Transition::bullet1);
    EXPECT_THROW(lockstep(kernel, huge), LimitReached);
}

TEST_F(TiamTest, RefusesWhatItCannotUnfold) {
    EXPECT_THROW(Tiam(kernel, identity()), std::logic_error);
    Workbench small(2000);
    const DerivationId wide = infer(small.kernel, support::t_n(small.terms, 10), 100'000).value();
    EXPECT_THROW(Tiam(small.kernel, wide), LimitReached);
}

TEST_F(TiamTest, AgreesWithTheLambdaIamOnKnownRuns) {
    const std::vector<std::pair<TermId, std::uint64_t>> runs{
        {term("I"), 0},
        {support::paper_example(terms), 16},
        {term("(\\x.x x) (\\x.x (x I))"), 246},
        {support::t_n(terms, 6), 6 * (729 - 1)},
        {support::identities(terms, 12), 8192 - 4}};
    for (const auto& [closed, transitions] : runs) {
        const Lockstep outcome = lockstep(kernel, derive(closed));
        EXPECT_FALSE(outcome.divergence);
        EXPECT_EQ(outcome.steps, transitions);
    }
}

/// Each test spoils one thing in the paper's figure, whose occurrences are numbered here without
/// its T-Many rules: 1 is `λz.z`, 3 is `(λx.x x) I`, and 10 is the final T-Lam*.
class Spoiled : public TiamTest {
protected:
    void expect(Iam iam, std::uint64_t step, What what, const Value& in_iam, const Value& in_tiam) {
        const Divergence found = lockstep(std::move(iam), Tiam(figure)).divergence.value();
        EXPECT_EQ(found.step, step);
        EXPECT_EQ(found.what, what);
        EXPECT_TRUE(found.iam == in_iam);
        EXPECT_TRUE(found.tiam == in_tiam);
    }

    const Code code{terms, support::paper_example(terms)};
    TiamCode figure = unfold(kernel, paper_figure());
};

TEST_F(Spoiled, Transition) {
    const Code other(terms, term("(\\z.\\w.w) I"));
    expect(Iam(other), 3, What::transition, {}, Transition::var);
}

TEST_F(Spoiled, Position) {
    figure.occurrences[3].position = Position{4};
    expect(Iam(code), 4, What::position, Position{3}, Position{4});
}

TEST_F(Spoiled, Direction) {
    Iam flipped(code);
    flipped.flip();
    expect(std::move(flipped), 0, What::direction, Direction::up, Direction::down);
}

TEST_F(Spoiled, TapeShape) {
    figure.leaves[figure.occurrences[1].first_leaf].depth = 0;
    expect(Iam(code), 3, What::tape_shape, one_pointer, one_bullet);
}

TEST_F(Spoiled, TapeSize) {
    figure.leaves[figure.occurrences[1].first_leaf].depth = 2;
    expect(Iam(code), 3, What::tape_size, one_pointer, Line{2, 0});
}

TEST_F(Spoiled, LogSize) {
    ++figure.occurrences[10].many_below;
    expect(Iam(code), 16, What::log_size, Line{2, 0}, Line{3, 0});
}

TEST_F(Spoiled, LogLength) {
    figure.occurrences[3].argument = 0;
    figure.occurrences[3].many_below = 0;
    expect(Iam(code), 4, What::log_size, one_pointer, {});
}

TEST_F(Spoiled, Space) {
    ++figure.occurrences[2].many_below;
    expect(Iam(code), 2, What::space, Line{}, one_pointer);
}

TEST_F(Spoiled, Revisited) {
    figure.occurrences[2].first_state = 0;
    expect(Iam(code), 2, What::revisited, {}, StarOccurrence{2, 0});
}

TEST_F(Spoiled, Unvisited) {
    ++figure.states;
    expect(Iam(code), 16, What::unvisited, {}, StarOccurrence{14, 1});
}

} // namespace
} // namespace treeweigh
