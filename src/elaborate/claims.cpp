#include "elaborate/claims.hpp"

#include "core/lists.hpp"
#include "elaborate/compact_many.hpp"
#include "elaborate/infer_types.hpp"
#include "elaborate/known_figure.hpp"
#include "elaborate/refute.hpp"
#include "problems/induction.hpp"
#include "problems/systems.hpp"
#include "syntax/symbolic.hpp"

#include <array>

namespace treeweigh {
namespace {

using induction::Bounds;
using induction::Formula;

/// What gave the step its weight, for a message.
Operand weighed_by(const WrittenStep& step) {
    return step.by == Justification::rule ? Operand(step.rule) : std::string("the derivation");
}

std::optional<WeightId> as_plain_weight(Weights& weights, const Count& count) {
    if (count > max_number) {
        return std::nullopt;
    }
    return weights.intern(Weight(Line{0, static_cast<std::int64_t>(count.small().value())}));
}

/// For one quantity.
class ClaimBlame {
public:
    ClaimBlame(Project& project, const NormOf& norm, ProofTree& proof, Quantity quantity,
               bool steps_hold)
        : project_(project), weights_(project.store.weights), scales_(project.symbolic().scales),
          norm_(norm), proof_(proof), quantity_(quantity), schematic_(proof.syntax->schematic),
          steps_hold_(steps_hold),
          minds_atoms_(schematic_ || proof.has_hypotheses ||
                       any_of(proof.claims, [&](const ProofClaim& written) {
                           const Claim& claim = written.claim;
                           return is_space() && claim.quantity == quantity &&
                                  (claim.relation == Relation::at_most ||
                                   std::holds_alternative<ClaimedFormula>(claim.value));
                       })) {}

    void run(Outcome& outcome) {
        const bool is_bare = proof_.syntax->system.bare == quantity_;
        for (auto index = static_cast<std::uint32_t>(proof_.steps.size()); index-- > 0;) {
            const std::size_t count = proof_.premise_count(index);
            Measured made = measure_and_check(proof_.steps[index], std::span(stack_).last(count));
            if (is_bare && !outcome.steps.empty() && !outcome.steps[index].weight) {
                outcome.steps[index].weight = least_plain(made.own);
            }
            stack_.resize(stack_.size() - count);
            stack_.push_back(std::move(made));
        }
        const Measured& root = stack_.back();
        outcome.figures.resize(all_quantities.size());
        outcome.figures[raw(quantity_)] = {figure_of(root.own),
                                           figure_of(root.strays ? root.claimed : root.own)};
        if (is_space() && (schematic_ || proof_.has_hypotheses) && !proof_.failure && root.own &&
            !(outcome.root.checked && root.own->is_plain()) && root.own->bounds().is_exact()) {
            outcome.formula =
                project_.store.symbols.intern(project_.symbolic().text(root.own->bounds().lower));
        }
    }

private:
    using Maybe = std::optional<KnownFigure>;

    struct Measured {
        Maybe own;
        bool strays = false; ///< a claim at or above it is not known to be right
        Maybe claimed;       ///< if so, the figure by those claims
    };

    [[nodiscard]] bool is_space() const { return quantity_ == Quantity::space; }
    [[nodiscard]] KnownFigure known(const Bounds& bounds) const { return {bounds, quantity_}; }

    [[nodiscard]] Maybe known(const Figure& figure) const {
        if (const auto* weight = std::get_if<WeightId>(&figure)) {
            return KnownFigure(weights_[*weight]);
        }
        const auto* count = std::get_if<Count>(&figure);
        return count != nullptr ? Maybe(*count) : std::nullopt;
    }

    Figure figure_of(const Maybe& figure) {
        if (figure && figure->weight() != nullptr) {
            return weights_.intern(*figure->weight());
        }
        return figure && figure->count() != nullptr ? Figure(*figure->count()) : Figure();
    }

    /// With 0 for each norm, as the kernel would weigh it.
    std::optional<WeightId> least_plain(const Maybe& figure) {
        if (!figure || figure->count() != nullptr) {
            return figure ? as_plain_weight(weights_, *figure->count()) : std::nullopt;
        }
        if (figure->weight() != nullptr) {
            return weights_.intern(*figure->weight());
        }
        const Bounds bounds = figure->bounds();
        const auto plain = bounds.is_exact() ? without_norms(bounds.lower).plain() : std::nullopt;
        return plain ? std::optional(weights_.intern(*plain)) : std::nullopt;
    }

    Formula with_known_norms(const Formula& formula) {
        return schematic_ ? formula.with(unchanged_number, norm_) : formula;
    }

    KnownFigure value(const Claim& claim) {
        if (const auto* plain = std::get_if<WeightId>(&claim.value)) {
            return KnownFigure(weights_[*plain]);
        }
        const Count* count = scales_.number(claim);
        return count != nullptr ? KnownFigure(*count)
                                : known(Bounds::exactly(with_known_norms(scales_.value(claim))));
    }

    KnownFigure allowed(const Claim& claim) {
        return claim.relation == Relation::exactly
                   ? value(claim)
                   : known(allowed_by(claim.relation, value(claim).bounds().lower));
    }

    bool holds(const Claim& claim, const Maybe& figure) {
        if (!figure) {
            return false;
        }
        const KnownFigure claimed = value(claim);
        if (figure->is_plain() && claimed.is_plain()) {
            return is_space() ? meets(*figure->weight(), claim.relation, *claimed.weight())
                              : meets(*figure->count(), claim.relation, *claimed.count());
        }
        // As in the gate, an exact claim that names no norm gives the weight with ⋆ for each atom.
        const Bounds bounds = figure->bounds();
        const bool at_star = claimed.is_plain() && claim.relation == Relation::exactly &&
                             bounds.is_exact() && !schematic_ && !proof_.has_hypotheses;
        return (at_star ? Bounds::exactly(without_norms(bounds.lower)) : bounds)
            .within(allowed(claim).bounds());
    }

    /// All that is sure of a step whose figure cannot be had.
    [[nodiscard]] KnownFigure least(const ProofStep& step) const {
        return known(Bounds::at_least(step.derived && is_space() && !schematic_
                                          ? Formula(project_.kernel.weight(*step.derived))
                                          : Formula()));
    }

    /// Whether what replaces an atom can change the figure, in a way that a claim here can tell.
    [[nodiscard]] bool depends_on(bool has_atoms) const {
        return has_atoms && minds_atoms_ && (is_space() || quantity_ == Quantity::transitions);
    }

    KnownFigure plainly(Rule rule, TypeId type, std::span<const KnownFigure* const> premises) {
        const Types& types = project_.store.types;
        if (is_space()) {
            Weight heaviest;
            for (const KnownFigure* premise : premises) {
                heaviest.raise(*premise->weight());
            }
            return KnownFigure(weigh(types, rule, type, std::move(heaviest)));
        }
        Count sum;
        if (adds_to(quantity_, rule)) {
            sum = quantity_ == Quantity::transitions ? types.stars(type) : Count(1);
        }
        for (const KnownFigure* premise : premises) {
            sum += *premise->count();
        }
        return KnownFigure(std::move(sum));
    }

    /// Each step adds X, and a spliced premise has had the first. The last premise comes first.
    KnownFigure by_compact_many(const ProofStep& step,
                                std::span<const KnownFigure* const> premises) {
        const induction::Polynomial pointer(induction::Unknown::pointer());
        const std::vector<bool> spliced = spliced_premises(proof_, step);
        const induction::Polynomial repeats = repeats_of(project_, proof_, step);
        try {
            Bounds heaviest;
            for (std::size_t number = 0; number < premises.size(); ++number) {
                Bounds own = premises[premises.size() - 1 - number]->bounds();
                own += Bounds::exactly(Formula((repeats - (spliced[number] ? 1 : 0)) * pointer));
                heaviest.raise(own);
            }
            return known(heaviest);
        } catch (const induction::Unsettled&) { // it has too many lines
            return least(step);
        }
    }

    Maybe by_rule(const ProofStep& step, std::span<const Measured> premises, bool by_claims) {
        const Types& types = project_.store.types;
        const TypeId type = step.found_type;
        if (!step.follows || is_unfilled(step) || types.has_blank(type)) {
            return std::nullopt;
        }
        std::vector<const KnownFigure*> above;
        bool is_plain = !depends_on(types.has_atoms(type));
        for (const Measured& premise : premises) {
            const Maybe& figure = by_claims && premise.strays ? premise.claimed : premise.own;
            if (!figure) {
                return std::nullopt;
            }
            above.push_back(&*figure);
            is_plain = is_plain && figure->is_plain();
        }
        if (step.is_compact && is_space()) {
            return by_compact_many(step, above);
        }
        if (is_plain) {
            return plainly(step.written->rule, type, above);
        }
        std::vector<Bounds> bounds;
        bounds.reserve(above.size());
        for (const KnownFigure* figure : above) {
            bounds.push_back(figure->bounds());
        }
        try {
            if (schematic_ && depends_on(types.has_atoms(type))) {
                return with_stuck_types(step, bounds);
            }
            return known(scales_.measure(step.written->rule, type, quantity_, bounds));
        } catch (const induction::Unsettled&) { // it has too many lines
            return least(step);
        }
    }

    /// A stuck tree may be empty, so its ⋆s cannot be counted.
    KnownFigure with_stuck_types(const ProofStep& step, std::span<const Bounds> premises) {
        if (!is_space()) {
            return least(step);
        }
        Bounds heaviest;
        for (const Bounds& premise : premises) {
            heaviest.raise(premise);
        }
        return known(weigh(step.written->rule, std::move(heaviest),
                           [&] { return Bounds::exactly(norm_(step.found_type)); }));
    }

    Maybe own_figure(const ProofStep& step, std::span<const Measured> premises) {
        if (step.derived && !depends_on(project_.kernel.has_atoms(*step.derived))) {
            return is_space() ? KnownFigure(project_.kernel.weight(*step.derived))
                              : KnownFigure(scales_.counts().of(*step.derived)[quantity_]);
        }
        if (!step.cited) {
            return by_rule(step, premises, false);
        }
        if (step.derived) {
            const Bounds bounds = scales_.measure(*step.derived, quantity_);
            if (schematic_) {
                return bounds.is_exact() ? known(Bounds::exactly(with_known_norms(bounds.lower)))
                                         : least(step);
            }
            return known(bounds);
        }
        const Outcome* lemma = proof_.cited[*step.cited].lemma;
        if (lemma != nullptr && lemma->theorem) {
            return known(lemma->theorem->measure(scales_, quantity_));
        }
        return step.follows ? known(figures_of_lemma(step).own) : std::nullopt;
    }

    [[nodiscard]] Figures figures_of_lemma(const ProofStep& step) const {
        const Outcome* lemma = proof_.cited[step.cited.value()].lemma;
        return lemma != nullptr && !lemma->figures.empty() ? lemma->figures[raw(quantity_)]
                                                           : Figures();
    }

    Measured measure(const ProofStep& step, std::span<const Measured> premises) {
        Measured made{own_figure(step, premises)};
        if (!made.own && steps_hold_) {
            made.own = least(step);
        }
        if (step.cited) {
            const Figures cited = figures_of_lemma(step);
            made.strays = step.follows && cited.claimed != cited.own;
            made.claimed = known(cited.claimed);
        } else if (any_of(premises, [](const Measured& premise) { return premise.strays; })) {
            made.strays = true;
            made.claimed = by_rule(step, premises, true);
        }
        return made;
    }

    Measured measure_and_check(const ProofStep& step, std::span<const Measured> premises) {
        const bool is_assumed = step.written->by == Justification::assumed && !step.cited;
        const ProofClaim* last = nullptr;
        try {
            Measured made = is_assumed ? Measured{least(step)} : measure(step, premises);
            for (const ProofClaim& written : proof_.claims_of(step)) {
                if (written.claim.quantity != quantity_) {
                    continue;
                }
                last = &written;
                if (is_assumed) {
                    assume(written.claim, made);
                } else {
                    check(step, written, made);
                }
            }
            return made;
        } catch (const induction::Unsettled&) { // the claim has too many lines
            if (last != nullptr) {
                unsettled(step, *last, std::string("a very large formula"), std::string("here"));
            }
            return {least(step)};
        }
    }

    /// The gate assumes it too, so the claims below are held to it.
    void assume(const Claim& claim, Measured& made) {
        made.own =
            known(narrowed(made.own.value().bounds(),
                           allowed_by(claim.relation, with_known_norms(scales_.value(claim)))));
    }

    void check(const ProofStep& step, const ProofClaim& written, Measured& made) {
        const Claim& claim = written.claim;
        const bool exact = claim.relation == Relation::exactly;
        if (step.derived && !schematic_ ? scales_.holds(claim, *step.derived)
                                        : holds(claim, made.own)) {
            made.strays = made.strays && !exact;
            return;
        }
        const Maybe& figure = made.own || minds_atoms_ ? made.own : made.claimed;
        if (figure && !(made.strays && holds(claim, made.claimed)) &&
            !blame(step, *figure, written) && !schematic_ && !step.derived && made.own) {
            assume(claim, made);
        } else if (exact || minds_atoms_) {
            made.strays = true;
            made.claimed = allowed(claim);
        }
    }

    /// False if the claim could not be refuted.
    bool blame(const ProofStep& step, const KnownFigure& figure, const ProofClaim& written) {
        const Claim& claim = written.claim;
        const KnownFigure claimed = value(claim);
        std::optional<Values> values = Values{};
        if (!figure.is_plain() || !claimed.is_plain()) {
            const Bounds bounds = allowed(claim).bounds();
            values =
                violation(figure.bounds(), bounds, schematic_ || (steps_hold_ && !step.derived));
            if (!values) {
                unsettled(step, written, figure.operand(), bounds);
                return false;
            }
        }
        constexpr std::array of_weights{&fault::weight_differs, &fault::weight_below_bound,
                                        &fault::weight_above_bound};
        constexpr std::array of_counts{&fault::count_differs, &fault::count_below_bound,
                                       &fault::count_above_bound};
        Problem problem(*(is_space() ? of_weights : of_counts).at(raw(claim.relation)),
                        proof_.syntax->span(written.code),
                        {weighed_by(*step.written), figure.operand(), claimed.operand()});
        if (!is_space()) {
            problem.operands.emplace_back(Quote{std::string(quantity_name(quantity_))});
        }
        if (!is_space() && holds(claim, figure)) { // with ⋆ for each atom
            problem.operands[1] = Bounds::at_least(figure.bounds().lower);
            problem.hint(hint::atoms_add_transitions);
        }
        if (!values->empty() && claim.relation != Relation::exactly) {
            problem.hint(hint::for_values, {values_text(project_.store.symbols, *values)});
        }
        proof_.report(std::move(problem), Status::invalid);
        return true;
    }

    /// Over a hypothesis such a claim is listed as one more, and with unknowns a proof decides it.
    void unsettled(const ProofStep& step, const ProofClaim& written, Operand figure,
                   Operand claim) {
        if (!schematic_ && (step.derived || !proof_.has_hypotheses)) {
            proof_.report({fault::claim_unsettled,
                           proof_.syntax->span(written.code),
                           {weighed_by(*step.written), std::move(figure), std::move(claim)}},
                          Status::undecided);
        }
    }

    Project& project_;
    Weights& weights_;
    Scales& scales_;
    const NormOf& norm_;
    ProofTree& proof_;
    Quantity quantity_;
    bool schematic_;
    bool steps_hold_;
    bool minds_atoms_; ///< otherwise each counts as ⋆
    std::vector<Measured> stack_;
};

} // namespace

std::optional<WeightId> bare_figure(Project& project, const SurfaceTree& syntax,
                                    DerivationId step) {
    const Quantity bare = syntax.system.bare.value_or(usual_quantity(syntax.system.types));
    return bare == Quantity::space
               ? project.kernel.weight_id(step)
               : as_plain_weight(project.store.weights,
                                 project.symbolic().scales.counts().of(step)[bare]);
}

void blame_claims(Project& project, const NormOf& norm, ProofTree& proof, Outcome& outcome) {
    const bool steps_hold = !proof.failure;
    for (const Quantity quantity : all_quantities) {
        const auto is_about_it = [&](const ProofClaim& written) {
            return written.claim.quantity == quantity;
        };
        if (proof.syntax->system.bare == quantity || any_of(proof.claims, is_about_it)) {
            ClaimBlame(project, norm, proof, quantity, steps_hold).run(outcome);
        }
    }
}

} // namespace treeweigh
