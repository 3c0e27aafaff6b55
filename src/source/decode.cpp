#include "source/decode.hpp"

#include "source/unicode.hpp"

#include <boost/nowide/utf/utf.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <iterator>

namespace treeweigh {
namespace {

constexpr char32_t replacement = 0xFFFD;
constexpr char32_t dropped = 0x110000;

using Utf8 = boost::nowide::utf::utf_traits<char>;

void append(std::string& text, char32_t code) {
    Utf8::encode(boost::nowide::utf::is_valid_codepoint(code) ? code : replacement,
                 std::back_inserter(text));
}

/// By the byte-order mark, or else by where the zero bytes of ASCII characters fall.
Encoding detect(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv)) {
        return {4, bytes[0] == '\0'};
    }
    if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) {
        return {2, bytes[0] == '\xFE'};
    }
    const std::string_view head = bytes.substr(0, 4096);
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < head.size(); ++at) {
        zeros[at % 2] += head[at] == '\0' ? 1U : 0U;
    }
    if (8 * std::max(zeros[0], zeros[1]) > head.size() && head.size() >= 2) {
        return {2, zeros[0] > zeros[1]};
    }
    return {1, false};
}

std::string transcode(std::string_view bytes, Encoding encoding) {
    const auto unit_at = [&](std::size_t at) {
        char32_t unit = 0;
        for (std::size_t i = 0; i < encoding.unit; ++i) {
            const std::size_t place = encoding.big_endian ? i : encoding.unit - 1 - i;
            unit = unit << 8U | static_cast<unsigned char>(bytes[at + place]);
        }
        return unit;
    };
    std::string text;
    std::size_t at = 0;
    for (; at + encoding.unit <= bytes.size(); at += encoding.unit) {
        char32_t code = unit_at(at);
        if (encoding.unit == 2 && code >> 10U == 0x36 && at + 4 <= bytes.size() &&
            unit_at(at + 2) >> 10U == 0x37) {
            at += 2;
            code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit_at(at) & 0x3FFU);
        }
        append(text, code);
    }
    if (at != bytes.size()) {
        append(text, replacement);
    }
    return text;
}

/// The character that a word processor or a PDF turned into this one.
char32_t intended(char32_t code) {
    static constexpr std::array<std::pair<std::u32string_view, char32_t>, 14> look_alikes{{
        {U"𝛌𝜆𝝀𝝺𝞴", U'λ'},
        {U"‐‑‒–—―−﹣", U'-'},
        {U"∗⁎✱﹡", U'*'},
        {U"☆✶⭑⭐", U'⋆'},
        {U"’‘′ʹ´", U'\''},
        {U"“”„", U'"'},
        {U"⟶➝➔", U'→'},
        {U"⊦├", U'⊢'},
        {U"∣", U'|'},
        {U"∶", U':'},
        {U"⋅∙", U'·'},
        {U"⟨\u2329\u3008", U'<'},
        {U"⟩\u232A\u3009", U'>'},
        {U"\u0085\u2028\u2029", U'\n'},
    }};
    for (const auto& [characters, meant] : look_alikes) {
        if (characters.find(code) != std::u32string_view::npos) {
            return meant;
        }
    }
    if (code >= 0xFF01 && code <= 0xFF5E) { // full-width ASCII
        return code - 0xFEE0;
    }
    if (unicode::category(code) == unicode::Category::space) {
        return U' ';
    }
    const bool variation_selector = code >= 0xFE00 && code <= 0xFE0F;
    return unicode::category(code) == unicode::Category::format || variation_selector ? dropped
                                                                                      : code;
}

/// Past the characters that `clean` neither changes nor counts, which are most of a text.
std::size_t past_plain(std::string_view raw, std::size_t at) {
    static constexpr auto plain = [] {
        std::array<bool, 256> table{};
        for (std::size_t byte = ' '; byte < 0x80; ++byte) {
            table[byte] = byte != '"';
        }
        return table;
    }();
    for (;;) {
        while (at < raw.size() && plain[static_cast<unsigned char>(raw[at])]) {
            ++at;
        }
        const std::size_t length = paper_symbol_length(raw.substr(at));
        if (length == 0) {
            return at;
        }
        at += length;
    }
}

/// Copies only once it has something to change, which in most files is never.
void clean(std::string_view raw, Decoded& decoded) {
    std::string& text = decoded.text;
    std::size_t copied = 0;
    bool quoted = false; // an import's path is taken as it is
    for (std::size_t at = past_plain(raw, 0); at < raw.size(); at = past_plain(raw, at)) {
        const std::size_t start = at;
        char32_t code = static_cast<unsigned char>(raw[at]);
        bool changed = false;
        if (code >= 0x80) {
            const Character character = first_character(raw.substr(at));
            const char32_t meant = intended(character.code);
            code = quoted && meant != U'"' && meant != U'\n' ? character.code : meant;
            changed = code != character.code || code == replacement;
            at += character.length;
        } else if (code == U'\r') {
            // A file converted twice ends its lines with CR CR LF.
            const std::string_view rest = raw.substr(at);
            at += rest.starts_with("\r\r\n") ? 3U : rest.starts_with("\r\n") ? 2U : 1U;
            code = U'\n';
            changed = true;
        } else {
            ++at;
        }
        quoted = code != U'\n' && quoted != (code == U'"');
        if (changed) {
            text.reserve(raw.size());
            text += raw.substr(copied, start - copied);
            copied = at;
            if (code != dropped) {
                append(text, code);
            }
            decoded.shifts.emplace_back(text.size(), at);
        }
    }
    if (copied != 0) {
        text += raw.substr(copied);
    }
}

bool all_ascii(std::string_view text) {
    std::uint64_t bits = 0;
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
        std::memcpy(&word, text.data(), sizeof word);
        bits |= word;
    }
    for (const char byte : text) {
        bits |= static_cast<unsigned char>(byte);
    }
    return (bits & 0x8080808080808080U) == 0;
}

} // namespace

std::optional<Decoded> decode(std::string_view bytes) {
    Decoded decoded{{}, detect(bytes)};
    const bool is_utf8 = decoded.encoding.unit == 1;
    const std::string transcoded = is_utf8 ? "" : transcode(bytes, decoded.encoding);
    std::string_view raw = is_utf8 ? bytes : transcoded;
    if (raw.ends_with('\x1A')) { // the end-of-file mark of DOS
        raw.remove_suffix(1);
    }
    if (!all_ascii(raw) || raw.find('\r') != std::string_view::npos) {
        clean(raw, decoded);
    }
    if (decoded.shifts.empty()) {
        if (is_utf8 && raw.size() == bytes.size()) {
            return std::nullopt;
        }
        decoded.text = raw;
    }
    return decoded;
}

std::size_t undecoded_offset(std::string_view bytes, const Decoded& decoded, std::uint32_t offset) {
    const auto& shifts = decoded.shifts;
    const auto after =
        std::upper_bound(shifts.begin(), shifts.end(), std::pair(offset, UINT32_MAX));
    const std::size_t unchanged =
        after == shifts.begin() ? offset : offset - (after - 1)->first + (after - 1)->second;
    if (decoded.encoding.unit == 1) {
        return unchanged;
    }
    return encode(transcode(bytes, decoded.encoding).substr(0, unchanged), decoded.encoding).size();
}

std::string encode(std::string_view text, Encoding encoding) {
    if (encoding.unit == 1) {
        return std::string(text);
    }
    std::string bytes;
    const auto put = [&](char32_t unit) {
        for (std::size_t i = 0; i < encoding.unit; ++i) {
            bytes +=
                static_cast<char>(unit >> 8 * (encoding.big_endian ? encoding.unit - 1 - i : i));
        }
    };
    while (!text.empty()) {
        const auto [code, length] = first_character(text);
        if (encoding.unit == 2 && code > 0xFFFF) {
            put(0xD800 + ((code - 0x10000) >> 10U));
            put(0xDC00 + (code & 0x3FFU));
        } else {
            put(code);
        }
        text.remove_prefix(length);
    }
    return bytes;
}

std::string valid_utf8(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const Character character = first_character(bytes);
        append(text, character.code);
        bytes.remove_prefix(character.length);
    }
    return text;
}

std::string in_utf8(char32_t code) {
    std::string text;
    append(text, code);
    return text;
}

std::string normal_name(std::string_view name) {
    // Only ligatures get the compatibility mapping, which would also turn x₁ into x1.
    std::string apart;
    while (!name.empty()) {
        const auto [code, length] = first_character(name);
        const std::string_view character = name.substr(0, length);
        apart += code >= 0xFB00 && code <= 0xFB06
                     ? unicode::normalized(character, unicode::Form::nfkc)
                     : character;
        name.remove_prefix(length);
    }
    return unicode::normalized(apart, unicode::Form::nfc);
}

Character first_character(std::string_view text) {
    const char* next = text.data();
    const char32_t code = Utf8::decode(next, text.data() + text.size());
    return boost::nowide::utf::is_valid_codepoint(code)
               ? Character{code, static_cast<std::size_t>(next - text.data())}
               : Character{replacement, 1};
}

bool is_name_character(char32_t code) {
    const unicode::Category kind = unicode::category(code);
    const bool letter_mark_or_digit =
        kind == unicode::Category::word || kind == unicode::Category::accent;
    const bool subscript = code >= U'₀' && code <= U'ₜ';
    return code != U'λ' && (letter_mark_or_digit || subscript || code == U'_' || code == U'\'');
}

bool is_combining(char32_t code) { return unicode::category(code) == unicode::Category::accent; }

int display_width(char32_t code) { return unicode::width(code); }

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    while (!text.empty()) {
        const Character character = first_character(text);
        width += static_cast<std::size_t>(display_width(character.code));
        text.remove_prefix(character.length);
    }
    return width;
}

} // namespace treeweigh
