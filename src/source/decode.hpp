// From a file's bytes, however an editor saved them, to the text that the parser reads.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

/// What stands in the text for bytes that are not Unicode. Comments may hold it.
inline constexpr std::string_view undecodable = "\uFFFD";

struct Encoding {
    std::size_t unit = 1; ///< bytes
    bool big_endian = false;
};

struct Decoded {
    std::string text;
    Encoding encoding;
    /// After each change: the offset in `text`, and in the file's unchanged UTF-8 form.
    std::vector<std::pair<std::uint32_t, std::uint32_t>> shifts;
};

/// Valid UTF-8 with `\n` line ends. Reads UTF-8, UTF-16 and UTF-32, and replaces look-alike
/// characters one for one, so that columns stay true.
/// Nothing if the bytes need no change, as in most files.
std::optional<Decoded> decode(std::string_view bytes);

/// Where an offset of the decoded text lies among the bytes that it came from.
std::size_t undecoded_offset(std::string_view bytes, const Decoded& decoded, std::uint32_t offset);

std::string encode(std::string_view text, Encoding encoding);

/// Valid UTF-8, otherwise unchanged. For paths and other text from the system.
std::string valid_utf8(std::string_view bytes);

std::string in_utf8(char32_t code);

/// One spelling for a name: accents composed, and ligatures taken apart.
std::string normal_name(std::string_view name);

struct Character {
    char32_t code;
    std::size_t length; ///< in bytes
};

/// The first character of non-empty text; U+FFFD for one byte that starts none.
Character first_character(std::string_view text);

bool is_name_character(char32_t code);

/// An accent that belongs to the character before it.
bool is_combining(char32_t code);

/// The cells that a terminal gives it.
int display_width(char32_t code);
std::size_t display_width(std::string_view text);

/// The bytes of the λ, ⊢, → or ⋆ that starts the text, or 0. They are too common to look up.
constexpr std::size_t paper_symbol_length(std::string_view text) {
    const auto starts = [&](std::string_view symbol) {
        return text.size() >= symbol.size() && text[0] == symbol[0] && text[1] == symbol[1] &&
               text[symbol.size() - 1] == symbol.back();
    };
    if (starts("λ")) {
        return 2;
    }
    return starts("⊢") || starts("→") || starts("⋆") ? 3 : 0;
}

} // namespace treeweigh
