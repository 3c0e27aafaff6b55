#include "elaborate/claims.hpp"

#include "core/lists.hpp"
#include "elaborate/infer_types.hpp"
#include "elaborate/refute.hpp"
#include "problems/induction.hpp"
#include "syntax/symbolic.hpp"

#include <variant>

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Formula;

/// What is known of a weight. It is plain where it can be, as formulas are far slower.
class KnownWeight {
public:
    KnownWeight() = default;
    explicit KnownWeight(const Weight& weight) : known_(weight) {}
    explicit KnownWeight(const Bounds& bounds) : known_(bounds) {
        if (const auto weight = bounds.is_exact() ? bounds.lower.plain() : std::nullopt) {
            known_ = *weight;
        }
    }

    [[nodiscard]] const Weight* plain() const { return std::get_if<Weight>(&known_); }
    [[nodiscard]] Bounds bounds() const {
        return plain() != nullptr ? Bounds::exactly(Formula(*plain())) : std::get<Bounds>(known_);
    }

    void raise(const KnownWeight& other) {
        if (plain() != nullptr && other.plain() != nullptr) {
            std::get<Weight>(known_).raise(*other.plain());
        } else {
            Bounds both = bounds();
            both.raise(other.bounds());
            *this = KnownWeight(both);
        }
    }

    KnownWeight& operator+=(Line shift) {
        std::visit([&](auto& known) { known += shift; }, known_);
        return *this;
    }

private:
    std::variant<Weight, Bounds> known_;
};

/// What gave the step its weight, for a message.
Operand weighed_by(const WrittenStep& step) {
    return step.by == Justification::rule ? Operand(step.rule) : std::string("the derivation");
}

Operand as_operand(const KnownWeight& weight) {
    return weight.plain() != nullptr ? Operand(*weight.plain()) : Operand(weight.bounds());
}

class ClaimBlame {
public:
    ClaimBlame(Project& project, const NormOf& norm, ProofTree& proof)
        : project_(project), weights_(project.store.weights), scales_(project.symbolic().scales),
          norm_(norm), proof_(proof), schematic_(proof.syntax->schematic),
          steps_hold_(!proof.failure),
          with_norms_(
              schematic_ || proof.has_hypotheses || any_of(proof.steps, [](const ProofStep& step) {
                  return step.claim && (step.claim->relation == Relation::at_most ||
                                        !std::holds_alternative<WeightId>(step.claim->value));
              })) {}

    void run(Outcome& outcome) {
        for (auto index = static_cast<std::uint32_t>(proof_.steps.size()); index-- > 0;) {
            const std::size_t count = proof_.premise_count(index);
            Weighed made = weigh_and_check(proof_.steps[index], std::span(stack_).last(count));
            if (!outcome.steps.empty() && !outcome.steps[index].weight) {
                outcome.steps[index].weight = least_plain(made.own);
            }
            stack_.resize(stack_.size() - count);
            stack_.push_back(std::move(made));
        }
        const Weighed& root = stack_.back();
        outcome.root.weight = plain_id(root.own);
        outcome.root.claimed_weight = plain_id(root.strays ? root.claimed : root.own);
        const bool kernel_gives_it = outcome.root.checked && outcome.root.weight;
        if ((schematic_ || proof_.has_hypotheses) && !proof_.failure && root.own &&
            !kernel_gives_it && root.own->bounds().is_exact()) {
            outcome.formula =
                project_.store.symbols.intern(project_.symbolic().text(root.own->bounds().lower));
        }
    }

private:
    using Maybe = std::optional<KnownWeight>;

    struct Weighed {
        Maybe own;
        bool strays = false; ///< a claim at or above it is not known to give the weight
        Maybe claimed;       ///< if so, the weight by those claims
    };

    std::optional<WeightId> plain_id(const Maybe& weight) {
        return weight && weight->plain() != nullptr
                   ? std::optional(weights_.intern(*weight->plain()))
                   : std::nullopt;
    }

    /// With 0 for each norm, as the kernel would weigh it.
    std::optional<WeightId> least_plain(const Maybe& weight) {
        if (weight && weight->plain() == nullptr && weight->bounds().is_exact()) {
            return plain_id(KnownWeight(Bounds::exactly(without_norms(weight->bounds().lower))));
        }
        return plain_id(weight);
    }

    [[nodiscard]] Maybe known(std::optional<WeightId> weight) const {
        return weight ? Maybe(weights_[*weight]) : std::nullopt;
    }

    Formula with_known_norms(const Formula& formula) {
        return schematic_ ? formula.with(unchanged_number, norm_) : formula;
    }

    KnownWeight allowed(const Claim& claim) {
        const auto* plain = std::get_if<WeightId>(&claim.value);
        return plain != nullptr && claim.relation == Relation::exactly
                   ? KnownWeight(weights_[*plain])
                   : KnownWeight(
                         allowed_by(claim.relation, with_known_norms(scales_.value(claim))));
    }

    bool holds(const Claim& claim, const Maybe& weight) {
        const auto* plain = std::get_if<WeightId>(&claim.value);
        if (weight && weight->plain() != nullptr && plain != nullptr) {
            return meets(*weight->plain(), claim.relation, weights_[*plain]);
        }
        if (!weight) {
            return false;
        }
        // As in the gate, an exact claim that names no norm gives the weight with ⋆ for each atom.
        const Bounds bounds = weight->bounds();
        const bool at_star = plain != nullptr && claim.relation == Relation::exactly &&
                             bounds.is_exact() && !schematic_ && !proof_.has_hypotheses;
        return (at_star ? Bounds::exactly(without_norms(bounds.lower)) : bounds)
            .within(allowed(claim).bounds());
    }

    /// All that is sure of a step's weight when its formula is too large.
    [[nodiscard]] KnownWeight least(const ProofStep& step) const {
        return KnownWeight(Bounds::at_least(step.derived && !schematic_
                                                ? Formula(project_.kernel.weight(*step.derived))
                                                : Formula()));
    }

    Maybe by_rule(const ProofStep& step, std::span<const Weighed> premises, bool by_claims) {
        const Types& types = project_.store.types;
        const TypeId type = step.found_type;
        if (!step.follows || is_unfilled(step) || types.has_blank(type)) {
            return std::nullopt;
        }
        try {
            KnownWeight heaviest;
            for (const Weighed& premise : premises) {
                const Maybe& weight = by_claims && premise.strays ? premise.claimed : premise.own;
                if (!weight) {
                    return std::nullopt;
                }
                heaviest.raise(*weight);
            }
            return weigh(step.written->rule, std::move(heaviest), [&] {
                return with_norms_ && types.has_atoms(type)
                           ? KnownWeight(
                                 Bounds::exactly(schematic_ ? norm_(type) : scales_.norm(type)))
                           : KnownWeight(types.weight(type));
            });
        } catch (const induction::Unsettled&) { // it has too many lines
            return least(step);
        }
    }

    Maybe own_weight(const ProofStep& step, std::span<const Weighed> premises) {
        if (step.derived && !(with_norms_ && project_.kernel.has_atoms(*step.derived))) {
            return KnownWeight(project_.kernel.weight(*step.derived));
        }
        if (!step.cited) {
            return by_rule(step, premises, false);
        }
        if (step.derived) {
            const auto exact = scales_.exact_weight(*step.derived);
            return exact ? KnownWeight(Bounds::exactly(with_known_norms(*exact))) : least(step);
        }
        const Premise& cited = proof_.cited[*step.cited];
        if (cited.lemma != nullptr && cited.lemma->theorem) {
            return KnownWeight(cited.lemma->theorem->weight(scales_));
        }
        return step.follows ? known(cited.weight) : std::nullopt;
    }

    Weighed weigh_and_check(const ProofStep& step, std::span<const Weighed> premises) {
        try {
            if (step.written->by == Justification::assumed && !step.cited) {
                return {step.claim ? allowed(*step.claim) : least(step)};
            }
            Weighed made{own_weight(step, premises)};
            if (!made.own && steps_hold_) {
                made.own = least(step);
            }
            if (step.cited) {
                const Premise& cited = proof_.cited[*step.cited];
                made.strays = step.follows && cited.claimed_weight != cited.weight;
                made.claimed = known(cited.claimed_weight);
            } else if (any_of(premises, [](const Weighed& premise) { return premise.strays; })) {
                made.strays = true;
                made.claimed = by_rule(step, premises, true);
            }
            if (step.claim) {
                check(step, *step.claim, made);
            }
            return made;
        } catch (const induction::Unsettled&) { // the claim has too many lines
            if (step.claim) {
                unsettled(step, std::string("a very large formula"), std::string("here"));
            }
            return {least(step)};
        }
    }

    void check(const ProofStep& step, const Claim& claim, Weighed& made) {
        const bool exact = claim.relation == Relation::exactly;
        if (step.derived && !schematic_ ? scales_.holds(claim, *step.derived)
                                        : holds(claim, made.own)) {
            made.strays = made.strays && !exact;
            return;
        }
        const Maybe& weight = made.own || with_norms_ ? made.own : made.claimed;
        if (weight && !(made.strays && holds(claim, made.claimed)) &&
            !blame(step, *weight, claim) && !schematic_ && !step.derived) {
            // The gate assumes it, so the claims below are held to it.
            made.own = KnownWeight(narrowed(weight->bounds(), allowed(claim).bounds()));
        } else if (exact || with_norms_) {
            made.strays = true;
            made.claimed = allowed(claim);
        }
    }

    /// False if the claim could not be refuted.
    bool blame(const ProofStep& step, const KnownWeight& weight, const Claim& claim) {
        const Bounds bounds = allowed(claim).bounds();
        const KnownWeight claimed(Bounds::exactly(with_known_norms(scales_.value(claim))));
        const bool all_plain = weight.plain() != nullptr && claimed.plain() != nullptr;
        const auto values = all_plain ? std::optional(Values{})
                                      : violation(weight.bounds(), bounds,
                                                  schematic_ || (steps_hold_ && !step.derived));
        if (!values) {
            unsettled(step, as_operand(weight), bounds);
            return false;
        }
        const Fault& bound = claim.relation == Relation::at_most ? fault::weight_above_bound
                                                                 : fault::weight_below_bound;
        Problem problem(claim.relation != Relation::exactly ? bound : fault::weight_differs,
                        proof_.syntax->span(step.written->claim()),
                        {weighed_by(*step.written), as_operand(weight), as_operand(claimed)});
        if (!values->empty() && claim.relation != Relation::exactly) {
            problem.hint(hint::for_values, {values_text(project_.store.symbols, *values)});
        }
        proof_.report(std::move(problem), Status::invalid);
        return true;
    }

    /// Over a hypothesis such a claim is listed as one more, and with unknowns a proof decides it.
    void unsettled(const ProofStep& step, Operand weight, Operand claim) {
        if (!schematic_ && (step.derived || !proof_.has_hypotheses)) {
            proof_.report({fault::claim_unsettled,
                           proof_.syntax->span(step.written->claim()),
                           {weighed_by(*step.written), std::move(weight), std::move(claim)}},
                          Status::undecided);
        }
    }

    Project& project_;
    Weights& weights_;
    Scales& scales_;
    const NormOf& norm_;
    ProofTree& proof_;
    bool schematic_;
    bool steps_hold_;
    bool with_norms_; ///< otherwise no claim can tell an atom from ⋆
    std::vector<Weighed> stack_;
};

bool may_be_formula(const SurfaceTree& syntax, const WrittenStep& step) {
    bool found = syntax.schematic;
    each_node(syntax, step.claim(), [&](SurfaceNode node) {
        found = found || node.kind == NodeKind::norm || node.kind == NodeKind::minus ||
                node.kind == NodeKind::over;
    });
    return found;
}

} // namespace

std::optional<Claim> read_claim(Project& project, Evaluator& evaluator, ProofTree& proof,
                                const WrittenStep& step, const Site& site) {
    if (!may_be_formula(*proof.syntax, step)) {
        const auto weight = evaluator.weight(step.claim(), site);
        return weight ? std::optional(Claim{*weight, step.relation}) : std::nullopt;
    }
    const Formula* formula = evaluator.formula(step.claim(), site);
    if (formula == nullptr) {
        return std::nullopt;
    }
    if (const auto plain = formula->plain()) {
        return Claim{project.store.weights.intern(*plain), step.relation};
    }
    if (!proof.syntax->schematic &&
        violation(Bounds::exactly(*formula), Bounds::at_least({}), false)) {
        proof.report({fault::negative_claim, proof.syntax->span(step.claim())}, Status::invalid);
        return std::nullopt;
    }
    return Claim{project.symbolic().scales.keep(*formula), step.relation};
}

void blame_claims(Project& project, const NormOf& norm, ProofTree& proof, Outcome& outcome) {
    ClaimBlame(project, norm, proof).run(outcome);
}

void warn_of_atoms(Project& project, ProofTree& proof) {
    const Kernel& kernel = project.kernel;
    for (const ProofStep& step : proof.steps) {
        const auto* plain = step.claim ? std::get_if<WeightId>(&step.claim->value) : nullptr;
        if (plain == nullptr || step.claim->relation != Relation::exactly || !step.derived ||
            !kernel.has_atoms(*step.derived) || kernel.weight_id(*step.derived) != *plain) {
            continue;
        }
        const Weight claimed = kernel.weight(*step.derived);
        Problem warning(fault::claim_ignores_atoms, proof.syntax->span(step.written->claim()),
                        {claimed});
        const auto exact = project.symbolic().scales.exact_weight(*step.derived);
        proof.warn(exact ? warning.hint(hint::exact_weight, {Bounds::exactly(*exact), claimed})
                         : warning.hint(hint::claim_a_bound, {claimed}));
        return;
    }
}

} // namespace treeweigh
