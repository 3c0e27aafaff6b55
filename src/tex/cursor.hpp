// Takes commands and their arguments from a stretch of the expanded document.
#pragma once

#include "tex/tokens.hpp"

#include <algorithm>
#include <span>

namespace treeweigh::latex {

class Cursor {
public:
    /// `partners` gives for each `{` and `\begin` the place of its end.
    Cursor(const Tokens& tokens, const std::vector<std::uint32_t>& partners)
        : tokens_(&tokens), partners_(&partners), end_(tokens.size()) {}

    [[nodiscard]] std::size_t at() const { return at_; }
    [[nodiscard]] std::size_t end() const { return end_; }
    [[nodiscard]] bool done() const { return at_ >= end_; }
    [[nodiscard]] const Token& peek() const { return (*tokens_)[at_]; }
    const Token& take() { return (*tokens_)[at_++]; }

    [[nodiscard]] std::span<const Token> rest() const {
        return std::span(*tokens_).subspan(at_, end_ - at_);
    }
    [[nodiscard]] std::string text() const { return text_of(rest()); }

    [[nodiscard]] Cursor between(std::size_t from, std::size_t to) const {
        Cursor part = *this;
        part.end_ = std::min(to, end_);
        part.at_ = std::min(from, part.end_);
        return part;
    }

    bool sees(std::string_view text) {
        while (!done() && peek().is(Category::space)) {
            ++at_;
        }
        return !done() && peek().is(text);
    }

    bool accept(std::string_view text) {
        const bool found = sees(text);
        at_ += found ? 1U : 0U;
        return found;
    }

    /// The inside of a group or an environment, or else one token.
    Cursor unit() {
        const std::size_t start = at_;
        if (done()) {
            return *this;
        }
        const bool opens = peek().is(Category::open) || peek().is(Category::begin);
        const std::size_t close = opens ? (*partners_)[start] : start;
        at_ = std::min(close + 1, end_);
        return opens ? between(start + 1, close) : between(start, at_);
    }

    Cursor argument() {
        sees("{");
        return unit();
    }

    /// Takes `closing` too.
    Cursor until(std::string_view closing) {
        const std::size_t start = at_;
        while (!done() && !peek().is(closing)) {
            unit();
        }
        const Cursor inside = between(start, at_);
        accept(closing);
        return inside;
    }

    /// Empty if there is none.
    Cursor optional() { return accept("[") ? until("]") : between(at_, at_); }

private:
    const Tokens* tokens_;
    const std::vector<std::uint32_t>* partners_;
    std::size_t at_ = 0;
    std::size_t end_;
};

/// The places of some kind of token, in order.
struct Places {
    std::vector<std::size_t> all;

    [[nodiscard]] bool has(std::size_t place) const {
        return std::binary_search(all.begin(), all.end(), place);
    }
    [[nodiscard]] std::size_t within(const Cursor& part) const {
        return static_cast<std::size_t>(std::lower_bound(all.begin(), all.end(), part.end()) -
                                        std::lower_bound(all.begin(), all.end(), part.at()));
    }
};

} // namespace treeweigh::latex
