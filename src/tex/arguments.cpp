#include "tex/arguments.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {
namespace {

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

Tokens trimmed(Tokens tokens) {
    const auto is_solid = [](const Token& token) { return !token.is(Category::space); };
    tokens.erase(std::find_if(tokens.rbegin(), tokens.rend(), is_solid).base(), tokens.end());
    tokens.erase(tokens.begin(), std::find_if(tokens.begin(), tokens.end(), is_solid));
    return tokens;
}

/// Takes tokens until `is_whole` says so, outside braces. False if the `}` of the group that is
/// open comes first, which stays, or the end of the input.
template <class Test>
bool gather(Input& input, Tokens& tokens, Test is_whole) {
    const Span opening = input.last();
    std::size_t depth = 0;
    while (const auto token = input.next()) {
        if (token->is(Category::close) && depth == 0) {
            input.put_back(token);
            return false;
        }
        depth += token->is(Category::open) ? 1U : 0U;
        depth -= token->is(Category::close) ? 1U : 0U;
        tokens.push_back(*token);
        if (depth == 0 && is_whole(*token)) {
            return true;
        }
    }
    input.report_unclosed(opening);
    return false;
}

} // namespace

Tokens until(Input& input, const Tokens& delimiter) {
    const auto is_alike = [](const Token& left, const Token& right) {
        return left.is(right.text());
    };
    Tokens tokens;
    const bool is_found = gather(input, tokens, [&](const Token& /*last*/) {
        return !delimiter.empty() && tokens.size() >= delimiter.size() &&
               std::equal(delimiter.rbegin(), delimiter.rend(), tokens.rbegin(), is_alike);
    });
    if (delimiter.empty()) {
        input.next();
    }
    if (!is_found) {
        return tokens;
    }
    tokens.resize(tokens.size() - delimiter.size());
    return unbraced(std::move(tokens));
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
    return input.accept("[") ? std::optional(until(input, Tokens{Token{&closing_bracket, {}}}))
                             : std::nullopt;
}

Tokens until_balanced(Input& input, const Word* opening, const Word* closing) {
    Tokens tokens;
    std::size_t open = 1;
    if (gather(input, tokens, [&](const Token& last) {
            open = last.word == closing ? open - 1 : last.word == opening ? open + 1 : open;
            return open == 0;
        })) {
        tokens.pop_back();
    }
    return unbraced(std::move(tokens));
}

Tokens environment_body(Input& input) {
    Tokens tokens;
    std::size_t open = 1;
    if (gather(input, tokens, [&](const Token& last) {
            open = last.is("\\end") ? open - 1 : last.is("\\begin") ? open + 1 : open;
            return open == 0;
        })) {
        input.put_back(tokens.back());
        tokens.pop_back();
    }
    return trimmed(std::move(tokens));
}

std::optional<Token> command_argument(Input& input) {
    const Tokens given = trimmed(argument(input));
    return given.empty() ? std::nullopt : std::optional(given.front());
}

std::vector<Tokens> list_items(const Tokens& list) {
    std::vector<Tokens> items(1);
    std::size_t depth = 0;
    for (const Token& token : list) {
        depth += token.is(Category::open) ? 1U : 0U;
        depth -= token.is(Category::close) && depth > 0 ? 1U : 0U;
        if (depth == 0 && token.is(",")) {
            items.emplace_back();
        } else {
            items.back().push_back(token);
        }
    }
    for (Tokens& item : items) {
        item = unbraced(trimmed(std::move(item)));
    }
    std::erase_if(items, [](const Tokens& item) { return item.empty(); });
    return items;
}

} // namespace treeweigh::latex::expansion
