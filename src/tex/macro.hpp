// A macro, and one use of it.
#pragma once

#include "tex/input.hpp"

namespace treeweigh::latex::expansion {

struct Parameter {
    enum class Kind : std::uint8_t { plain, delimited, optional, star, literal };
    Kind kind = Kind::plain;
    Tokens tokens; ///< the delimiter, the default, or the text that must come
};

struct Macro {
    std::vector<Parameter> parameters;
    Tokens body;
    Span where;
};

/// Takes the arguments, and puts the body in their place.
void call(const Macro& macro, const Token& token, Input& input, Document& document);

} // namespace treeweigh::latex::expansion
