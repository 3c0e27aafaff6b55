#include "render/text/family_cost.hpp"

#include "core/lists.hpp"
#include "render/text/diagnostic.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace treeweigh {
namespace {

std::string letters_text(const FamilyCost& cost, const std::string& after_each = "") {
    std::string text;
    for (const std::string& letter : cost.letters) {
        text.append(text.empty() ? "" : " and ").append(letter).append(after_each);
    }
    return text;
}

/// Such as `n = 0..15, 20`, or `96 instances with m ≤ 9 and n ≤ 12`.
std::string tried_text(const FamilyCost& cost) {
    const auto& tried = cost.tried;
    std::string text;
    if (cost.letters.size() > 1) {
        for (std::size_t axis = 0; axis < cost.letters.size(); ++axis) {
            std::int64_t most = 0;
            for (const auto& point : tried) {
                most = std::max(most, point[axis]);
            }
            text += fmt::format("{}{} ≤ {}", axis == 0 ? "" : " and ", cost.letters[axis], most);
        }
        return fmt::format("{} instances with {}", tried.size(), text);
    }
    for (std::size_t first = 0, last = 0; first < tried.size(); first = ++last) {
        while (last + 1 < tried.size() && tried[last + 1][0] == tried[last][0] + 1) {
            ++last;
        }
        text += fmt::format("{}{}", first == 0 ? "" : ", ", tried[first][0]);
        text += last > first ? fmt::format("..{}", tried[last][0]) : "";
    }
    return cost.letters.front() + " = " + text;
}

} // namespace

FormulaPieces spaced_pieces(const induction::Formula& formula, const Symbols& symbols) {
    FormulaPieces spaced;
    int depth = 0;
    for (const FormulaPiece piece : lay_out(formula, symbols)) {
        const FormulaGlyph glyph = piece.glyph;
        depth += glyph == FormulaGlyph::open || glyph == FormulaGlyph::open_exponent ? 1 : 0;
        depth -= glyph == FormulaGlyph::close || glyph == FormulaGlyph::close_exponent ? 1 : 0;
        const bool joins = (glyph == FormulaGlyph::plus || glyph == FormulaGlyph::minus) &&
                           depth == 0 && !spaced.empty();
        if (joins) {
            spaced.insert(spaced.end(), {{FormulaGlyph::space}, piece, {FormulaGlyph::space}});
        } else {
            spaced.push_back(piece);
        }
    }
    return spaced;
}

void write_text(std::ostream& out, const FamilyCost& cost, const Symbols& symbols) {
    const auto is_guess = [](const auto& form) { return form && !form->proved; };
    const bool has_guess = any_of(cost.formulas, is_guess);
    const bool has_proved =
        any_of(cost.formulas, [](const auto& form) { return form && form->proved; });
    if (!has_guess && !has_proved) {
        return;
    }
    out << "for every " << harmless(letters_text(cost))
        << (!has_guess   ? ", proved\n"
            : has_proved ? ", proved in part\n"
                         : ", conjectured and not proved\n");
    for (const auto& [quantity, heading] : {std::pair(Quantity::space, "space          "),
                                            {Quantity::transitions, "transitions    "},
                                            {Quantity::beta, "β steps        "},
                                            {Quantity::krivine, "Krivine steps  "}}) {
        const auto& form = cost.formulas.at(raw(quantity));
        std::string line = "no formula found";
        if (form) {
            line = formula_text(spaced_pieces(form->formula, symbols), symbols, {});
            line += form->from > 0 ? ", for " + letters_text(cost, fmt::format(" ≥ {}", form->from))
                                   : "";
            line += is_guess(form) ? "  (conjecture)" : "";
        }
        out << heading << harmless(line) << '\n';
    }
    if (has_guess) {
        out << fmt::format(
            "tried          {}; each conjecture was found without at least {} of them\n",
            harmless(tried_text(cost)), cost.least_unused);
    }
}

} // namespace treeweigh
