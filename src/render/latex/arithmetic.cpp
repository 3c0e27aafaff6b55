#include "render/latex/arithmetic.hpp"

#include "core/lists.hpp"
#include "render/latex/names.hpp"
#include "source/characters.hpp"

#include <string>

namespace treeweigh::latex {
namespace {

Tex set_unknown(std::string_view name) {
    constexpr double letter_width = 5.2;
    // The braces keep a prime or an index of the name apart from an exponent.
    return all_of(name, is_letter)
               ? Tex{std::string(name), letter_width * static_cast<double>(name.size())}
               : Tex{"{"} + set_name(name, Face::italic) + Tex{"}"};
}

} // namespace

BreakableTex set_arithmetic(std::span<const FormulaPiece> pieces, const Symbols& symbols,
                            const std::function<Tex(TypeId)>& set_type) {
    const Tex bars{"\\|", digit_width};
    BreakableTex formula(1);
    for (const auto [glyph, value] : pieces) {
        Tex& line = formula.back();
        switch (glyph) {
        case FormulaGlyph::number: line += number(value); break;
        case FormulaGlyph::unknown: line += set_unknown(symbols.text(id_at<Symbol>(value))); break;
        case FormulaGlyph::pointer: line += {"\\twX", 5.8}; break;
        case FormulaGlyph::norm: line += bars + set_type(id_at<TypeId>(value)) + bars; break;
        case FormulaGlyph::plus: line += {"+", 7}; break;
        case FormulaGlyph::minus: line += {"-", 7}; break;
        case FormulaGlyph::times: line += {"\\cdot", 5}; break;
        case FormulaGlyph::over: line += {"/", 7}; break;
        case FormulaGlyph::space: break;
        case FormulaGlyph::open: line += {"(", 3.3}; break;
        case FormulaGlyph::close: line += {")", 3.3}; break;
        case FormulaGlyph::open_max: line += {"\\max\\{", 16 + digit_width}; break;
        case FormulaGlyph::close_max: line += {"\\}", digit_width}; break;
        case FormulaGlyph::open_exponent: line += {"^{"}; break;
        case FormulaGlyph::close_exponent: line += {"}"}; break;
        case FormulaGlyph::comma:
            line += {",", digit_width};
            formula.emplace_back();
            break;
        }
    }
    return formula;
}

} // namespace treeweigh::latex
