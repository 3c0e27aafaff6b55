#include "tex/macro.hpp"

#include "tex/arguments.hpp"

#include <algorithm>

namespace treeweigh::latex::expansion {
namespace {

/// Nothing where the default stands for one.
using GivenArguments = std::vector<std::optional<Tokens>>;

bool have_same_words(const Tokens& left, const Tokens& right) {
    return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                      [](const Token& a, const Token& b) { return a.word == b.word; });
}

bool accept_opening(const Parameter& parameter, Input& input) {
    const auto following = input.peek();
    return (parameter.skips_spaces || (following && !following->is(Category::space))) &&
           input.accept(parameter.opening->text);
}

Tokens before_brace(Input& input) {
    Tokens given;
    auto token = input.next();
    for (; token && !token->is(Category::open) && !token->is(Category::close);
         token = input.next()) {
        given.push_back(*token);
    }
    input.put_back(token);
    return given;
}

/// Those that start at `first`, and returns the place after them.
std::size_t take_embellishments(const std::vector<Parameter>& all, std::size_t first, Input& input,
                                GivenArguments& given) {
    std::size_t end = first;
    while (end < all.size() && all[end].kind == Parameter::Kind::embellishment) {
        ++end;
    }
    for (std::size_t at = first; at < end;) {
        if (!given[at] && accept_opening(all[at], input)) {
            given[at] = argument(input);
            at = first;
        } else {
            ++at;
        }
    }
    return end;
}

GivenArguments take_arguments(const Macro& macro, const Token& token, Input& input,
                              Document& document) {
    GivenArguments all(macro.parameters.size());
    for (std::size_t at = 0; at < all.size(); ++at) {
        const Parameter& parameter = macro.parameters[at];
        std::optional<Tokens>& given = all[at];
        switch (parameter.kind) {
        case Parameter::Kind::plain:
            given = argument(input);
            // After a group, the last token is its `}`.
            if (given->size() == 1 && input.last().via == Expansion::none &&
                given->front().where == input.last()) {
                document.unbraced.push_back({token, input.last()});
            }
            break;
        case Parameter::Kind::delimited: given = until(input, parameter.tokens); break;
        case Parameter::Kind::before_brace: given = before_brace(input); break;
        case Parameter::Kind::literal:
            for (const Token& wanted : parameter.tokens) {
                input.accept(wanted.text());
            }
            break;
        case Parameter::Kind::optional: given = optional_argument(input); break;
        case Parameter::Kind::enclosed:
            if (accept_opening(parameter, input)) {
                given = parameter.opening->category == Category::open
                            ? until(input, {})
                            : until_balanced(input, parameter.opening, parameter.closing);
            }
            break;
        case Parameter::Kind::flag: {
            const bool is_there = accept_opening(parameter, input);
            given =
                Tokens{Token{document.words.command(is_there ? "\\BooleanTrue" : "\\BooleanFalse"),
                             token.where}};
            break;
        }
        case Parameter::Kind::embellishment:
            at = take_embellishments(macro.parameters, at, input, all) - 1;
            break;
        case Parameter::Kind::body: given = environment_body(input); break;
        }
    }
    return all;
}

} // namespace

bool act_alike(const Macro& left, const Macro& right) {
    const auto is_alike = [](const Parameter& a, const Parameter& b) {
        return a.kind == b.kind && a.opening == b.opening && a.closing == b.closing &&
               have_same_words(a.tokens, b.tokens);
    };
    return &left == &right ||
           (have_same_words(left.body, right.body) &&
            std::equal(left.parameters.begin(), left.parameters.end(), right.parameters.begin(),
                       right.parameters.end(), is_alike));
}

void call(const Macro& macro, const Token& token, Input& input, Document& document) {
    macro.is_used = true;
    if (macro.is_text) {
        input.push(macro.body);
        return;
    }
    input.set_last(token.where);
    const GivenArguments given = take_arguments(macro, token, input, document);
    const std::size_t first =
        !given.empty() && macro.parameters[0].kind == Parameter::Kind::literal ? 1 : 0;
    document.uses.push_back(
        {token.word, macro.is_standard() ? token.where : macro.where, token.where.via});
    Span where = cover(token.where, input.last());
    where.via = id_at<Expansion>(document.uses.size());

    Tokens made;
    made.reserve(macro.body.size());
    const Tokens& body = macro.body;
    for (std::size_t at = 0; at < body.size(); ++at) {
        if (!body[at].is(Category::parameter)) {
            made.push_back({body[at].word, where});
        } else if (body[at].is("##")) {
            // With what follows, this is a parameter of a definition inside this one.
            const bool joins =
                at + 1 < body.size() && (is_digit(body[at + 1].text()[0]) || body[at + 1].is("##"));
            const std::string text = {'#', joins ? body[++at].text()[0] : '#'};
            made.push_back({document.words.get(text, Category::parameter), where});
        } else if (const std::size_t number =
                       first + static_cast<std::size_t>(body[at].text()[1] - '1');
                   number >= given.size()) {
            continue;
        } else if (given[number]) {
            input.spend(given[number]->size() + 1);
            made.insert(made.end(), given[number]->begin(), given[number]->end());
        } else {
            for (const Token& fallback : macro.parameters[number].tokens) {
                made.push_back({fallback.word, where});
            }
        }
    }
    input.spend(body.size() + 1);
    std::for_each(made.rbegin(), made.rend(), [&](const Token& part) { input.put_back(part); });
}

} // namespace treeweigh::latex::expansion
