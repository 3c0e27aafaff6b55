// `fix` on the derivations of random terms, and on their parts, with slips put in.
#include "api/check.hpp"
#include "source/decode.hpp"
#include "support/fixing.hpp"
#include "support/inferred_steps.hpp"
#include "support/memory_texts.hpp"
#include "support/text.hpp"

#include <gtest/gtest.h>

#include <random>

namespace treeweigh::support {
namespace {

// NOLINTBEGIN(misc-no-recursion): a sketch has at most some dozens of steps
struct Sketch {
    Step step;
    std::string comment;
    std::vector<Sketch> premises;

    static Sketch of(const std::vector<Step>& steps, std::uint32_t index) {
        Sketch made{steps[index], index % 3 == 0 ? " # №" + std::to_string(index) + "." : ""};
        for (std::uint32_t next = index + 1; next < steps[index].after; next = steps[next].after) {
            made.premises.push_back(of(steps, next));
        }
        return made;
    }

    [[nodiscard]] std::string text(const std::string& indent = "  ") const {
        std::string all = indent + step.env + (step.env.empty() ? "|-{" : " |-{") + step.weight +
                          "} " + step.term + " : " + step.type + " by " + step.rule +
                          (premises.empty() ? "" : " {") + comment + "\n";
        for (const Sketch& premise : premises) {
            all += premise.text(indent + "  ");
        }
        return all + (premises.empty() ? "" : indent + "}\n");
    }

    [[nodiscard]] std::string file() const { return "# café\nderivation d =\n" + text(); }

    /// For proof.sty, with a line to each step.
    [[nodiscard]] std::string latex() const {
        const std::string weight =
            replace_all(replace_all(step.weight, "max(", "\\max\\{"), ")", "\\}");
        std::string all = "\\infer{" + step.env + " \\vdash^{" + weight + "} " +
                          replace_all(step.term, "\\", "\\lambda ") + " : " + step.type + "}{";
        for (const auto& [from, to] :
             {std::pair("X", "\\mathsf{X}"), {"->", "\\to"}, {"*", "\\star"}, {"[]", "[\\,]"}}) {
            all = replace_all(all, from, to);
        }
        for (const Sketch& premise : premises) {
            all += (&premise == &premises.front() ? "\n" : " &\n") + premise.latex();
        }
        return all + "}";
    }

    void list(std::vector<Sketch*>& all) {
        all.push_back(this);
        for (Sketch& premise : premises) {
            premise.list(all);
        }
    }
};
// NOLINTEND(misc-no-recursion)

/// The same choices for the same derivation, so that a counterexample can be shrunk.
class Slips {
public:
    explicit Slips(const RandomTerm& random)
        : steps_(Inferred(random).steps()), dice_(steps_.size() + steps_.front().term.size()) {}

    [[nodiscard]] Sketch whole() const { return Sketch::of(steps_, 0); }
    Sketch some_part() {
        return Sketch::of(steps_, static_cast<std::uint32_t>(roll(steps_.size())));
    }

    /// In one part of one step, but never in what is concluded.
    void in_a_step(Sketch& root, bool spare_axioms) {
        Sketch& chosen = pick(root);
        std::vector<Step> changes = single_changes(chosen.step);
        const bool keeps_type = &chosen == &root || (spare_axioms && chosen.step.rule == "T-Var");
        std::erase_if(changes, [&](const Step& step) {
            // Nothing says in which order several lost entries stood.
            const bool loses_order = step.env.empty() && times_found(chosen.step.env, ":") > 1;
            return step.term != chosen.step.term || loses_order ||
                   (keeps_type && step.type != chosen.step.type);
        });
        chosen.step = changes[roll(changes.size())];
    }

    /// In a weight or a type, which a paper writes out too.
    void in_a_formula(Sketch& root) {
        Step& step = pick(root).step;
        std::string& part = roll(2) == 0 || &step == &root.step ? step.env : step.type;
        const std::vector<std::string> others = with_other_stars(part);
        if (others.empty() || roll(3) == 0) {
            step.weight += " + 1";
        } else {
            part = replace_all(others[roll(others.size())], "([] -> *)", "[] -> *");
        }
    }

    /// A T-Many comes or goes.
    void in_the_brackets(Sketch& root) {
        Sketch& chosen = pick(root);
        if (&chosen == &root) {
            return;
        }
        if (chosen.step.rule == "T-Many" && chosen.premises.size() == 1) {
            chosen = Sketch(chosen.premises.front());
            return;
        }
        chosen = Sketch{chosen.step, "", {chosen}};
        chosen.step.rule = "T-Many";
        chosen.step.type = "[" + chosen.step.type + "]";
    }

    void in_the_shape(Sketch& root) {
        Sketch& chosen = pick(root);
        const std::size_t kind = roll(4);
        if (kind == 0 || chosen.premises.empty()) {
            chosen.step.rule = "?";
            chosen.premises.clear();
        } else if (kind == 1) {
            chosen.premises.pop_back();
        } else if (kind == 2) {
            std::reverse(chosen.premises.begin(), chosen.premises.end());
        } else {
            chosen.premises.push_back(chosen.premises.front());
        }
    }

    void of_every_kind(Sketch& root) {
        for (std::size_t count = 1 + roll(3); count > 0; --count) {
            in_a_step(root, false);
        }
        if (roll(2) == 0) {
            in_the_brackets(root);
        }
        if (roll(2) == 0) {
            in_the_shape(root);
        }
    }

private:
    std::size_t roll(std::size_t sides) { return dice_() % sides; }

    Sketch& pick(Sketch& root) {
        std::vector<Sketch*> all;
        root.list(all);
        return *all[roll(all.size())];
    }

    std::vector<Step> steps_;
    std::mt19937_64 dice_;
};

/// What follows the turnstile in the conclusion, if `check` accepts the text.
std::optional<std::string> checked_conclusion(const std::string& text) {
    MemoryTexts texts;
    texts.files["text"] = text;
    const auto found =
        api::check({.files = {"text"}, .no_run = true, .for_programs = true}, {texts});
    const DerivationRow& row = found.back().row.value();
    if (row.status != Status::valid) {
        return std::nullopt;
    }
    return row.conclusion.value().substr(row.conclusion.value().find("|-"));
}

TEST(FixProperty, ARightFileComesBackByteForByte) {
    for_random_terms(30, [](const RandomTerm& random) {
        Slips slips(random);
        for (const Sketch& right : {slips.whole(), slips.some_part()}) {
            const Fixed result = fixed(right.file());
            RC_ASSERT(result.text == right.file());
            RC_ASSERT(result.verdict == Verdict::holds);
            RC_ASSERT(result.lines == 0U);
        }
    });
}

TEST(FixProperty, OneSlipIsUndoneAndNothingElseChanges) {
    for_random_terms(60, [](const RandomTerm& random) {
        Slips slips(random);
        for (const bool closed : {true, true, false, false}) {
            const Sketch right = closed ? slips.whole() : slips.some_part();
            Sketch wrong = right;
            slips.in_a_step(wrong, !closed);
            RC_LOG() << wrong.file();
            const Fixed result = fixed(wrong.file());
            RC_ASSERT(result.text == right.file());
            RC_ASSERT(result.lines == 1U);
        }
    });
}

TEST(FixProperty, ATManyTooManyOrTooFewIsMendedInAnyDerivation) {
    for_random_terms(60, [](const RandomTerm& random) {
        Slips slips(random);
        for (const Sketch& right : {slips.whole(), slips.some_part(), slips.some_part()}) {
            Sketch wrong = right;
            slips.in_the_brackets(wrong);
            RC_LOG() << wrong.file();
            const Fixed result = fixed(wrong.file());
            RC_LOG() << result.text;
            RC_ASSERT(checked_conclusion(result.text) == checked_conclusion(right.file()));
            RC_ASSERT(result.lines <= 3U); // its head, its brace, and a leaf that moves out
        }
    });
}

TEST(FixProperty, AClosedDerivationIsAlwaysMendedAndAnOpenOneNeverHarmed) {
    for_random_terms(60, [](const RandomTerm& random) {
        Slips slips(random);
        for (const bool closed : {true, true, false}) {
            const Sketch right = closed ? slips.whole() : slips.some_part();
            Sketch wrong = right;
            slips.of_every_kind(wrong);
            const std::string text = wrong.file();
            RC_LOG() << text;
            const Fixed result = fixed(text);
            RC_LOG() << result.text;
            if (!closed && result.verdict != Verdict::holds) {
                RC_ASSERT(result.text == text);
                continue;
            }
            RC_ASSERT(checked_conclusion(result.text) == checked_conclusion(right.file()));
            RC_ASSERT(times_found(result.text, "# №") == times_found(text, "# №"));
            RC_ASSERT(fixed(result.text).text == result.text);
        }
    });
}

TEST(FixProperty, OneSlipInAPaperIsUndone) {
    for_random_terms(60, [](const RandomTerm& random) {
        Slips slips(random);
        Sketch wrong = slips.whole();
        RC_PRE(wrong.step.term.find_first_of("123456789") ==
               std::string::npos); // `x1` is two names
        slips.in_a_formula(wrong);
        RC_LOG() << wrong.latex();
        // A weight with no X might be a count of time, which `fix` leaves alone.
        const std::string system = "% treeweigh: system tree\n";
        RC_ASSERT(fixed(system + wrong.latex(), {"paper.tex"}).text ==
                  system + slips.whole().latex());
    });
}

TEST(FixProperty, EncodingsAndLineEndsStay) {
    using Saving = std::function<std::string(const std::string&)>;
    const std::vector<Saving> ways{
        [](const std::string& text) { return replace_all(text, "\n", "\r\n"); },
        [](const std::string& text) { return replace_all(text, "\n", "\r"); },
        [](const std::string& text) { return "\uFEFF" + text; },
        [](const std::string& text) { return replace_all(text, "é", "\xE9"); },
        [](const std::string& text) { return in_units("\uFEFF" + text, 2, true); },
        [](const std::string& text) { return in_units(replace_all(text, "\n", "\r\n"), 2, false); },
        [](const std::string& text) { return in_units("\uFEFF" + text, 4, false); },
    };
    for_random_terms(6, [&](const RandomTerm& random) {
        Slips slips(random);
        Sketch wrong = slips.whole();
        slips.of_every_kind(wrong);
        const std::string mended = fixed(wrong.file()).text;
        for (const Saving& saved : ways) {
            RC_ASSERT(fixed(saved(wrong.file())).text == saved(mended));
            RC_ASSERT(fixed(saved(mended)).text == saved(mended));
        }
    });
}

} // namespace
} // namespace treeweigh::support
