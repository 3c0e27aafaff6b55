// Numbers and weights with unknowns: laid out as pieces, and written in the syntax of a claim.
#pragma once

#include "core/symbols.hpp"
#include "induction/formula.hpp"

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace treeweigh {

enum class FormulaGlyph : std::uint8_t {
    number,
    unknown, ///< its value is a symbol
    pointer,
    norm, ///< its value is a type
    plus,
    minus,
    times,
    over,
    space, ///< where a claim needs one, or reads better with one
    open,
    close,
    open_max,
    comma,
    close_max,
    open_exponent, ///< its value is 1 if the exponent is a sum, and so for `close_exponent`
    close_exponent,
};

struct FormulaPiece {
    FormulaGlyph glyph{};
    std::uint64_t value = 0;

    bool operator==(const FormulaPiece&) const = default;
};

using FormulaPieces = std::vector<FormulaPiece>;

/// Its text reads back as the same formula. Unknowns come in this `order`, and then in that of the
/// alphabet.
FormulaPieces lay_out(const induction::Formula& formula, const Symbols& symbols,
                      std::span<const Symbol> order = {});

/// For a number between `<` and `>`, where a lone word is not read as a product.
FormulaPieces lay_out_argument(const induction::Polynomial& number, const Symbols& symbols);

/// Such as `max((2n+1)X + ||B||, 2^n X+1)`. `type_text` gives what stands between the bars.
std::string formula_text(std::span<const FormulaPiece> pieces, const Symbols& symbols,
                         const std::function<std::string(TypeId)>& type_text);

inline std::string formula_text(const induction::Formula& formula, const Symbols& symbols,
                                const std::function<std::string(TypeId)>& type_text,
                                std::span<const Symbol> order = {}) {
    return formula_text(lay_out(formula, symbols, order), symbols, type_text);
}

} // namespace treeweigh
