#include "tex/lexer.hpp"

#include "source/decode.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {

Span Lexer::since(std::size_t start) const {
    return {file_, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(at_)};
}

Token Lexer::make(std::size_t start, Category category) {
    return {words_->get(text_.substr(start, at_ - start), category), since(start)};
}

bool Lexer::skip_to(std::string_view closing) {
    at_ = std::min(text_.find(closing, at_), text_.size());
    return at_ < text_.size();
}

bool Lexer::skip_inline(char opening) {
    const std::size_t closing = text_.find_first_of(std::string{opening == '{'   ? '}'
                                                                : opening == '[' ? ']'
                                                                                 : opening,
                                                                '\n'},
                                                    at_);
    if (closing == std::string_view::npos || text_[closing] == '\n') {
        return false;
    }
    at_ = closing + 1;
    return true;
}

void Lexer::finish_with_line() {
    if (at_ > 0) {
        text_ = text_.substr(0, std::max(at_, std::min(text_.find('\n', at_ - 1), text_.size())));
    }
}

void Lexer::comment(std::vector<Span>& comments) {
    constexpr std::string_view mark = "treeweigh:";
    const std::size_t first = std::min(text_.find_first_not_of("% \t", at_), text_.size());
    at_ = std::min(text_.find('\n', at_), text_.size());
    if (text_.substr(first).starts_with(mark)) {
        comments.push_back(since(first + mark.size()));
    }
    skips_spaces_ = true;
}

/// What these commands hold is no TeX, and may have a `%` or a lone brace.
bool Lexer::skip_verbatim_argument(std::string_view name) {
    const std::size_t start = at_;
    const auto skip = [&](std::string_view openings) {
        return at_ < text_.size() && openings.find(text_[at_]) != std::string_view::npos &&
               skip_inline(text_[at_++]);
    };
    bool found = false;
    if (name == "\\url" || name == "\\href") {
        found = skip("{|");
    } else if (const bool has_language = name == "\\mintinline" || name == "\\mint";
               has_language || name == "\\verb" || name == "\\Verb" || name == "\\lstinline") {
        at_ += name != "\\lstinline" && text_.substr(at_).starts_with('*') ? 1U : 0U;
        if (name != "\\verb") {
            skip("[");
        }
        // In a definition, the command may stand without its argument.
        found = (!has_language || skip("{")) && at_ < text_.size() &&
                std::string_view("}\\ \n").find(text_[at_]) == std::string_view::npos &&
                skip(text_.substr(at_, 1));
    }
    at_ = found ? at_ : start;
    return found;
}

Token Lexer::command(const CharacterCodes& codes) {
    const auto is_in_name = [&](char c) {
        return is_letter(c) || (codes.at_is_letter && c == '@') ||
               (codes.is_expl3 && (c == '_' || c == ':'));
    };
    const std::size_t start = at_++;
    while (at_ < text_.size() && is_in_name(text_[at_])) {
        ++at_;
    }
    skips_spaces_ = at_ > start + 1;
    if (!skips_spaces_ && at_ < text_.size()) {
        const bool is_blank = text_[at_] == '\n' || text_[at_] == '\t';
        at_ += first_character(text_.substr(at_)).length;
        if (is_blank) {
            return {words_->command("\\ "), since(start)};
        }
    }
    Token token = make(start, Category::command);
    if (skip_verbatim_argument(token.text()) && !token.is("\\url") && !token.is("\\href")) {
        token.word = words_->command("\\verb");
    }
    return token;
}

std::optional<Token> Lexer::next(const CharacterCodes& codes, std::vector<Span>& comments) {
    while (at_ < text_.size()) {
        const std::size_t start = at_;
        const char first = text_[at_];
        if (first == ' ' || first == '\n' || first == '\t') {
            ++at_;
            const bool ends_paragraph = first == '\n' && std::exchange(line_is_blank_, true);
            if (ends_paragraph && !codes.is_expl3) {
                return Token{words_->command("\\par"), since(start)};
            }
            if (!std::exchange(skips_spaces_, true) && !codes.is_expl3) {
                return Token{words_->get(" ", Category::space), since(start)};
            }
            continue;
        }
        line_is_blank_ = false;
        if (first == '%') {
            comment(comments);
            continue;
        }
        if (first == '\\') {
            return command(codes);
        }
        skips_spaces_ = false;
        at_ += is_ascii(first) ? 1 : first_character(text_.substr(at_)).length;
        if (first == codes.short_verb && first != 0 && skip_inline(first)) {
            return Token{words_->command("\\verb"), since(start)};
        }
        if (first == '#' && at_ < text_.size() &&
            (text_[at_] == '#' || (is_digit(text_[at_]) && text_[at_] != '0'))) {
            ++at_;
            return make(start, Category::parameter);
        }
        const Category brace = first == '{' ? Category::open : Category::close;
        return make(start, first == '{' || first == '}' ? brace : Category::character);
    }
    return std::nullopt;
}

Tokens tokens_of(std::string_view text, Words& words, Span where) {
    Lexer lexer(text, where.file, words);
    Tokens tokens;
    std::vector<Span> comments;
    while (const auto token = lexer.next({.at_is_letter = true}, comments)) {
        if (!token->is(Category::space) && !token->is("\\par")) {
            tokens.push_back({token->word, where});
        }
    }
    return tokens;
}

} // namespace treeweigh::latex::expansion
