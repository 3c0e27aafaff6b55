// TeX's tokens, each with its place in the user's file.
#pragma once

#include "source/characters.hpp"
#include "source/span.hpp"

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace treeweigh::latex {

enum class Category : std::uint8_t {
    command,
    character,
    space,
    open,
    close,
    parameter, ///< `#1` to `#9`, or `##`
    begin,     ///< of an environment; the text is its name
    end,
};

/// What all the tokens that are spelt alike share.
struct Word {
    std::string text;
    Category category{};
    std::uint32_t number = 0; ///< words are numbered from 0
};

struct Token {
    const Word* word = nullptr;
    Span where; ///< of the token, or of the use of the macro that made it

    [[nodiscard]] std::string_view text() const { return word->text; }
    [[nodiscard]] bool is(Category category) const { return word->category == category; }
    [[nodiscard]] bool is(std::string_view spelt) const {
        return word->text == spelt && word->category < Category::begin;
    }
};

using Tokens = std::vector<Token>;

/// Without the spaces.
std::string text_of(std::span<const Token> tokens);

/// With the spaces inside it, and none at its ends.
std::string spaced_text(std::span<const Token> tokens);

/// From the start of the earlier to the end of the later. Another file's span adds nothing.
Span cover(Span first, Span second);

/// The same place, with nothing said of the macros that made its text.
inline Span without_chain(Span where) { return {where.file, where.offset, where.end}; }

/// Whether `word` is one of these, which have a space between each two.
bool among(std::string_view word, std::string_view words);

/// Spaces and line ends separate the words.
template <class Visit>
void each_word(std::string_view words, Visit visit) {
    for (auto at = words.find_first_not_of(" \n"); at != std::string_view::npos;) {
        const std::size_t end = words.find_first_of(" \n", at);
        visit(words.substr(at, end - at));
        at = words.find_first_not_of(" \n", end);
    }
}

class Words {
public:
    const Word* get(std::string_view text, Category category);
    const Word* command(std::string_view text) { return get(text, Category::command); }

    /// A command that is spelt like this one, but that no text gives.
    const Word* twin(const Word* word);

    [[nodiscard]] const std::deque<Word>& all() const { return words_; }

private:
    std::deque<Word> words_;
    std::array<std::unordered_map<std::string_view, const Word*>, 3> tables_;
    std::array<const Word*, 128> ascii_{};
};

} // namespace treeweigh::latex
