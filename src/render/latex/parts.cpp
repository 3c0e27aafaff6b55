#include "render/latex/parts.hpp"

#include <algorithm>
#include <optional>

namespace treeweigh::latex {
namespace {

// In points.
constexpr double margin = 6;
constexpr double beside_list = 132;
constexpr double after_name = 18;        ///< a part has its name and `=` on its left
constexpr double most_shrinking = 1.162; ///< a whole tree reads better shrunk a little than split
constexpr double label_gap = 5;

/// In lines. proof.sty nests several groups for each, and TeX allows 255.
constexpr std::size_t highest_part = 28;
constexpr std::size_t smallest_shared_part = 3; ///< in judgments
constexpr std::size_t longest_written_run = 3;  ///< of equal premises in a list

/// How a premise appears above its rule, from the most room to the least.
enum class Shown : std::uint8_t {
    drawn,
    cited, ///< its name over its conclusion
    named, ///< its name over dots
};

struct Box {
    double width = 0;
    double left = 0; ///< where its conclusion starts
    double right = 0;
    std::size_t lines = 0;
    std::size_t judgments = 0;
};

struct StepLayout {
    std::vector<Shown> premises; ///< empty if they are given as a list of names
    Box box;
};

class Splitter {
public:
    Splitter(const Drawing& drawing, Style style, Formulas& formulas)
        : drawing_(drawing), steps_(drawing.steps), style_(style), package_(package(style)),
          formulas_(formulas), layouts_(steps_.size()), names_(steps_.size()) {}

    std::vector<Part> split() {
        if (!lay_out_all(false)) {
            lay_out_all(true);
        }
        std::vector<Part> parts{{drawing_.title.text, boxed(style_, tree(0))}};
        std::size_t bytes = 0;
        while (parts.size() <= cited_.size()) {
            const std::uint32_t step = cited_[parts.size() - 1];
            parts.push_back({name(step).text, boxed(style_, tree(step))});
            bytes += parts.back().tree.size();
            if (bytes > most_bytes) {
                throw TooLarge::bytes();
            }
        }
        return parts;
    }

private:
    [[nodiscard]] Box leaf(double width, std::size_t lines) const {
        width += 2 * package_.overhang;
        return {width, 0, width, lines, 1};
    }

    [[nodiscard]] Box box(std::uint32_t step, Shown shown) const {
        switch (shown) {
        case Shown::drawn: return layouts_[step].box;
        case Shown::cited:
            return leaf(steps_[step].judgment.tex.width, steps_[step].judgment.lines + 1);
        case Shown::named: break;
        }
        return leaf(name_width(step), 2);
    }

    /// A name that would crowd out its tree gives way to a number.
    [[nodiscard]] std::optional<Label> kept_name(std::uint32_t step) const {
        const auto& lemma = steps_[step].lemma;
        return lemma && lemma_width(*lemma) <= formulas_.width() / 4 ? lemma : std::nullopt;
    }

    [[nodiscard]] double lemma_width(Label lemma) const {
        return std::max(part_name_width, formulas_.lemma_width(lemma));
    }

    [[nodiscard]] double name_width(std::uint32_t step) const {
        const auto lemma = kept_name(step);
        return lemma ? lemma_width(*lemma) : part_name_width;
    }

    [[nodiscard]] Tex label(std::uint32_t step) const {
        const auto rule = steps_[step].rule;
        const Tex& repeats = steps_[step].repeats;
        const Tex exponent = repeats.text.empty() ? Tex{}
                                                  : Tex{"\\ensuremath{^{" + repeats.text + "}}",
                                                        repeats.width * script_scale};
        return rule ? rule_label(*rule) + exponent : Tex{};
    }

    [[nodiscard]] double widest_list() const { return formulas_.width() - beside_list; }

    /// The step's conclusion and label, set under a row of premises.
    [[nodiscard]] Box under(std::span<const Box> row, std::uint32_t step) const {
        Box above;
        for (const Box& premise : row) {
            const double start = &premise == row.data() ? 0 : above.width + package_.gap;
            above = {start + premise.width, row.front().left, start + premise.right,
                     std::max(above.lines, premise.lines), above.judgments + premise.judgments};
        }
        double centre = (above.left + above.right) / 2;
        if (package_.by_centres && !row.empty()) {
            centre +=
                (row.front().right - row.front().left - row.back().right + row.back().left) / 4;
        }
        const double half = steps_[step].judgment.tex.width / 2 + package_.overhang;
        const double shift = std::max(0.0, half - centre);
        const double label_end =
            std::max(above.right, centre + half) + label_gap + label(step).width;
        return {shift + std::max(above.width, label_end), shift + centre - half,
                shift + centre + half, above.lines + steps_[step].judgment.lines,
                above.judgments + 1};
    }

    /// The premise that is best shown smaller. Names alone come last, since they hide the rule.
    [[nodiscard]] static std::optional<std::size_t>
    victim(std::span<const Box> row, std::span<const Shown> shown, bool too_high) {
        const auto urgency = [&](std::size_t i) {
            const bool has_more = shown[i] == Shown::drawn && row[i].judgments > 1;
            return std::tuple(too_high ? row[i].lines : 0, has_more, row[i].width);
        };
        std::optional<std::size_t> best;
        for (std::size_t i = 0; i < row.size(); ++i) {
            if (shown[i] != Shown::named && (!best || urgency(i) >= urgency(*best))) {
                best = i;
            }
        }
        return best;
    }

    /// Gives whether the derivation stays in one piece.
    bool lay_out_all(bool in_parts) {
        const double beside_root =
            drawing_.title.text.empty() ? 0 : after_name + drawing_.title.width;
        bool whole = true;
        for (const std::uint32_t step : drawing_.bottom_up) {
            const double title = after_name + name_width(step);
            const double room = formulas_.width() - margin - (step == 0 ? beside_root : title);
            layouts_[step] = lay_out_step(
                step, in_parts ? room : formulas_.width() * most_shrinking - beside_root, in_parts);
            const auto& shown = layouts_[step].premises;
            whole = whole && std::count(shown.begin(), shown.end(), Shown::drawn) ==
                                 std::ssize(steps_[step].premises);
        }
        return whole;
    }

    [[nodiscard]] StepLayout lay_out_step(std::uint32_t step, double room, bool in_parts) const {
        const auto& premises = steps_[step].premises;
        StepLayout made;
        if (!steps_[step].rule) {
            made.box = under(std::array{leaf(steps_[step].reason.width, 1)}, step);
            made.box.judgments = 1;
            return made;
        }
        if (premises.size() > package_.most_premises) {
            double width = 0;
            for (const std::uint32_t premise : premises) {
                width += 9 + name_width(premise);
            }
            made.box = under(std::array{leaf(std::min(width, widest_list()), 1)}, step);
            made.box.judgments += premises.size();
            return made;
        }
        std::vector<Box> row;
        for (const std::uint32_t premise : premises) {
            // If it must be split, the writer's lemmas are the natural places.
            const bool is_part = (steps_[premise].is_shared || (in_parts && kept_name(premise))) &&
                                 layouts_[premise].box.judgments >= smallest_shared_part;
            made.premises.push_back(is_part ? Shown::cited : Shown::drawn);
            row.push_back(box(premise, made.premises.back()));
        }
        const auto show = [&](std::size_t i, Shown shown) {
            made.premises[i] = shown;
            row[i] = box(premises[i], shown);
            made.box = under(row, step);
        };
        const auto fits = [&] { return made.box.lines <= highest_part && made.box.width <= room; };
        const std::vector<Shown> wanted = made.premises;
        made.box = under(row, step);
        while (!fits()) {
            const auto next = victim(row, made.premises, made.box.lines > highest_part);
            if (!next) {
                break;
            }
            show(*next, row[*next].judgments > 1 ? Shown::cited : Shown::named);
        }
        // A later cut may have left room to undo an earlier one.
        for (std::size_t i = 0; i < premises.size(); ++i) {
            const Shown settled = made.premises[i];
            show(i, wanted[i]);
            if (!fits()) {
                show(i, settled);
            }
        }
        return made;
    }

    Tex name(std::uint32_t step) {
        if (names_[step].text.empty()) {
            cited_.push_back(step);
            const auto lemma = kept_name(step);
            names_[step] = lemma ? formulas_.lemma(*lemma) : formulas_.numbered_part();
        }
        return names_[step];
    }

    std::string list(std::span<const std::uint32_t> premises) {
        BreakableTex names;
        while (!premises.empty()) {
            const auto differs = [&](std::uint32_t other) { return other != premises.front(); };
            auto run = static_cast<std::size_t>(
                std::find_if(premises.begin(), premises.end(), differs) - premises.begin());
            Tex item = name(premises.front());
            if (run > longest_written_run) {
                item += Tex{"\\;(", 5.7} + number(run) + Tex{"\\mbox{ times})", 27};
            } else {
                run = 1;
            }
            premises = premises.subspan(run);
            names.push_back(premises.empty() ? item : item + Tex{"\\quad", 8.5});
        }
        return formulas_.within(widest_list(), Sort::premises, std::move(names)).text;
    }

    // NOLINTNEXTLINE(misc-no-recursion): a premise is drawn only within `highest_part`
    std::string tree(std::uint32_t index) {
        const DrawnStep& step = steps_[index];
        const std::vector<Shown>& shown = layouts_[index].premises;
        std::vector<std::string> above;
        for (std::size_t i = 0; i < shown.size(); ++i) {
            const std::uint32_t premise = step.premises[i];
            above.push_back(shown[i] == Shown::drawn ? tree(premise) : citation(premise, shown[i]));
        }
        if (shown.size() != step.premises.size()) {
            above.push_back(hypothesis(style_, list(step.premises)));
        }
        if (!step.rule) {
            above.push_back(hypothesis(style_, step.reason.text));
        }
        return inference(style_, above, label(index).text, step.judgment.tex.text);
    }

    std::string citation(std::uint32_t step, Shown shown) {
        const std::array top{hypothesis(style_, name(step).text)};
        return inference(style_, top, "",
                         shown == Shown::named ? "\\vdots" : steps_[step].judgment.tex.text);
    }

    const Drawing& drawing_;
    std::span<const DrawnStep> steps_;
    Style style_;
    Package package_;
    Formulas& formulas_;
    std::vector<StepLayout> layouts_;
    std::vector<Tex> names_; ///< of the steps that are parts
    std::vector<std::uint32_t> cited_;
};

} // namespace

std::vector<Part> split_into_parts(const Drawing& drawing, Style style, Formulas& formulas) {
    return Splitter(drawing, style, formulas).split();
}

} // namespace treeweigh::latex
