// What the program asks of Unicode's tables. utf8proc answers, or in a browser web/unicode.js does.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace treeweigh::unicode {

enum class Category : std::uint8_t {
    other,
    word,   ///< a letter, a number, or a mark that takes room
    accent, ///< a mark that takes none
    space,
    format,
};

Category category(char32_t code);

/// The cells that a terminal gives it.
int width(char32_t code);

enum class Form : std::uint8_t { nfc, nfd, nfkc };

/// Requires valid UTF-8.
std::string normalized(std::string_view text, Form form);

} // namespace treeweigh::unicode
