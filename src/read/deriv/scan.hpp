// The character level of the parser. A text ends in a NUL, so looking one ahead is safe.
#pragma once

#include "source/decode.hpp"
#include "syntax/keywords.hpp"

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

/// Anything shaped like a rule's name, or else nothing.
inline std::string_view rule_at(const char* at, const char* end) {
    if ((*at != 'T' && *at != 't') || at[1] != '-' || at[2] == '-') {
        return {};
    }
    const char* past = at + 2;
    const auto pass = [&](std::string_view text) {
        const bool there = std::string_view(past, end).starts_with(text);
        past += there ? text.size() : 0;
        return there;
    };
    if (!pass("λ") && !pass("@")) {
        past += word_at(past, end).size();
    }
    static_cast<void>(pass("*") || pass("⋆") || pass("★"));
    return {at, past};
}

/// A word, or else one character; empty at the end of the text.
inline std::string_view token_at(const char* at, const char* end) {
    const std::string_view word = word_at(at, end);
    return !word.empty() || at == end ? word
                                      : std::string_view(at, first_character({at, end}).length);
}

} // namespace treeweigh::scan
