// The packages that nest the premises inside a command.
#include "paper/figures/figures.hpp"

#include "paper/figures/accounting.hpp"
#include "paper/figures/postfix.hpp"
#include "source/suggest.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_figure = 300; ///< TeX itself allows 255 groups

std::vector<std::uint32_t> partners_of(const Tokens& tokens) {
    std::vector<std::uint32_t> partners(tokens.size(), static_cast<std::uint32_t>(tokens.size()));
    std::array<std::vector<std::uint32_t>, 2> open;
    for (std::uint32_t at = 0; at < tokens.size(); ++at) {
        const Category category = tokens[at].word->category;
        auto& stack = open.at(category >= Category::begin ? 1 : 0);
        if (category == Category::open || category == Category::begin) {
            stack.push_back(at);
        } else if ((category == Category::close || category == Category::end) && !stack.empty()) {
            partners[stack.back()] = at;
            stack.pop_back();
        }
    }
    return partners;
}

/// Of `[left=…, Right=…]`, or of the plain `[name]`.
std::vector<Items> option_labels(Cursor options, bool has_keys) {
    std::vector<Items> labels;
    while (has_keys && !options.done()) {
        Cursor option = options.until(",");
        if (among(lower_case(option.until("=").text()), "left right lab leftlabel rightlabel")) {
            labels.push_back(items_of(option.rest()));
        }
    }
    if (!options.done()) {
        labels.push_back(items_of(options.rest()));
    }
    return labels;
}

/// One token, with its argument if that is only measured.
void take_printed(Cursor& text) {
    if (const Token& token = text.take();
        token.is(Category::command) && token.text().ends_with("phantom")) {
        text.argument();
    }
}

/// What a premise holds up to a gap. It is kept, so that many gaps cost no more than its length.
struct PremiseSoFar {
    std::size_t read = 0;
    bool has_type_sign = false;
    bool is_in_type = false; ///< a colon came after the last turnstile

    void read_to_end_of(const Cursor& premise) {
        for (const Item& item :
             items_of(premise.between(std::max(read, premise.at()), premise.end()).rest())) {
            has_type_sign = has_type_sign || item.is_one_of(": [ ] → ⋆");
            is_in_type = item.is(":") || (is_in_type && !item.is("⊢"));
        }
        read = premise.end();
    }
};

class FigureReader {
public:
    explicit FigureReader(const Document& document)
        : document_(document), partners_(partners_of(document.tokens)),
          whole_(document.tokens, partners_) {
        for (Cursor scan = whole_; !scan.done(); take_printed(scan)) {
            if (is_turnstile(scan.peek())) {
                turnstiles_.all.push_back(scan.at());
            }
        }
        find_overs();
        for (Cursor scan = whole_; !scan.done(); take_printed(scan)) {
            if (starts_nested(scan)) {
                starts_.all.push_back(scan.at());
            }
        }
        premises_first_ = !document.packages.contains("proof") && looks_premises_first();
    }

    std::vector<Figure> run() {
        PostfixReader postfix(starts_, figures_);
        auto doubtful = document_.doubtful.begin();
        for (Cursor text = whole_; !text.done();) {
            const std::size_t start = text.at();
            // Half a tree in a definition that was not followed is no part of the next tree.
            for (; doubtful != document_.doubtful.end() && doubtful->end <= start; ++doubtful) {
                if (doubtful->doubt.kind != Doubt::Kind::condition &&
                    postfix.began_since(doubtful->begin)) {
                    postfix.display(start, false);
                }
            }
            if (text.peek().is(Category::character) || text.peek().is(Category::space)) {
                text.take();
                continue;
            }
            const bool is_start = starts_.has(start);
            if ((!is_start || text.peek().is(Category::command)) && postfix.take(text)) {
                continue;
            }
            if (!is_start) {
                take_printed(text);
                continue;
            }
            Figure figure{start};
            nested(text, figure, 0);
            figure.end = text.at();
            figures_.push_back(std::move(figure));
        }
        postfix.display(whole_.end(), false);
        account_for_trees(document_, whole_, turnstiles_, figures_);
        return std::move(figures_);
    }

private:
    /// Each `{… \over …}` that is one formula, with a judgment under its line.
    void find_overs() {
        for (Cursor scan = whole_; !scan.done(); scan.take()) {
            if (!scan.peek().is(Category::open)) {
                continue;
            }
            Cursor inside = Cursor(scan).unit();
            if (turnstiles_.within(inside) == 0) {
                continue;
            }
            std::optional<std::size_t> over;
            bool is_one_formula = true;
            for (; !inside.done() && is_one_formula; inside.unit()) {
                over = inside.peek().is("\\over") ? inside.at() : over;
                is_one_formula = !among(inside.peek().text(), R"($ \( \[)");
            }
            if (over && is_one_formula &&
                turnstiles_.within(whole_.between(*over, inside.end())) > 0) {
                overs_.emplace(scan.at(), *over);
            }
        }
    }

    /// Such as `c` and `@{}l@{}`.
    static bool is_one_column(Cursor columns) {
        std::size_t count = 0;
        while (!columns.done()) {
            const Token& token = columns.peek();
            count += token.is("*")                                                 ? 2U
                     : token.is(Category::character) && is_letter(token.text()[0]) ? 1U
                                                                                   : 0U;
            columns.unit();
        }
        return count == 1;
    }

    /// A class may load the package. Then the axioms show which argument is the conclusion.
    [[nodiscard]] bool looks_premises_first() const {
        std::ptrdiff_t votes = 0;
        for (const std::size_t start : starts_.all) {
            if (Cursor rest = whole_.between(start, whole_.end()); rest.take().is("\\infer")) {
                rest.accept("*");
                rest.optional();
                const Cursor first = rest.argument();
                const Cursor second = rest.argument();
                votes += first.text().empty() && turnstiles_.within(second) == 1 ? 1 : 0;
                votes -= second.text().empty() && turnstiles_.within(first) == 1 ? 1 : 0;
            }
        }
        return votes > 0;
    }

    /// The rows of an array over its `\hline`, and the row under it.
    [[nodiscard]] std::optional<std::pair<Cursor, Cursor>> ruled_array(Cursor at) const {
        Cursor inside = at.unit();
        inside.optional();
        const bool has_one_column = is_one_column(inside.argument());
        const Cursor above = inside.until("\\hline");
        Cursor below = inside;
        below.until("\\hline");
        return has_one_column && turnstiles_.within(inside) == 1 && below.done()
                   ? std::optional(std::pair(above, inside))
                   : std::nullopt;
    }

    [[nodiscard]] bool starts_nested(Cursor at) const {
        if (at.peek().is(Category::begin)) {
            return at.peek().text() == "array" && ruled_array(at);
        }
        if (!at.peek().is(Category::command)) {
            return at.peek().is(Category::open) && overs_.contains(at.at());
        }
        const std::string_view name = at.take().text();
        if (among(name, R"(\frac \dfrac \tfrac \cfrac)")) {
            at.optional();
            at.argument();
            return turnstiles_.within(at.argument()) > 0;
        }
        return among(name, R"(\infer \deduce \inferrule \inference \mprinferrule)");
    }

    // NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_figure`
    std::uint32_t nested(Cursor& text, Figure& figure, std::size_t depth) {
        Inference made{{}, Bar::rule};
        Cursor above = text;
        Cursor below = text;
        if (const auto rows = text.peek().is(Category::begin) ? ruled_array(text) : std::nullopt) {
            std::tie(above, below) = *rows;
            text.unit();
        } else if (const auto over = overs_.find(text.at()); over != overs_.end()) {
            const Cursor inside = text.unit();
            above = inside.between(inside.at(), over->second);
            below = inside.between(over->second + 1, inside.end());
        } else {
            const Token& command = text.take();
            const bool is_proof_sty =
                command.is("\\deduce") || (command.is("\\infer") && !premises_first_);
            const bool starred = text.accept("*");
            if (is_proof_sty && (starred || text.accept("=") || command.is("\\deduce"))) {
                made.bar = Bar::several;
            }
            made.labels = option_labels(text.optional(), starred && !is_proof_sty);
            (is_proof_sty ? below : above) = text.argument();
            (is_proof_sty ? above : below) = text.argument();
            // mathpartir draws no line unless both parts hold something, if only a space.
            if (!is_proof_sty && command.text().find("infer") != std::string_view::npos &&
                !command.is("\\inference") && (above.done() || below.done())) {
                made.bar = Bar::none;
                if (below.done() && starts_.within(above) == 0) {
                    std::swap(above, below);
                }
            }
        }
        if (depth > deepest_figure) {
            figure.trouble = "it is nested too deeply";
        } else if (starts_.within(below) > 0) {
            figure.trouble = "a fragment of a metatheoretic proof, with a tree in a conclusion";
        } else {
            made.formula = items_of(below.rest());
            made.premises = premises(above, figure, depth);
        }
        figure.nodes.push_back(std::move(made));
        return static_cast<std::uint32_t>(figure.nodes.size() - 1);
    }

    std::vector<std::uint32_t> premises(Cursor text, Figure& figure, std::size_t depth) {
        std::vector<std::uint32_t> found;
        std::size_t start = text.at();
        bool after_fraction = false;
        std::vector<Items> left;
        PremiseSoFar so_far{start};
        const auto flush = [&](std::size_t end, bool before_tree) {
            Items formula = items_of(text.between(start, end).rest());
            // As in `π ▷ \infer…`, this only names the tree.
            const bool is_title =
                before_tree && !formula.empty() && formula.back().is_one_of("▷ : = :=");
            // A fraction has no place for a label but beside it.
            const bool is_beside = after_fraction || (before_tree && is_fraction(text.peek()));
            if (is_beside && !has(formula, "⊢ …") && !is_title) {
                (after_fraction ? figure.nodes[found.back()].labels : left)
                    .push_back(std::move(formula));
            } else if (!formula.empty() && !is_title) {
                found.push_back(static_cast<std::uint32_t>(figure.nodes.size()));
                figure.nodes.push_back({std::move(formula)});
            }
            after_fraction = false;
            so_far = {end};
        };
        while (!text.done()) {
            const std::size_t here = text.at();
            if (starts_.has(here)) {
                flush(here, true);
                after_fraction = is_fraction(text.peek());
                found.push_back(nested(text, figure, depth + 1));
                for (Items& label : std::exchange(left, {})) {
                    figure.nodes.back().labels.push_back(std::move(label));
                }
                start = text.at();
            } else if (text.peek().is("&") || text.peek().is("\\cr") || text.peek().is("\\crcr") ||
                       separates(text.between(start, here), so_far, text)) {
                flush(here, false);
                start = text.peek().text().starts_with("\\cr") ? here + 1 : here;
                text.take();
            } else if (Cursor after = text; holds_premises(after.unit())) {
                text.take();
            } else {
                text = after;
            }
        }
        flush(text.end(), false);
        return found;
    }
    // NOLINTEND(misc-no-recursion)

    [[nodiscard]] bool holds_premises(const Cursor& group) const {
        return starts_.within(group) > 0 || turnstiles_.within(group) > 1;
    }

    static bool is_fraction(const Token& start) {
        return start.is(Category::begin) || start.is(Category::open) ||
               start.text().ends_with("frac") || start.is("\\inference");
    }

    static bool is_gap(const Token& token) {
        return token.is(Category::command) &&
               among(token.text(), R"(\\ \quad \qquad \and \hspace \hskip \hfill \enspace)");
    }

    /// A space or a new line may also stand inside a judgment.
    [[nodiscard]] bool separates(const Cursor& before, PremiseSoFar& so_far, Cursor text) const {
        if (!is_gap(text.peek())) {
            return false;
        }
        const std::size_t start = text.at();
        for (text.take(); !text.done() && !is_gap(text.peek()) && !text.peek().is("&");) {
            text.unit();
        }
        const Cursor after = text.between(start, text.at());
        const auto is_partial = [&](const Cursor& part) {
            return turnstiles_.within(part) == 0 && starts_.within(part) == 0 &&
                   has(items_of(part.rest()), ": [ ] → ⋆");
        };
        so_far.read_to_end_of(before);
        if (turnstiles_.within(before) == 0) {
            return !so_far.has_type_sign || starts_.within(before) > 0;
        }
        // Text with no turnstile yet goes on with this judgment, unless it starts the next.
        const Items ahead = is_partial(after) ? items_of(after.rest()) : Items{};
        return after.rest().size() > 1 &&
               (ahead.empty() ? !items_of(after.rest()).empty() || starts_.within(after) > 0
                              : ahead.size() > 1 && ahead[1].is(":") && so_far.is_in_type);
    }

    const Document& document_;
    std::vector<std::uint32_t> partners_;
    Cursor whole_;
    bool premises_first_ = false; ///< `\infer` is mathpartir's
    Places turnstiles_;
    Places starts_;
    std::map<std::size_t, std::size_t> overs_; ///< by the place of the `{`
    std::vector<Figure> figures_;
};

} // namespace

std::vector<Figure> find_figures(const Document& document) { return FigureReader(document).run(); }

} // namespace treeweigh::latex
