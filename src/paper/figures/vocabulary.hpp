// What the commands and characters of LaTeX's mathematics mean to the reader.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace treeweigh::latex {

enum class Role : std::uint8_t {
    symbol,
    letter,
    digit,
    unknown,
    noise,
    gap,       ///< a space, which ends a word
    switches,  ///< to a font, for the rest of the group
    delimiter, ///< `\left`, `\big` and their kin
    dimension, ///< a length follows
    new_line,
    hides, ///< its argument says nothing
    hides_two,
    // These have arguments that count.
    wraps,
    font,
    accent,
    numeral, ///< over or under a number it makes a name, and elsewhere it is an accent or emphasis
    braces,  ///< `\underbrace`, whose script is a remark
    norm,
    cites,     ///< `\ref` and its kin
    from_show, ///< `show` writes it
    paints,
    stacks,
    turnstile, ///< with what is under it and what is over it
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

/// `Θ'` for `Theta'`. Any other name stays as it is.
std::string in_unicode(const std::string& name);

} // namespace treeweigh::latex
