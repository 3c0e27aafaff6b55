#include "syntax/formula_text.hpp"

#include "core/lists.hpp"
#include "syntax/keywords.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace treeweigh {
namespace {

using induction::Factor;
using induction::Monomial;
using induction::Polynomial;
using induction::Unknown;

struct Summand {
    bool negative = false;
    FormulaPieces pieces;
    bool spaced = false; ///< round the sign before it
};

FormulaPiece digits(std::int64_t value) {
    return {FormulaGlyph::number, static_cast<std::uint64_t>(value)};
}

void extend(FormulaPieces& pieces, const FormulaPieces& more) {
    pieces.insert(pieces.end(), more.begin(), more.end());
}

bool has_sign(const FormulaPieces& pieces, FormulaGlyph sign) {
    return any_of(pieces, [&](FormulaPiece piece) { return piece.glyph == sign; });
}

/// A claim cannot start with a minus sign.
FormulaPieces sum_of(const std::vector<Summand>& summands) {
    const auto first = std::find_if(summands.begin(), summands.end(),
                                    [](const Summand& summand) { return !summand.negative; });
    FormulaPieces sum = first == summands.end() ? FormulaPieces{digits(0)} : first->pieces;
    for (auto next = summands.begin(); next != summands.end(); ++next) {
        const FormulaPiece sign{next->negative ? FormulaGlyph::minus : FormulaGlyph::plus};
        if (next != first) {
            extend(sum, next->spaced
                            ? FormulaPieces{{FormulaGlyph::space}, sign, {FormulaGlyph::space}}
                            : FormulaPieces{sign});
            extend(sum, next->pieces);
        }
    }
    return sum;
}

/// Names of one letter run together, as in `2nX`.
void multiply(FormulaPieces& product, const FormulaPieces& factor, bool is_short) {
    const bool after_power = has_sign(product, FormulaGlyph::open_exponent) &&
                             product.back() != FormulaPiece{FormulaGlyph::close_exponent, 1};
    if (!product.empty() && factor.front().glyph == FormulaGlyph::number) {
        product.push_back({FormulaGlyph::times});
    } else if (!product.empty() && (after_power || !is_short)) {
        product.push_back({FormulaGlyph::space});
    }
    extend(product, factor);
}

FormulaPieces power(FormulaPiece base, const FormulaPieces& exponent) {
    const std::uint64_t is_sum = exponent.size() > 1 ? 1 : 0;
    FormulaPieces pieces{base, {FormulaGlyph::open_exponent, is_sum}};
    extend(pieces, exponent);
    pieces.push_back({FormulaGlyph::close_exponent, is_sum});
    return pieces;
}

class LineWriter {
public:
    LineWriter(const Symbols& symbols, std::span<const Symbol> order, const Polynomial& line)
        : symbols_(symbols), order_(order) {
        for (const Unknown unknown : line.unknowns()) {
            short_names_ = short_names_ && (unknown.kind != Unknown::Kind::number ||
                                            symbols.text(Symbol{unknown.id}).size() == 1);
        }
    }

    /// The summands of `number` times `unit`, if there is one.
    [[nodiscard]] std::vector<Summand> times(const Polynomial& number,
                                             std::optional<FormulaPiece> unit) const {
        std::vector<Polynomial::Term> terms = number.terms();
        const auto growth = [](const Monomial& monomial) {
            std::pair<std::int64_t, std::uint32_t> fastest{1, 0};
            for (const Factor factor : monomial) {
                fastest = {std::max(fastest.first, factor.base), fastest.second + factor.degree};
            }
            return fastest;
        };
        const auto earlier = [&](Factor left, Factor right) { return place(left) < place(right); };
        for (auto& [monomial, coefficient] : terms) {
            std::sort(monomial.begin(), monomial.end(), earlier);
        }
        std::stable_sort(terms.begin(), terms.end(), [&](const auto& left, const auto& right) {
            return growth(left.first) != growth(right.first)
                       ? growth(left.first) > growth(right.first)
                       : std::lexicographical_compare(left.first.begin(), left.first.end(),
                                                      right.first.begin(), right.first.end(),
                                                      earlier);
        });
        std::vector<Summand> summands;
        summands.reserve(terms.size());
        for (const auto& [monomial, coefficient] : terms) {
            summands.push_back(
                {coefficient < 0, term(monomial, std::abs(coefficient), number.denominator())});
        }
        if (!unit || summands.empty()) {
            return summands;
        }
        FormulaPieces product = summands.front().pieces;
        if (summands.size() > 1 || has_sign(product, FormulaGlyph::over)) {
            product = {{FormulaGlyph::open}};
            extend(product, sum_of(summands));
            extend(product, {{FormulaGlyph::close}, *unit});
            return {{false, product}};
        }
        if (product == FormulaPieces{digits(1)}) {
            product.clear();
        }
        multiply(product, {*unit}, short_names_ || terms.front().first.empty());
        return {{summands.front().negative, product}};
    }

private:
    [[nodiscard]] std::pair<std::ptrdiff_t, std::string_view> place(Factor factor) const {
        const Symbol name{factor.of.id};
        return {std::find(order_.begin(), order_.end(), name) - order_.begin(),
                symbols_.text(name)};
    }

    [[nodiscard]] FormulaPieces term(const Monomial& monomial, std::int64_t above,
                                     std::int64_t below) const {
        const std::int64_t common = std::gcd(above, below);
        above /= common;
        below /= common;
        std::vector<FormulaPieces> factors;
        for (const Factor factor : monomial) {
            const FormulaPiece name{FormulaGlyph::unknown, factor.of.id};
            if (factor.degree > 0) {
                factors.push_back(factor.degree == 1 ? FormulaPieces{name}
                                                     : power(name, {digits(factor.degree)}));
            }
            int offset = 0; // 2·2ⁿ reads better as 2ⁿ⁺¹
            for (; factor.base > 1 && above % factor.base == 0; above /= factor.base) {
                ++offset;
            }
            if (factor.base > 1) {
                factors.push_back(
                    power(digits(factor.base),
                          offset == 0 ? FormulaPieces{name}
                                      : FormulaPieces{name, {FormulaGlyph::plus}, digits(offset)}));
            }
        }
        FormulaPieces product;
        if (above != 1 || factors.empty()) {
            product.push_back(digits(above));
        }
        for (const FormulaPieces& factor : factors) {
            multiply(product, factor, short_names_);
        }
        if (below != 1) {
            extend(product, {{FormulaGlyph::over}, digits(below)});
        }
        return product;
    }

    const Symbols& symbols_;
    std::span<const Symbol> order_;
    bool short_names_ = true;
};

Polynomial coefficient_of(const Polynomial& line, Unknown unknown) {
    return line.with(unknown, 1) - line.with(unknown, 0);
}

bool is_name_piece(FormulaPiece piece) {
    return piece.glyph == FormulaGlyph::unknown || piece.glyph == FormulaGlyph::pointer;
}

/// Whether letters that run together would be read as something other than their product.
bool is_misread(std::string_view word, const Symbols& symbols) {
    for (std::size_t from = 0; from < word.size(); ++from) {
        for (std::size_t length = 2; from + length <= word.size(); ++length) {
            if (symbols.is_long_parameter(word.substr(from, length))) {
                return true;
            }
        }
    }
    return is_keyword(word);
}

// An exponent takes the whole word before it, so `mn^2` would be (mn)².
FormulaPieces with_names_apart(const FormulaPieces& pieces, const Symbols& symbols) {
    FormulaPieces apart;
    for (auto first = pieces.begin(); first != pieces.end();) {
        const auto past = std::max(first + 1, std::find_if_not(first, pieces.end(), is_name_piece));
        const bool spaced =
            past - first > 1 &&
            ((past != pieces.end() && past->glyph == FormulaGlyph::open_exponent) ||
             is_misread(formula_text(std::span(first, past), symbols, {}), symbols));
        for (apart.push_back(*first++); first != past; apart.push_back(*first++)) {
            if (spaced) {
                apart.push_back({FormulaGlyph::space});
            }
        }
    }
    return apart;
}

FormulaPieces line_pieces(const Polynomial& line, const Symbols& symbols,
                          std::span<const Symbol> order) {
    const LineWriter writer(symbols, order, line);
    std::vector<Summand> summands =
        writer.times(coefficient_of(line, Unknown::pointer()), FormulaPiece{FormulaGlyph::pointer});
    const Polynomial bullets = line.with([](Unknown unknown) {
        return unknown.kind == Unknown::Kind::number ? Polynomial(unknown) : Polynomial();
    });
    for (Summand& summand : writer.times(bullets, std::nullopt)) {
        summands.push_back(std::move(summand));
    }
    for (const Unknown unknown : line.unknowns()) {
        if (unknown.kind == Unknown::Kind::norm) {
            const FormulaPiece norm{FormulaGlyph::norm, unknown.id};
            summands.push_back(writer.times(coefficient_of(line, unknown), norm).front());
            summands.back().spaced = true;
        }
    }
    return with_names_apart(sum_of(summands), symbols);
}

/// Steepest first, as in a plain weight.
std::vector<FormulaPieces> lines_of(const induction::Formula& formula, const Symbols& symbols,
                                    std::span<const Symbol> order) {
    std::vector<FormulaPieces> lines;
    if (const auto plain = formula.plain()) {
        for (const Line line : plain->lines()) {
            lines.push_back(line_pieces(induction::Formula(Weight(line)).line(), symbols, order));
        }
        return lines;
    }
    std::vector<std::tuple<double, std::string, std::size_t>> keys;
    std::vector<FormulaPieces> unsorted;
    for (const Polynomial& line : formula.lines()) {
        const Polynomial slope = coefficient_of(line, Unknown::pointer());
        double steepness = 0; // large values stand in for the unknown numbers
        for (const auto& [monomial, coefficient] : slope.terms()) {
            steepness += static_cast<double>(coefficient) * (monomial.empty() ? 1 : 1e6);
        }
        unsorted.push_back(line_pieces(line, symbols, order));
        keys.emplace_back(-steepness,
                          formula_text(unsorted.back(), symbols, [](TypeId) { return ""; }),
                          keys.size());
    }
    std::sort(keys.begin(), keys.end());
    for (const auto& key : keys) {
        lines.push_back(std::move(unsorted[std::get<2>(key)]));
    }
    return lines;
}

} // namespace

FormulaPieces lay_out(const induction::Formula& formula, const Symbols& symbols,
                      std::span<const Symbol> order) {
    const std::vector<FormulaPieces> lines = lines_of(formula, symbols, order);
    if (lines.size() == 1) {
        return lines.front();
    }
    FormulaPieces pieces;
    for (const FormulaPieces& line : lines) {
        pieces.push_back({pieces.empty() ? FormulaGlyph::open_max : FormulaGlyph::comma});
        extend(pieces, line);
    }
    pieces.push_back({FormulaGlyph::close_max});
    return pieces;
}

FormulaPieces lay_out_argument(const Polynomial& number, const Symbols& symbols) {
    FormulaPieces pieces = lay_out(induction::Formula(number), symbols);
    if (pieces.size() > 1 && all_of(pieces, is_name_piece)) {
        for (std::size_t at = pieces.size() - 1; at > 0; --at) {
            pieces.insert(pieces.begin() + static_cast<std::ptrdiff_t>(at),
                          FormulaPiece{FormulaGlyph::times});
        }
    }
    return pieces;
}

std::string formula_text(std::span<const FormulaPiece> pieces, const Symbols& symbols,
                         const std::function<std::string(TypeId)>& type_text) {
    std::string text;
    for (const auto [glyph, value] : pieces) {
        switch (glyph) {
        case FormulaGlyph::number: text += std::to_string(value); break;
        case FormulaGlyph::unknown:
            text += symbols.text(Symbol{static_cast<std::uint32_t>(value)});
            break;
        case FormulaGlyph::pointer: text += 'X'; break;
        case FormulaGlyph::norm:
            text += "||" + type_text(TypeId{static_cast<std::uint32_t>(value)}) + "||";
            break;
        case FormulaGlyph::plus: text += '+'; break;
        case FormulaGlyph::minus: text += '-'; break;
        case FormulaGlyph::times: text += '*'; break;
        case FormulaGlyph::over: text += '/'; break;
        case FormulaGlyph::space: text += ' '; break;
        case FormulaGlyph::open: text += '('; break;
        case FormulaGlyph::open_max: text += "max("; break;
        case FormulaGlyph::comma: text += ", "; break;
        case FormulaGlyph::close:
        case FormulaGlyph::close_max: text += ')'; break;
        case FormulaGlyph::open_exponent: text += value == 0 ? "^" : "^("; break;
        case FormulaGlyph::close_exponent: text += value == 0 ? "" : ")"; break;
        }
    }
    return text;
}

} // namespace treeweigh
