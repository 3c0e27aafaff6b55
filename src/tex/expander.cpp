#include "tex/expander.hpp"

#include "problems/paper.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

constexpr std::size_t deepest_argument = 100;

} // namespace

Expander::Expander(Document& target, const Dialect& known, const NodeBudget& budget)
    : document(target), dialect(known), input(target, budget),
      meanings(target.words, input, known.fixed), groups(target, meanings, known),
      branches(target, input, meanings, groups), existence(target),
      origin_(command("\\relax", {})) {}

void Expander::declare(std::string_view names, const Handler& handler, Kind kind) {
    each_word(names, [&](std::string_view name) {
        const Word* word = document.words.command("\\" + std::string(name));
        builtins_.resize(std::max<std::size_t>(builtins_.size(), word->number + 1));
        builtins_[word->number] = {handler, kind};
    });
}

std::optional<Expander::Kind> Expander::kind_of(const Word* word) const {
    return word != nullptr && word->number < builtins_.size() && builtins_[word->number].handler
               ? std::optional(builtins_[word->number].kind)
               : std::nullopt;
}

void Expander::run() {
    while (true) {
        try {
            branches.advance();
            const auto token = input.next();
            if (!token && input.depth() == 1) {
                branches.abandon(0);
                return;
            }
            if (!token) {
                input.close();
                continue;
            }
            if (input.starts_use(*token)) {
                origin_ = *token;
                out_at_origin_ = document.tokens.size();
                guessed_ = false;
            }
            meanings.met = branches.doubt_on_tests();
            execute(*token);
        } catch (const Endless&) {
            give_up();
        }
    }
}

void Expander::give_up() {
    const bool is_spent = input.is_spent();
    if (is_spent || !input.in_package()) {
        document.problems.push_back(
            {guessed_ && !is_spent ? fault::macro_passed_over : fault::limit_expansion,
             origin_.where,
             {Quote{std::string(origin_.text())}, Count(input.limit_passed())}});
    }
    nesting_ = 0;
    meanings.prefixes = {};
    document.tokens.resize(std::min(out_at_origin_, document.tokens.size()));
    std::vector<DoubtfulText>& doubtful = document.doubtful;
    while (!doubtful.empty() && doubtful.back().end > document.tokens.size()) {
        doubtful.back().end = document.tokens.size();
        if (doubtful.back().begin >= doubtful.back().end) {
            doubtful.pop_back();
        }
    }
    branches.abandon(is_spent ? 0 : input.depth());
    input.drop_pending();
    document.tokens.push_back(command(endless_mark, origin_.where));
    out_at_origin_ = document.tokens.size();
    if (is_spent) {
        input.finish_all();
    }
}

void Expander::write(const Token& token) {
    document.tokens.push_back(token);
    groups.see(token);
}

void Expander::execute(const Token& token) {
    if (!token.is(Category::command)) {
        write(token);
        return;
    }
    const Meaning meant = meanings.of(token.word);
    if (groups.is_statement(token)) {
        write({document.words.command(token.text()), token.where});
    } else if (meant.doubt && kind_of(meant.alias) != Kind::conditional) {
        try_meanings(token, *meant.doubt);
    } else if (meant.macro) {
        call(*meant.macro, token, input, document);
    } else if (const auto kind = kind_of(meant.alias)) {
        meanings.use(token.word);
        run_builtin({meant.alias, token.where}, *kind);
    } else if (meant.alias->category == Category::command) {
        on_unknown(*this, {meant.alias, token.where});
    } else {
        write({meant.alias, token.where});
    }
}

void Expander::try_meanings(const Token& token, const Alternatives& alternatives) {
    const auto frozen = [&](const Meaning& meant) {
        return Tokens{Token{meanings.freeze(token.word, meant), token.where}};
    };
    guessed_ = true;
    const std::vector<Meaning>& all = alternatives.all;
    if (const auto chosen = branches.choice(token.word)) {
        input.push(frozen(all[std::min(*chosen, all.size() - 1)]));
        return;
    }
    // With no meaning it prints its arguments. Trying that at each depth would take too long.
    const bool leaves_one_out =
        all.size() > 1 && all.back().alias == token.word && branches.tries_a_meaning();
    Fork fork{.doubt = alternatives.why, .command = token.word};
    for (std::size_t at = 0; at < all.size() - (leaves_one_out ? 1 : 0); ++at) {
        fork.branches.push_back(frozen(all[at]));
    }
    // An unknown command may have changed any of them.
    fork.decides_nothing = alternatives.why.kind == Doubt::Kind::command || all.size() == 1;
    branches.open(std::move(fork));
}

void Expander::run_builtin(const Token& token, Kind kind) {
    if (kind == Kind::acts || (kind != Kind::prints && token.where.via == Expansion::none)) {
        document.effects.push_back(token.where);
    }
    const bool was_sure = !meanings.met;
    const std::size_t depth = input.depth();
    input.watch();
    builtins_[token.word->number].handler(*this, token);
    if (!was_sure || !meanings.met) {
        return;
    }
    const Doubt why = *meanings.met;
    if (input.depth() > depth) {
        branches.doubt_rest_of_file(input.depth(), why);
    } else {
        guessed_ = true;
        branches.open({why, {input.take_given()}, true});
    }
}

void Expander::undecided(const Token& token, std::vector<Tokens> texts) {
    guessed_ = true;
    const Doubt why = meanings.met.value_or(Doubt{Doubt::Kind::condition, token.where});
    if (!is_nested()) {
        meanings.met.reset();
        branches.open({why, std::move(texts)});
        return;
    }
    meanings.met = why;
    std::for_each(texts.rbegin(), texts.rend(), [&](const Tokens& text) { input.push(text); });
}

void Expander::choose(const Token& token, std::optional<bool> answer, Tokens yes, Tokens no) {
    if (answer && !meanings.met) {
        input.push(*answer ? yes : no);
    } else {
        undecided(token, {std::move(yes), std::move(no)});
    }
}

void Expander::note_effects(const Tokens& tokens) {
    for (const Token& token : tokens) {
        if (token.where.via == Expansion::none) {
            document.effects.push_back(token.where);
        }
    }
}

bool Expander::expand_once(const Token& token) {
    if (!token.is(Category::command)) {
        return false;
    }
    const Meaning meant = meanings.use(token.word);
    if (meant.macro) {
        call(*meant.macro, token, input, document);
        return true;
    }
    if (kind_of(meant.alias).value_or(Kind::acts) < Kind::expands) {
        return false;
    }
    // Some of these expand what follows them, and so may nest.
    if (++nesting_ > deepest_argument) {
        throw Endless();
    }
    builtins_[meant.alias->number].handler(*this, {meant.alias, token.where});
    --nesting_;
    return true;
}

std::optional<Token> Expander::next_expanded() {
    auto token = input.next();
    while (token && expand_once(*token)) {
        token = input.next();
    }
    return token;
}

const Word* Expander::csname(const Token& token) {
    Tokens parts;
    std::string name = "\\";
    bool is_sure = true;
    for (auto part = next_expanded(); part && !part->is("\\endcsname"); part = next_expanded()) {
        if (is_sure && (part->is(Category::command) || part->is(Category::parameter))) {
            is_sure = false;
            unsure_names.try_emplace(name, token.where);
            meanings.met = meanings.met.value_or(Doubt{Doubt::Kind::command, token.where});
        }
        name += part->text();
        parts.push_back(*part);
    }
    note_effects(parts);
    return document.words.command(parts.empty() ? "\\csname~" : name);
}

Tokens Expander::expanded(const Tokens& tokens) {
    Tokens made;
    input.within(tokens, [&] {
        while (const auto token = input.next()) {
            const auto macro =
                token->is(Category::command) ? meanings.of(token->word).macro : nullptr;
            if (token->is("\\noexpand")) {
                made.push_back(input.next().value_or(*token));
            } else if (token->is("\\unexpanded")) {
                input.put_back(next_expanded());
                const Tokens kept = argument(input);
                made.insert(made.end(), kept.begin(), kept.end());
            } else if ((macro && macro->is_protected) || !expand_once(*token)) {
                made.push_back(*token);
            }
        }
    });
    return made;
}

} // namespace treeweigh::latex::expansion
