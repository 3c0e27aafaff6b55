// The character level of the parser. A text ends in a NUL, so looking one ahead is safe.
#pragma once

#include "source/decode.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <string_view>

namespace treeweigh::scan {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

inline constexpr auto ascii_name_characters = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = 0; c < 0x80; ++c) {
        table[c] = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
                   c == '_' || c == '\'';
    }
    return table;
}();

/// Past spaces and comments.
inline const char* skip_space(const char* at, const char* end) {
    for (;;) {
        while (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
            ++at;
        }
        if (*at != '#' && (*at != '-' || at[1] != '-')) {
            return at;
        }
        const void* line_end = std::memchr(at, '\n', static_cast<std::size_t>(end - at));
        at = line_end == nullptr ? end : static_cast<const char*>(line_end);
    }
}

/// The run of name characters at `at`, which may be empty.
inline std::string_view word_at(const char* at, const char* end) {
    const char* past = at;
    for (;;) {
        while (ascii_name_characters[static_cast<unsigned char>(*past)]) {
            ++past;
        }
        if (is_ascii(*past)) {
            return {at, past};
        }
        const Character next = first_character({past, end});
        if (!is_name_character(next.code)) {
            return {at, past};
        }
        past += next.length;
    }
}

/// The LaTeX command at `at`, if it is one of these, which spaces separate.
inline std::string_view command_at(const char* at, const char* end, std::string_view commands) {
    const std::string_view word = *at == '\\' ? word_at(at + 1, end) : std::string_view();
    for (std::size_t length = 0; !word.empty() && !commands.empty();
         commands.remove_prefix(std::min(length + 1, commands.size()))) {
        length = std::min(commands.find(' '), commands.size());
        if (commands.substr(0, length) == word) {
            return {at, word.size() + 1};
        }
    }
    return {};
}

/// Whether `word` is the `lambda` of `lambda x y. t`, where no variable could stand.
inline bool is_lambda_word(std::string_view word, const char* end) {
    if (word != "lambda") {
        return false;
    }
    const char* first = skip_space(word.data() + word.size(), end);
    const char* at = first;
    for (word = word_at(at, end); !word.empty() && !is_keyword(word); word = word_at(at, end)) {
        at = skip_space(at + word.size(), end);
    }
    const std::string_view rest(at, end);
    return at != first &&
           (rest.starts_with('.') || rest.starts_with("->") || rest.starts_with("→"));
}

/// A word, or else one character; empty at the end of the text.
inline std::string_view token_at(const char* at, const char* end) {
    const std::string_view word = word_at(at, end);
    return !word.empty() || at == end ? word
                                      : std::string_view(at, first_character({at, end}).length);
}

} // namespace treeweigh::scan
