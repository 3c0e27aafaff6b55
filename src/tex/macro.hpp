// A macro, and one use of it.
#pragma once

#include "tex/input.hpp"

#include <utility>

namespace treeweigh::latex::expansion {

struct Parameter {
    enum class Kind : std::uint8_t {
        plain,
        delimited,
        before_brace,
        literal,  ///< text that must come, and gives no argument
        optional, ///< LaTeX's, which ends at the first `]`
        // xparse's, which look for `opening`:
        enclosed,
        flag,
        embellishment, ///< these come in any order
        body,          ///< of an environment
    };
    Kind kind = Kind::plain;
    Tokens tokens; ///< the delimiter, the default, or the text that must come
    const Word* opening = nullptr;
    const Word* closing = nullptr;
    bool skips_spaces = true;
};

struct Macro {
    std::vector<Parameter> parameters;
    Tokens body;
    Span where; ///< empty for one of LaTeX's own
    bool is_long = false;
    bool is_protected = false;    ///< it stays as it is in an `\edef`
    bool is_text = false;         ///< stored text, whose tokens keep their places and their `#`
    bool is_inexact = false;      ///< TeX's `\edef` may have expanded more of the body
    mutable bool is_used = false; ///< it was called

    [[nodiscard]] bool is_standard() const { return where.end == 0; }
};

inline Macro stored_text(Tokens text, Span where) {
    return {.body = std::move(text), .where = where, .is_text = true};
}

/// Whether every use of the two gives the same.
bool act_alike(const Macro& left, const Macro& right);

/// Takes the arguments, and puts the body in their place.
void call(const Macro& macro, const Token& token, Input& input, Document& document);

} // namespace treeweigh::latex::expansion
