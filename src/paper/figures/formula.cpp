#include "paper/figures/formula.hpp"

#include "core/lists.hpp"
#include "paper/figures/vocabulary.hpp"
#include "source/decode.hpp"

#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_script = 60;

void append(Items& items, Items more) {
    items.insert(items.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

/// Letters that share a font command are one word as far as a space, as in `\mathsf{succ}`.
Items words_of(Items letters) {
    Items words;
    for (Item& letter : letters) {
        if (words.empty() || letter.spaced) {
            words.push_back(std::move(letter));
            continue;
        }
        Item& word = words.back();
        word.text = (word.is_plain() ? word.text : text_of({&word, 1})) + letter.text;
        word.kind = ItemKind::name;
        word.font.clear();
        word.where = cover(word.where, letter.where);
        word.sub = std::move(letter.sub);
        word.sup = std::move(letter.sup);
    }
    return words;
}

void set_in_font(Items& items, std::string_view font) {
    const bool has_words =
        items.size() > 1 && font != "mathbf" &&
        (items[0].kind == ItemKind::name || among(font, "mathrm mathit")) &&
        any_of(items, [](const Item& item) { return item.kind == ItemKind::name; }) &&
        all_of(items, [](const Item& item) {
            return item.kind <= ItemKind::number || item.is_one_of("… _ '");
        });
    if (has_words) {
        items = words_of(std::move(items));
    }
    for (Item& item : items) {
        item.font = item.font.empty() ? font : item.font;
    }
}

bool is_arithmetic_alone(const Items& items) {
    return !items.empty() && all_of(items, [](const Item& item) {
        return item.kind == ItemKind::number || item.is_one_of("+ - ( ) ·") ||
               (item.font.empty() && among(item.text, "i j k l m n"));
    });
}

// NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_script`
class FormulaReader {
public:
    FormulaReader(std::span<const Token> tokens, std::size_t depth, bool is_script)
        : rest_(tokens), depth_(depth), is_script_(is_script) {}

    Items run() {
        while (!rest_.empty()) {
            const Token& token = take();
            if (depth_ > deepest_script) {
                return {{ItemKind::unknown, std::string(token.text()), "", token.where}};
            }
            if (token.is(Category::begin) && among(token.text(), "array tabular")) {
                skip_optional();
                argument();
            } else if (token.is("_") || token.is("^")) {
                script(token);
            } else if (token.is(Category::parameter)) { // of a definition that was not followed
                add(ItemKind::unknown, token.text(), token.where);
            } else if (token.is(Category::command) || token.is(Category::character)) {
                read(token);
            } else if (token.is(Category::space)) {
                spaced_ = true;
            }
            after_digit_ = token.is(Category::character) && is_digit(token.text()[0]);
        }
        return std::move(items_);
    }

private:
    const Token& take() {
        const Token& token = rest_.front();
        rest_ = rest_.subspan(1);
        last_ = token.where;
        return token;
    }

    bool next_is(std::string_view text) {
        while (!rest_.empty() && rest_.front().is(Category::space)) {
            rest_ = rest_.subspan(1);
        }
        return !rest_.empty() && rest_.front().is(text);
    }

    void skip_optional() {
        if (next_is("[")) {
            while (!rest_.empty() && !take().is("]")) {
            }
        }
    }

    /// A group, or else one token with what belongs to it.
    std::span<const Token> argument() {
        next_is("{");
        const std::span<const Token> start = rest_;
        for (std::size_t depth = 0, missing = 1; missing > 0 && !rest_.empty();) {
            const Token& token = take();
            depth += token.is(Category::open) ? 1U : 0U;
            depth -= token.is(Category::close) && depth > 0 ? 1U : 0U;
            if (depth == 0 && !token.is(Category::space)) {
                missing = missing - 1 + arity(vocabulary(token.text()));
            }
        }
        return start.first(start.size() - rest_.size());
    }

    Items cleaned_argument() { return FormulaReader(argument(), depth_ + 1, is_script_).run(); }

    void add(ItemKind kind, std::string_view text, Span where) {
        items_.push_back({kind, std::string(text), "", where});
        items_.back().spaced = std::exchange(spaced_, false);
    }

    void add(Items made) {
        if (!made.empty()) {
            made.front().spaced = std::exchange(spaced_, false) || made.front().spaced;
        }
        append(items_, std::move(made));
    }

    std::span<const Token> rest_of_group() {
        const std::span<const Token> start = rest_;
        for (std::size_t depth = 0;
             !rest_.empty() && (depth > 0 || !rest_.front().is(Category::close));) {
            const Token& token = take();
            depth = depth + (token.is(Category::open) ? 1U : 0U) -
                    (token.is(Category::close) ? 1U : 0U);
        }
        return start.first(start.size() - rest_.size());
    }

    void script(const Token& mark) {
        Items given = FormulaReader(argument(), depth_ + 1, true).run();
        if (items_.empty()) {
            add(ItemKind::unknown, "", mark.where);
        }
        Item& base = items_.back();
        base.where = cover(base.where, last_);
        if (mark.is("^") && !given.empty() && given.front().is("'")) {
            base.text += text_of(given);
        } else {
            append(mark.is("_") ? base.sub : base.sup, std::move(given));
        }
    }

    void symbol(std::string_view text, Span where) {
        Item* before = items_.empty() ? nullptr : &items_.back();
        const std::string pair = before != nullptr ? before->text + std::string(text) : "";
        if (before != nullptr && text == "'" && before->kind != ItemKind::symbol) {
            before->text = pair;
        } else if (before != nullptr && among(pair, ":= =: || >= <= '' .. …. -> |-")) {
            before->text = vocabulary(pair).text;
        } else {
            add(ItemKind::symbol, text, where);
            return;
        }
        before->where = cover(before->where, where);
        spaced_ = false;
    }

    void read(const Token& token) {
        const Entry entry = vocabulary(token.text());
        // A bracket is replaced along with the command that gives its size.
        const Span where = cover(token.where, std::exchange(size_, {}).value_or(token.where));
        switch (entry.role) {
        case Role::symbol: return symbol(entry.text, where);
        case Role::letter: return add(ItemKind::name, entry.text, token.where);
        case Role::digit:
            if (!after_digit_) {
                add(ItemKind::number, "", token.where);
            }
            items_.back().text += token.text();
            items_.back().where = cover(items_.back().where, token.where);
            return;
        case Role::unknown: return add(ItemKind::unknown, token.text(), token.where);
        case Role::noise: return;
        case Role::gap: spaced_ = true; return;
        case Role::switches: {
            Items made = FormulaReader(rest_of_group(), depth_ + 1, is_script_).run();
            set_in_font(made, entry.text);
            return add(std::move(made));
        }
        case Role::delimiter:
            if (next_is(".")) {
                take();
            } else {
                size_ = token.where;
            }
            return;
        case Role::dimension: return skip_dimension();
        case Role::hides:
        case Role::hides_two:
            if (next_is("*")) {
                take();
            }
            skip_optional();
            argument();
            spaced_ = spaced_ || token.text().ends_with("space");
            if (entry.role == Role::hides_two) {
                argument();
            }
            return;
        case Role::new_line:
            spaced_ = true;
            if (rest_.size() > 1 && rest_[0].is("[") && is_digit(rest_[1].text()[0])) {
                skip_optional();
            }
            return;
        default: return with_arguments(token, entry);
        }
    }

    void skip_dimension() {
        spaced_ = true;
        std::size_t letters = 0;
        while (!rest_.empty() && letters < 2 && !rest_.front().is(Category::command) &&
               !rest_.front().is(Category::close)) {
            letters += is_letter(take().text()[0]) ? 1U : 0U;
        }
    }

    void with_arguments(const Token& token, Entry entry) {
        if (entry.role == Role::paints) {
            skip_optional();
            argument();
        }
        if (entry.role == Role::cites) {
            skip_optional();
        }
        const std::span<const Token> inside = argument();
        Items made = FormulaReader(inside, depth_ + 1, is_script_).run();
        if (entry.role == Role::numeral && !is_arithmetic_alone(made)) {
            entry.role = entry.text.empty() ? Role::wraps : Role::accent;
        }
        switch (entry.role) {
        case Role::numeral:
            made = {{ItemKind::name, std::string(token.text().substr(1)), "", token.where,
                     std::move(made)}};
            break;
        case Role::font: // it does not reach into mathematics inside text
            if (none_of(inside, [](const Token& part) { return part.is("$") || part.is("\\("); })) {
                set_in_font(made, entry.text);
            }
            break;
        case Role::cites: made = {{ItemKind::unknown, "\\ref", "", token.where}}; break;
        case Role::turnstile:
            made = {{ItemKind::symbol, "⊢", "", token.where, std::move(made), cleaned_argument()}};
            break;
        case Role::accent:
            if (made.size() == 1 && made[0].kind == ItemKind::name) {
                made[0].text = normal_name(made[0].text + std::string(entry.text));
            } else if (made.size() != 1 || made[0].kind != ItemKind::number) {
                made.insert(made.begin(), {ItemKind::unknown, token.word->text, "", token.where});
            }
            break;
        case Role::stacks: made = stacked(std::move(made), entry.text == "^"); break;
        case Role::braces:
            if (next_is("_") || next_is("^")) {
                take();
                argument();
            }
            break;
        case Role::chooses: made = chosen(token, std::move(made)); break;
        case Role::norm:
            made.insert(made.begin(), {ItemKind::symbol, "‖", "", token.where});
            made.push_back({ItemKind::symbol, "‖", "", last_});
            break;
        case Role::from_show: made = {own_command(token, std::move(made))}; break;
        default: break;
        }
        // It is replaced along with its font or accent, and keeps its colour.
        if (made.size() == 1 && entry.role != Role::paints && entry.role != Role::wraps) {
            made[0].where = cover(cover(made[0].where, token.where), last_);
        }
        add(std::move(made));
    }

    /// Of `\mathchoice`. Whether a formula is displayed, or a script has a script, is not followed.
    Items chosen(const Token& token, Items displayed) {
        const Items in_text = cleaned_argument();
        Items in_script = cleaned_argument();
        const Items in_smallest = cleaned_argument();
        const bool large_agree = text_of(displayed) == text_of(in_text);
        const bool small_agree = text_of(in_script) == text_of(in_smallest);
        if (is_script_ && small_agree) {
            return in_script;
        }
        if (large_agree && small_agree && text_of(in_text) == text_of(in_script)) {
            return displayed;
        }
        return {{ItemKind::unknown, token.word->text, "", token.where}};
    }

    Items stacked(Items script, bool above) {
        Items base = cleaned_argument();
        // Over a whole judgment, all but a weight says how it is derived.
        if (has(base, "⊢") && has(base, ":") && !script.empty()) {
            const Item& first = script.front();
            const bool is_weight =
                first.kind == ItemKind::number || among(first.text, "X max ‖ ≥ ≤");
            script.push_back({ItemKind::symbol, is_weight ? "^" : "▷", "", first.where});
            append(script, std::move(base));
            return script;
        }
        if (!base.empty()) {
            append(above ? base.back().sup : base.back().sub, std::move(script));
        }
        return base;
    }

    /// One of the commands that `show` writes.
    static Item own_command(const Token& token, Items given) {
        Item item{ItemKind::name, text_of(given), "", token.where};
        if (token.is("\\twpart")) {
            item.text = "pi";
            item.sub = std::move(given);
        } else if (token.is("\\twup") || token.is("\\twdown")) {
            item = {ItemKind::symbol, "⋆", "", token.where, std::move(given)};
            item.sub.push_back({ItemKind::symbol, token.is("\\twup") ? "↑" : "↓", "", token.where});
        } else if (token.is("\\twlemma")) {
            item.text = "twlemma";
            item.sub = std::move(given);
        } else if (token.is("\\twchar")) {
            item.text = "U" + item.text;
        }
        return item;
    }

    std::span<const Token> rest_;
    std::size_t depth_;
    bool is_script_;
    Items items_;
    Span last_;
    std::optional<Span> size_; ///< of a `\left` that waits for its bracket
    bool after_digit_ = false;
    bool spaced_ = false;
};

} // namespace

Items items_of(std::span<const Token> tokens) { return FormulaReader(tokens, 0, false).run(); }

std::string text_of(std::span<const Item> items) {
    std::string text;
    const auto script = [&](char mark, const Items& inside) {
        const std::string spelt = text_of(inside);
        if (!inside.empty()) {
            text += mark + (inside.size() == 1 && inside[0].is_plain() ? spelt : "{" + spelt + "}");
        }
    };
    for (const Item& item : items) {
        text += item.has_alphabet() ? "\\" + item.font + "{" + item.text + "}" : item.text;
        script('_', item.sub);
        script('^', item.sup);
    }
    return text;
}
// NOLINTEND(misc-no-recursion)

std::string quoted(std::span<const Item> items) {
    Items shown(items.begin(), items.end());
    for (Item& item : shown) {
        item.text = in_unicode(item.text);
    }
    return "`" + text_of(shown) + "`";
}

void split_at_commas(std::span<const Item> items, std::vector<std::span<const Item>>& out) {
    std::size_t start = 0;
    std::ptrdiff_t depth = 0;
    for (std::size_t at = 0; at < items.size(); ++at) {
        depth += items[at].is_one_of("( [ ⟨") ? 1 : items[at].is_one_of(") ] ⟩") ? -1 : 0;
        if (depth == 0 && items[at].is(",")) {
            out.push_back(items.subspan(start, at - start));
            start = at + 1;
        }
    }
    if (!items.empty()) {
        out.push_back(items.subspan(start));
    }
}

bool is_turnstile(const Token& token) {
    return token.word->category < Category::begin && token.text().size() > 1 &&
           vocabulary(token.text()).text == "⊢";
}

} // namespace treeweigh::latex
