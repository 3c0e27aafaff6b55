// Every side condition and every weight clause, against the table of rules.
#include "support/derivations.hpp"

#include <gtest/gtest.h>

#include <optional>
#include <stdexcept>
#include <string>

namespace treeweigh {
namespace {

class KernelTest : public ::testing::Test, protected support::Workbench {
protected:
    std::optional<Refusal> refusal(RuleUse use, const std::vector<DerivationId>& premises = {}) {
        const auto outcome = kernel.derive(use, premises);
        const auto* refused = std::get_if<Refusal>(&outcome);
        return refused != nullptr ? std::optional(*refused) : std::nullopt;
    }

    [[nodiscard]] std::string weight(DerivationId step) const { return kernel.weight(step).text(); }
    [[nodiscard]] std::string weight(TypeId type) const { return types.weight(type).text(); }
    [[nodiscard]] std::vector<EnvEntry> env(DerivationId step) const {
        return store.envs.entries(kernel.conclusion(step).env);
    }

    /// `[] → … → [] → ⋆`, which weighs `count`.
    TypeId bullets(int count) {
        TypeId type = star;
        for (; count > 0; --count) {
            type = arrow(empty, type);
        }
        return type;
    }

    /// A derivation of `x y … y : ⋆` that weighs `count`, all of it above its conclusion.
    DerivationId hidden_bullets(int count) {
        DerivationId step = var(x, bullets(count));
        for (; count > 0; --count) {
            step = app(step, none(y));
        }
        return step;
    }

    using Entries = std::vector<EnvEntry>;

    const TermId x = free("x");
    const TermId y = free("y");
    const TermId id = term("I");
    const TypeId a = types.atom(1);
    const TypeId b = types.atom(2);
};

TEST_F(KernelTest, EachRuleTakesItsOwnNumberOfPremises) {
    const DerivationId axiom = lam_star(id);
    const Refusal count{Breach::premise_count};
    EXPECT_EQ(refusal({Rule::var, x, star}, {axiom}), count);
    EXPECT_EQ(refusal({Rule::lam_star, id}, {axiom}), count);
    EXPECT_EQ(refusal({Rule::none, id}, {axiom}), count);
    EXPECT_EQ(refusal({Rule::lam}), count);
    EXPECT_EQ(refusal({Rule::lam}, {axiom, axiom}), count);
    EXPECT_EQ(refusal({Rule::app}), count);
    EXPECT_EQ(refusal({Rule::app}, {identity()}), count);
    EXPECT_EQ(refusal({Rule::app}, {identity(), many({axiom}), many({axiom})}), count);
}

TEST_F(KernelTest, VarGivesAVariableItsOwnLinearType) {
    EXPECT_EQ(kernel.conclusion(var(x, a)),
              (Judgment{store.envs.single(name("x"), tree({a})), x, a}));
    EXPECT_EQ(refusal({Rule::var, id, star}), Refusal{Breach::not_a_variable});
    EXPECT_EQ(refusal({Rule::var, terms.app(x, y), star}), Refusal{Breach::not_a_variable});
    EXPECT_EQ(refusal({Rule::var, x, tree({star})}), Refusal{Breach::not_linear});
    EXPECT_EQ(refusal({Rule::var, x, empty}), Refusal{Breach::not_linear});
}

TEST_F(KernelTest, LamMovesTheWholeEntryOfItsVariableIntoTheArrow) {
    const TypeId function = arrow(tree({a}), b);
    const DerivationId body = app(var(1, function), many({var(0, a)}));
    const DerivationId inner = lam(body);
    EXPECT_EQ(term_of(lam(inner)), term("\\f.\\x.f x"));
    EXPECT_EQ(type_of(inner), arrow(tree({tree({a})}), b));
    EXPECT_EQ(env(inner), (Entries{{Variable::with_index(0), tree({function})}}));
    EXPECT_EQ(env(lam(inner)), Entries{});
}

TEST_F(KernelTest, LamGivesAnUnusedVariableTheEmptyTree) {
    EXPECT_EQ(type_of(lam(var(x, a))), arrow(empty, a));
    EXPECT_EQ(env(lam(var(x, a))), (Entries{{name("x"), tree({a})}}));
}

TEST_F(KernelTest, LamNeedsALinearBody) {
    EXPECT_EQ(refusal({Rule::lam}, {many({var(0, star)})}), Refusal{Breach::not_linear});
    EXPECT_EQ(refusal({Rule::lam}, {none(x)}), Refusal{Breach::not_linear});
}

TEST_F(KernelTest, LamStarNeedsAnAbstraction) {
    EXPECT_EQ(refusal({Rule::lam_star, x}), Refusal{Breach::not_an_abstraction});
    EXPECT_EQ(refusal({Rule::lam_star, terms.bound(0)}), Refusal{Breach::not_an_abstraction});
    EXPECT_EQ(refusal({Rule::lam_star, term("I I")}), Refusal{Breach::not_an_abstraction});
}

// With `x : [⋆] ⊢ λy.y : ⋆`, as the paper's figures allow, this term would weigh X.
TEST_F(KernelTest, LamStarHasNoEnvironment) {
    EXPECT_EQ(kernel.conclusion(lam_star(terms.lam(x))), (Judgment{Env{}, terms.lam(x), star}));
    const DerivationId constant = lam(lam_star(id));
    EXPECT_EQ(refusal({Rule::app}, {constant, many({lam_star(id)})}),
              (Refusal{Breach::argument_differs, 1}));
    EXPECT_EQ(weight(app(constant, none(id))), "1");
}

TEST_F(KernelTest, AppNeedsAnArrowOnTheLeft) {
    for (const DerivationId left : {lam_star(id), var(x, a), many({identity()}), none(id)}) {
        EXPECT_EQ(refusal({Rule::app}, {left, many({lam_star(id)})}),
                  (Refusal{Breach::not_an_arrow, 0}));
    }
}

TEST_F(KernelTest, AppNeedsExactlyTheSourceOnTheRight) {
    const DerivationId function = var(x, arrow(tree({a, b}), star));
    const DerivationId first = var(y, a);
    const DerivationId second = var(y, b);
    EXPECT_EQ(refusal({Rule::app}, {function, many({first, second})}), std::nullopt);
    for (const DerivationId wrong :
         {many({second, first}), many({first}), many({first, second, second}),
          many({first, many({second})}), many({many({first, second})}),
          many({first, second, none(y)}), first, none(y)}) {
        EXPECT_EQ(refusal({Rule::app}, {function, wrong}), (Refusal{Breach::argument_differs, 1}));
    }
    EXPECT_EQ(refusal({Rule::app}, {identity(), lam_star(id)}),
              (Refusal{Breach::argument_differs, 1}));
}

TEST_F(KernelTest, AppJoinsEnvironmentsLeftFirst) {
    const TypeId function = arrow(tree({a}), b);
    const DerivationId same = app(var(x, function), many({var(x, a)}));
    EXPECT_EQ(term_of(same), terms.app(x, x));
    EXPECT_EQ(type_of(same), b);
    EXPECT_EQ(env(same), (Entries{{name("x"), tree({function, tree({a})})}}));
    const DerivationId apart = app(var(x, function), many({var(y, a)}));
    EXPECT_EQ(term_of(apart), terms.app(x, y));
    EXPECT_EQ(env(apart), (Entries{{name("x"), tree({function})}, {name("y"), tree({tree({a})})}}));
}

// With none, it would give [] the weight X.
TEST_F(KernelTest, ManyNeedsAPremise) {
    EXPECT_EQ(refusal({Rule::many, id}), Refusal{Breach::premise_count});
}

TEST_F(KernelTest, ManyNeedsOneTerm) {
    EXPECT_EQ(refusal({Rule::many}, {var(x, a), var(y, a)}), (Refusal{Breach::terms_differ, 1}));
    EXPECT_EQ(refusal({Rule::many}, {var(x, a), var(x, b), none(y)}),
              (Refusal{Breach::terms_differ, 2}));
    EXPECT_EQ(refusal({Rule::many}, {lam_star(term("\\u.u")), lam_star(term("\\v.v"))}),
              std::nullopt);
}

// The small example of section IV: `x : [[A₁, A₂]]`, and not `x : [[A₁], [A₂]]`.
TEST_F(KernelTest, ManyJoinsFirstAndThenAddsBrackets) {
    const DerivationId both = many({var(x, a), var(x, b)});
    EXPECT_EQ(term_of(both), x);
    EXPECT_EQ(type_of(both), tree({a, b}));
    EXPECT_EQ(env(both), (Entries{{name("x"), tree({tree({a, b})})}}));
}

TEST_F(KernelTest, ManyKeepsOrderAndNesting) {
    const DerivationId mixed = many({var(x, b), none(x), many({var(x, a)})});
    EXPECT_EQ(type_of(mixed), tree({b, empty, tree({a})}));
    EXPECT_EQ(env(mixed), (Entries{{name("x"), tree({tree({b, tree({a})})})}}));
    EXPECT_NE(tree({a, b}), tree({b, a}));
    EXPECT_EQ(env(many({none(x)})), Entries{});
}

TEST_F(KernelTest, NoneTakesAnyTermAndNoEnvironment) {
    for (const TermId any : {x, id, terms.app(x, y), support::omega(terms)}) {
        EXPECT_EQ(kernel.conclusion(none(any)), (Judgment{Env{}, any, empty}));
    }
}

TEST_F(KernelTest, WeighsTypes) {
    EXPECT_EQ(weight(star), "0");
    EXPECT_EQ(weight(a), "0");
    EXPECT_EQ(weight(empty), "0");
    EXPECT_EQ(weight(tree({empty})), "X");
    EXPECT_EQ(weight(bullets(3)), "3");
    EXPECT_EQ(weight(identity_type()), "X");
    EXPECT_EQ(weight(arrow(tree({star}), bullets(2))), "max(X, 3)");
    EXPECT_EQ(weight(tree({bullets(2), tree({star})})), "max(2X, X+2)");
    EXPECT_EQ(weight(tree({tree({star}), star, bullets(2)})), "max(2X, X+2)");
}

TEST_F(KernelTest, WeighsAxioms) {
    EXPECT_EQ(weight(var(x, star)), "0");
    EXPECT_EQ(weight(var(x, arrow(tree({star}), bullets(2)))), "max(X, 3)");
    EXPECT_EQ(weight(lam_star(id)), "0");
    EXPECT_EQ(weight(none(id)), "0");
}

TEST_F(KernelTest, LamWeighsTheGreaterOfItsPremiseAndItsType) {
    EXPECT_EQ(weight(lam(hidden_bullets(5))), "5");
    EXPECT_EQ(weight(lam(var(x, bullets(2)))), "3");
    EXPECT_EQ(weight(identity()), "X");
    const DerivationId body = app(
        app(app(var(x, arrow(tree({star}), bullets(2))), many({var(0, star)})), none(y)), none(y));
    EXPECT_EQ(weight(body), "max(X, 3)");
    EXPECT_EQ(weight(lam(body)), "max(2X, 3)");
}

TEST_F(KernelTest, AppWeighsTheGreaterOfItsPremises) {
    const DerivationId function = var(y, arrow(tree({star}), bullets(6)));
    const DerivationId argument = many({hidden_bullets(2)});
    EXPECT_EQ(weight(function), "max(X, 7)");
    EXPECT_EQ(weight(argument), "X+2");
    EXPECT_EQ(weight(app(function, argument)), "max(X+2, 7)");
}

TEST_F(KernelTest, ManyWeighsXMoreThanItsHeaviestPremise) {
    const DerivationId steep = many({var(x, star)});
    const DerivationId high = var(x, bullets(2));
    EXPECT_EQ(weight(many({steep, high})), "max(2X, X+2)");
    EXPECT_EQ(weight(many({high, none(x), steep})), "max(2X, X+2)");
    EXPECT_EQ(weight(many({none(x), high, none(x)})), "X+2");
    EXPECT_EQ(weight(many({none(x)})), "X");
    EXPECT_EQ(weight(many({hidden_bullets(4)})), "X+4");
}

TEST_F(KernelTest, WeighsEveryJudgmentOfThePapersFigure) {
    const DerivationId root = paper_figure();
    std::string weights;
    for (std::vector<DerivationId> pending{root}; !pending.empty();) {
        const DerivationId step = pending.back();
        pending.pop_back();
        weights += weight(step) + " ";
        pending.insert(pending.end(), kernel.premises(step).rbegin(), kernel.premises(step).rend());
    }
    EXPECT_EQ(weights, "3X X 0 3X 2X 2X X X X 0 2X X 0 X 0 ");
    EXPECT_EQ(kernel.conclusion(root), (Judgment{Env{}, support::paper_example(terms), star}));
    EXPECT_EQ(kernel.states(root), 17U);
}

TEST_F(KernelTest, CountsTheStarsOfLinearJudgmentsOnly) {
    EXPECT_EQ(kernel.states(identity()), 3U);
    EXPECT_EQ(kernel.states(many({identity(), identity()})), 6U);
    EXPECT_EQ(kernel.states(many({none(id)})), 0U);
    Count expected = 3;
    for (int times = 0; times < 2000; ++times) {
        expected *= 2;
    }
    EXPECT_EQ(kernel.states(doubled_tree(identity(), 2000)), expected);
}

TEST_F(KernelTest, OnlyAClosedTermOfTypeStarIsRunnable) {
    EXPECT_TRUE(kernel.is_runnable(lam_star(id)));
    EXPECT_FALSE(kernel.is_runnable(identity()));
    EXPECT_FALSE(kernel.is_runnable(many({lam_star(id)})));
    EXPECT_FALSE(kernel.is_runnable(lam_star(terms.lam(x))));
    EXPECT_FALSE(kernel.is_runnable(lam_star(terms.lam(terms.bound(1)))));
}

TEST_F(KernelTest, KnowsOfAtomsAboveTheConclusion) {
    EXPECT_FALSE(kernel.has_atoms(paper_figure()));
    EXPECT_TRUE(kernel.has_atoms(var(x, a)));
    EXPECT_TRUE(kernel.has_atoms(app(var(x, arrow(tree({a}), star)), many({var(y, a)}))));
}

TEST_F(KernelTest, FindsAnAtomOnEitherSideOfAType) {
    EXPECT_TRUE(kernel.has_atoms(var(x, arrow(tree({a}), star))));
    EXPECT_TRUE(kernel.has_atoms(var(x, arrow(tree({star}), a))));
    EXPECT_FALSE(kernel.has_atoms(var(x, identity_type())));
}

TEST_F(KernelTest, CountsAnAtomAsOneStar) {
    EXPECT_EQ(kernel.states(var(x, arrow(tree({a, b}), a))), 3);
}

TEST_F(KernelTest, CountsTheStarsOfATypeTooLargeForANodeToKeep) {
    TypeId type = star;
    Count stars = 1;
    for (int doublings = 0; doublings < 1100; ++doublings) {
        type = identity_type(type);
        stars *= 2;
    }
    EXPECT_EQ(kernel.states(var(x, type)), stars);
}

TEST_F(KernelTest, SharesEqualDerivationsAndNoOthers) {
    EXPECT_EQ(paper_figure(), paper_figure());
    EXPECT_NE(many({var(x, a), var(x, b)}), many({var(x, b), var(x, a)}));
    EXPECT_NE(lam_star(id), none(id));
}

TEST_F(KernelTest, RefusesWhatTheProgramBuildsWrongly) {
    EXPECT_THROW(lam_star(x), std::logic_error);
    EXPECT_THROW(lam(DerivationId{1000}), std::out_of_range);
    EXPECT_THROW(arrow(star, star), std::logic_error);
    EXPECT_THROW(arrow(empty, empty), std::logic_error);
}

TEST(KernelBudget, StopsAtItsLimit) {
    support::Workbench small(100);
    EXPECT_NO_THROW(small.doubled_tree(small.identity(), 10));
    EXPECT_THROW(small.doubled_tree(small.identity(), 100), LimitReached);
}

} // namespace
} // namespace treeweigh
