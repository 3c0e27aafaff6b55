#include "render/plot/growth.hpp"

#include "findings/formula_values.hpp"
#include "render/latex/arithmetic.hpp"
#include "render/text/family_cost.hpp"
#include "render/text/replace.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <utility>

namespace treeweigh {
namespace {

std::string pointer_sizes(std::span<const CostRow> rows) {
    const auto [least, most] =
        std::minmax_element(rows.begin(), rows.end(), [](const auto& left, const auto& right) {
            return left.scale.pointer_size < right.scale.pointer_size;
        });
    return least->scale.pointer_size == most->scale.pointer_size
               ? fmt::format("X = {}", least->scale.pointer_size)
               : fmt::format("X = {} to {}", least->scale.pointer_size, most->scale.pointer_size);
}

using Foresight = std::function<std::optional<Count>(const LetterValues&, const CostRow&)>;

void foresee(Series& series, std::span<const CostRow> rows, const ClosedForm& form, Symbol n,
             const Foresight& value) {
    for (const CostRow& row : rows) {
        series.foreseen.push_back(!row.cost && row.n >= form.from
                                      ? value({{n, static_cast<std::int64_t>(row.n)}}, row)
                                      : std::nullopt);
    }
}

void write_formula(Series& series, const ClosedForm& form, const Symbols& symbols) {
    const FormulaPieces pieces = spaced_pieces(form.formula, symbols);
    series.formula = formula_text(pieces, symbols, {});
    series.formula_tex = with_all_replaced(
        latex::joined(latex::set_arithmetic(pieces, symbols, {})).text, "\\twX", " X");
    if (form.from > 0) {
        series.formula += fmt::format(", n ≥ {}", form.from);
        series.formula_tex += fmt::format(",\\ n\\geq {}", form.from);
    }
    series.is_conjecture = !form.proved;
}

} // namespace

std::vector<Series> growth_panels(std::span<const CostRow> rows, const ClosedForms& formulas,
                                  Symbols& symbols) {
    const std::vector<std::optional<Count>> undecided(rows.size());
    Series pointers{"Space: the coefficient of X", Hue::blue, undecided};
    Series space{"Space at " + pointer_sizes(rows), Hue::blue, undecided};
    Series beta_steps{"β steps", Hue::orange, undecided};
    Series transitions{"λIAM transitions", Hue::orange, undecided};
    for (std::size_t row = 0; row < rows.size(); ++row) {
        if (const auto& cost = rows[row].cost) {
            pointers.values[row] = cost->most_pointers();
            space.values[row] = cost->space.at(rows[row].scale.pointer_size);
            beta_steps.values[row] = cost->beta_steps;
            transitions.values[row] = cost->transitions;
        }
    }
    const Symbol n = symbols.intern("n");
    if (const auto& form = formulas.at(raw(Quantity::space))) {
        foresee(pointers, rows, *form, n, [&](const LetterValues& values, const CostRow&) {
            const auto weight = weight_at(form->formula, values);
            return weight ? std::optional<Count>(Cost{*weight}.most_pointers()) : std::nullopt;
        });
        foresee(space, rows, *form, n, [&](const LetterValues& values, const CostRow& row) {
            const auto weight = weight_at(form->formula, values);
            return weight ? std::optional(weight->at(row.scale.pointer_size)) : std::nullopt;
        });
        write_formula(space, *form, symbols);
    }
    for (const auto& [series, quantity] :
         {std::pair(&beta_steps, Quantity::beta), {&transitions, Quantity::transitions}}) {
        if (const auto& form = formulas.at(raw(quantity))) {
            foresee(*series, rows, *form, n, [&](const LetterValues& values, const CostRow&) {
                return count_at(form->formula.line(), values);
            });
            write_formula(*series, *form, symbols);
        }
    }
    return {std::move(pointers), std::move(space), std::move(beta_steps), std::move(transitions)};
}

} // namespace treeweigh
