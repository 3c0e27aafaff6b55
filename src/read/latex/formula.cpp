#include "read/latex/formula.hpp"

#include "read/latex/vocabulary.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex {
namespace {

constexpr std::size_t deepest_script = 60;

void append(Items& items, Items more) {
    items.insert(items.end(), std::make_move_iterator(more.begin()),
                 std::make_move_iterator(more.end()));
}

bool is_plain(const Item& item) { return item.sub.empty() && item.sup.empty(); }

Span extent(const Items& items, Span start) {
    for (const Item& item : items) {
        start = cover(start, item.where);
    }
    return start;
}

// NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_script`
class Cleaner {
public:
    Cleaner(std::span<const Token> tokens, std::size_t depth) : rest_(tokens), depth_(depth) {}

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
            } else if (token.is(Category::command) || token.is(Category::character)) {
                read(token);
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

    Items cleaned_argument() { return Cleaner(argument(), depth_ + 1).run(); }

    void add(ItemKind kind, std::string_view text, Span where) {
        items_.push_back({kind, std::string(text), "", where});
    }

    void script(const Token& mark) {
        Items given = cleaned_argument();
        if (items_.empty()) {
            add(ItemKind::name, "", mark.where);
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
    }

    void read(const Token& token) {
        const Entry entry = vocabulary(token.text());
        switch (entry.role) {
        case Role::symbol: return symbol(entry.text, token.where);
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
        case Role::delimiter:
            if (next_is(".")) {
                take();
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
            if (entry.role == Role::hides_two) {
                argument();
            }
            return;
        case Role::new_line:
            if (rest_.size() > 1 && rest_[0].is("[") && is_digit(rest_[1].text()[0])) {
                skip_optional();
            }
            return;
        default: return with_arguments(token, entry);
        }
    }

    void skip_dimension() {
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
        Items made = cleaned_argument();
        switch (entry.role) {
        case Role::font: set_in_font(made, entry.text); break;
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
        case Role::chooses:
            for (int other = 0; other < 3; ++other) {
                argument();
            }
            break;
        case Role::norm:
            made.insert(made.begin(), {ItemKind::symbol, "‖", "", token.where});
            made.push_back({ItemKind::symbol, "‖", "", last_});
            break;
        case Role::own: made = {own_command(token, std::move(made))}; break;
        default: break;
        }
        // It is replaced along with its font or accent, and keeps its colour.
        if (made.size() == 1 && entry.role != Role::paints && entry.role != Role::wraps) {
            made[0].where = cover(cover(made[0].where, token.where), last_);
        }
        append(items_, std::move(made));
    }

    Items stacked(Items script, bool above) {
        Items base = cleaned_argument();
        if (!base.empty()) {
            append(above ? base.back().sup : base.back().sub, std::move(script));
        }
        return base;
    }

    /// Letters that share a font command are one word, as in `\mathsf{succ}`.
    static void set_in_font(Items& items, std::string_view font) {
        const bool is_word =
            items.size() > 1 && font != "mathbf" &&
            (items[0].kind == ItemKind::name || among(font, "mathrm mathit")) &&
            std::any_of(items.begin(), items.end(),
                        [](const Item& item) { return item.kind == ItemKind::name; }) &&
            std::all_of(items.begin(), items.end(), [](const Item& item) {
                return item.kind <= ItemKind::number || item.is_one_of("… _ '");
            });
        if (is_word) {
            Item word{ItemKind::name, "", "", extent(items, items[0].where)};
            word.sub = std::exchange(items.back().sub, {});
            word.sup = std::exchange(items.back().sup, {});
            for (const Item& item : items) {
                word.text += is_plain(item) ? item.text : text_of({&item, 1});
            }
            items = {std::move(word)};
        }
        for (Item& item : items) {
            item.font = item.font.empty() ? font : item.font;
        }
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
        } else if (token.is("\\twchar")) {
            item.text = "U" + item.text;
        }
        return item;
    }

    std::span<const Token> rest_;
    std::size_t depth_;
    Items items_;
    Span last_;
    bool after_digit_ = false;
};

} // namespace

Items items_of(std::span<const Token> tokens) { return Cleaner(tokens, 0).run(); }

std::string text_of(std::span<const Item> items) {
    std::string text;
    const auto script = [&](char mark, const Items& inside) {
        const std::string spelt = text_of(inside);
        if (!inside.empty()) {
            text += mark + (inside.size() == 1 && is_plain(inside[0]) ? spelt : "{" + spelt + "}");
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

bool is_turnstile(const Token& token) { return token.is("\\vdash") || token.is("⊢"); }

} // namespace treeweigh::latex
