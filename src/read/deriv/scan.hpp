// The character level of the parser. A text ends in a NUL, so looking one ahead is safe.
#pragma once

#include "source/characters.hpp"
#include "source/decode.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>
#include <array>
#include <cstring>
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

[[gnu::noinline]] inline const char* skip_much_space(const char* at, const char* end) {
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

constexpr bool is_minus(const char* at) { return *at == '-' && at[1] != '>'; }

/// A division is by a number that is written out.
inline bool is_slash(const char* at, const char* end) {
    return *at == '/' && is_digit(*skip_space(at + 1, end));
}

/// Whether the argument at `at` has a binder, or applies a name with arguments. Other terms, such
/// as `f x`, have the shape of a product or a type, and are told apart once names are known.
inline bool only_a_term(const char* at, const char* end) {
    constexpr int most_tokens = 500; // or deep nesting would take quadratic time
    int angles = 0;
    int words = 0;
    bool has_call = false;
    for (int read = 0; read < most_tokens && at != end; ++read) {
        if (angles == 0 && (*at == '>' || *at == ',')) {
            break;
        }
        const bool is_arrow = *at == '-' && at[1] == '>';
        const std::string_view word = word_at(at, end);
        const std::string_view token = !word.empty() ? word
                                       : is_arrow    ? std::string_view(at, 2)
                                                     : token_at(at, end);
        if (token == "<" || angles > 0) {
            has_call = true;
            angles += token == "<" ? 1 : 0;
            angles -= token == ">" ? 1 : 0;
        } else if (token == "\\" || token == "λ" || token == "let") {
            return true;
        } else if (!word.empty()) {
            ++words;
        } else if (token != "(" && token != ")") {
            break;
        }
        if (has_call && words > 1) {
            return true;
        }
        at = skip_space(at + token.size(), end);
    }
    return false;
}

} // namespace treeweigh::scan
