// The shared stores and their numbers, each against a simpler model.
#include "core/store.hpp"
#include "support/terms.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include "support/derivations.hpp"
#include <algorithm>
#include <map>
#include <random>
#include <stdexcept>
#include <utility>
#include <vector>

namespace treeweigh {
namespace {

/// The same numbers on every run and every platform.
class Dice {
public:
    std::uint32_t below(std::size_t bound) { return static_cast<std::uint32_t>(engine_() % bound); }

private:
    std::mt19937 engine_{2021}; // NOLINT(cert-msc*): the tests must repeat
};

mpz_class two_to(std::uint32_t exponent) { return mpz_class(1) << exponent; }

/// Numbers on both sides of 32, 64 and 128 bits, each with its model.
std::vector<std::pair<Count, mpz_class>> edge_counts() {
    std::vector<std::pair<Count, mpz_class>> counts;
    Count power = 1;
    for (std::uint32_t exponent = 0; exponent <= 128; ++exponent, power += power) {
        if (exponent % 32 == 0 || exponent == 63) {
            counts.emplace_back(power - 1, two_to(exponent) - 1);
            counts.emplace_back(power, two_to(exponent));
            counts.emplace_back(power + 1, two_to(exponent) + 1);
        }
    }
    return counts;
}

void expect_count(const Count& count, const mpz_class& model) {
    EXPECT_EQ(count.decimal(), model.get_str());
    EXPECT_EQ(count.small().has_value(), model < two_to(64));
    EXPECT_EQ(count.bits(), model == 0 ? 0 : model.get_str(2).size());
}

TEST(CountTest, ArithmeticCrossesSixtyFourBitsBothWays) {
    const auto counts = edge_counts();
    for (const auto& [left, left_model] : counts) {
        for (const auto& [right, right_model] : counts) {
            expect_count(left + right, left_model + right_model);
            expect_count(left * right, left_model * right_model);
            EXPECT_EQ(left <=> right, cmp(left_model, right_model) <=> 0);
            if (left_model >= right_model) {
                expect_count(left - right, left_model - right_model);
            } else {
                EXPECT_THROW(left - right, std::logic_error);
            }
            Count assigned = left;
            assigned = right;
            expect_count(assigned, right_model);
        }
    }
}

TEST(CountTest, LogarithmReachesPastTheRangeOfADouble) {
    Count power = 1000;
    EXPECT_NEAR(power.log10(), 3, 1e-9);
    for (int squarings = 0; squarings < 8; ++squarings) {
        power *= power;
    }
    EXPECT_NEAR(power.log10(), 768, 1e-9);
}

TEST(WeightTest, CanonicalFormKeepsOnlyLinesThatShow) {
    const auto text = [](const std::vector<Line>& lines) { return support::max_of(lines).text(); };
    EXPECT_EQ(text({}), "0");
    EXPECT_EQ(text({{0, 1}, {1, 0}}), "X");
    EXPECT_EQ(text({{1, 2}, {2, 0}}), "max(2X, X+2)");
    EXPECT_EQ(text({{1, 2}, {2, 0}, {0, 4}}), "max(2X, 4)"); // all three meet at X = 2
}

/// Lines with small coefficients cross at fractions whose denominators divide 60, so the odd
/// multiples of 1/120 meet every interval between crossings, and no crossing.
std::vector<Line> greatest_somewhere(const std::vector<Line>& lines) {
    constexpr std::int64_t unit = 120;
    std::vector<Line> found;
    for (std::int64_t x = 22 * unit + 1; x > unit; x -= 2) {
        const Line best = *std::max_element(lines.begin(), lines.end(), [&](Line a, Line b) {
            return a.pointers * x + a.bullets * unit < b.pointers * x + b.bullets * unit;
        });
        if (found.empty() || found.back() != best) {
            found.push_back(best);
        }
    }
    return found;
}

TEST(WeightTest, CanonicalFormIsTheUpperEnvelope) {
    Dice dice;
    for (int round = 0; round < 500; ++round) {
        std::vector<Line> lines{{0, 0}};
        Weight weight;
        for (std::uint32_t more = 1 + dice.below(8); more != 0; --more) {
            // Steeper lines start lower, or the steepest would usually cover the rest.
            const std::int64_t pointers = dice.below(7);
            lines.push_back({pointers, (36 - pointers * pointers) / 2 + dice.below(4)});
            const Weight before = weight;
            weight.raise(lines.back());
            EXPECT_TRUE(weight.covers(before));
            EXPECT_EQ(before.covers(weight), before == weight);
        }
        ASSERT_EQ(std::vector<Line>(weight.lines().begin(), weight.lines().end()),
                  greatest_somewhere(lines));
        const std::uint64_t x = 1 + dice.below(9);
        Count most;
        for (const Line line : lines) {
            most = std::max(most, line.at(x));
        }
        EXPECT_EQ(weight.at(x), most);
    }
}

TEST(WeightTest, PointerSizeIsTheCeilingOfTheLogarithm) {
    const std::map<std::uint64_t, std::uint64_t> sizes{{1, 1}, {2, 1},  {3, 2},  {4, 2},
                                                       {5, 3}, {10, 4}, {16, 4}, {17, 5}};
    for (const auto& [size, bits] : sizes) {
        EXPECT_EQ(pointer_size_for(size), bits) << size;
    }
}

TEST(TermsTest, EqualUpToRenamingMeansTheSameId) {
    Store store;
    const auto read = [&](const char* text) { return support::read_term(store.terms, text); };
    EXPECT_EQ(read(R"(\x.\y.x y)"), read(R"(\a.\b.a b)"));
    EXPECT_NE(read(R"(\x.\y.x y)"), read(R"(\y.\x.x y)"));
    const TermId open = store.terms.body(read(R"(\x.\y.x y)"));
    EXPECT_EQ(store.terms.reach(open), 1U);
    EXPECT_FALSE(store.terms.is_closed(open));
}

TEST(TermsTest, SizesStayExactPastWhatANodeKeeps) {
    Store store;
    for (const std::uint32_t n : {0U, 61U, 62U, 63U, 1022U, 1023U, 1024U, 3000U}) {
        const TermId term = support::doubled(store.terms, n);
        expect_count(store.terms.size(term), 3 * two_to(n) - 1);
        expect_count(store.terms.size(store.terms.lam(term)), 3 * two_to(n));
    }
}

TEST(TermsTest, TheBudgetCountsOnlyNewNodes) {
    Store store(2);
    const TermId identity = store.terms.lam(store.terms.bound(0));
    EXPECT_EQ(store.terms.lam(store.terms.bound(0)), identity);
    EXPECT_THROW(store.terms.app(identity, identity), LimitReached);
    store.budget.allow(1);
    EXPECT_EQ(store.terms.function(store.terms.app(identity, identity)), identity);
}

TEST(TypesTest, StarsAndWeightsStayExactPastWhatANodeKeeps) {
    Store store;
    TypeId type = Types::star;
    for (std::uint32_t n = 1; n <= 1100; ++n) {
        type = store.types.arrow(store.types.bracket(type), type);
        if (n < 70 || n % 64 <= 1) {
            expect_count(store.types.stars(type), two_to(n));
            EXPECT_EQ(store.types.weight(type), Weight(Line{n, 0}));
        }
    }
}

/// Maps (bound, number) to the items of a tree.
using EnvModel = std::map<std::pair<bool, std::uint32_t>, std::vector<TypeId>>;

class EnvsTest : public ::testing::Test {
protected:
    using Pair = std::pair<Env, EnvModel>;

    Pair single() {
        const Variable variable{dice.below(2) == 0,
                                dice.below(8) == 0 ? UINT32_MAX - dice.below(3) : dice.below(12)};
        const TypeId item = store.types.atom(dice.below(3));
        return {store.envs.single(variable, store.types.bracket(item)),
                {{{variable.bound, variable.number}, {item}}}};
    }

    Pair join(Pair left, const Pair& right) {
        for (const auto& [key, items] : right.second) {
            left.second[key].insert(left.second[key].end(), items.begin(), items.end());
        }
        return {store.envs.join(left.first, right.first), left.second};
    }

    Pair bracket(const Pair& plain) {
        EnvModel model = plain.second;
        for (auto& [key, items] : model) {
            items = {store.types.tree(items)};
        }
        return {store.envs.bracket(plain.first), model};
    }

    Pair outside_binder(const Pair& inside) {
        EnvModel model;
        for (const auto& [key, items] : inside.second) {
            if (!key.first || key.second != 0) {
                model[{key.first, key.second - (key.first ? 1 : 0)}] = items;
            }
        }
        return {store.envs.outside_binder(inside.first), model};
    }

    Pair random(std::uint32_t depth) { // NOLINT(misc-no-recursion): at most `depth` deep
        if (depth == 0) {
            return single();
        }
        const Pair first = random(depth - 1);
        switch (dice.below(4)) {
        case 0: return bracket(first);
        case 1: return outside_binder(first);
        default: return join(first, random(depth - 1));
        }
    }

    Store store;
    Dice dice;
};

TEST_F(EnvsTest, BehaveAsMapsAndAreEqualWhenTheMapsAre) {
    for (int round = 0; round < 300; ++round) {
        const auto [env, model] = random(dice.below(8));
        Env rebuilt;
        std::vector<EnvEntry> entries;
        for (const auto& [key, items] : model) {
            const EnvEntry entry{{key.first, key.second}, store.types.tree(items)};
            EXPECT_EQ(store.envs.lookup(env, entry.variable), entry.tree);
            rebuilt = store.envs.join(store.envs.single(entry.variable, entry.tree), rebuilt);
            entries.push_back(entry);
        }
        std::reverse(std::find_if(entries.begin(), entries.end(),
                                  [](const EnvEntry& entry) { return entry.variable.bound; }),
                     entries.end());
        EXPECT_EQ(store.envs.entries(env), entries);
        EXPECT_EQ(store.envs.size(env), model.size());
        EXPECT_EQ(store.envs.lookup(env, Variable::with_index(12)), Types::empty);
        EXPECT_EQ(env, rebuilt);
    }
}

TEST_F(EnvsTest, AnEmptyTreeIsNoEntry) {
    EXPECT_EQ(store.envs.single(Variable::with_index(5), Types::empty), Env{});
    EXPECT_EQ(store.envs.bracket(Env{}), Env{});
}

} // namespace
} // namespace treeweigh
