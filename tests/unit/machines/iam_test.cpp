#include "core/store.hpp"
#include "machines/iam.hpp"
#include "support/terms.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <vector>

namespace treeweigh {
namespace {

class IamTest : public ::testing::Test {
protected:
    Store store;
    Terms& terms = store.terms;
};

std::string text(const TapeEntry& entry);

template <class Entry>
std::string text(const std::vector<Entry>& entries) { // NOLINT(misc-no-recursion): shallow logs
    std::string joined;
    for (const Entry& entry : entries) {
        joined += (joined.empty() ? "" : " ") + text(TapeEntry(entry));
    }
    return joined;
}

/// A logged position is the number of its occurrence, and then its log in brackets.
std::string text(const TapeEntry& entry) { // NOLINT(misc-no-recursion): shallow logs
    return entry ? std::to_string(raw(entry->occurrence())) + "(" + text(entry->log()) + ")" : "•";
}

// (λz.z) ((λx.x x) (λy.y)) in preorder:
// 0 the whole, 1 λz, 2 z, 3 (λx.x x) (λy.y), 4 λx, 5 x x, 6 and 7 x, 8 λy, 9 y.

TEST_F(IamTest, CodeNumbersPositionsInPreorder) {
    const Code code(terms, support::paper_example(terms));
    std::vector<std::uint32_t> parents;
    std::vector<std::uint32_t> levels;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        parents.push_back(raw(code.parent(Position{at})));
        levels.push_back(code.level(Position{at}));
    }
    EXPECT_EQ(parents, (std::vector<std::uint32_t>{0, 0, 1, 0, 3, 4, 5, 5, 3, 8}));
    EXPECT_EQ(levels, (std::vector<std::uint32_t>{0, 0, 0, 1, 1, 1, 1, 2, 2, 2}));
    EXPECT_EQ(code.argument(Position{3}), Position{8});
    EXPECT_EQ(code.binder(Position{7}), Position{4});
    EXPECT_EQ(code.binder(Position{9}), Position{8});
    EXPECT_EQ(code.term(Position{4}), support::read_term(terms, R"(\x.x x)"));
}

TEST_F(IamTest, CodeRefusesHugeAndOpenTerms) {
    for (const std::uint32_t doublings : {22U, 80U}) {
        try {
            const Code code(terms, support::doubled(terms, doublings));
            ADD_FAILURE() << "laid out " << code.size() << " positions";
        } catch (const LimitReached& reached) {
            EXPECT_EQ(reached.limit(), Limit::term_size);
            EXPECT_EQ(reached.bound(), max_term_size);
        }
    }
    EXPECT_THROW(Code(terms, terms.lam(terms.bound(1))), std::logic_error);
}

TEST_F(IamTest, FollowsThePapersTraceRowByRow) {
    struct Row {
        Transition transition;
        std::uint32_t position;
        std::string log;
        std::string tape;
        Direction direction;
        Line space;
    };
    using enum Transition;
    using enum Direction;
    const std::array<Row, 16> rows{{
        {bullet1, 1, "", "•", down, {0, 1}},
        {bullet2, 2, "", "", down, {0, 0}}, // the paper labels this one •1
        {var, 1, "", "2()", up, {1, 0}},
        {arg, 3, "2()", "", down, {1, 0}},
        {bullet1, 4, "2()", "•", down, {1, 1}},
        {bullet2, 5, "2()", "", down, {1, 0}},
        {bullet1, 6, "2()", "•", down, {1, 1}},
        {var, 4, "2()", "6() •", up, {2, 1}},
        {arg, 8, "6() 2()", "•", down, {2, 1}},
        {bullet2, 9, "6() 2()", "", down, {2, 0}},
        {var, 8, "6() 2()", "9()", up, {3, 0}},
        {bt1, 4, "2()", "6() 9()", down, {3, 0}},
        {bt2, 6, "2()", "9()", up, {2, 0}},
        {arg, 7, "9() 2()", "", down, {2, 0}},
        {var, 4, "2()", "7(9())", up, {3, 0}},
        {arg, 8, "7(9()) 2()", "", down, {3, 0}},
    }};
    const Code code(terms, support::paper_example(terms));
    Iam machine(code);
    EXPECT_EQ(machine.position(), Code::root);
    EXPECT_EQ(machine.direction(), down);
    EXPECT_EQ(text(machine.log()) + text(machine.tape()), "");
    for (const Row& row : rows) {
        SCOPED_TRACE(&row - rows.data() + 1);
        ASSERT_EQ(machine.step(), row.transition);
        EXPECT_EQ(raw(machine.position()), row.position);
        EXPECT_EQ(text(machine.log()), row.log);
        EXPECT_EQ(text(machine.tape()), row.tape);
        EXPECT_EQ(machine.direction(), row.direction);
        EXPECT_EQ(machine.space(), row.space);
    }
    EXPECT_EQ(machine.step(), std::nullopt);
    EXPECT_EQ(machine.log().front().pointers(), 2);
    EXPECT_EQ(text(machine.log(1)), "7(9())");
}

TEST_F(IamTest, ShowsTheTopOfALongTape) {
    const Code code(terms, support::read_term(terms, R"((\x.x I I I) I)"));
    Iam machine(code);
    while (machine.step() != Transition::var) {
    }
    EXPECT_EQ(text(machine.tape()), "5() • • •");
    EXPECT_EQ(text(machine.tape(2)), "5() •");
    EXPECT_EQ(text(machine.tape(0)), "");
}

TEST_F(IamTest, ARunThatNeedsExactlyItsBudgetFinishes) {
    const Code code(terms, support::t_n(terms, 4));
    constexpr std::uint64_t needed = 480;
    for (const std::uint64_t budget : {std::uint64_t{0}, needed - 1, needed, UINT64_MAX}) {
        const IamRun run = run_iam(code, budget);
        EXPECT_EQ(run.finished, budget >= needed);
        EXPECT_EQ(run.transitions, std::min(budget, needed));
    }
    EXPECT_TRUE(run_iam(Code(terms, support::t_n(terms, 0)), 0).finished);
}

TEST_F(IamTest, ReportsProgressOnARunThatNeverEnds) {
    constexpr std::uint64_t interval = 1U << 24U;
    constexpr std::uint64_t budget = 2 * interval + 1000;
    std::vector<std::uint64_t> reports;
    const IamRun run = run_iam(Code(terms, support::omega(terms)), budget,
                               [&](std::uint64_t transitions) { reports.push_back(transitions); });
    EXPECT_FALSE(run.finished);
    EXPECT_EQ(run.transitions, budget);
    EXPECT_EQ(reports, (std::vector{interval, 2 * interval}));
}

} // namespace
} // namespace treeweigh
