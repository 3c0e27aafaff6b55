// The analyses of one derivation: witness, deepest tree, reduction, expansion and flattening.
#include "analysis/deepest.hpp"
#include "analysis/flatten.hpp"
#include "analysis/reduction.hpp"
#include "analysis/witness.hpp"
#include "kernel/rule_counts.hpp"
#include "support/derivations.hpp"
#include "support/expansion.hpp"

#include <gtest/gtest.h>

#include <stdexcept>

namespace treeweigh {
namespace {

using Path = std::vector<std::uint32_t>;

Count two_to_the(int exponent) {
    Count power = 1;
    for (; exponent > 0; --exponent) {
        power *= 2;
    }
    return power;
}

class Analysis : public ::testing::Test, protected support::Workbench {
protected:
    /// `⊢ I (I (… I)) : ⋆`, with `depth` applications.
    DerivationId nested_identities(int depth) {
        DerivationId step = lam_star(term("I"));
        for (; depth > 0; --depth) {
            step = app(identity(), many({step}));
        }
        return step;
    }

    const TermId x = free("x");
    const TermId y = free("y");
    const TypeId a = types.atom(1);
    const TypeId b = types.atom(2);
};

using WitnessTest = Analysis;

// The ⋆ that the paper's figure numbers 13.
TEST_F(WitnessTest, IsTheShallowestOfThePapersExample) {
    const Witness found = Witnesses(kernel).find(paper_figure(), {3, 0}).value();
    EXPECT_EQ(found.premises, (Path{1, 0, 0}));
    EXPECT_EQ(found.step, self_application());
    EXPECT_EQ(found.type_path, (Path{0, 0, 0, 0}));
    EXPECT_EQ(found.star, 0U);
    EXPECT_FALSE(Witnesses(kernel).find(paper_figure(), {2, 0}));
}

TEST_F(WitnessTest, EachLineHasItsOwn) {
    const TypeId flat = arrow(empty, arrow(empty, arrow(empty, a)));
    const DerivationId axiom = var(x, arrow(tree({star, b, tree({star}), star}), flat));
    const Witness steep = Witnesses(kernel).find(axiom, {2, 0}).value();
    EXPECT_EQ(steep.type_path, (Path{0, 2, 0}));
    EXPECT_EQ(steep.star, 2U);
    const Witness high = Witnesses(kernel).find(axiom, {0, 4}).value();
    EXPECT_EQ(high.type_path, (Path{1, 1, 1, 1}));
    EXPECT_EQ(high.star, 4U);
}

TEST_F(WitnessTest, PrefersAShallowPremiseToAnEarlierOne) {
    const DerivationId shallow = var(x, identity_type());
    const Witness found =
        Witnesses(kernel).find(many({many({var(x, star)}), shallow}), {2, 0}).value();
    EXPECT_EQ(found.premises, Path{1});
    EXPECT_EQ(found.step, shallow);
}

TEST_F(WitnessTest, ANestedEmptyTreeHasNoneAndHidesNone) {
    EXPECT_FALSE(Witnesses(kernel).find(many({none(x)}), one_pointer));
    EXPECT_FALSE(Witnesses(kernel).find(none(x), {}));
    EXPECT_FALSE(Witnesses(kernel).find(var(x, arrow(tree({tree({empty})}), star)), {2, 0}));
    EXPECT_FALSE(Witnesses(kernel).find(doubled_tree(none(x), 200), {200, 0}));
    EXPECT_EQ(Witnesses(kernel).find(many({none(x), var(x, star)}), one_pointer).value().premises,
              Path{1});
    const DerivationId axiom = var(x, arrow(tree({tree({empty}), tree({star})}), star));
    EXPECT_EQ(Witnesses(kernel).find(axiom, {2, 0}).value().type_path, (Path{0, 1, 0}));
}

TEST_F(WitnessTest, CountsStarsPastAnyWord) {
    const TypeId dense = type_of(doubled_tree(var(x, star), 1500));
    const DerivationId axiom = var(x, arrow(tree({dense, tree({dense})}), star));
    EXPECT_EQ(Witnesses(kernel).find(axiom, {1502, 0}).value().star, two_to_the(1500));
}

TEST_F(WitnessTest, CutsLongPathsAndKeepsTheirLengths) {
    const Witness found = Witnesses(kernel).find(nested_identities(30'000), {30'000, 0}, 3).value();
    EXPECT_EQ(found.premises, (Path{1, 0, 1}));
    EXPECT_EQ(found.depth, 2 * 29'999 + 1);
    EXPECT_EQ(found.step, identity());
    EXPECT_EQ(found.type_depth, 2U);
}

class Deepest : public Analysis {
protected:
    void expect(DerivationId root, TypeId type, std::uint32_t height, const Count& leaves) {
        const DeepestTree found = trees_.of(root).value();
        EXPECT_EQ(found.type, type);
        EXPECT_EQ(found.height, height);
        EXPECT_EQ(found.leaves.decimal(), leaves.decimal());
    }

    void expect_source(TypeId source, std::uint32_t height, const Count& leaves) {
        expect(var(x, arrow(source, star)), source, height, leaves);
    }

private:
    DeepestTrees trees_{kernel};
};

TEST_F(Deepest, MeasuresFlatBinaryAndSparseTrees) {
    expect_source(tree({star, star, star}), 1, 3);
    expect_source(tree({star, tree({star, tree({star})})}), 3, 3);
    expect_source(tree({tree({star}), star}), 2, 2);
    expect_source(tree({empty}), 1, 0);
    expect_source(tree({star, empty}), 1, 1);
    expect_source(type_of(doubled_tree(var(x, star), 1500)), 1500, two_to_the(1500));
}

TEST_F(Deepest, LooksInPremisesAndLeavesButNotInEnvironments) {
    expect(paper_figure(), tree({identity_type(), tree({star})}), 2, 2);
    expect(many({var(x, a)}), tree({a}), 1, 1);
    const TypeId inner = tree({tree({a})});
    expect(var(x, arrow(tree({arrow(inner, star)}), star)), inner, 2, 1);
}

TEST_F(Deepest, ATieGoesToMoreLeaves) {
    const TypeId wide = tree({a, b, a});
    expect(var(x, arrow(tree({a}), arrow(wide, star))), wide, 1, 3);
    expect(var(x, arrow(wide, arrow(tree({a}), star))), wide, 1, 3);
}

TEST_F(Deepest, TheEmptyTreeAloneIsNone) {
    EXPECT_FALSE(DeepestTrees(kernel).of(app(lam(lam_star(term("I"))), none(x))));
}

using Reduction = Analysis;

TEST_F(Reduction, FollowsThePapersExampleToItsNormalForm) {
    const DerivationId value = lam_star(term("I"));
    const std::vector<DerivationId> steps{
        paper_figure(), app(self_application(), many({identity(), many({value})})),
        app(identity(), many({value})), value};
    const std::vector<std::uint64_t> sizes{11, 8, 4, 1};
    for (std::size_t at = 0; at + 1 < steps.size(); ++at) {
        EXPECT_EQ(reduce(kernel, steps[at]), steps[at + 1]);
        EXPECT_EQ(support::expand(kernel, steps[at + 1], term_of(steps[at])), steps[at]);
        EXPECT_EQ(RuleCounts(kernel).of(steps[at]).krivine + 1, sizes[at]);
    }
}

TEST_F(Reduction, NeedsARedexAtTheHead) {
    EXPECT_EQ(reduce(kernel, lam_star(term("\\x.I I"))), std::nullopt);
    const DerivationId stuck = app(var(x, identity_type()), many({nested_identities(1)}));
    EXPECT_EQ(reduce(kernel, stuck), std::nullopt);

    EXPECT_EQ(support::expand(kernel, lam_star(term("I")), term("I (I I)")), std::nullopt);
    EXPECT_THROW(reduce(kernel, var(0, star)), std::logic_error);
}

TEST_F(Reduction, ReducesEveryLeafOfATreeType) {
    const TermId redex = term("I I");
    const DerivationId before =
        many({none(redex), app(identity(identity_type()), many({identity()})),
              many({nested_identities(1)})});
    const DerivationId after = many({none(term("I")), identity(), many({nested_identities(0)})});
    EXPECT_EQ(reduce(kernel, before), after);
    EXPECT_EQ(support::expand(kernel, after, redex), before);
    EXPECT_EQ(RuleCounts(kernel).of(after).krivine, 2U);
}

TEST_F(Reduction, SubstitutesInTermsThatHaveNoPremises) {
    const TermId argument = support::doubled(terms, 80);
    const DerivationId before = app(lam(lam_star(terms.lam(terms.bound(1)))), none(argument));
    EXPECT_EQ(reduce(kernel, before), lam_star(terms.lam(argument)));
}

TEST_F(Reduction, KeepsTheEnvironmentUnlessTheArgumentHasOne) {
    const DerivationId value = many({lam_star(term("I"))});
    const DerivationId head = var(y, arrow(tree({star}), a));
    const DerivationId before = app(lam(app(head, many({var(0, star)}))), many({value}));
    EXPECT_EQ(reduce(kernel, before), app(head, value));
    EXPECT_EQ(kernel.conclusion(before).env, kernel.conclusion(app(head, value)).env);

    const DerivationId open = app(identity(a), many({var(y, a)}));
    EXPECT_EQ(reduce(kernel, open), var(y, a));
    EXPECT_EQ(support::expand(kernel, var(y, a), term_of(open)), open);
    EXPECT_NE(kernel.conclusion(open).env, kernel.conclusion(var(y, a)).env);
}

TEST_F(Reduction, CostsTheSharedSize) {
    const DerivationId copies = doubled_tree(lam_star(term("I")), 200);
    const DerivationId head = var(y, arrow(type_of(copies), star));
    const DerivationId before =
        app(lam(app(head, doubled_tree(var(0, star), 200))), many({copies}));
    EXPECT_EQ(reduce(kernel, before), app(head, copies));
    EXPECT_EQ(support::expand(kernel, app(head, copies), term_of(before)), before);
    EXPECT_EQ(RuleCounts(kernel).of(before).krivine, two_to_the(200) + 4);
}

TEST_F(Reduction, GoesDeepWithoutRecursion) {
    constexpr int depth = 30'000;
    DerivationId body = var(0, star);
    DerivationId argument = many({lam_star(term("I"))});
    for (int level = 0; level < depth; ++level) {
        body = app(identity(), many({body}));
        argument = many({argument});
    }
    const DerivationId before = app(lam(body), argument);
    EXPECT_EQ(reduce(kernel, before), nested_identities(depth));
    EXPECT_EQ(support::expand(kernel, nested_identities(depth), term_of(before)), before);
}

class Flatten : public Analysis {
protected:
    Flattening flat{kernel, System::sequence};
};

TEST_F(Flatten, KeepsTheLeavesInOrderAtEveryLevel) {
    const TypeId nested = tree({tree({b, empty}), arrow(tree({tree({a})}), star), tree({a, b})});
    EXPECT_EQ(flat.flatten(nested), tree({b, arrow(tree({a}), star), a, b}));
    EXPECT_EQ(flat.flatten(arrow(tree({empty}), arrow(tree({tree({a})}), a))),
              arrow(empty, identity_type(a)));
}

TEST_F(Flatten, CollapsesATreeOfRulesAndAddsNoBrackets) {
    const DerivationId root = flat.flatten(many({var(x, a), none(x), many({var(x, b)})}));
    EXPECT_EQ(kernel.rule(root), Rule::many);
    EXPECT_EQ(kernel.conclusion(root),
              (Judgment{store.envs.single(name("x"), tree({a, b})), x, tree({a, b})}));
    ASSERT_EQ(kernel.premises(root).size(), 2U);
    EXPECT_EQ(kernel.conclusion(kernel.premises(root)[1]), kernel.conclusion(var(x, b)));
    EXPECT_EQ(flat.flatten(many({many({var(x, a), var(x, b)})})), root);
}

TEST_F(Flatten, ThePapersExample) {
    const DerivationId root = flat.flatten(paper_figure());
    EXPECT_EQ(kernel.conclusion(root), kernel.conclusion(paper_figure()));
    const DerivationId inner = kernel.premises(kernel.premises(root)[1])[0];
    const TypeId copies = tree({identity_type(), star});
    EXPECT_EQ(kernel.conclusion(kernel.premises(inner)[0]).type, arrow(copies, star));
    const DerivationId argument = kernel.premises(inner)[1];
    EXPECT_EQ(kernel.conclusion(argument).type, copies);
    EXPECT_EQ(kernel.rule(kernel.premises(argument)[1]), Rule::lam_star);
}

TEST_F(Flatten, ATreeWithoutLeavesIsTNone) {
    const DerivationId root = flat.flatten(doubled_tree(none(x), 200));
    EXPECT_EQ(kernel.rule(root), Rule::none);
    EXPECT_EQ(kernel.conclusion(root), kernel.conclusion(none(x)));
}

TEST_F(Flatten, RefusesAnExponentialWidthBeforeItBuildsIt) {
    const DerivationId wide = doubled_tree(var(x, star), 200);
    const std::size_t before = types.count();
    EXPECT_THROW(flat.flatten(wide), LimitReached);
    EXPECT_THROW(flat.flatten(type_of(wide)), LimitReached);
    EXPECT_EQ(types.count(), before);
}

} // namespace
} // namespace treeweigh
