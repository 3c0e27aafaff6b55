// The character level of the parser. A text ends in a NUL, so looking one ahead is safe.
#pragma once

#include "source/characters.hpp"
#include "source/decode.hpp"
#include "syntax/keywords.hpp"

#include <array>
#include <string_view>

namespace treeweigh::scan {

inline constexpr auto ascii_name_characters = [] {
    std::array<bool, 256> table{};
    for (char c = '0'; c <= 'z'; ++c) {
        table[static_cast<unsigned char>(c)] = is_letter(c) || is_digit(c) || c == '_';
    }
    table['\''] = true;
    return table;
}();

inline constexpr auto may_start_space = [] {
    std::array<bool, 256> table{};
    for (const char c : std::string_view(" \t\n\v\f\r#-")) {
        table[static_cast<unsigned char>(c)] = true;
    }
    return table;
}();

const char* skip_much_space(const char* at, const char* end);

/// Past spaces and comments. Most tokens have one space after them, or none.
[[gnu::always_inline]] inline const char* skip_space(const char* at, const char* end) {
    at += *at == ' ' ? 1 : 0;
    return may_start_space[static_cast<unsigned char>(*at)] ? skip_much_space(at, end) : at;
}

/// The run of name characters at `at`, which may be empty.
inline std::string_view word_at(const char* at, const char* end) {
    const char* past = at;
    for (;;) {
        while (ascii_name_characters[static_cast<unsigned char>(*past)]) {
            ++past;
        }
        if (is_ascii(*past) || paper_symbol_length({past, end}) != 0) {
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
std::string_view command_at(const char* at, const char* end, std::string_view commands);

/// Whether `word` is the `lambda` of `lambda x y. t`, where no variable could stand.
bool is_lambda_word(std::string_view word, const char* end);

/// A word, or else one character; empty at the end of the text.
inline std::string_view token_at(const char* at, const char* end) {
    const std::string_view word = word_at(at, end);
    return !word.empty() || at == end ? word
                                      : std::string_view(at, first_character({at, end}).length);
}

constexpr bool is_minus(const char* at) { return *at == '-' && at[1] != '>'; }

/// A division is by a number that is written out.
inline bool is_slash(const char* at, const char* end) {
    return *at == '/' && is_digit(*skip_space(at + 1, end));
}

/// Whether the argument at `at` has a binder, or applies a name with arguments. Other terms, such
/// as `f x`, have the shape of a product or a type, and are told apart once names are known.
bool only_a_term(const char* at, const char* end);

} // namespace treeweigh::scan
