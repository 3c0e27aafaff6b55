// source/unicode.hpp in a browser. unicode.js defines these three functions.
#include "source/unicode.hpp"

extern "C" {
int browser_category(char32_t code);
int browser_width(char32_t code);
std::size_t browser_normalize(const char* text, std::size_t length, int form, char* out,
                              std::size_t room);
}

namespace treeweigh::unicode {

Category category(char32_t code) { return static_cast<Category>(browser_category(code)); }

int width(char32_t code) { return code >= ' ' && code <= '~' ? 1 : browser_width(code); }

std::string normalized(std::string_view text, Form form) {
    constexpr std::size_t most_growth = 11; // of any text in UTF-8, by the Unicode standard
    std::string out(most_growth * text.size() + 1, '\0');
    out.resize(browser_normalize(text.data(), text.size(), static_cast<int>(form), out.data(),
                                 out.size()));
    return out;
}

} // namespace treeweigh::unicode
