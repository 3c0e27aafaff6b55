// Lays out terms, types and judgments as glyphs, and writes glyphs as text.
#pragma once

#include "kernel/rules.hpp"
#include "source/source.hpp"
#include "syntax/rule_shapes.hpp"
#include "syntax/spelling.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace treeweigh {

enum class Glyph : std::uint8_t {
    variable,     ///< its value is a symbol
    abbreviation, ///< its value is a symbol
    number,
    unknown_number, ///< its value is a symbol, such as `n+1`
    lambda,
    dot,
    apply,
    open,
    close,
    let,
    equals,
    semicolon,
    in,
    blank,
    focus,
    star,
    arrow,
    open_tree,
    close_tree,
    splice,
    open_exponent, ///< its value is 1 if the exponent is a sum, and so for `close_exponent`
    close_exponent,
    comma,
    open_arguments,
    close_arguments,
    colon,
    turnstile,
    cut, ///< stands for what did not fit
};

struct Piece {
    Glyph glyph{};
    std::uint64_t value = 0;
};

using Printable = std::variant<SpeltTerm, SpeltType, Label, SpeltEnv, SpeltJudgment>;

/// Fewer pairs of brackets, or T-Many steps, are clearer when written out.
inline constexpr std::uint64_t shortest_run = 5;

/// For values whose size the caller has bounded.
inline constexpr std::size_t uncut = SIZE_MAX / 4;

/// At most about `max_pieces` pieces, in time of that order however large the value is.
std::vector<Piece> lay_out(Spelling& spelling, const Printable& value, std::size_t max_pieces);

std::string piece_text(const Symbols& symbols, Piece piece, Notation notation);

/// `lay_out` as text. A judgment's term and type get `max_pieces` each.
std::string print(Spelling& spelling, const Printable& value, Notation notation,
                  std::size_t max_pieces);

} // namespace treeweigh
