// What the commands and characters of LaTeX's mathematics mean to the reader.
#pragma once

#include <cstdint>
#include <string_view>

namespace treeweigh::latex {

enum class Role : std::uint8_t {
    symbol,
    letter,
    digit,
    unknown,
    noise,
    delimiter, ///< `\left` and `\right`
    dimension, ///< a length follows
    new_line,
    hides, ///< its argument says nothing
    hides_two,
    // These have arguments that count.
    wraps,
    font,
    accent,
    braces, ///< `\underbrace`, whose script is a remark
    norm,
    own, ///< `show` writes it
    paints,
    stacks,
    chooses,
};

struct Entry {
    Role role = Role::unknown;
    std::string_view text; ///< the one spelling of a symbol, a letter, an accent or a font
};

/// The text of the entry may be `spelt` itself.
Entry vocabulary(std::string_view spelt);

/// The arguments in braces that go with it where it is a script.
constexpr std::size_t arity(Entry entry) {
    return entry.role >= Role::paints ? 2 : entry.role >= Role::wraps ? 1 : 0;
}

/// `θ` for `theta`, or nothing.
std::string_view greek_letter(std::string_view name);

} // namespace treeweigh::latex
