#include "read/latex/figures.hpp"

#include "read/latex/cursor.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_figure = 300; ///< TeX itself allows 255 groups

constexpr std::array<std::string_view, 6> bussproofs_commands{
    R"(\AxiomC \Axiom \AXC \AX \hypo \Hypo)", R"(\UnaryInfC \UnaryInf \UIC \UI)",
    R"(\BinaryInfC \BinaryInf \BIC \BI)",     R"(\TrinaryInfC \TrinaryInf \TIC \TI)",
    R"(\QuaternaryInfC \QuaternaryInf)",      R"(\QuinaryInfC \QuinaryInf)"};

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

/// The places of some kind of token, in order.
struct Places {
    std::vector<std::size_t> all;

    [[nodiscard]] std::size_t within(const Cursor& part) const {
        return static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), part.end()) -
                                        std::lower_bound(all.begin(), all.end(), part.at()));
    }
};

class Finder {
public:
    explicit Finder(const Document& document)
        : partners_(partners_of(document.tokens)), whole_(document.tokens, partners_),
          premises_first_(document.packages.contains("mathpartir") &&
                          !document.packages.contains("proof")) {
        for (std::size_t at = 0; at < document.tokens.size(); ++at) {
            if (is_turnstile(document.tokens[at])) {
                turnstiles_.all.push_back(at);
            }
        }
        for (Cursor scan = whole_; !scan.done(); scan.take()) {
            if (starts_nested(scan)) {
                starts_.all.push_back(scan.at());
            }
        }
    }

    std::vector<Figure> run() {
        for (Cursor text = whole_; !text.done();) {
            const std::size_t start = text.at();
            if (postfix(text)) {
                continue;
            }
            if (starts_.within(text.between(start, start + 1)) == 0) {
                text.take();
                continue;
            }
            Figure figure{start};
            nested(text, figure, 0);
            figure.end = text.at();
            figures_.push_back(std::move(figure));
        }
        display(whole_.end());
        std::stable_sort(figures_.begin(), figures_.end(),
                         [](const Figure& a, const Figure& b) { return a.begin < b.begin; });
        return std::move(figures_);
    }

private:
    // Packages that nest the premises inside a command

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

    /// Of `[left=…, Right=…]`, or of the plain `[name]`.
    static std::vector<Items> labels_of(Cursor options, bool has_keys) {
        std::vector<Items> labels;
        while (has_keys && !options.done()) {
            Cursor option = options.until(",");
            if (among(lower_case(option.until("=").text()), "left right lab")) {
                labels.push_back(items_of(option.rest()));
            }
        }
        if (!options.done()) {
            labels.push_back(items_of(options.rest()));
        }
        return labels;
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
            made.labels = labels_of(text.optional(), starred && !is_proof_sty);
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
        const auto flush = [&](std::size_t end, bool before_tree) {
            Items formula = items_of(text.between(start, end).rest());
            // As in `π ▷ \infer…`, this only names the tree.
            const bool is_title =
                before_tree && !formula.empty() && formula.back().is_one_of("▷ : = :=");
            if (!formula.empty() && !is_title) {
                found.push_back(static_cast<std::uint32_t>(figure.nodes.size()));
                figure.nodes.push_back({std::move(formula)});
            }
        };
        while (!text.done()) {
            const std::size_t here = text.at();
            if (starts_.within(text.between(here, here + 1)) > 0) {
                flush(here, true);
                found.push_back(nested(text, figure, depth + 1));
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
            if (turnstiles_.within(part) > 0 || starts_.within(part) > 0) {
                return false;
            }
            const Items items = items_of(part.rest());
            return std::any_of(items.begin(), items.end(),
                               [](const Item& item) { return item.is_one_of(": [ ] → ⋆"); });
        };
        const bool has_judgment = turnstiles_.within(before) > 0;
        if (!has_judgment) {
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

    // Packages that put each inference after its premises

    void infer(std::size_t count, Cursor formula) {
        next_.formula = items_of(formula.rest());
        if (starts_.within(formula) > 0) {
            open_.trouble = "it mixes two packages for proof trees";
        }
        if (count > stack_.size()) {
            open_.trouble = "an inference has more premises than stand before it";
            count = stack_.size();
        }
        for (std::size_t at = stack_.size() - count; at < stack_.size(); ++at) {
            // bussproofs puts an empty hypothesis over an axiom.
            if (const Inference& above = open_.nodes[stack_[at]];
                count > 1 || above.bar != Bar::none || !above.formula.empty()) {
                next_.premises.push_back(stack_[at]);
            }
        }
        stack_.resize(stack_.size() - count);
        stack_.push_back(static_cast<std::uint32_t>(open_.nodes.size()));
        open_.nodes.push_back(std::exchange(next_, {{}, Bar::rule}));
    }

    void display(std::size_t end) {
        if (stack_.size() > 1) {
            open_.trouble = "some of its hypotheses lead to no conclusion";
        }
        if (!stack_.empty() || open_.trouble) {
            open_.begin = begin_.value_or(end - 1);
            open_.end = end;
            figures_.push_back(std::move(open_));
        }
        open_ = {};
        stack_.clear();
        begin_.reset();
    }

    bool ebproof_inference(Cursor& text) {
        Cursor rest = text;
        const Token& command = rest.take();
        const std::string options = rest.optional().text();
        const std::string count = rest.argument().text();
        if (command.is("\\ellipsis") || command.is("\\Ellipsis")) {
            next_.bar = Bar::several;
            infer(1, rest.argument());
        } else if (!count.empty() && count.size() < 4 &&
                   std::all_of(count.begin(), count.end(), is_digit)) {
            for (const std::string_view style : {"norule", "double", "dotted", "dashed"}) {
                next_.bar = options.find(style) != std::string::npos ? Bar::several : next_.bar;
            }
            next_.labels = labels_of(rest.optional(), false);
            infer(std::stoul(count), rest.argument());
        } else {
            return false;
        }
        text = rest;
        return true;
    }

    bool bussproofs_inference(Cursor& text) {
        const std::string_view name = text.peek().text();
        const auto* const row =
            std::find_if(bussproofs_commands.begin(), bussproofs_commands.end(),
                         [&](std::string_view names) { return among(name, names); });
        if (row == bussproofs_commands.end()) {
            return false;
        }
        text.take();
        text.optional();
        const Cursor formula = text.accept("$") ? text.until("$") : text.argument();
        if (row == bussproofs_commands.begin()) { // a label waits for the next inference
            Inference waiting = std::exchange(next_, {});
            infer(0, formula);
            next_ = std::move(waiting);
        } else {
            infer(static_cast<std::size_t>(row - bussproofs_commands.begin()), formula);
        }
        return true;
    }

    /// Takes the command if it is one of theirs.
    bool postfix(Cursor& text) {
        const std::size_t start = text.at();
        const Token& token = text.peek();
        const std::string_view name = token.text();
        if (token.word->category >= Category::begin && name.starts_with("prooftree")) {
            if (token.is(Category::end)) {
                display(start + 1);
            }
            begin_ = token.is(Category::begin) && stack_.empty() ? std::optional(start) : begin_;
            return false;
        }
        if (!token.is(Category::command)) {
            return false;
        }
        if (among(name, R"(\DisplayProof \DP \endprooftree)")) {
            display(start + 1);
        } else if (among(name, R"(\RightLabel \LeftLabel \RL \LL)")) {
            text.take();
            next_.labels.push_back(items_of(text.argument().rest()));
            return true;
        } else if (among(name, R"(\noLine \doubleLine \dottedLine \dashedLine)")) {
            next_.bar = Bar::several;
        } else if (name == "\\justifies") {
            open_.trouble = "the package prooftree is not read";
            begin_ = begin_.value_or(start);
        } else if (among(name, R"(\infer \Infer \ellipsis \Ellipsis)")
                       ? ebproof_inference(text)
                       : bussproofs_inference(text)) {
            begin_ = begin_.value_or(start);
            return true;
        }
        return false;
    }

    std::vector<std::uint32_t> partners_;
    Cursor whole_;
    bool premises_first_; ///< `\infer` is mathpartir's
    Places turnstiles_;
    Places starts_;
    std::vector<Figure> figures_;

    Figure open_;
    std::optional<std::size_t> begin_;
    std::vector<std::uint32_t> stack_;
    Inference next_{{}, Bar::rule};
};

} // namespace

std::vector<Figure> find_figures(const Document& document) { return Finder(document).run(); }

} // namespace treeweigh::latex
