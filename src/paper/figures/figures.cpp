// The packages that nest the premises inside a command.
#include "paper/figures/figures.hpp"

#include "paper/figures/postfix.hpp"

#include <algorithm>
#include <array>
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

class FigureReader {
public:
    explicit FigureReader(const Document& document)
        : partners_(partners_of(document.tokens)), whole_(document.tokens, partners_) {
        for (Cursor scan = whole_; !scan.done(); scan.take()) {
            if (is_turnstile(scan.peek())) {
                turnstiles_.all.push_back(scan.at());
            }
        }
        for (Cursor scan = whole_; !scan.done(); scan.take()) {
            if (starts_nested(scan)) {
                starts_.all.push_back(scan.at());
            }
        }
        premises_first_ = !document.packages.contains("proof") &&
                          (document.packages.contains("mathpartir") || looks_premises_first());
    }

    std::vector<Figure> run() {
        PostfixReader postfix(starts_, figures_);
        for (Cursor text = whole_; !text.done();) {
            const std::size_t start = text.at();
            if (text.peek().is(Category::character) || text.peek().is(Category::space)) {
                text.take();
                continue;
            }
            if (postfix.take(text)) {
                continue;
            }
            if (!starts_.has(start)) {
                text.take();
                continue;
            }
            Figure figure{start};
            nested(text, figure, 0);
            figure.end = text.at();
            figures_.push_back(std::move(figure));
        }
        postfix.display(whole_.end(), false);
        std::stable_sort(figures_.begin(), figures_.end(),
                         [](const Figure& a, const Figure& b) { return a.begin < b.begin; });
        return std::move(figures_);
    }

private:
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
        const bool has_one_column = inside.argument().text() == "c";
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
            return false;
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
            } else if (text.peek().is("&") || separates(text.between(start, here), text)) {
                flush(here, false);
                start = here;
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
        return start.is(Category::begin) || start.text().ends_with("frac") ||
               start.is("\\inference");
    }

    static bool is_gap(const Token& token) {
        return token.is(Category::command) &&
               among(token.text(), R"(\\ \quad \qquad \and \hspace \hskip \hfill \enspace)");
    }

    /// A space or a new line may also stand inside a judgment.
    [[nodiscard]] bool separates(const Cursor& before, Cursor text) const {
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
        if (turnstiles_.within(before) == 0) {
            return !is_partial(before);
        }
        // Text with no turnstile yet goes on with this judgment, unless it starts the next.
        const Items ahead = is_partial(after) ? items_of(after.rest()) : Items{};
        return after.rest().size() > 1 &&
               (ahead.empty() ? !items_of(after.rest()).empty() || starts_.within(after) > 0
                              : ahead.size() > 1 && ahead[1].is(":") && ends_a_type(before));
    }

    static bool ends_a_type(const Cursor& judgment) {
        const Items items = items_of(judgment.rest());
        const auto last = std::find_if(items.rbegin(), items.rend(),
                                       [](const Item& item) { return item.is_one_of("⊢ :"); });
        return last != items.rend() && last->is(":");
    }

    std::vector<std::uint32_t> partners_;
    Cursor whole_;
    bool premises_first_ = false; ///< `\infer` is mathpartir's
    Places turnstiles_;
    Places starts_;
    std::vector<Figure> figures_;
};

} // namespace

std::vector<Figure> find_figures(const Document& document) { return FigureReader(document).run(); }

} // namespace treeweigh::latex
