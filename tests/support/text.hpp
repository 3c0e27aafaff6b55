// Searching and replacing in the texts that tests make and read.
#pragma once

#include "source/decode.hpp"

#include <string>
#include <string_view>

namespace treeweigh::support {

inline std::size_t times_found(std::string_view text, std::string_view part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string_view::npos; at = text.find(part, at + 1)) {
        ++count;
    }
    return count;
}

inline std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
    std::string replaced;
    for (auto at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        replaced.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return replaced.append(text);
}

/// In UTF-16 or UTF-32.
inline std::string in_units(std::string_view text, std::size_t bytes, bool big_endian) {
    std::string encoded;
    const auto put = [&](char32_t unit) {
        for (std::size_t i = 0; i < bytes; ++i) {
            encoded += static_cast<char>(unit >> (8 * (big_endian ? bytes - 1 - i : i)));
        }
    };
    for (; !text.empty(); text.remove_prefix(first_character(text).length)) {
        const char32_t code = first_character(text).code;
        if (bytes == 2 && code > 0xFFFF) {
            put(0xD800 + ((code - 0x10000) >> 10U));
            put(0xDC00 + (code & 0x3FFU));
        } else {
            put(code);
        }
    }
    return encoded;
}

} // namespace treeweigh::support
