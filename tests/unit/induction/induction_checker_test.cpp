// The trusted checker on forged proofs, which the search would never offer it.
#include "induction/closed_form.hpp"

#include <gtest/gtest.h>

namespace treeweigh::induction {
namespace {

template <class Work>
std::optional<Obstacle> obstacle_to(Work work) {
    try {
        work();
        return std::nullopt;
    } catch (const Unsettled& unsettled) {
        return unsettled.obstacle;
    }
}

// Starts with a true proof that `|- I : U<n>` weighs (n+1)X, where U<0> = [⋆] and U<n+1> = [U<n>].
class Forged : public testing::Test {
protected:
    enum Name : std::uint32_t { type_u, deep, other, term_t };

    Forged() {
        program[type_u] = {{{{}}, star_tree}, {{{name, 1}}, store.types.bracket(u(n))}};
        Step cites = step(std::nullopt);
        cites.cited = at(deep, n);
        program[deep] = {{{{}}, std::vector{step(Rule::many, 1), step(Rule::lam_star)}},
                         {{{name, 1}}, std::vector{step(Rule::many, 1), cites}}};
        program[term_t] = {{{{}}, identity}, {{{name, 1}}, identity}};
        const Bounds weight = Bounds::exactly(Formula((n + 1) * x));
        const Case leaf{std::nullopt, {{identity}, {identity}}};
        proof.lemmas = {
            {at(type_u, n), {Shape::filled, {}, weight}, {{name}, {}, {}}, {{0}, {0, {0}}}},
            {at(deep, n),
             {Shape::any, Judgment{{}, identity, u(n)}, weight},
             {{name}, leaf, leaf},
             {{1}, {0, {0}}}},
            {at(term_t, n), {}, {{name}, {}, {}}, {{0}}}};
        goal = {at(deep, n), {Shape::any, {}, weight}, {{}}};
    }

    static Call at(Name family, const Polynomial& number) { return {family, {Formula(number)}}; }
    TypeId u(const Polynomial& number) { return opaques.type(at(type_u, number), false); }
    TypeId any(Shape shape) { return opaques.type(Parameter{letter, shape}, is_tree(shape)); }

    Step step(std::optional<Rule> rule, std::uint32_t premises = 0) {
        return {{rule, premises, store.terms.blank()}};
    }
    std::vector<Step>& successor() { return std::get<std::vector<Step>>(program[deep][1].body); }

    std::optional<Obstacle> verdict() {
        return obstacle_to([&] { return Proved(setting, goal); });
    }
    std::optional<Obstacle> derives(const std::vector<Step>& steps,
                                    const std::vector<Filling>& fillings) {
        Unfolder unfolder(setting);
        return obstacle_to([&] { derive(unfolder, steps, {}, fillings); });
    }
    std::optional<Obstacle> concludes(RuleUse use, const std::vector<Judgment>& premises = {}) {
        Unfolder unfolder(setting);
        return obstacle_to([&] { conclude_always(unfolder, use, premises); });
    }
    std::optional<Obstacle> unfolds(TypeId type, const Bindings& bindings = {}) {
        return obstacle_to([&] { Unfolder(setting).type(type, bindings); });
    }

    /// A lemma with no proof, for the tests of single steps.
    Step citing(const Judgment& judgment) {
        proof.lemmas.push_back({{other}, {Shape::any, judgment}});
        Step cites = step(std::nullopt);
        cites.cited = Call{other};
        return cites;
    }

    Store store;
    Kernel kernel{store};
    Opaques opaques{store};
    Program program;
    Proof proof;
    Lemma goal;
    std::optional<DerivationId> theorem; ///< of every instance
    Instances instances = [this](const Call&) { return theorem; };
    Scales scales{kernel, opaques};
    Setting setting{scales, opaques, program, instances, proof};
    Symbol name = store.symbols.intern("n");
    Symbol letter = store.symbols.intern("a");
    Polynomial n{Unknown::number(name)};
    Polynomial x{Unknown::pointer()};
    TypeId star_tree = store.types.bracket(Types::star);
    TermId identity = store.terms.lam(store.terms.bound(0));
    Variable y = Variable::with_name(store.symbols.intern("y"));
    Variable z = Variable::with_name(store.symbols.intern("z"));
};

TEST_F(Forged, TheTrueProofPasses) { EXPECT_EQ(verdict(), std::nullopt); }

TEST_F(Forged, CasesMustCoverEveryValue) {
    proof.lemmas[1].cases.pop_back();
    EXPECT_EQ(verdict(), Obstacle::clause);
}

TEST_F(Forged, TheBaseCaseIsChecked) {
    program[type_u][0].body = store.types.bracket(star_tree);
    EXPECT_EQ(verdict(), Obstacle::statement);
}

TEST_F(Forged, TheLastCaseStartsAtOne) {
    program[type_u].insert(program[type_u].begin(), {{{std::nullopt, 1}}, Types::star});
    EXPECT_EQ(verdict(), Obstacle::clause);
}

TEST_F(Forged, AFarClauseIsNotPassedOver) {
    program[deep].insert(program[deep].begin(), {{{std::nullopt, 5'000'000}}, {}});
    EXPECT_EQ(verdict(), Obstacle::clause);
}

TEST_F(Forged, AWeightMustHoldOnBothSides) {
    for (const Polynomial& wrong : {n * x, (n + 2) * x}) {
        goal.says.weight = Bounds::exactly(Formula(wrong));
        EXPECT_EQ(verdict(), Obstacle::statement);
    }
}

TEST_F(Forged, ALowerBoundGivesNoUpperOne) {
    proof.lemmas[1].says.weight.upper.reset();
    EXPECT_EQ(verdict(), Obstacle::statement);
    goal.says.weight.upper.reset();
    EXPECT_EQ(verdict(), std::nullopt);
    successor()[0].claims = {{Quantity::space, Bounds{{}, Formula((n + 2) * x)}}};
    EXPECT_EQ(verdict(), Obstacle::claim);
}

TEST_F(Forged, ALowerBoundOnATypeIsNotItsWeight) {
    proof.lemmas[0].says.weight.upper.reset();
    successor()[0].claims = {
        {Quantity::space, Bounds::at_least(Formula(Polynomial(Unknown::norm(u(n)))))}};
    EXPECT_EQ(verdict(), Obstacle::claim);
}

TEST_F(Forged, AClaimIsNeverNegative) {
    successor()[0].claims = {{Quantity::space, Bounds::at_least(Formula(n - 1))}};
    EXPECT_EQ(verdict(), Obstacle::negative);
}

TEST_F(Forged, AConclusionMustBeTheLemmas) {
    proof.lemmas[1].says.judgment = Judgment{{}, identity, u(n + 1)};
    EXPECT_EQ(verdict(), Obstacle::statement);
}

TEST_F(Forged, AShapeMustBeTheTypes) {
    proof.lemmas[0].says.shape = Shape::linear;
    EXPECT_EQ(verdict(), Obstacle::shape);
}

TEST_F(Forged, ARankMustFall) {
    proof.lemmas[1].rank = {{1}, {0}};
    EXPECT_EQ(verdict(), Obstacle::order);
}

TEST_F(Forged, ARankMustNotRiseBeforeItFalls) {
    proof.lemmas[0].rank = {{2}, {0, {0}}};
    proof.lemmas[1].rank = {{1}, {5, {0}}};
    EXPECT_EQ(verdict(), Obstacle::order);
}

TEST_F(Forged, ALemmaIsOnlyForItsOwnValues) {
    proof.lemmas[0].head = at(type_u, n + 2);
    EXPECT_EQ(unfolds(u(n)), Obstacle::lemma);
    proof.lemmas[0].head = at(type_u, 2 * n);
    EXPECT_EQ(unfolds(u(3 * n)), Obstacle::lemma);
}

TEST_F(Forged, AStuckTermNeedsALemma) {
    proof.lemmas.pop_back();
    EXPECT_EQ(derives({step(Rule::none)}, {{opaques.term(at(term_t, n))}}), Obstacle::lemma);
}

TEST_F(Forged, AnArgumentIsANatural) {
    EXPECT_EQ(unfolds(u(n - 1)), Obstacle::negative);
    EXPECT_EQ(unfolds(u(n.over(2))), Obstacle::arithmetic);
    program[type_u][0].mentions = {Formula(Polynomial(-1))};
    EXPECT_EQ(unfolds(u(0)), Obstacle::negative);
}

TEST_F(Forged, TypesStayWellFormed) {
    Types& types = store.types;
    EXPECT_EQ(unfolds(types.arrow(star_tree, u(0))), Obstacle::shape);
    EXPECT_EQ(unfolds(types.arrow(star_tree, any(Shape::any))), Obstacle::shape);
    EXPECT_EQ(unfolds(any(Shape::linear), {{letter, star_tree}}), Obstacle::shape);
    EXPECT_EQ(unfolds(any(Shape::filled), {{letter, Types::empty}}), Obstacle::shape);
    EXPECT_EQ(unfolds(opaques.type(Parameter{letter}, true), {{letter, Types::star}}),
              Obstacle::shape);
    EXPECT_EQ(unfolds(types.last(any(Shape::tree))), Obstacle::shape);
}

TEST_F(Forged, TheRulesKnowWhatIsOpaque) {
    const TermId variable = store.terms.var(y);
    EXPECT_EQ(concludes({Rule::var, variable, any(Shape::linear)}), std::nullopt);
    EXPECT_EQ(concludes({Rule::var, variable, any(Shape::any)}), Obstacle::shape);
    EXPECT_EQ(concludes({Rule::var, opaques.term(at(term_t, n)), Types::star}), Obstacle::step);
    EXPECT_EQ(concludes({Rule::lam}, {{{}, identity, any(Shape::any)}}), Obstacle::shape);
    const auto with_entry = [&](Shape shape) {
        return concludes({Rule::many}, {{store.envs.single(y, any(shape)), variable, Types::star}});
    };
    EXPECT_EQ(with_entry(Shape::filled), std::nullopt);
    EXPECT_EQ(with_entry(Shape::tree), Obstacle::emptiness);
}

TEST_F(Forged, AStepIsWhatIsWritten) {
    Step axiom = step(Rule::var);
    const Filling filling{store.terms.var(y)};
    axiom.env = {{y, star_tree}};
    EXPECT_EQ(derives({axiom}, {filling}), std::nullopt);
    for (const auto& spoil : std::vector<std::function<void(Step&)>>{
             [&](Step& wrong) { wrong.term = store.terms.var(z); },
             [&](Step& wrong) { wrong.term = identity; },
             [&](Step& wrong) { wrong.type = star_tree; },
             [&](Step& wrong) {
                 wrong.env = {{z, star_tree}};
             },
             [&](Step& wrong) {
                 wrong.env = {{y, Types::empty}};
             }}) {
        Step wrong = axiom;
        spoil(wrong);
        EXPECT_EQ(derives({wrong}, {filling}), Obstacle::step);
    }
    axiom.env->clear();
    EXPECT_EQ(derives({axiom}, {{filling.term}}), Obstacle::step);
    EXPECT_EQ(derives({step(Rule::var)}, {{store.terms.bound(0)}}), Obstacle::step);
}

TEST_F(Forged, ABlankIsOneItemOrOneTerm) {
    Step cites = citing({{}, identity, any(Shape::filled)});
    cites.type = store.types.bracket(Types::blank);
    EXPECT_EQ(derives({cites}, {{identity}}), Obstacle::step);

    program[other] = {{{{}, {letter}}, identity}};
    const TermId stuck = opaques.term(Call{other, {Formula(n), identity}});
    proof.lemmas.push_back({{other, {Formula(n), identity}}});
    Step erased = step(Rule::none);
    EXPECT_EQ(derives({erased}, {{stuck}}), std::nullopt);
    EXPECT_EQ(derives({erased}, {{store.terms.function(stuck)}}), Obstacle::step);
    erased.term = store.terms.app(store.terms.blank(), identity);
    EXPECT_EQ(derives({erased}, {{stuck}}), Obstacle::step);
}

TEST_F(Forged, TwoVariablesOfALemmaStayTwo) {
    Terms& terms = store.terms;
    const Step cites = citing({{}, terms.app(terms.var(y), terms.var(z)), Types::star});
    const auto under_lam = [&](TermId body) {
        return derives({step(Rule::lam, 1), cites}, {{terms.lam(body)}, {body}});
    };
    EXPECT_EQ(under_lam(terms.app(terms.bound(0), terms.var(z))), std::nullopt);
    EXPECT_EQ(under_lam(terms.app(terms.bound(0), terms.bound(0))), Obstacle::step);
}

TEST_F(Forged, ATermIsNotCaptured) {
    Terms& terms = store.terms;
    const TermId constant = terms.lam(opaques.term(Parameter{letter}));
    EXPECT_EQ(Unfolder(setting).term(constant, {{letter, terms.bound(0)}}),
              terms.lam(terms.bound(1)));
}

TEST_F(Forged, FormulasAreComparedForAllValues) {
    const auto covers = [](const Polynomial& high, const Polynomial& low) {
        return Formula(high).covers(Formula(low));
    };
    const Polynomial power = Polynomial(2).to_the(n);
    EXPECT_TRUE(covers(x, 1) && covers(power, n + 1) && covers((n + 1) * x, n + x));
    EXPECT_FALSE(covers(x, 2) || covers(power, n + 2) || covers(power, 2 * n + 1) ||
                 covers(1000 * x, n * x) || covers(1, x));
    EXPECT_EQ(Polynomial(2).to_the(n + 1), 2 * power);

    // 2X and 4 cross at X = 2, where they touch X+2 and are below X+3.
    Formula crossing(n + 2 * x);
    crossing.raise(Formula(n + 4));
    EXPECT_TRUE(crossing.covers(Formula(n + x + 2)));
    EXPECT_FALSE(crossing.covers(Formula(n + x + 3)) || crossing.covers(Formula(n + 3 * x - 9)));
    EXPECT_EQ(obstacle_to([&] { return Formula(n) - crossing; }), Obstacle::arithmetic);
    EXPECT_EQ(obstacle_to([&] { return Formula(x) * Formula(x); }), Obstacle::arithmetic);
    EXPECT_THROW(static_cast<void>(Polynomial(2).to_the(64)), LimitReached);
}

TEST_F(Forged, ANumberFitsAPatternOnlyIfItSurelyDoes) {
    EXPECT_EQ(fit({std::nullopt, 1}, n + 1), Fit::sometimes);
    EXPECT_EQ(fit({std::nullopt, 1}, n + 2), Fit::never);
    EXPECT_EQ(fit({std::nullopt, 1}, 1 - n), Fit::sometimes);
    EXPECT_EQ(fit({name, 2}, 1), Fit::never);
}

TEST_F(Forged, TheBodyOfATermMustExist) {
    program[term_t][1].body = opaques.term(at(term_t, n - 1));
    EXPECT_EQ(verdict(), Obstacle::negative);
}

TEST_F(Forged, AnInstanceNeedsATheoremOfItsOwnWithNoAtom) {
    const auto cites = [&](const Call& call) {
        proof.instances.insert(call);
        Unfolder unfolder(setting);
        return obstacle_to([&] { cite(unfolder, call); });
    };
    EXPECT_EQ(cites(at(deep, 0)), Obstacle::step);
    theorem = kernel.must_derive({Rule::lam_star, identity});
    EXPECT_EQ(cites(at(deep, 0)), std::nullopt);
    EXPECT_EQ(cites(at(deep, n)), Obstacle::lemma);
    theorem = kernel.must_derive({Rule::var, store.terms.var(y), any(Shape::linear)});
    EXPECT_EQ(cites(at(deep, 0)), Obstacle::step);
}

TEST_F(Forged, WhatIsTrustedIsListed) {
    EXPECT_TRUE(Proved(setting, goal).hypotheses().empty());
    Filling& leaf = proof.lemmas[1].cases[2].fillings[1];
    leaf = {identity, u(n), {}, {}, {}, Trust::whole};
    Unfolder unfolder(setting);
    EXPECT_FALSE(
        derive(unfolder, successor(), {}, proof.lemmas[1].cases[2].fillings)[1].weight.upper)
        << "nothing says what it weighs";
    successor()[1].claims = {{Quantity::space, Bounds::exactly(Formula((n + 1) * x))}};
    for (const Trust trust : {Trust::whole, Trust::claim}) {
        leaf.trust = trust;
        const Proved proved(setting, goal);
        ASSERT_EQ(proved.hypotheses().size(), 1U);
        EXPECT_EQ(proved.hypotheses()[0].at, at(deep, n + 1));
        EXPECT_EQ(proved.hypotheses()[0].claim_only, trust == Trust::claim);
    }
}

TEST_F(Forged, OnlyAHypothesisStandsOnAVagueStep) {
    const Filling vague{identity, Types::star, {}, {}, {}, Trust::vague};
    const std::vector steps{step(Rule::many, 1), step(std::nullopt)};
    EXPECT_EQ(derives(steps, {{identity}, vague}), Obstacle::step);
    EXPECT_EQ(derives(steps, {vague, vague}), Obstacle::step);
    EXPECT_EQ(derives(steps, {{identity, star_tree, {}, {}, {}, Trust::whole}, vague}),
              std::nullopt);
}

TEST_F(Forged, ACountIsTheSumOverTheSteps) {
    proof.has_counts = true;
    const TypeId two_stars = store.types.arrow(star_tree, Types::star);
    Unfolder unfolder(setting);
    const std::vector<Filling> fillings{{identity}, {identity}, {store.terms.bound(0), two_stars}};
    const Counts counts =
        derive(unfolder, std::vector{step(Rule::many, 1), step(Rule::lam, 1), step(Rule::var)}, {},
               fillings)[0]
            .counts;
    EXPECT_EQ(counts[Quantity::transitions].upper, Formula(Polynomial(2 + 4)));
    EXPECT_EQ(counts[Quantity::krivine].upper, Formula(Polynomial(2)));
    EXPECT_EQ(counts[Quantity::beta].upper, Formula(Polynomial(1)));
}

TEST_F(Forged, WhatALemmaSaysOfACountIsChecked) {
    proof.has_counts = true;
    Bounds& stars = proof.lemmas[0].says.counts[Quantity::transitions];
    stars = Bounds::exactly(Formula(Polynomial(1)));
    EXPECT_EQ(verdict(), std::nullopt);
    stars = Bounds::exactly(Formula(n + 1));
    EXPECT_EQ(verdict(), Obstacle::statement);
    stars = Bounds::at_least(Formula(Polynomial(1)));
    EXPECT_NE(Unfolder(setting).stars(u(n)), 1) << "a bound is not the number";
    stars = Bounds::at_least({});

    successor()[0].claims = {{Quantity::beta, Bounds::exactly({})}};
    EXPECT_EQ(verdict(), Obstacle::claim);
    proof.lemmas[1].says.counts[Quantity::beta] = Bounds::exactly({});
    EXPECT_EQ(verdict(), std::nullopt);
    EXPECT_FALSE(closed_form(opaques, Proved(setting, goal), Quantity::krivine));
    EXPECT_EQ(closed_form(opaques, Proved(setting, goal), Quantity::beta).value().from, 0);
}

TEST_F(Forged, AnExceptionIsOneAtItsValueAlone) {
    const Unknown own = Unknown::number(name);
    const Polynomial k{Unknown::number(letter)};
    const auto where = [&](std::uint32_t value) { return Polynomial(Monomial{{own, 0, value}}); };
    EXPECT_EQ(where(2) * n * Polynomial(3).to_the(n), 18 * where(2));
    EXPECT_EQ(where(2) * where(1), 0);
    EXPECT_EQ(where(2).with(own, n + 1), where(1));
    EXPECT_EQ(where(2).with(own, n + 3), 0);
    const Polynomial on_sum = where(2).with(own, n + k);
    for (std::int64_t i = 0; i < 16; ++i) {
        EXPECT_EQ(on_sum.at([&](Unknown of) { return of == own ? i / 4 : i % 4; }),
                  i / 4 + i % 4 == 2 ? 1 : 0);
    }
    EXPECT_TRUE((n - 2 * where(2)).never_negative());
    EXPECT_FALSE((n - 3 * where(2)).never_negative() || (1 - n + where(0)).never_negative() ||
                 (n - where(0)).never_negative());
}

TEST_F(Forged, BracketsAreTheSameHoweverTheyAreGrouped) {
    const TypeId n_deep = opaques.nested(Types::star, n);
    EXPECT_EQ(opaques.nested(star_tree, n), store.types.bracket(n_deep));
    EXPECT_EQ(opaques.nested(n_deep, n + 1), opaques.nested(Types::star, 2 * n + 1));
    const TypeId tree = any(Shape::tree);
    EXPECT_EQ(opaques.nesting(opaques.nested(tree, n))->arguments[0], Value(tree));
    EXPECT_FALSE(store.types.is_tree(opaques.nested(Types::star, (n - 1) * (n - 1))));
    Unfolder unfolder(setting);
    EXPECT_EQ(unfolder.type(n_deep, {{name, Formula(Polynomial(2))}}),
              store.types.bracket(star_tree));
    EXPECT_EQ(unfolder.shape(n_deep), Shape::any);
    EXPECT_EQ(unfolder.shape(opaques.nested(Types::empty, n)), Shape::tree);
    EXPECT_EQ(unfolder.norm(opaques.nested(star_tree, n)), Formula((n + 1) * x));
    EXPECT_EQ(unfolder.stars(n_deep), 1);
}

TEST_F(Forged, ARunOfTManyMayBeEmptyOnlyOverOnePremise) {
    const TermId variable = store.terms.var(y);
    const Derived axiom{{store.envs.single(y, star_tree), variable, Types::star}};
    const Derived vague_entry{{store.envs.single(y, any(Shape::tree)), variable, Types::star}};
    Unfolder unfolder(setting);
    const auto run = [&](const std::vector<Premise>& premises, const Polynomial& times) {
        return repeated(unfolder, {Rule::many, variable}, premises, times);
    };
    const Derived made = run({{&axiom}}, n);
    EXPECT_EQ(store.envs.lookup(made.judgment.env, y), opaques.nested(Types::star, n + 1));
    EXPECT_EQ(made.weight.upper, Formula(n * x));
    EXPECT_EQ(run({{&axiom}, {&axiom}}, n + 1).weight.upper, Formula((n + 1) * x));
    EXPECT_EQ(obstacle_to([&] { run({{&axiom}, {&axiom}}, n); }), Obstacle::negative);
    EXPECT_EQ(obstacle_to([&] { run({{&vague_entry}}, n); }), Obstacle::emptiness);
}

TEST_F(Forged, ASplicedPremiseStandsForItsOwnPremises) {
    const TermId variable = store.terms.var(y);
    const Derived axiom{{store.envs.single(y, star_tree), variable, Types::star}};
    const Derived none{{{}, variable, any(Shape::tree)}};
    const Derived stuck_entry{{store.envs.single(y, any(Shape::filled)), variable, star_tree}};
    Unfolder unfolder(setting);
    const auto many = [&](const std::vector<Premise>& premises) {
        return by_rule(unfolder, {Rule::many, variable}, premises);
    };
    const Derived two = many({{&axiom}, {&axiom}});
    const Derived three = many({{&two, true}, {&axiom}});
    EXPECT_EQ(three.judgment, many({{&axiom}, {&axiom}, {&axiom}}).judgment);
    EXPECT_EQ(three.weight.upper, Formula(x));
    EXPECT_EQ(obstacle_to([&] { many({{&none, true}}); }), Obstacle::emptiness);
    EXPECT_EQ(obstacle_to([&] { many({{&axiom, true}}); }), Obstacle::step);
    EXPECT_EQ(obstacle_to([&] { many({{&stuck_entry, true}}); }), Obstacle::shape);
}

TEST_F(Forged, ASequenceTypeIsFlatForAllValues) {
    setting.system = System::sequence;
    EXPECT_EQ(unfolds(store.types.bracket(any(Shape::linear))), std::nullopt);
    EXPECT_EQ(unfolds(store.types.bracket(any(Shape::any))), Obstacle::shape);
    EXPECT_EQ(unfolds(store.types.bracket(star_tree)), Obstacle::shape);
    EXPECT_EQ(unfolds(opaques.nested(Types::star, n)), Obstacle::shape);
    EXPECT_EQ(concludes({Rule::many}, {{{}, identity, any(Shape::linear)}}), std::nullopt);
    EXPECT_EQ(concludes({Rule::many}, {{{}, identity, any(Shape::any)}}), Obstacle::shape);
    EXPECT_EQ(obstacle_to([&] { Unfolder(setting).choose(at(deep, 0)); }), Obstacle::system);
    const DerivationId in_trees = kernel.must_derive({Rule::lam_star, identity});
    EXPECT_EQ(obstacle_to([&] { from_kernel(setting, in_trees); }), Obstacle::system);
}

TEST_F(Forged, TheProofIsKept) {
    const Proved proved(setting, goal);
    proof.lemmas.clear();
    program.clear();
    EXPECT_EQ(proved.lemmas().size(), 3U);
    EXPECT_EQ(proved.program().at(deep).size(), 2U);
    EXPECT_EQ(proved.conclusions().at(0).second.judgment.term, identity);
}

TEST_F(Forged, ALemmaTakesOnlyClosedTerms) {
    const TermId parameter = opaques.term(Parameter{letter});
    proof.lemmas.push_back(
        {{other, {parameter}}, {Shape::any, Judgment{{}, parameter, Types::empty}}});
    const auto cites = [&](TermId term) {
        Unfolder unfolder(setting);
        return obstacle_to([&] { cite(unfolder, {other, {term}}); });
    };
    EXPECT_EQ(cites(identity), std::nullopt);
    EXPECT_EQ(cites(store.terms.var(y)), Obstacle::lemma);
}

TEST_F(Forged, OneVariableOfALemmaStaysOne) {
    Terms& terms = store.terms;
    const Step cites = citing({{}, terms.app(terms.var(y), terms.var(y)), Types::star});
    const TermId body = terms.app(terms.bound(0), terms.var(y));
    EXPECT_EQ(derives({step(Rule::lam, 1), cites}, {{terms.lam(body)}, {body}}), Obstacle::step);
}

TEST_F(Forged, AStepIsAboutTheTermThatItsRuleGives) {
    const TermId variable = store.terms.var(y);
    EXPECT_EQ(derives({step(Rule::many, 1), step(Rule::none)}, {{identity}, {variable}}),
              Obstacle::step);
}

TEST_F(Forged, AnEntryIsAboutItsOwnVariable) {
    Step axiom = step(Rule::var);
    axiom.env = {{z, star_tree}};
    EXPECT_EQ(derives({axiom}, {{store.terms.var(y)}}), Obstacle::step);
}

TEST_F(Forged, ANameMeansTheInnermostBinderThatHasIt) {
    Terms& terms = store.terms;
    const Symbol called{y.number};
    const TermId inner = terms.bound(0);
    const auto with_binders = [&](const Step& axiom, Symbol outer_name, Symbol inner_name) {
        return derives({step(Rule::lam, 1), step(Rule::lam, 1), axiom},
                       {{terms.lam(identity), Types::star, outer_name},
                        {identity, Types::star, inner_name},
                        {inner}});
    };
    Step by_term = step(Rule::var);
    by_term.term = terms.var(y);
    Step by_entry = step(Rule::var);
    by_entry.env = {{y, star_tree}};
    for (const Step& axiom : {by_term, by_entry}) {
        EXPECT_EQ(with_binders(axiom, called, called), std::nullopt);
        EXPECT_EQ(with_binders(axiom, called, letter), Obstacle::step);
    }
}

TEST_F(Forged, ALemmaIsForItsOwnArgumentsAlone) {
    Unfolder unfolder(setting);
    EXPECT_FALSE(unfolder.instance_of(at(deep, 0), at(deep, 1)));
    EXPECT_FALSE(unfolder.instance_of(at(deep, n + 2), at(deep, n + 1)));
}

TEST_F(Forged, UpperBoundsFollowTheRules) {
    Bounds bounds{{}, Formula(n)};
    bounds += one_bullet;
    EXPECT_EQ(bounds.upper, Formula(n + 1));
    bounds.raise(Bounds::at_least({}));
    EXPECT_FALSE(bounds.upper.has_value());
}

// 2X and 3 cross at X = 3/2, where both are below X + 7/4, though one is above it at 1 and one
// at 2.
TEST_F(Forged, EachStretchOfXNeedsOneLineAtBothEnds) {
    Formula crossing(2 * x + n);
    crossing.raise(Formula(3 + n));
    EXPECT_FALSE(crossing.covers(Formula(x + n + Polynomial(7).over(4))));
}

TEST_F(Forged, AFractionIsWholeOnlyIfItAlwaysIs) {
    EXPECT_TRUE((n * (n + 1)).over(2).always_whole());
    EXPECT_TRUE((Polynomial(3).to_the(n) - 1).over(2).always_whole());
    EXPECT_FALSE((n * (n - 1) * (n - 2)).over(4).always_whole());
    EXPECT_FALSE((2 * n + 1).over(2).always_whole());
    EXPECT_FALSE((Polynomial(2).to_the(n) - 1).over(3).always_whole());
}

TEST_F(Forged, NormsAreThoseOfTheKernel) {
    Types& types = store.types;
    const TypeId whole = types.tree(std::array{Types::star, star_tree});
    const auto build = [&](TypeId tree) {
        return types.arrow(types.append(tree, Types::star), types.arrow(tree, Types::star));
    };
    Unfolder unfolder(setting);
    EXPECT_EQ(unfolder.formula(unfolder.norm(build(any(Shape::tree))), {{letter, whole}}).plain(),
              types.weight(build(whole)));
    EXPECT_EQ(
        unfolder.formula(unfolder.norm(types.bracket(any(Shape::any))), {{letter, whole}}).plain(),
        types.weight(types.bracket(whole)));
}

} // namespace
} // namespace treeweigh::induction
