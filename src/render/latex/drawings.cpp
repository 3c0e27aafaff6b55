#include "render/latex/drawings.hpp"

#include "syntax/rewrite.hpp"
#include "syntax/symbolic.hpp"

namespace treeweigh::latex {
namespace {

BreakableTex weight_of(const Subject& subject, DerivationId step, Formulas& formulas) {
    if (subject.shown() != Quantity::space) {
        const auto count = bounds_of(subject.symbolic.scales.counts().of(step)[subject.shown()]);
        return formulas.weight(count.lower, !count.is_exact());
    }
    const auto exact = subject.exact_weight(step);
    return formulas.weight(exact.value_or(induction::Formula(subject.kernel.weight(step))),
                           subject.kernel.has_atoms(step) && !exact);
}

Tex reason_for(const CaseStep& step, Formulas& formulas) {
    if (!step.cited) {
        return step.rule ? Tex{} : Tex{"\\vdots", 5};
    }
    const Tex name = formulas.lemma(*step.cited, true);
    return step.is_hypothesis ? Tex{"\\twih{" + name.text + "}", name.width + 22} : name;
}

Drawing drawing_of_case(const ProofCase& one, Formulas& formulas) {
    Drawing drawing;
    drawing.title = formulas.lemma(one.instance, true);
    for (const CaseStep& step : one.steps) {
        drawing.steps.push_back(
            {formulas.judgment(step.judgment,
                               formulas.weight(step.weight, step.is_bound, one.unknowns)),
             step.rule, reason_for(step, formulas)});
        DrawnStep& drawn = drawing.steps.back();
        if (step.repeats) {
            drawn.repeats = joined(formulas.weight(*step.repeats, false, one.unknowns));
        }
        if (step.is_spliced) {
            drawn.judgment.tex = punctuation(Glyph::splice) + Tex{"\\;", 2.4} + drawn.judgment.tex;
        }
    }
    std::vector<std::uint32_t> unused; // the first premise of the next step is last
    for (auto index = static_cast<std::uint32_t>(one.steps.size()); index-- > 0;) {
        const std::uint32_t premises = one.steps[index].premises;
        drawing.steps[index].premises.assign(unused.rbegin(), unused.rbegin() + premises);
        unused.resize(unused.size() - premises);
        unused.push_back(index);
        drawing.bottom_up.push_back(index);
    }
    return drawing;
}

} // namespace

Drawing drawing_of(const Subject& subject, const Request& request, Formulas& formulas) {
    const bool numbered = !request.visits.empty();
    Spelling& spelling = subject.spelling;
    FreshNames fresh(spelling, subject.conclusion.term);
    // Two copies of a subderivation are visited at different steps, so numbering shares nothing.
    const Outline outline = subject.outline(
        numbered ? most_judgments : 0, with_safe_binders(spelling, subject.conclusion.term, fresh));
    const auto steps = outline.steps();
    if (steps.size() > most_judgments) {
        throw TooLarge::judgments();
    }
    const auto lemmas = lemmas_of(outline, subject, request.lemmas);
    Drawing drawing{{}, {outline.bottom_up().begin(), outline.bottom_up().end()}};
    for (std::uint32_t index = 0; index < steps.size(); ++index) {
        const OutlineStep& step = steps[index];
        BreakableTex weight = weight_of(subject, step.id, formulas);
        const auto premises = outline.premises(index);
        drawing.steps.push_back(
            {formulas.judgment(outline.judgment(index), std::move(weight),
                               numbered ? request.visits[index] : std::span<const StarVisit>()),
             step.rule,
             {},
             {premises.begin(), premises.end()},
             step.uses > 1,
             lemmas[index]});
    }
    return drawing;
}

std::vector<Drawing> drawings_of(const ProofSubject& subject, Formulas& formulas) {
    formulas.is_stuck = [subject](TypeId type) {
        const induction::Opaques& opaques = subject.symbolic.opaques;
        const auto atom = opaques.atom_of(type);
        if (!atom) {
            return false;
        }
        const induction::Opaque& opaque = *opaques.find(*atom);
        const auto* call = std::get_if<induction::Call>(&opaque);
        return call != nullptr
                   ? !subject.proof->atoms.contains(call->family)
                   : std::get<induction::Parameter>(opaque).shape != induction::Shape::linear;
    };
    std::vector<Drawing> drawings;
    std::size_t judgments = 0;
    for (const ProofCase& one : subject.proof->cases) {
        judgments += one.steps.size();
        if (judgments > most_judgments) {
            throw TooLarge::judgments();
        }
        drawings.push_back(drawing_of_case(one, formulas));
    }
    // The case of one family may bring in another.
    for (std::size_t before = SIZE_MAX; before != formulas.legend().size();) {
        before = formulas.legend().size();
        for (const auto& [label, value] : subject.proof->definitions) {
            if (const auto* term = std::get_if<TermId>(&value)) {
                formulas.define_case(label, subject.symbolic.spell(*term));
            } else {
                subject.symbolic.spell(std::get<TypeId>(value)); // which names its opaque parts
                formulas.define_case(label, std::get<TypeId>(value));
            }
        }
    }
    return drawings;
}

} // namespace treeweigh::latex
