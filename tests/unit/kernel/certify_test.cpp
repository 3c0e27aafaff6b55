// The gate's comparison of a derivation with what was said of it, with nothing else in between.
#include "analysis/confirm.hpp"
#include "findings/standing.hpp"
#include "induction/theorem.hpp"

#include <gtest/gtest.h>

#include <array>
#include <deque>
#include <type_traits>

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Formula;

static_assert(!std::is_constructible_v<Theorem, DerivationId> &&
              !std::is_default_constructible_v<Theorem> &&
              !std::is_constructible_v<Standing, Status>);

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
    DerivationId head = kernel.must_derive({Rule::var, terms.var(y), arrow});
    DerivationId unused = kernel.must_derive({Rule::none, terms.bound(0)});
    DerivationId inner = kernel.must_derive({Rule::app}, std::array{head, unused});
    DerivationId root = kernel.must_derive({Rule::lam}, std::array{inner});

    induction::Opaques opaques{store};
    Scales scales{kernel, opaques};
    Judgment statement{store.envs.single(y, types.bracket(arrow)), terms.lam(body), arrow};
    std::vector<OfferedStep> steps{step(Rule::lam, 1, root), step(Rule::app, 2, inner),
                                   step(Rule::var, 0, head), step(Rule::none, 0, unused)};

    [[nodiscard]] OfferedStep step(std::optional<Rule> rule, std::uint32_t premises,
                                   decltype(OfferedStep::offer) offer) const {
        return {{rule, premises, blank}, {}, offer};
    }

    std::optional<Theorem> certify() {
        return Theorem::certify(
            scales, statement, static_cast<std::uint32_t>(steps.size()),
            [&](std::uint32_t index) -> const OfferedStep& { return steps.at(index); });
    }
    bool holds() { return certify().has_value(); }

    /// The T-Var becomes a leaf that is taken on trust.
    void assume_the_head() {
        steps = {step(Rule::lam, 1, statement), step(Rule::app, 2, kernel.conclusion(inner)),
                 step({}, 0, kernel.conclusion(head)), steps[3]};
    }

    std::deque<Claim> claimed;
    std::span<const Claim> only(const Claim& made) { return {&claimed.emplace_back(made), 1}; }

    Claim count(Quantity quantity, std::uint64_t value, Relation relation = Relation::exactly) {
        return {scales.keep(Count(value)), relation, quantity};
    }

    Claim claim(Line line, Relation relation = Relation::exactly) {
        return {store.weights.intern(Weight(line)), relation};
    }

    bool with_env(std::vector<EnvEntry> entries) {
        steps[1].env = std::move(entries);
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
    steps[2].claims = only(claim(one_bullet));
    const Theorem theorem = certify().value();
    EXPECT_EQ(theorem.derivation(), root);
    EXPECT_EQ(theorem.judgment(), statement);
    EXPECT_EQ(theorem.status(), Status::valid);
    ASSERT_EQ(theorem.claims().size(), 1U);
    EXPECT_EQ(theorem.claims().front().step, 2U);
    steps[0].offer = id_at<DerivationId>(kernel.count());
    EXPECT_FALSE(holds());
}

TEST_F(Certify, RefusesAnotherStatement) {
    const Judgment right = statement;
    for (const Judgment wrong :
         {Judgment{{}, right.term, arrow}, Judgment{right.env, terms.lam(terms.var(y)), arrow},
          Judgment{right.env, terms.lam(blank), arrow},
          Judgment{right.env, right.term, Types::star},
          Judgment{right.env, right.term, Types::blank}}) {
        statement = wrong;
        EXPECT_FALSE(holds());
    }
}

TEST_F(Certify, RefusesAVariableThatNothingBinds) {
    statement = kernel.conclusion(inner);
    steps.erase(steps.begin());
    EXPECT_FALSE(holds());
}

TEST_F(Certify, HoldsEachClaimToTheWeight) {
    for (std::span<const Claim>* place : {&steps[0].claims, &steps[2].claims}) {
        for (const Claim right : {claim(one_bullet), claim({}, Relation::at_least),
                                  claim(one_pointer, Relation::at_most)}) {
            *place = only(right);
            EXPECT_TRUE(holds());
        }
        for (const Claim wrong :
             {claim({}), claim(one_pointer), claim(one_pointer, Relation::at_least),
              claim({}, Relation::at_most)}) {
            *place = only(wrong);
            EXPECT_FALSE(holds());
        }
        *place = {};
    }
}

// `y : [[A]] ⊢ y : [A]` weighs X + ‖A‖.
TEST_F(Certify, HoldsAClaimToEveryTypeThatMayReplaceAnAtom) {
    const TypeId atom = opaques.type(induction::Parameter{store.symbols.intern("A")}, false);
    const DerivationId axiom = kernel.must_derive({Rule::var, terms.var(y), atom});
    root = kernel.must_derive({Rule::many}, std::array{axiom});
    statement = kernel.conclusion(root);
    steps = {step({}, 0, root)};
    const auto with = [&](Claim made) {
        steps[0].claims = only(made);
        return holds();
    };
    const auto norm_plus = [&](Line line, Relation relation) {
        Formula sum{induction::Polynomial(induction::Unknown::norm(atom))};
        return Claim{scales.keep(sum += line), relation};
    };
    EXPECT_TRUE(with(norm_plus({1, 0}, Relation::exactly)));
    EXPECT_FALSE(with(norm_plus({0, 0}, Relation::exactly)));
    EXPECT_FALSE(with(norm_plus({2, 0}, Relation::exactly)));
    EXPECT_TRUE(with(norm_plus({0, 1}, Relation::at_least)));
    EXPECT_FALSE(with(norm_plus({1, 1}, Relation::at_least)));
    EXPECT_TRUE(with(norm_plus({1, 1}, Relation::at_most)));
    EXPECT_FALSE(with(norm_plus({0, 1}, Relation::at_most)));
    EXPECT_TRUE(with(claim(one_pointer)));
    EXPECT_TRUE(with(claim(one_pointer, Relation::at_least)));
    EXPECT_FALSE(with(claim({1000, 0}, Relation::at_most)));
}

// T-Var at `[] → ⋆`, T-App at `⋆` and T-Lam at `[] → ⋆` have one ⋆ each.
TEST_F(Certify, HoldsEachCountToTheSteps) {
    const auto with = [&](Claim made) {
        steps[0].claims = only(made);
        const auto theorem = certify();
        return theorem && theorem->hypotheses().size() <= (theorem->derivation() ? 0U : 1U);
    };
    for (const bool assumed : {false, true}) {
        const std::array leaf{count(Quantity::transitions, 1), count(Quantity::krivine, 1),
                              count(Quantity::beta, 0)};
        if (assumed) {
            assume_the_head();
            steps[2].claims = leaf;
        }
        for (const auto& [quantity, value] :
             {std::pair(Quantity::transitions, 3U), std::pair(Quantity::krivine, 3U),
              std::pair(Quantity::beta, 1U)}) {
            EXPECT_TRUE(with(count(quantity, value)));
            EXPECT_TRUE(with(count(quantity, value + 1, Relation::at_most)));
            EXPECT_TRUE(with(count(quantity, value - 1, Relation::at_least)));
            EXPECT_FALSE(with(count(quantity, value + 1)));
            EXPECT_FALSE(with(count(quantity, value - 1)));
            EXPECT_FALSE(with(count(quantity, value - 1, Relation::at_most)));
            EXPECT_FALSE(with(count(quantity, value + 1, Relation::at_least)));
        }
    }
}

TEST_F(Certify, BoundsNoTransitionsThatAnAtomCanAddTo) {
    const TypeId atom = opaques.type(induction::Parameter{store.symbols.intern("A")}, false);
    root = kernel.must_derive({Rule::var, terms.var(y), atom});
    statement = kernel.conclusion(root);
    steps = {step({}, 0, root)};
    steps[0].claims = only(count(Quantity::krivine, 1, Relation::at_most));
    EXPECT_TRUE(holds());
    steps[0].claims = only(count(Quantity::transitions, 99, Relation::at_most));
    EXPECT_FALSE(holds());
}

TEST_F(Certify, KeepsTheSystemsApart) {
    const DerivationId flat = kernel.must_derive({Rule::var, terms.var(y), arrow, System::multi});
    const auto in = [&](System system) {
        return Theorem::certify(
            scales, statement, 1, [&](std::uint32_t) -> const OfferedStep& { return steps[0]; },
            system);
    };
    statement = kernel.conclusion(flat);
    steps = {step({}, 0, flat)};
    const Theorem lemma = in(System::multi).value();
    EXPECT_FALSE(in(System::tree));
    steps[0].claims = only(claim(one_bullet));
    EXPECT_FALSE(in(System::multi));
    steps = {step({}, 0, &lemma)};
    EXPECT_TRUE(in(System::multi));
    EXPECT_FALSE(in(System::sequence));
    EXPECT_EQ(std::get<Refusal>(kernel.derive({Rule::app}, std::array{flat, unused})).breach,
              Breach::other_system);
    const TypeId nested = types.arrow(types.bracket(types.bracket(Types::star)), Types::star);
    const TypeId unsorted = types.arrow(types.tree(std::array{arrow, Types::star}), Types::star);
    const auto derives = [&](TypeId type, System system) {
        return std::holds_alternative<DerivationId>(
            kernel.derive({Rule::var, terms.var(y), type, system}, {}));
    };
    EXPECT_FALSE(derives(nested, System::sequence));
    EXPECT_TRUE(derives(unsorted, System::sequence));
    EXPECT_FALSE(derives(unsorted, System::multi));
}

TEST_F(Certify, HoldsEachStepToItsRuleAndPremises) {
    const std::vector<OfferedStep> right = steps;
    steps[3].rule = Rule::lam_star;
    EXPECT_FALSE(holds());
    steps = {right[0], right[1], right[2]};
    EXPECT_FALSE(holds());
    steps[1].premises = 1;
    EXPECT_FALSE(holds());
    steps = right;
    steps.push_back(right[3]);
    EXPECT_FALSE(holds());
    steps = {right[0], right[1], right[3], right[2]};
    EXPECT_FALSE(holds());
    steps = {right[0], step({}, 1, inner), right[3]};
    EXPECT_FALSE(holds());
    steps = {right[0], step({}, 0, inner)};
    EXPECT_TRUE(holds());
}

TEST_F(Certify, ListsALeafThatIsAssumed) {
    assume_the_head();
    steps[2].claims = only(claim({3, 0}));
    steps[0].claims = only(claim({3, 0}));
    const Theorem theorem = certify().value();
    EXPECT_EQ(theorem.status(), Status::conditional);
    EXPECT_FALSE(theorem.derivation());
    ASSERT_EQ(theorem.hypotheses().size(), 1U);
    EXPECT_EQ(theorem.hypotheses()[0].step, 2U);
    EXPECT_EQ(theorem.hypotheses()[0].judgment, kernel.conclusion(head));
    EXPECT_EQ(theorem.measure(scales, Quantity::space).upper, Formula(Weight({3, 0})));
}

TEST_F(Certify, HoldsTheStepsOverAHypothesisToTheRules) {
    assume_the_head();
    steps[1].rule = Rule::many;
    EXPECT_FALSE(holds());
    assume_the_head();
    steps[2].type = Types::star;
    EXPECT_FALSE(holds());
    assume_the_head();
    steps[2].offer = {};
    EXPECT_FALSE(holds());
    assume_the_head();
    steps[0].offer = root;
    EXPECT_FALSE(holds());
    steps = {step(Rule::lam, 1, statement), step({}, 0, inner)};
    EXPECT_FALSE(holds());
}

TEST_F(Certify, AssumesNothingWithABlank) {
    const Judgment whole = statement;
    for (const Judgment vague :
         {Judgment{whole.env, blank, arrow}, Judgment{whole.env, whole.term, Types::blank},
          Judgment{store.envs.single(y, Types::blank_tree), whole.term, arrow}}) {
        statement = vague;
        steps = {step({}, 0, vague)};
        EXPECT_FALSE(holds());
    }
}

TEST_F(Certify, ListsAClaimThatTheLeavesDoNotGive) {
    assume_the_head();
    steps[1].claims = steps[0].claims = only(claim({5, 0}));
    const Theorem theorem = certify().value();
    ASSERT_EQ(theorem.hypotheses().size(), 2U);
    EXPECT_EQ(theorem.hypotheses()[0].kind, Hypothesis::Kind::claim);
    EXPECT_EQ(theorem.hypotheses()[0].step, 1U);

    // T-Lam weighs at least its type, `[] → ⋆`, and nothing bounds it from above.
    steps[1].claims = steps[0].claims = {};
    const Bounds weight = certify().value().measure(scales, Quantity::space);
    EXPECT_EQ(weight.lower, Formula(Weight(one_bullet)));
    EXPECT_FALSE(weight.upper);
}

TEST_F(Certify, KeepsAnUpperBoundThatItAssumed) {
    assume_the_head();
    steps[2].claims = only(claim({9, 0}, Relation::at_most));
    steps[1].claims = steps[0].claims = only(claim({7, 0}, Relation::at_most));
    EXPECT_EQ(certify().value().hypotheses().size(), 2U);
}

TEST_F(Certify, PassesOnTheHypothesesOfACitedTheorem) {
    assume_the_head();
    steps[2].claims = only(claim({3, 0}));
    const Theorem lemma = certify().value();
    steps = {step({}, 0, &lemma)};
    steps[0].claims = only(claim({3, 0}));
    const Theorem theorem = certify().value();
    EXPECT_EQ(theorem.status(), Status::conditional);
    ASSERT_EQ(theorem.hypotheses().size(), 1U);
    EXPECT_EQ(theorem.hypotheses()[0].judgment, kernel.conclusion(head));
}

TEST_F(Certify, NoOtherCodeMakesAStatusPositive) {
    for (const Status positive :
         {Status::verified, Status::proved, Status::valid, Status::conditional}) {
        EXPECT_THROW(Standing::failed(positive), std::logic_error);
        Standing wrong = Standing::failed(Status::invalid);
        wrong.lower(positive);
        EXPECT_EQ(Status(wrong), Status::invalid);
    }
    root = kernel.must_derive({Rule::lam_star, terms.lam(terms.bound(0))});
    statement = kernel.conclusion(root);
    steps = {step({}, 0, root)};
    const auto after = [&](Standing standing, const IamRun& run) {
        standing.confirm(confirm(kernel, root, 1, [&](auto&&...) { return run; }));
        return Status(standing);
    };
    const IamRun run = confirm(kernel, root, 1).run.value();
    IamRun longer = run;
    ++longer.transitions;
    EXPECT_EQ(after(Standing(certify().value()), run), Status::verified);
    EXPECT_EQ(after(Standing(certify().value()), longer), Status::mismatch);
    EXPECT_EQ(after(Standing(), run), Status::undecided);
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
    inner = kernel.must_derive({Rule::app}, std::array{function, argument});
    root = kernel.must_derive({Rule::lam}, std::array{inner});
    statement = kernel.conclusion(root);
    steps = {step(Rule::lam, 1, root), step({}, 0, inner)};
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
    EXPECT_FALSE(matches(types, Types::blank, arrow, [](TypeId) { return false; }));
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
