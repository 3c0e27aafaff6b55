#include "tex/expander.hpp"

#include "problems/paper.hpp"

#include <algorithm>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t deepest_argument = 100;

// In `\mathbb\T`, the argument is all that `\T` gives.
void brace_arguments(Expander& tex, const Token& token) {
    tex.emit(token);
    const bool has_two = among(token.text().substr(1), tex.dialect.two_arguments);
    Tokens braced;
    for (int left = has_two ? 2 : 1; left > 0; --left) {
        const auto first = tex.input.next_solid();
        if (!first) {
            break;
        }
        if (first->is(Category::command)) {
            braced.insert(braced.end(), {tex.make("{", Category::open, first->where), *first,
                                         tex.make("}", Category::close, first->where)});
            continue;
        }
        braced.push_back(*first);
        if (!first->is(Category::open) || left == 1) {
            break;
        }
        const Tokens inside = until(tex.input, {});
        braced.insert(braced.end(), inside.begin(), inside.end());
        braced.push_back(tex.make("}", Category::close, tex.input.last()));
    }
    tex.input.push(braced);
}

void csname(Expander& tex, const Token& token) {
    Tokens name;
    for (auto part = tex.next_expanded(); part && !part->is("\\endcsname");
         part = tex.next_expanded()) {
        if (part->is(Category::command)) { // a counter, say: the name cannot be known
            tex.note_guess();
        }
        name.push_back(*part);
    }
    tex.input.push({tex.command(name.empty() ? "\\csname?" : "\\" + text_of(name),
                                cover(token.where, tex.input.last()))});
}

void expand_after(Expander& tex, const Token& /*token*/) {
    const auto first = tex.input.next();
    const auto second = tex.input.next();
    if (second && !tex.expand_once(*second)) {
        tex.input.put_back(second);
    }
    tex.input.put_back(first);
}

void unwrap(Expander& tex, const Token& token) {
    Tokens inside = argument(tex.input);
    if (token.is("\\detokenize") && !inside.empty()) { // it serves to test for an empty argument
        inside.insert(inside.begin(), tex.make("?", Category::character, token.where));
    }
    tex.input.push(inside);
}

} // namespace

Expander::Expander(Document& target, const Dialect& known, const NodeBudget& budget)
    : document(target), dialect(known), input(target, budget),
      meanings(target.words, input, known.fixed) {
    declare("csname", csname, Kind::expands);
    declare("expandafter", expand_after, Kind::expands);
    declare("AtBeginDocument AtEndOfPackage @firstofone detokenize", unwrap, Kind::expands);
    declare(dialect.one_argument, brace_arguments);
    declare(dialect.two_arguments, brace_arguments);
}

void Expander::declare(std::string_view names, const Handler& handler, Kind kind) {
    each_word(names, [&](std::string_view name) {
        const Word* word = document.words.command("\\" + std::string(name));
        builtins_.resize(std::max<std::size_t>(builtins_.size(), word->number + 1));
        builtins_[word->number] = {handler, kind};
    });
}

const Expander::Builtin* Expander::builtin(const Word* word) const {
    return word->number < builtins_.size() && builtins_[word->number].handler
               ? &builtins_[word->number]
               : nullptr;
}

bool Expander::is_defined(const Word* word) const {
    return meanings.of(word).alias != word || builtin(word) != nullptr;
}

bool Expander::is_conditional(const Token& token) {
    const Word* word = meanings.of(token.word).alias;
    if (const Builtin* known = word != nullptr ? builtin(word) : nullptr) {
        return known->kind == Kind::conditional;
    }
    if (!token.text().starts_with("\\if") || token.is("\\iff") || is_defined(token.word)) {
        return false;
    }
    // LaTeX's kind takes its test in braces.
    const auto following = input.peek();
    return !following || !following->is(Category::open);
}

void Expander::run() {
    while (input.depth() > 0) {
        try {
            const bool is_origin = input.starts_use();
            const auto token = input.next();
            if (!token) {
                input.close();
                continue;
            }
            if (is_origin) {
                origin_ = *token;
                out_at_origin_ = document.tokens.size();
                guessed_ = false;
            }
            execute(*token);
        } catch (const Endless&) {
            give_up();
        }
    }
}

void Expander::give_up() {
    if (input.is_spent() || !input.in_package()) {
        document.problems.push_back(
            {guessed_ && !input.is_spent() ? fault::macro_passed_over : fault::limit_expansion,
             origin_.where,
             {Quote{std::string(origin_.text())}, Count(input.limit_passed())}});
    }
    input.drop_pending();
    depth_ = 0;
    document.tokens.resize(out_at_origin_);
    emit(command(endless_mark, origin_.where));
    if (input.is_spent()) {
        input.close_all();
    }
}

void Expander::execute(const Token& token) {
    if (expand_once(token)) {
        return;
    }
    const Token plain{token.is(Category::command) ? meanings.of(token.word).alias : token.word,
                      token.where};
    if (const Builtin* known = builtin(plain.word)) {
        known->handler(*this, plain);
        return;
    }
    if (plain.is(Category::open) || plain.is("\\begingroup") || plain.is("\\bgroup")) {
        meanings.open_group();
    } else if (plain.is(Category::close) || plain.is(Category::end) || plain.is("\\endgroup") ||
               plain.is("\\egroup")) {
        meanings.close_group();
    } else if (plain.is(Category::command)) {
        if (!is_defined(plain.word) && is_conditional(plain)) {
            meanings.conditions.emplace_back();
        }
        const std::string_view name = plain.text();
        guessed_ = guessed_ || name.starts_with("\\if") || name.starts_with("\\If") ||
                   name.find('@') != std::string_view::npos;
    }
    emit(plain);
}

// NOLINTBEGIN(misc-no-recursion): to a depth of `deepest_argument`
bool Expander::expand_once(const Token& token) {
    if (!token.is(Category::command)) {
        return false;
    }
    const Meaning meant = meanings.of(token.word);
    if (meant.macro) {
        call(*meant.macro, token, input, document);
        return true;
    }
    const Builtin* known = builtin(meant.alias);
    if (known == nullptr || known->kind == Kind::acts) {
        return false;
    }
    // Some of these expand what follows them, and so may nest.
    if (++depth_ > deepest_argument) {
        throw Endless();
    }
    known->handler(*this, {meant.alias, token.where});
    --depth_;
    return true;
}

std::optional<Token> Expander::next_expanded() {
    auto token = input.next();
    while (token && expand_once(*token)) {
        token = input.next();
    }
    return token;
}

Tokens Expander::expanded(const Tokens& tokens) {
    Tokens made;
    input.within(tokens, [&] {
        while (auto token = next_expanded()) {
            token = token->is("\\noexpand") ? input.next() : token;
            if (token) {
                made.push_back(*token);
            }
        }
    });
    return made;
}
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex::expansion
