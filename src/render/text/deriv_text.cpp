#include "render/text/deriv_text.hpp"

#include "render/text/abbreviations.hpp"
#include "syntax/formula_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

constexpr std::size_t most_steps_in_full = 400;
constexpr std::size_t most_pieces_in_full = 300;   ///< of one term or type
constexpr std::size_t most_steps_spelt_out = 5000; ///< past this, what follows is left out
constexpr std::uint32_t largest_written_term = 80;
constexpr std::size_t largest_written_env = 16; ///< in items
constexpr std::uint32_t highest_part = 60;      ///< far within the limit on nesting
constexpr std::uint32_t smallest_shared_part = 3;

/// The definitions come first in the file, but are known last.
struct FileHalves {
    std::string definitions;
    std::string derivations;
};

class Writer {
public:
    Writer(const Subject& subject, TextOptions options, bool in_full)
        : subject_(subject), spelling_(subject.spelling), store_(subject.spelling.store()),
          options_(options), in_full_(in_full),
          names_(subject.spelling, subject.conclusion.term, options.notation, !in_full),
          outline_(subject.outline(in_full ? most_steps_in_full : 0, names_.root())),
          terse_(outline_.steps().size() > most_steps_spelt_out), parts_(outline_.steps().size()) {}

    std::optional<FileHalves> write() {
        if (in_full_ && !outline_.is_tree()) {
            return std::nullopt;
        }
        root_name_ = store_.symbols.text(names_.derivation_name(subject_.name));
        if (!in_full_) {
            choose_parts();
        }
        for (const std::uint32_t step : outline_.bottom_up()) {
            if (step == 0 || parts_[step] != unnamed) {
                write_part(step);
            }
            if (too_large_ || text_.size() > max_file_size) {
                return std::nullopt;
            }
        }
        const auto system = subject_.system_line();
        std::string file = system ? *system + "\n" : "";
        file += names_.definitions();
        return FileHalves{std::move(file), std::move(text_)};
    }

private:
    static constexpr std::uint32_t unnamed = 0;

    /// Names the subderivations that are used twice, and those that would nest too deep. They
    /// are clauses of one family, so that `check` reports and runs only the conclusion.
    void choose_parts() {
        family_ = store_.symbols.text(names_.derivation_name("part"));
        std::vector<std::uint32_t> height(parts_.size());
        std::vector<std::uint32_t> size(parts_.size());
        std::vector<std::uint32_t> run(parts_.size());
        std::uint32_t named = 0;
        for (const std::uint32_t step : outline_.bottom_up()) {
            size[step] = 1;
            for (const std::uint32_t premise : outline_.premises(step)) {
                const bool cited = parts_[premise] != unnamed;
                height[step] = std::max(height[step], cited ? 1 : height[premise] + 1);
                size[step] =
                    std::min(smallest_shared_part, size[step] + (cited ? 1 : size[premise]));
            }
            run[step] = wraps_another(step) ? run[outline_.premises(step)[0]] + 1 : 1;
            height[step] -= run[step] > shortest_run ? 1U : 0U; // the run is written as one step
            const bool shared =
                outline_.steps()[step].uses > 1 && size[step] >= smallest_shared_part;
            if (step != 0 && (shared || height[step] >= highest_part)) {
                parts_[step] = ++named;
            }
        }
    }

    [[nodiscard]] std::string name_of(std::uint32_t step) const {
        return step == 0 ? root_name_ : fmt::format("{}<{}>", family_, parts_[step]);
    }

    void write_part(std::uint32_t root) {
        text_ += fmt::format("\nderivation {} =\n  ", name_of(root));
        write_step(root, 1, false, true);
        text_ += '\n';
    }

    /// The term is known if the parser can tell it from what has been written below.
    // NOLINTNEXTLINE(misc-no-recursion): bounded by `most_steps_in_full` or `highest_part`
    void write_step(std::uint32_t index, std::uint32_t indent, bool term_known, bool is_part) {
        const bool with_term = write_head(index, term_known, is_part);
        const auto premises = outline_.premises(write_repeats(index));
        if (premises.empty()) {
            return;
        }
        text_ += " {";
        const bool is_leaf =
            parts_[premises[0]] != unnamed || outline_.premises(premises[0]).empty();
        const bool same_line = premises.size() == 1 && (terse_ || (is_leaf && line_length() < 60));
        const std::uint32_t inner = same_line ? indent : indent + 1;
        for (const std::uint32_t premise : premises) {
            if (too_large_) {
                return;
            }
            separate(same_line, inner);
            if (parts_[premise] != unnamed) {
                text_ += "by " + name_of(premise);
            } else {
                write_step(premise, inner, term_known || with_term, false);
            }
        }
        separate(same_line, indent);
        text_ += '}';
    }

    /// Whether the step is a T-Many whose only premise is another, which has no name.
    [[nodiscard]] bool wraps_another(std::uint32_t step) const {
        const auto premises = outline_.premises(step);
        return outline_.steps()[step].rule == Rule::many && premises.size() == 1 &&
               outline_.steps()[premises[0]].rule == Rule::many && parts_[premises[0]] == unnamed;
    }

    /// Writes the `^k` of a long run of T-Many, and gives the step whose premises follow.
    std::uint32_t write_repeats(std::uint32_t step) {
        std::uint32_t innermost = step;
        std::uint64_t run = 1;
        for (; wraps_another(innermost); ++run) {
            innermost = outline_.premises(innermost)[0];
        }
        if (run < shortest_run) {
            return step;
        }
        text_ += fmt::format("^{}", run);
        return innermost;
    }

    void separate(bool same_line, std::uint32_t indent) {
        if (same_line) {
            text_ += ' ';
        } else {
            text_ += '\n';
            text_.append(std::size_t{2} * (terse_ ? std::min(indent, 4U) : indent), ' ');
        }
    }

    /// Writes the judgment and the rule, and gives whether it wrote the term.
    bool write_head(std::uint32_t index, bool term_known, bool is_part) {
        const OutlineStep& step = outline_.steps()[index];
        const bool in_detail = !terse_ || is_part;
        // The parser builds the term of T-App and T-Many from their premises.
        const bool needs_term = !term_known &&
                                (step.premises.size() < 2 || step.rule != Rule::app) &&
                                step.rule != Rule::many;
        const bool with_term =
            in_full_ || needs_term ||
            (in_detail && names_.printed_size(step.term) <= largest_written_term);
        const bool with_type = in_detail || step.rule == Rule::var;
        const bool with_weight = options_.all_weights || index == 0;
        if (with_term || with_type || with_weight) {
            text_ += env_text(index, in_detail && with_term);
            text_ += options_.notation.turnstile ? "⊢" : "|-";
            if (with_weight) {
                text_ += "{" + claim_text(step.id) + "}";
            }
            text_ += " " + (with_term ? text(step.term) : "_") + " : ";
            text_ += (with_type ? text(names_.type(step.judgment.type)) : "_") + " ";
        }
        text_ += "by ";
        text_ += rule_name(step.rule);
        return with_term;
    }

    std::string claim_text(DerivationId id) {
        if (const Quantity count = subject_.shown(); count != Quantity::space) {
            const bool is_bound = count == Quantity::transitions && !subject_.is_flat() &&
                                  subject_.kernel.has_atoms(id);
            return (is_bound ? ">= " : "") +
                   subject_.symbolic.scales.counts().of(id)[count].decimal();
        }
        if (const auto exact = subject_.exact_weight(id)) {
            return formula_text(*exact, store_.symbols,
                                [&](TypeId atom) { return text(names_.type(atom)); });
        }
        return (subject_.kernel.has_atoms(id) ? ">= " : "") + subject_.kernel.weight(id).text();
    }

    [[nodiscard]] std::size_t line_length() const { return text_.size() - text_.rfind('\n'); }

    [[nodiscard]] bool is_short(Env env) const {
        if (store_.envs.size(env) > largest_written_env) {
            return false;
        }
        std::size_t items = 0;
        for (const EnvEntry& entry : store_.envs.entries(env)) {
            for (TypeId tree = entry.tree; tree != Types::empty && items <= largest_written_env;
                 tree = store_.types.front(tree)) {
                ++items;
            }
        }
        return items <= largest_written_env;
    }

    std::string env_text(std::uint32_t index, bool wanted) {
        const Env env = outline_.steps()[index].judgment.env;
        if (env == Env{}) {
            return "";
        }
        if (!in_full_ && (!wanted || !is_short(env))) {
            return "_ ";
        }
        SpeltEnv spelt = outline_.judgment(index).env;
        for (SpeltEntry& entry : spelt.entries) {
            entry.tree = names_.type(spelling_.meaning(entry.tree));
        }
        return text(spelt) + " ";
    }

    std::string text(const Printable& value) {
        std::string printed;
        for (const Piece piece :
             lay_out(spelling_, value, in_full_ ? most_pieces_in_full : max_file_size / 16)) {
            too_large_ = too_large_ || piece.glyph == Glyph::cut;
            printed += piece_text(store_.symbols, piece, options_.notation);
        }
        return printed;
    }

    const Subject& subject_;
    Spelling& spelling_;
    Store& store_;
    TextOptions options_;
    bool in_full_;
    Abbreviations names_;
    Outline outline_;
    bool terse_;
    std::string root_name_;
    std::string family_;
    std::vector<std::uint32_t> parts_; ///< numbers the steps that are clauses of `family_`
    std::string text_;
    bool too_large_ = false;
};

} // namespace

std::optional<std::string> deriv_text(const Subject& subject, TextOptions options) {
    std::optional<FileHalves> halves;
    if (has_at_most(subject.kernel, subject.root, most_steps_in_full)) {
        halves = Writer(subject, options, true).write();
    }
    if (!halves) {
        halves = Writer(subject, options, false).write();
    }
    if (!halves) {
        return std::nullopt;
    }
    // They are joined only now that the writer, which is larger than both, is gone.
    std::string& file = halves->definitions;
    file.append(halves->derivations, file.empty() ? 1 : 0);
    return file.size() > max_file_size ? std::nullopt : std::optional(std::move(file));
}

} // namespace treeweigh
