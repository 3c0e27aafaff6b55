#include "prove/prover.hpp"

#include "core/lists.hpp"
#include "findings/results.hpp"
#include "problems/induction.hpp"
#include "prove/counterexample.hpp"
#include "prove/explain_proof.hpp"
#include "prove/explain_theorem.hpp"
#include "prove/holes.hpp"

namespace treeweigh {
namespace {

using induction::Bindings;
using induction::Bounds;
using induction::Call;
using induction::Formula;
using induction::Shape;
using induction::Unsettled;

/// The instance at which the weights that were found say that a claim fails. The search starts
/// from lemmas that are wider than the range, and what lies outside that is no suspect.
std::optional<Call> suspect_of(Search& search, const Call& range) {
    const auto& failure = search.failure();
    if (!failure || !failure->weight_and_claim) {
        return std::nullopt;
    }
    try {
        induction::Unfolder here = search.unfolder();
        const Bindings inside = here.instance_of(failure->at, range).value_or(Bindings{});
        const Call at = here.call(failure->at, inside);
        const auto& [known, claim] = *failure->weight_and_claim;
        auto values = violation(here.bounds(known, inside, failure->quantity),
                                here.bounds(claim, inside, failure->quantity), false);
        if (!values) {
            return std::nullopt;
        }
        for (const Symbol name : unknowns_of(at)) {
            values->emplace(name, 0);
        }
        return here.call(at, as_bindings(*values));
    } catch (const Unsettled&) {
        return std::nullopt;
    }
}

/// The range, and then one that holds it and starts early. A type such as `U<n+100000>` is too
/// large to unfold, though `U<n>` is not.
std::vector<Call> with_wider(const Call& range) {
    constexpr std::int64_t early = largest_pattern + 1;
    Call wider = range;
    for (induction::Value& value : wider.arguments) {
        for (const Symbol name : induction::unknown_numbers({&value, 1})) {
            if (at_zero(std::get<Formula>(value).line()) > early) {
                value = Formula(unchanged_number(name) + early);
            }
        }
    }
    return wider == range ? std::vector{range} : std::vector{range, wider};
}

} // namespace

Prover::Prover(Project& project, Elaborator& owner, ElaborationOptions options)
    : project_(project), owner_(owner), options_(std::move(options)),
      definitions_(project, owner.families()) {
    // An argument may hold any atom.
    const Families& families = owner.families();
    for (std::size_t id = 0; id < families.all().size(); ++id) {
        if (families.all()[id].sort == Sort::atom || families.all()[id].sort == Sort::type) {
            definitions_.add(families.number(id_at<FamilyId>(id)));
        }
    }
}

SideChecks& Prover::side_checks() {
    if (!side_checks_) {
        side_checks_.emplace(owner_.families(), options_);
    }
    return side_checks_.value();
}

Search& Prover::types() {
    return types_ ? *types_
                  : types_.emplace(project_, definitions_, side_checks(), Strategy{false});
}

Shape Prover::shape(const Call& stuck) { return types().guess_shape(stuck); }

induction::Unfolder Prover::lenient_unfolder() {
    return induction::Unfolder(types().setting(), [this](const Call& stuck) {
        try {
            types().unfolder().need(stuck);
        } catch (const Unsettled&) {
            types().assume(stuck, shape(stuck));
        }
    });
}

Formula Prover::norm(TypeId type) {
    try {
        return lenient_unfolder().norm(type);
    } catch (const Unsettled&) {
        return project_.symbolic().norms(type);
    }
}

/// False if the ordinary checker finds no fault in the instance after all.
bool Prover::report_counterexample(const Call& instance, Elaborated& result) {
    const auto id = instance_for(project_, owner_.families(), instance, result.where);
    const Status status = id ? Status(owner_.elaborate(*id).status) : Status::invalid;
    if (verdict_of(status) != Verdict::wrong) {
        return false;
    }
    const auto proof = std::make_shared<FamilyProof>();
    proof->remark = describe_counterexample(project_, definitions_, instance);
    result.status = Standing::failed(status);
    result.proof = proof;
    return true;
}

/// Holds the proof to its first instances, which the kernel derives in the ordinary way.
Status Prover::cross_check(const induction::Proved& proved, Search& search, Elaborated& result,
                           FamilyProof& proof) {
    Symbolic& symbolic = project_.symbolic();
    const Call& range = proved.goal().head;
    for (const Call& call :
         Counterexamples(project_, definitions_, side_checks(), range).first_instances()) {
        if (!side_checks().sample(call)) {
            continue;
        }
        const auto id = instance_for(project_, owner_.families(), call, result.where);
        const Elaborated checked = owner_.elaborate(id.value());
        if (!checked.derivation) {
            return checked.status;
        }
        proof.instances.push_back(checked.derivation.value());
        try {
            induction::Unfolder here(search.setting());
            for (const auto& [at, derived] : proved.conclusions()) {
                const auto bindings = here.instance_of(at, call);
                for (std::size_t i = 0; bindings && i < all_quantities.size(); ++i) {
                    const Quantity quantity = all_quantities.at(i);
                    const Bounds said = here.bounds(cost(derived, quantity), *bindings, quantity);
                    const Bounds found = symbolic.scales.measure(proof.instances.back(), quantity);
                    if (found.is_exact() && !found.within(said) && violation(found, said, false)) {
                        project_.report(
                            {fault::proof_disagrees,
                             result.where,
                             {Printable(checked.name), symbolic.text(said), symbolic.text(found),
                              std::string(quantity_name(quantity))}});
                        return Status::mismatch;
                    }
                }
            }
        } catch (const Unsettled&) {
            // A type of this instance is too deep to unfold, so only its steps have been compared.
        }
    }
    return Status::proved;
}

/// The owner's instance, with each unknown number starting at its entry of `from`.
Call Prover::head_of(InstanceId id, std::span<const std::uint64_t> from) {
    Symbolic& symbolic = project_.symbolic();
    Families& families = owner_.families();
    Call head{families.number(families[id].family)};
    definitions_.add(head.family);
    const std::vector<Symbol> names = definitions_.parameter_names(head.family);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Argument argument = project_.spelling.arguments(families[id].label)[i];
        const auto* number = std::get_if<SymbolicNumber>(&argument);
        const auto later = static_cast<std::int64_t>(i < from.size() ? from[i] : 0);
        head.arguments.push_back(
            number != nullptr
                ? Formula(unchanged_number(names[i]) + at_zero(symbolic.value(*number)) + later)
                : symbolic.meaning(argument));
    }
    return head;
}

void Prover::settle(const Call& head, std::span<const Strategy> strategies, Elaborated& result,
                    const Accept& accept) {
    Counterexamples examples(project_, definitions_, side_checks(), head);
    const System system = project_.tree(definitions_.family(head.family).file).system.types;
    const auto refutes = [&](const std::optional<Call>& instance) {
        // The project keeps the first problem at each place, so these go before the instance's.
        if (instance && side_checks().instance(*instance, 0).has_holes) {
            Search search(project_, definitions_, side_checks(), Strategy{false}, system);
            describe_holes(owner_.families(), search, side_checks(), head);
        }
        return instance && report_counterexample(*instance, result);
    };
    if (refutes(examples.among_the_first())) {
        return;
    }
    std::optional<Search> search;
    std::optional<Search> wider_search; // whose failures may lie outside the range
    for (const Call& tried : with_wider(head)) {
        for (const Strategy strategy : strategies) {
            Search& next = (tried == head ? search : wider_search)
                               .emplace(project_, definitions_, side_checks(), strategy, system);
            try {
                Goal goal(next, tried);
                const induction::Proved proved = goal.prove();
                require(next.unfolder().instance_of(proved.goal().head, head).has_value(),
                        induction::Obstacle::statement);
                accept(next, proved);
                return;
            } catch (const Unsettled& unsettled) {
                next.note({unsettled.obstacle, tried});
            }
        }
    }
    const auto suspect = suspect_of(search.value(), head);
    if (refutes(examples.further(suspect))) {
        return;
    }
    Problem problem =
        describe_failure(project_, definitions_, *search, result.name, search->failure().value());
    if (suspect && !examples.has_passed(*suspect) && !unknowns_of(search->failure()->at).empty()) {
        problem.hint(hint::seems_to_fail, {Printable(project_.symbolic().label(*suspect))});
    }
    if (examples.passed() > 1) {
        problem.hint(hint::instances_hold, {Count(examples.passed())});
    }
    project_.report(std::move(problem));
}

void Prover::prove(InstanceId range, Elaborated& result) {
    result.proof = std::make_shared<FamilyProof>();
    constexpr std::array strategies{Strategy{true}, Strategy{false}};
    settle(head_of(range, {}), strategies, result,
           [&](Search& search, const induction::Proved& proved) {
               const Call& head = proved.goal().head;
               FamilyProof proof{std::make_shared<induction::Proved>(proved)};
               proof.induction = describe_induction(project_, definitions_, search, head,
                                                    proved.goal().cases.size() > 1);
               proof.cases = describe_cases(project_, search, head);
               describe_theorem(project_, proved, proof);
               proof.definitions = describe_definitions(project_, search);
               for (const auto& [family, clauses] : definitions_.program()) {
                   if (definitions_.family(family).sort == Sort::atom) {
                       proof.atoms.insert(family);
                   }
               }
               const Status crossed = cross_check(proved, search, result, proof);
               result.assumptions = describe_hypotheses(project_, definitions_, search, proved);
               result.status = Standing::of_range(proved);
               result.status.lower(crossed);
               result.proof = std::make_shared<FamilyProof>(std::move(proof));
           });
}

void Prover::certify_schematic(InstanceId tree, Elaborated& result,
                               std::span<const std::uint64_t> from) {
    const Call head = head_of(tree, from);
    std::vector<Strategy> strategies{{true}, {false}};
    if (definitions_.leaves_something_open(head.family)) {
        // Only a split can show a claim that would otherwise be trusted.
        strategies.resize(unknowns_of(head).empty() ? 0 : 1);
        strategies.insert(strategies.end(), {{true, true}, {false, true}});
    }
    for (Strategy& strategy : strategies) {
        strategy.wants_counts = false;
    }
    result.formula.reset();
    settle(head, strategies, result, [&](Search& search, const induction::Proved& proved) {
        const Bounds& weight = proved.goal().says.weight;
        if (weight.is_exact() && !(result.derivation && weight.lower.plain())) {
            result.formula = project_.store.symbols.intern(
                project_.symbolic().text(by_arguments(weight.lower, proved.goal().head)));
        }
        result.assumptions = describe_hypotheses(project_, definitions_, search, proved);
        for (Assumed& given : result.assumptions) { // in the tree's own letters
            for (const StepRecord& record : result.steps) {
                given.judgment = record.where == given.where && record.step == given.step
                                     ? record.judgment
                                     : given.judgment;
            }
        }
        warn_of_trusted_claims(project_, result.assumptions);
        result.status = Standing::of_tree(proved);
    });
}

} // namespace treeweigh
