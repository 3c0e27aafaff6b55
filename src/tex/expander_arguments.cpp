// Taking arguments, and putting them into a macro's body.
#include "problems/paper.hpp"
#include "tex/expander.hpp"

#include <algorithm>

namespace treeweigh::latex {
namespace {

bool same_word(const Token& left, const Token& right) { return left.word == right.word; }

/// Without the braces round the whole of it, if it has such.
Tokens unbraced(Tokens tokens) {
    std::size_t depth = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        depth += tokens[at].is(Category::open) ? 1U : 0U;
        if (depth == 0) {
            break;
        }
        if (tokens[at].is(Category::close) && --depth == 0) {
            return at + 1 == tokens.size() ? Tokens(tokens.begin() + 1, tokens.end() - 1) : tokens;
        }
    }
    return tokens;
}

} // namespace

/// Takes the delimiter too. An empty one is the `}` of the group that is open.
Tokens Expander::until(const Tokens& delimiter) {
    const Span opening = last_;
    Tokens tokens;
    std::size_t depth = 0;
    while (const auto token = next()) {
        if (token->is(Category::close) && depth == 0) {
            if (!delimiter.empty()) {
                put_back(token);
            }
            return tokens;
        }
        depth += token->is(Category::open) ? 1U : 0U;
        depth -= token->is(Category::close) ? 1U : 0U;
        tokens.push_back(*token);
        if (depth == 0 && !delimiter.empty() && tokens.size() >= delimiter.size() &&
            std::equal(delimiter.rbegin(), delimiter.rend(), tokens.rbegin(), same_word)) {
            tokens.resize(tokens.size() - delimiter.size());
            return unbraced(std::move(tokens));
        }
    }
    if (floors_.empty() && !in_package()) {
        document_.problems.emplace_back(fault::argument_not_closed, opening);
    }
    return tokens;
}

Tokens Expander::argument() {
    const auto token = next_solid();
    if (!token || token->is(Category::close)) {
        put_back(token);
        return {};
    }
    return token->is(Category::open) ? until({}) : Tokens{*token};
}

std::optional<Tokens> Expander::optional_argument() {
    return accept("[") ? std::optional(until({make("]", Category::character, {})})) : std::nullopt;
}

void Expander::call(const Token& token, const Macro& macro) {
    last_ = token.where;
    std::vector<Tokens> arguments;
    std::vector<bool> is_default;
    for (const Parameter& parameter : macro.parameters) {
        std::optional<Tokens> given;
        switch (parameter.kind) {
        case Parameter::Kind::plain:
            given = argument();
            // After a group, the last token is its `}`.
            if (given->size() == 1 && last_.via == Expansion::none &&
                given->front().where == last_) {
                document_.unbraced.push_back({token, last_});
            }
            break;
        case Parameter::Kind::delimited: given = until(parameter.tokens); break;
        case Parameter::Kind::optional: given = optional_argument(); break;
        case Parameter::Kind::star:
            given = {command(accept("*") ? "\\BooleanTrue" : "\\BooleanFalse", token.where)};
            break;
        case Parameter::Kind::literal:
            for (const Token& wanted : parameter.tokens) {
                accept(wanted.text());
            }
            continue;
        }
        is_default.push_back(!given);
        arguments.push_back(std::move(given).value_or(parameter.tokens));
    }
    document_.uses.push_back({token.word, macro.where, token.where.via});
    Span where = cover(token.where, last_);
    where.via = id_at<Expansion>(document_.uses.size());
    spend(macro.body.size() + 1);
    for (auto part = macro.body.rbegin(); part != macro.body.rend(); ++part) {
        if (!part->is(Category::parameter)) {
            pending_.push_back({part->word, where});
        } else if (part->is("##")) {
            // With the digit after it, this is a parameter of a definition inside this one.
            const bool has_digit = part != macro.body.rbegin() && is_digit((part - 1)->text()[0]);
            const std::string text = has_digit ? "#" + pending_.back().word->text : "##";
            pending_.resize(pending_.size() - (has_digit ? 1 : 0));
            pending_.push_back(make(text, Category::parameter, where));
        } else if (const auto number = static_cast<std::size_t>(part->text()[1] - '1');
                   number < arguments.size()) {
            for (Token& given : arguments[number]) {
                given.where = is_default[number] ? where : given.where;
            }
            push(arguments[number]);
        }
    }
}

// In `\mathbb\T`, the argument is all that `\T` gives.
void Expander::brace_arguments(const Token& token) {
    document_.tokens.push_back(token);
    const bool has_two = token.text().ends_with("frac") || token.text().ends_with("set") ||
                         token.is("\\stackrel") || token.is("\\textcolor");
    Tokens braced;
    for (int left = has_two ? 2 : 1; left > 0; --left) {
        const auto first = next_solid();
        if (!first) {
            break;
        }
        if (first->is(Category::command)) {
            braced.insert(braced.end(), {make("{", Category::open, first->where), *first,
                                         make("}", Category::close, first->where)});
            continue;
        }
        braced.push_back(*first);
        if (!first->is(Category::open) || left == 1) {
            break;
        }
        const Tokens inside = until({});
        braced.insert(braced.end(), inside.begin(), inside.end());
        braced.push_back(make("}", Category::close, last_));
    }
    push(braced);
}

void Expander::drop_listing(const Token& /*token*/) {
    optional_argument();
    argument();
    if (const auto opening = next_solid()) {
        until(opening->is(Category::open) ? Tokens{} : Tokens{*opening});
    }
}

} // namespace treeweigh::latex
