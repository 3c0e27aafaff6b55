// The kernel's comparison of a derivation with what was said of it, with nothing else in between.
#include "kernel/certify.hpp"

#include <gtest/gtest.h>

#include <array>
#include <type_traits>

namespace treeweigh {
namespace {

static_assert(!std::is_constructible_v<Theorem, DerivationId> &&
              !std::is_default_constructible_v<Theorem>);

/// `y : [[] → ⋆] ⊢ λx. y x : [] → ⋆`, by T-Lam over T-App over T-Var and T-None. Its weight is 1.
class Certify : public testing::Test {
public:
    Store store;
    Kernel kernel{store};
    Terms& terms = store.terms;
    Types& types = store.types;

    Variable y = Variable::with_name(store.symbols.intern("y"));
    Variable z = Variable::with_name(store.symbols.intern("z"));
    TypeId arrow = types.arrow(Types::empty, Types::star);
    TermId body = terms.app(terms.var(y), terms.bound(0));
    TermId blank = terms.blank();
    DerivationId inner = kernel.must_derive(
        {Rule::app}, std::array{kernel.must_derive({Rule::var, terms.var(y), arrow}),
                                kernel.must_derive({Rule::none, terms.bound(0)})});
    DerivationId root = kernel.must_derive({Rule::lam}, std::array{inner});

    Statement statement{{store.envs.single(y, types.bracket(arrow)), terms.lam(body), arrow}};
    std::vector<StatedStep> steps{{Rule::lam, 1, {}, blank},
                                  {Rule::app, 2, {}, blank},
                                  {Rule::var, 0, {}, blank},
                                  {Rule::none, 0, {}, blank}};

    bool holds() { return Theorem::certify(kernel, statement, steps, root).has_value(); }

    Claim claim(Line line, Relation relation = Relation::exactly) {
        return {store.weights.intern(Weight(line)), relation};
    }

    bool with_env(std::vector<EnvEntry> entries) {
        steps[1].env = entries;
        return holds();
    }
    bool with_term(TermId term) {
        steps[0].term = term;
        return holds();
    }
    bool with_type(TypeId type) {
        steps[2].type = type;
        return holds();
    }
};

TEST_F(Certify, GivesATheoremAboutThatDerivation) {
    EXPECT_EQ(Theorem::certify(kernel, statement, steps, root).value().derivation(), root);
    EXPECT_FALSE(Theorem::certify(kernel, statement, steps, id_at<DerivationId>(kernel.count())));
}

TEST_F(Certify, RefusesAnotherStatement) {
    const Judgment right = statement.judgment;
    for (const Judgment wrong :
         {Judgment{{}, right.term, arrow}, Judgment{right.env, terms.lam(terms.var(y)), arrow},
          Judgment{right.env, terms.lam(blank), arrow},
          Judgment{right.env, right.term, Types::star},
          Judgment{right.env, right.term, Types::blank}}) {
        statement.judgment = wrong;
        EXPECT_FALSE(holds());
    }
}

TEST_F(Certify, RefusesAVariableThatNothingBinds) {
    EXPECT_FALSE(
        Theorem::certify(kernel, {kernel.conclusion(inner)}, std::span(steps).subspan(1), inner));
}

TEST_F(Certify, HoldsEachClaimToTheWeight) {
    for (std::optional<Claim>* place : {&statement.claim, &steps[2].claim}) {
        for (const Claim right : {claim(one_bullet), claim({}, Relation::at_least),
                                  claim(one_pointer, Relation::at_most)}) {
            *place = right;
            EXPECT_TRUE(holds());
        }
        for (const Claim wrong :
             {claim({}), claim(one_pointer), claim(one_pointer, Relation::at_least),
              claim({}, Relation::at_most)}) {
            *place = wrong;
            EXPECT_FALSE(holds());
        }
        place->reset();
    }
}

TEST_F(Certify, HoldsEachStepToItsRuleAndPremises) {
    const std::vector<StatedStep> right = steps;
    steps[3].rule = Rule::lam_star;
    EXPECT_FALSE(holds());
    steps = {right[0], right[1], right[2]};
    EXPECT_FALSE(holds());
    steps[1].premises = 1;
    EXPECT_FALSE(holds());
    steps = right;
    steps.push_back(right[3]);
    EXPECT_FALSE(holds());
    steps = {right[0], {std::nullopt, 0, {}, body}};
    EXPECT_TRUE(holds());
}

TEST_F(Certify, HoldsAnEnvironmentInAnyOrder) {
    const TypeId tree = types.bracket(arrow);
    EXPECT_TRUE(with_env({{z, Types::empty}, {y, tree}}));
    EXPECT_TRUE(with_env({{y, Types::blank_tree}, {z, Types::blank_tree}}));
    EXPECT_FALSE(with_env({}));
    EXPECT_FALSE(with_env({{z, Types::empty}}));
    EXPECT_FALSE(with_env({{y, tree}, {z, tree}}));
    EXPECT_FALSE(with_env({{y, types.bracket(Types::star)}}));
}

TEST_F(Certify, CountsNoEntryTwice) {
    const Variable index = Variable::with_index(y.number);
    const DerivationId function = kernel.must_derive(
        {Rule::var, terms.var(y), types.arrow(types.bracket(Types::star), Types::star)});
    const DerivationId argument = kernel.must_derive(
        {Rule::many}, std::array{kernel.must_derive({Rule::var, terms.var(index), Types::star})});
    root = kernel.must_derive(
        {Rule::lam}, std::array{kernel.must_derive({Rule::app}, std::array{function, argument})});
    statement.judgment = kernel.conclusion(root);
    steps = {steps[0], {std::nullopt, 0, {}, blank}};
    EXPECT_TRUE(with_env({{y, Types::blank_tree}, {index, Types::blank_tree}}));
    EXPECT_FALSE(with_env({{y, Types::blank_tree}, {y, Types::blank_tree}}));
}

TEST_F(Certify, HoldsTheWrittenPartOfATerm) {
    EXPECT_TRUE(with_term(terms.lam(body)));
    EXPECT_TRUE(with_term(terms.lam(terms.app(blank, terms.bound(0)))));
    EXPECT_FALSE(with_term(terms.lam(terms.bound(0))));
    EXPECT_FALSE(with_term(terms.app(blank, blank)));
    EXPECT_FALSE(with_term(terms.lam(terms.lam(blank))));
    EXPECT_FALSE(with_term(terms.lam(terms.app(blank, terms.var(y)))));
    EXPECT_FALSE(with_term(terms.lam(terms.app(terms.var(z), blank))));
}

TEST_F(Certify, HoldsTheWrittenPartOfAType) {
    EXPECT_TRUE(with_type(arrow));
    EXPECT_TRUE(with_type(types.arrow(Types::blank_tree, Types::blank)));
    EXPECT_FALSE(with_type(Types::star));
    EXPECT_FALSE(with_type(Types::blank_tree));
    EXPECT_FALSE(with_type(types.arrow(types.bracket(Types::blank), Types::star)));
    EXPECT_FALSE(with_type(types.arrow(types.bracket(Types::star), Types::blank)));
    EXPECT_FALSE(with_type(types.arrow(Types::blank_tree, arrow)));
    ASSERT_TRUE(with_type(Types::blank));
    EXPECT_TRUE(with_env({{y, types.bracket(Types::blank)}}));
    EXPECT_FALSE(with_env({{y, types.append(types.bracket(arrow), Types::blank)}}));
    EXPECT_FALSE(with_env({{y, types.bracket(types.arrow(Types::blank_tree, arrow))}}));
}

TEST_F(Certify, NoDerivationHoldsABlank) {
    EXPECT_THROW(kernel.derive({Rule::none, terms.lam(blank)}, {}), std::logic_error);
    EXPECT_THROW(kernel.derive({Rule::var, terms.var(y), Types::blank}, {}), std::logic_error);
}

} // namespace
} // namespace treeweigh
