#include "tex/arguments.hpp"

#include <algorithm>

namespace treeweigh::latex::expansion {
namespace {

bool same_word(const Token& left, const Token& right) { return left.is(right.text()); }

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

Tokens until(Input& input, const Tokens& delimiter) {
    const Span opening = input.last();
    Tokens tokens;
    std::size_t depth = 0;
    while (const auto token = input.next()) {
        if (token->is(Category::close) && depth == 0) {
            if (!delimiter.empty()) {
                input.put_back(token);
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
    input.report_unclosed(opening);
    return tokens;
}

Tokens argument(Input& input) {
    const auto token = input.next_solid();
    if (!token || token->is(Category::close)) {
        input.put_back(token);
        return {};
    }
    return token->is(Category::open) ? until(input, {}) : Tokens{*token};
}

std::optional<Tokens> optional_argument(Input& input) {
    static const Word closing_bracket{"]", Category::character};
    return input.accept("[") ? std::optional(until(input, Tokens{Token{&closing_bracket}}))
                             : std::nullopt;
}

std::optional<Token> command_argument(Input& input) {
    const Tokens given = argument(input);
    const auto name = std::find_if(given.begin(), given.end(),
                                   [](const Token& token) { return !token.is(Category::space); });
    return name == given.end() ? std::nullopt : std::optional(*name);
}

} // namespace treeweigh::latex::expansion
