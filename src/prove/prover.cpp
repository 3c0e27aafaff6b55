#include "prove/prover.hpp"

#include "core/lists.hpp"
#include "findings/results.hpp"
#include "problems/induction.hpp"
#include "prove/counterexample.hpp"
#include "prove/explain_proof.hpp"

namespace treeweigh {
namespace {

using induction::Bindings;
using induction::Bounds;
using induction::Call;
using induction::Formula;
using induction::Shape;
using induction::Unsettled;

/// An open range with its proof.
class Goal {
public:
    Goal(Search& search, const Call& range) : search_(search), lemma_{range} {}

    /// Throws `Unsettled`.
    induction::Proved prove() {
        lemma_.cases = search_.by_cases(lemma_.head, [&](const Bindings& bindings) {
            induction::Unfolder here = search_.unfolder();
            last_ = here.call(lemma_.head, bindings);
            last_weight_ = search_.cite(here, last_).weight;
            return induction::Case{};
        });
        if (lemma_.cases.size() == 1) {
            lemma_.says.weight = last_weight_;
        } else {
            join_cases();
        }
        search_.finish();
        return {search_.setting(), lemma_};
    }

    [[nodiscard]] bool has_cases() const { return lemma_.cases.size() > 1; }

    /// The case in which no number is small, with its weight.
    [[nodiscard]] const Call& last() const { return last_; }
    [[nodiscard]] const Bounds& last_weight() const { return last_weight_; }

private:
    /// Looks for one formula for all the cases.
    void join_cases() {
        const Fitted fitted = search_.fit(lemma_.head);
        const induction::Assertion says{Shape::any, std::nullopt,
                                        fitted.is_exact ? Bounds::exactly(fitted.below)
                                                        : Bounds::at_least(fitted.below)};
        try {
            lemma_.cases = search_.by_cases(lemma_.head, [&](const Bindings& bindings) {
                induction::Unfolder here = search_.unfolder();
                const Bounds weight = search_.cite(here, here.call(lemma_.head, bindings)).weight;
                check_statement(here, {Shape::any, std::nullopt, weight}, says, bindings);
                return induction::Case{};
            });
            lemma_.says = says;
        } catch (const Unsettled&) {
            // Each case keeps a weight of its own.
        }
    }

    Search& search_;
    induction::Lemma lemma_;
    Call last_;
    Bounds last_weight_;
};

/// The first value of each unknown's argument, where the arguments are such as `n+1`.
Values first_values(const Call& call) {
    Values values;
    for (const induction::Value& value : call.arguments) {
        for (const Symbol name : induction::unknown_numbers({&value, 1})) {
            values[name] = at_zero(std::get<Formula>(value).line());
        }
    }
    return values;
}

/// With each name for the whole argument: for the argument n+1, n becomes n-1.
Formula by_arguments(const Formula& formula, const Call& call) {
    const Values first = first_values(call);
    return formula.with(
        [&](Symbol name) {
            return unchanged_number(name) - (first.contains(name) ? first.at(name) : 0);
        },
        unchanged_norm);
}

/// Whether it has the norm of a type whose arguments may hold an unknown.
bool has_stuck_norm(const induction::Opaques& opaques, const Formula& formula) {
    bool found = false;
    static_cast<void>(formula.with(unchanged_number, [&](TypeId type) {
        const auto atom = opaques.atom_of(type);
        const auto* call = atom ? std::get_if<Call>(opaques.find(*atom)) : nullptr;
        found = found || call == nullptr || !unknowns_of(*call).empty() ||
                any_of(call->arguments,
                       [](const auto& value) { return !std::holds_alternative<Formula>(value); });
        return Formula();
    }));
    return found;
}

void describe_weight(Project& project, const induction::Proved& proved, const Goal& goal,
                     FamilyProof& proof) {
    Symbolic& symbolic = project.symbolic();
    const std::vector<Symbol> order = unknowns_of(proved.instance());
    const auto closed_form = [&](const Bounds& weight, const Call& at) {
        return weight.is_exact() && !has_stuck_norm(symbolic.opaques, weight.lower)
                   ? std::optional(symbolic.text(by_arguments(weight.lower, at), order))
                   : std::nullopt;
    };
    proof.formula = closed_form(proved.weight(), proved.instance());
    if (proof.formula) {
        return;
    }
    const auto in_the_end = closed_form(goal.last_weight(), goal.last());
    if (in_the_end && goal.has_cases()) {
        std::string bounds;
        for (const auto& [name, first] : first_values(goal.last())) {
            bounds += (bounds.empty() ? "" : " and ") + project.quote(name).text +
                      " >= " + std::to_string(first);
        }
        proof.remark = "weight " + *in_the_end + " for " + bounds;
    } else if (const Formula least = without_norms(proved.weight().lower); least != Formula()) {
        proof.remark =
            "weight at least " + symbolic.text(by_arguments(least, proved.instance()), order);
    }
}

/// The instance at which the weights that were found say that a claim fails. The search starts
/// from lemmas that are wider than the range, and what lies outside that is no suspect.
std::optional<Call> suspect_of(Search& search, const Call& range) {
    const auto& setback = search.setback();
    if (!setback || !setback->weight_and_claim) {
        return std::nullopt;
    }
    try {
        induction::Unfolder here = search.unfolder();
        const Bindings inside = here.instance_of(setback->at, range).value_or(Bindings{});
        const Call at = here.call(setback->at, inside);
        auto values = violation(here.bounds(setback->weight_and_claim->first, inside),
                                here.bounds(setback->weight_and_claim->second, inside), false);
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
/// deep to unfold, though `U<n>` is not.
std::vector<Call> with_wider(const Call& range) {
    constexpr std::int64_t early = 17; // past all the patterns that a proof tells apart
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
    return types_ ? *types_ : types_.emplace(project_, definitions_, side_checks(), false);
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

Shape Prover::shape(TypeId type) {
    try {
        return project_.symbolic().opaques.is_items(type) ? Shape::any
                                                          : lenient_unfolder().shape(type);
    } catch (const Unsettled&) {
        return Shape::any;
    }
}

Formula Prover::norm(TypeId type) {
    try {
        return lenient_unfolder().norm(type);
    } catch (const Unsettled&) {
        return project_.symbolic().norms(type);
    }
}

/// False if the ordinary checker finds no fault in the instance after all.
bool Prover::report_counterexample(const Call& instance, Elaborated& result, FamilyProof& proof) {
    const auto id = instance_for(project_, owner_.families(), instance, result.where);
    const Status status = id ? Status(owner_.elaborate(*id).status) : Status::invalid;
    if (verdict_of(status) != Verdict::wrong) {
        return false;
    }
    const Label label = project_.symbolic().label(instance);
    result.status = Standing::failed(status);
    proof.remark = "fails at " + print(project_.spelling, label, Notation::ascii(), message_pieces);
    return true;
}

/// Holds the proof to its first instances, which the kernel derives in the ordinary way.
Status Prover::cross_check(const induction::Proved& proved, Search& search, Elaborated& result,
                           FamilyProof& proof) {
    Symbolic& symbolic = project_.symbolic();
    const Call& range = proved.instance();
    for (const Call& call :
         Counterexamples(project_, definitions_, side_checks(), range).first_instances()) {
        if (!side_checks().sample(call)) {
            continue;
        }
        const auto id = instance_for(project_, owner_.families(), call, result.where);
        const Elaborated checked = owner_.elaborate(id.value());
        if (!checked.theorem) {
            return checked.status;
        }
        proof.instances.push_back(checked.derivation.value());
        const auto weight = symbolic.exact_weight(proof.instances.back());
        try {
            induction::Unfolder here(search.setting());
            const Bounds said = here.bounds(proved.weight(), here.instance_of(range, call).value());
            if (weight && violation(Bounds::exactly(*weight), said, false)) {
                project_.report(
                    {fault::proof_disagrees,
                     result.where,
                     {Printable(checked.name), symbolic.text(said), symbolic.text(*weight)}});
                return Status::mismatch;
            }
        } catch (const Unsettled&) {
            // A type of this instance is too deep to unfold, so only its steps have been compared.
        }
    }
    return Status::proved;
}

/// False if the search finds no proof that the checker accepts.
bool Prover::prove_by(Search& search, const Call& range, Elaborated& result, FamilyProof& proof) {
    try {
        Goal goal(search, range);
        const induction::Proved proved = goal.prove();
        proof.induction =
            describe_induction(project_, definitions_, search, range, goal.has_cases());
        proof.cases = describe_cases(project_, definitions_, search, range);
        describe_weight(project_, proved, goal, proof);
        for (const auto& [family, clauses] : definitions_.program()) {
            if (definitions_.family(family).sort == Sort::atom) {
                proof.atoms.insert(family);
            }
        }
        result.status = Standing(proved);
        result.status.lower(cross_check(proved, search, result, proof));
        return true;
    } catch (const Unsettled& unsettled) {
        search.note({unsettled.obstacle, range});
        proof = {};
        return false;
    }
}

void Prover::prove(InstanceId range, Elaborated& result) {
    Symbolic& symbolic = project_.symbolic();
    const Families& families = owner_.families();
    Call head{families.number(families[range].family)};
    definitions_.add(head.family);
    const std::vector<Symbol> names = definitions_.parameter_names(head.family);
    for (std::size_t i = 0; i < names.size(); ++i) {
        const Argument argument = project_.spelling.arguments(result.name)[i];
        const auto* first = std::get_if<SymbolicNumber>(&argument);
        head.arguments.push_back(first != nullptr
                                     ? Formula(unchanged_number(names[i]) + symbolic.value(*first))
                                     : symbolic.meaning(argument));
    }
    const auto proof = std::make_shared<FamilyProof>();
    result.proof = proof;
    Counterexamples examples(project_, definitions_, side_checks(), head);
    const auto refutes = [&](const std::optional<Call>& instance) {
        return instance && report_counterexample(*instance, result, *proof);
    };
    if (refutes(examples.among_the_first())) {
        return;
    }
    std::optional<Search> search;
    std::optional<Search> wider_search; // whose setbacks may lie outside the range
    for (const Call& tried : with_wider(head)) {
        for (const bool insists : {true, false}) {
            Search& next = (tried == head ? search : wider_search)
                               .emplace(project_, definitions_, side_checks(), insists);
            if (prove_by(next, tried, result, *proof)) {
                return;
            }
        }
    }
    const auto suspect = suspect_of(search.value(), head);
    if (refutes(examples.further(suspect))) {
        return;
    }
    Problem problem =
        describe_setback(project_, definitions_, *search, result.name, search->setback().value());
    if (suspect && !examples.has_passed(*suspect) && !unknowns_of(search->setback()->at).empty()) {
        problem.hint(hint::seems_to_fail, {Printable(symbolic.label(*suspect))});
    }
    project_.report(problem.hint(hint::instances_hold, {Count(examples.passed())}));
}

} // namespace treeweigh
