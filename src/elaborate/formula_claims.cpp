#include "elaborate/formula_claims.hpp"

#include "elaborate/claims.hpp"
#include "problems/induction.hpp"
#include "prove/prover.hpp"
#include "prove/refute.hpp"

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Formula;

class FormulaClaims {
public:
    FormulaClaims(Project& project, Evaluator& evaluator, Prover* prover, ProofTree& proof,
                  Outcome& outcome)
        : project_(project), symbolic_(project.symbolic()), evaluator_(evaluator), prover_(prover),
          proof_(proof), outcome_(outcome), steps_hold_(proof.status <= Status::conditional),
          weights_(proof.steps.size()), claimed_(proof.steps.size()) {}

    void run() {
        for (auto index = static_cast<std::uint32_t>(proof_.steps.size()); index-- > 0;) {
            try {
                weigh_and_check(index);
            } catch (const induction::Unsettled&) { // the claim has too many lines
                weights_[index] = claimed_[index] = least(index);
                if (!proof_.steps[index].written->claim().empty()) {
                    unsettled(index, "a very large formula", "here");
                }
            }
        }
        outcome_.status = std::max(outcome_.status, proof_.status);
        if (outcome_.status != Status::valid) {
            outcome_.theorem.reset();
        }
        if (const auto& weight = weights_.front(); prover_ != nullptr && weight &&
                                                   weight->is_exact() &&
                                                   outcome_.status <= Status::conditional &&
                                                   !(outcome_.theorem && weight->lower.plain())) {
            outcome_.formula = project_.store.symbols.intern(symbolic_.text(weight->lower));
        }
    }

private:
    using Weights = std::vector<std::optional<Bounds>>;

    Formula norm(TypeId type) {
        return prover_ != nullptr ? prover_->norm(type) : symbolic_.norms(type);
    }

    std::optional<Bounds> weigh_from(const Weights& weights, std::uint32_t index) {
        const ProofStep& step = proof_.steps[index];
        const StepRecord& record = outcome_.steps[index];
        const TypeId type = project_.spelling.meaning(record.judgment.type);
        if ((!steps_hold_ && !record.weight) || project_.store.types.has_blank(type)) {
            return std::nullopt;
        }
        if (step.written->by != Justification::rule) {
            const auto exact =
                record.derivation ? symbolic_.exact_weight(*record.derivation) : std::nullopt;
            return exact ? Bounds::exactly(*exact) : least(index);
        }
        try {
            Bounds heaviest;
            bool known = true;
            proof_.each_premise(index, [&](std::uint32_t premise) {
                known = known && weights[premise];
                heaviest.raise(weights[premise].value_or(Bounds{}));
            });
            return known ? std::optional(weigh(step.written->rule, std::move(heaviest),
                                               [&] { return Bounds::exactly(norm(type)); }))
                         : std::nullopt;
        } catch (const induction::Unsettled&) { // it has too many lines
            return least(index);
        }
    }

    /// The kernel's weight, which counts each atom as 0.
    [[nodiscard]] Bounds least(std::uint32_t index) const {
        const auto derivation = outcome_.steps[index].derivation;
        return Bounds::at_least(derivation && prover_ == nullptr
                                    ? Formula(project_.kernel.weight(*derivation))
                                    : Formula());
    }

    std::optional<Bounds> read_claim(const WrittenStep& written) {
        const Formula* read =
            evaluator_.formula(written.claim(), {proof_.syntax->file, proof_.instance});
        if (read == nullptr) {
            proof_.lower(Status::invalid);
            return std::nullopt;
        }
        const Formula claim = read->with(unchanged_number, [&](TypeId type) { return norm(type); });
        if (prover_ == nullptr && violation(Bounds::exactly(claim), Bounds::at_least({}), false)) {
            proof_.report({fault::negative_claim, proof_.syntax->span(written.claim())},
                          Status::invalid);
            return std::nullopt;
        }
        return as_claim(written, claim);
    }

    void weigh_and_check(std::uint32_t index) {
        const WrittenStep& written = *proof_.steps[index].written;
        const auto claim = written.claim().empty() ? std::nullopt : read_claim(written);
        if (written.by == Justification::assumed) {
            weights_[index] = claimed_[index] = claim.value_or(Bounds::at_least({}));
            return;
        }
        const auto weight = weights_[index] = weigh_from(weights_, index);
        claimed_[index] = blamed_ ? weigh_from(claimed_, index) : weight;
        if (prover_ != nullptr && weight && written.by == Justification::rule) {
            check_shapes(index);
        }
        if (!claim || !weight || weight->within(*claim)) {
            claimed_[index] = claim && claim->is_exact() ? claim : claimed_[index];
            return;
        }
        // A claim that follows from the premises' claims is not blamed: one of theirs is wrong.
        const auto& by_claims = claimed_[index];
        if ((by_claims && by_claims->within(*claim)) || blame(index, *weight, *claim)) {
            blamed_ = true;
            claimed_[index] = claim;
        }
    }

    [[nodiscard]] Span claim_span(std::uint32_t index) const {
        return proof_.syntax->span(proof_.steps[index].written->claim());
    }

    void unsettled(std::uint32_t index, const std::string& weight, const std::string& claim) {
        proof_.report({prover_ != nullptr ? fault::claim_depends : fault::claim_unsettled,
                       claim_span(index),
                       {weighed_by(*proof_.steps[index].written), weight, claim}},
                      prover_ != nullptr ? Status::valid : Status::undecided);
    }

    /// False if the claim only passes with a warning.
    bool blame(std::uint32_t index, const Bounds& weight, const Bounds& claim) {
        const WrittenStep& written = *proof_.steps[index].written;
        const Formula& claimed =
            written.relation == Relation::at_most ? claim.upper.value() : claim.lower;
        const auto plain = claimed.plain();
        if (prover_ == nullptr && plain && claim.is_exact() && weight.is_exact() &&
            Bounds::exactly(without_norms(weight.lower)).within(claim)) {
            std::erase_if(proof_.problems,
                          [](const Problem& said) { return said.is(fault::claim_ignores_atoms); });
            proof_.report(Problem(fault::claim_ignores_atoms, claim_span(index), {*plain})
                              .hint(hint::exact_weight, {symbolic_.text(weight), *plain}),
                          Status::valid);
            return false;
        }
        const auto values = violation(weight, claim, prover_ != nullptr);
        if (!values) {
            unsettled(index, symbolic_.text(weight), symbolic_.text(claim));
            return true;
        }
        const Fault& bound = written.relation == Relation::at_most ? fault::weight_above_bound
                                                                   : fault::weight_below_bound;
        Problem problem(written.relation != Relation::exactly ? bound : fault::weight_differs,
                        claim_span(index), {weighed_by(written), weight, symbolic_.text(claimed)});
        if (!values->empty() && written.relation != Relation::exactly) {
            problem.hint(hint::for_values, {values_text(project_.store.symbols, *values)});
        }
        proof_.report(std::move(problem), Status::invalid);
        return true;
    }

    // The kernel took each stuck type to be linear, or else to be a tree with an item.
    void check_shapes(std::uint32_t index) {
        using induction::Shape;
        const Types& types = project_.store.types;
        const SpeltJudgment& judgment = outcome_.steps[index].judgment;
        const Rule rule = proof_.steps[index].written->rule;
        const auto expect = [&](TypeId type, Shape shape) {
            if (types.has_atoms(type) && prover_->shape(type) != shape) {
                proof_.report({fault::step_depends,
                               proof_.head(proof_.steps[index]),
                               {rule, Printable(symbolic_.spell(type))}},
                              Status::valid);
            }
        };
        const TypeId type = project_.spelling.meaning(judgment.type);
        if (rule == Rule::var) {
            expect(type, Shape::linear);
        } else if (rule == Rule::lam && types.kind(type) == TypeKind::arrow) {
            expect(types.target(type), Shape::linear);
        } else if (rule == Rule::many) {
            for (const SpeltEntry& entry : judgment.env.entries) {
                const TypeId tree = project_.spelling.meaning(entry.tree);
                if (types.kind(tree) == TypeKind::tree) {
                    expect(types.last(tree), Shape::filled);
                }
            }
        }
    }

    Project& project_;
    Symbolic& symbolic_;
    Evaluator& evaluator_;
    Prover* prover_;
    ProofTree& proof_;
    Outcome& outcome_;
    bool steps_hold_;
    bool blamed_ = false;
    Weights weights_;
    Weights claimed_; ///< as they would be if the claims that were blamed held
};

} // namespace

bool has_formula_claims(const SurfaceTree& syntax, const Clause& clause) {
    bool found = syntax.schematic;
    for (std::uint32_t index = clause.body.begin; index < clause.body.end && !found; ++index) {
        const WrittenStep& step = syntax.steps[index];
        found = step.relation == Relation::at_most;
        each_node(syntax, step.claim(), [&](SurfaceNode node) {
            found = found || node.kind == NodeKind::norm || node.kind == NodeKind::minus ||
                    node.kind == NodeKind::over;
        });
    }
    return found;
}

void check_formula_claims(Project& project, Evaluator& evaluator, Prover* prover, ProofTree& proof,
                          Outcome& outcome) {
    FormulaClaims(project, evaluator, prover, proof, outcome).run();
}

} // namespace treeweigh
