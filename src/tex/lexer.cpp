#include "tex/lexer.hpp"

#include <algorithm>
#include <utility>

namespace treeweigh::latex::expansion {

Span Lexer::since(std::size_t start) const {
    return {file_, static_cast<std::uint32_t>(start), static_cast<std::uint32_t>(at_)};
}

Token Lexer::make(std::size_t start, Category category) {
    return {words_->get(text_.substr(start, at_ - start), category), since(start)};
}

void Lexer::skip_past(std::string_view closing) {
    const std::size_t found = text_.find(closing, at_);
    at_ = found == std::string_view::npos ? text_.size() : found + closing.size();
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

Token Lexer::command(bool at_is_letter) {
    const std::size_t start = at_++;
    while (at_ < text_.size() && (is_letter(text_[at_]) || (at_is_letter && text_[at_] == '@'))) {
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
    const Token token = make(start, Category::command);
    // What these hold is no TeX, and may have a `%` or a lone brace.
    if (token.is("\\verb") || token.is("\\lstinline") || token.is("\\url") || token.is("\\href")) {
        at_ += text_.substr(at_).starts_with('*') ? 1U : 0U;
        const char opening = at_ < text_.size() ? text_[at_] : ' ';
        const std::size_t closing =
            text_.find_first_of(std::string{opening == '{' ? '}' : opening, '\n'}, at_ + 1);
        const bool delimits = token.is("\\verb") || opening == '{' || opening == '|';
        if (delimits && closing != std::string_view::npos && text_[closing] != '\n') {
            at_ = closing + 1;
        }
    }
    return token;
}

std::optional<Token> Lexer::next(bool at_is_letter, std::vector<Span>& comments) {
    while (at_ < text_.size()) {
        const std::size_t start = at_;
        const char first = text_[at_];
        if (first == '%') {
            comment(comments);
        } else if (first == ' ' || first == '\n' || first == '\t') {
            ++at_;
            if (!std::exchange(skips_spaces_, true)) {
                return Token{words_->get(" ", Category::space), since(start)};
            }
        } else if (first == '\\') {
            return command(at_is_letter);
        } else {
            skips_spaces_ = false;
            at_ += is_ascii(first) ? 1 : first_character(text_.substr(at_)).length;
            if (first == '#' && at_ < text_.size() &&
                (text_[at_] == '#' || (is_digit(text_[at_]) && text_[at_] != '0'))) {
                ++at_;
                return make(start, Category::parameter);
            }
            const Category brace = first == '{' ? Category::open : Category::close;
            return make(start, first == '{' || first == '}' ? brace : Category::character);
        }
    }
    return std::nullopt;
}

} // namespace treeweigh::latex::expansion
