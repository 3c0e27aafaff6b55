// The derivation of a random term as the texts of its steps, and slips to put into them.
#pragma once

#include "analysis/infer.hpp"
#include "findings/subject.hpp"
#include "support/random_terms.hpp"
#include "syntax/corpus.hpp"
#include "syntax/printer.hpp"

#include <rapidcheck.h>

#include <string>
#include <vector>

namespace treeweigh::support {

/// One step, which is written on the line with its number.
struct Step {
    std::string env;
    std::string weight;
    std::string term;
    std::string type;
    std::string rule;
    std::uint32_t below = 0;
    std::uint32_t after = 0;
    bool written = true;
};

class Inferred {
public:
    explicit Inferred(const RandomTerm& random)
        : term_(random(corpus_.store.terms)),
          subject{corpus_.spelling,
                  corpus_.kernel,
                  corpus_.symbolic(),
                  corpus_.spelling.label(corpus_.store.symbols.intern("d")),
                  infer(corpus_.kernel, term_, random_krivine_steps).value(),
                  {{}, corpus_.spelling.spell(term_), corpus_.spelling.plain(Types::star)}} {}

    [[nodiscard]] std::string weight() const { return subject.kernel.weight(subject.root).text(); }

    /// Discards a case that is too large to write in full.
    std::vector<Step> steps() {
        constexpr std::size_t most_steps = 60;
        const Outline outline = subject.outline(most_steps);
        RC_PRE(outline.is_tree());
        std::vector<Step> all(outline.steps().size());
        for (const std::uint32_t index : outline.bottom_up()) {
            const SpeltJudgment judgment = outline.judgment(index);
            const OutlineStep& step = outline.steps()[index];
            all[index] = {text(judgment.env),
                          subject.kernel.weight(step.id).text(),
                          text(judgment.term),
                          text(judgment.type),
                          std::string(rule_name(step.rule)),
                          0,
                          index + 1};
            for (const std::uint32_t premise : outline.premises(index)) {
                all[premise].below = index;
                all[index].after = all[premise].after;
            }
        }
        return all;
    }

    std::string text(const Printable& value) { return print(corpus_.spelling, value, {}, uncut); }

private:
    Corpus corpus_;
    TermId term_;

public:
    Subject subject;
};

/// The text with each `*` in turn replaced by another type.
inline std::vector<std::string> with_other_stars(const std::string& text) {
    std::vector<std::string> changed;
    for (auto at = text.find('*'); at != std::string::npos && changed.size() < 3;
         at = text.find('*', at + 1)) {
        changed.push_back(text.substr(0, at) + "([] -> *)" + text.substr(at + 1));
    }
    return changed;
}

inline std::vector<Step> single_changes(const Step& step) {
    std::vector<Step> changed;
    const auto change = [&](std::string Step::*part, const std::string& value) {
        changed.push_back(step);
        changed.back().*part = value;
    };
    for (const std::string& type : with_other_stars(step.type)) {
        change(&Step::type, type);
    }
    for (const std::string& env : with_other_stars(step.env)) {
        change(&Step::env, env);
    }
    change(&Step::type, "[" + step.type + "]");
    change(&Step::env, step.env + (step.env.empty() ? "" : ", ") + "unused : [*]");
    if (!step.env.empty()) {
        change(&Step::env, "");
    }
    change(&Step::term, "(\\q. q) (" + step.term + ")");
    change(&Step::term, "stray");
    change(&Step::weight, step.weight + " + 1");
    for (const char* rule : {"T-Var", "T-Lam", "T-Lam*", "T-App", "T-Many", "T-None"}) {
        if (rule != step.rule) {
            change(&Step::rule, rule);
        }
    }
    return changed;
}

} // namespace treeweigh::support
