#include "render/text/induction.hpp"

#include "findings/results.hpp"
#include "syntax/formula_text.hpp"
#include "syntax/printer.hpp"
#include "syntax/symbolic.hpp"

#include <fmt/format.h>

namespace treeweigh {

std::string proof_summary(const ProofSubject& subject) {
    const FamilyProof& proof = *subject.proof;
    const auto weight = proof.formula ? "weight " + *proof.formula : proof.remark;
    return fmt::format("{} is proved {}.{}",
                       print(subject.spelling, subject.range, Notation::ascii(), message_pieces),
                       proof.induction.value_or(""), weight ? " It has " + *weight + "." : "");
}

std::string proof_text(const ProofSubject& subject, Notation notation) {
    Spelling& spelling = subject.spelling;
    const FamilyProof& proof = *subject.proof;
    const auto shown = [&](const Printable& value) {
        return print(spelling, value, notation, report_pieces);
    };
    std::string text =
        "# " + proof_summary(subject) + "\n# These cases are for reading, and not for `check`.\n";
    for (const ProofCase& one : proof.cases) {
        text += fmt::format("\nderivation {} =\n", shown(one.instance));
        std::vector<std::uint32_t> awaited; // the premises that each open step has yet to show
        for (const CaseStep& step : one.steps) {
            const std::string env = shown(step.judgment.env);
            const std::string weight = formula_text(
                step.weight, spelling.store().symbols,
                [&](TypeId type) { return shown(spelling.plain(type)); }, one.unknowns);
            std::string reason = step.cited ? shown(*step.cited) : "auto";
            reason = step.rule ? rule_name(*step.rule) : reason;
            reason +=
                step.repeats ? "^" + subject.symbolic.exponent_text(step.repeats->line()) : "";
            text +=
                fmt::format("{:{}}{}{}{{{}{}}} {} : {} by {}{}{}\n", "", 2 * awaited.size() + 2,
                            (step.is_spliced ? "… " : "") + (env.empty() ? "" : env + " "),
                            notation.turnstile ? "⊢" : "|-", step.is_bound ? ">= " : "", weight,
                            shown(step.judgment.term), shown(step.judgment.type), reason,
                            step.premises > 0 ? " {" : "", step.is_hypothesis ? "  # i.h." : "");
            if (step.premises > 0) {
                awaited.push_back(step.premises);
                continue;
            }
            for (; !awaited.empty() && --awaited.back() == 0; awaited.pop_back()) {
                text += fmt::format("{:{}}}}\n", "", 2 * awaited.size());
            }
        }
    }
    return text;
}

} // namespace treeweigh
