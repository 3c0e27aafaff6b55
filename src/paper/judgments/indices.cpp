#include "paper/judgments/indices.hpp"

#include "core/fold.hpp"
#include "core/lists.hpp"
#include "induction/polynomial.hpp"
#include "induction/unsettled.hpp"
#include "paper/judgments/weights.hpp"

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <numeric>

namespace treeweigh::latex {
namespace {

using induction::Polynomial;

/// Its unknowns are places in `letters`.
Polynomial polynomial_of(const Paper& paper, ExprId root, const std::vector<std::string>& letters) {
    std::map<ExprId, Polynomial> memo;
    const auto children = [&](ExprId id, std::vector<ExprId>& out) { out = paper[id].parts; };
    return fold(memo, root, children, [&](ExprId id, std::span<const Polynomial> parts) {
        switch (paper[id].form) {
        case Form::number: return Polynomial(static_cast<std::int64_t>(paper[id].number));
        case Form::letter: {
            const auto found = std::lower_bound(letters.begin(), letters.end(), paper.name(id).key);
            return Polynomial(induction::Unknown::number(
                id_at<Symbol>(static_cast<std::size_t>(found - letters.begin()))));
        }
        case Form::sum: return std::accumulate(parts.begin(), parts.end(), Polynomial());
        case Form::negated: return Polynomial() - parts[0];
        case Form::product:
            return std::accumulate(parts.begin(), parts.end(), Polynomial(1), std::multiplies<>());
        case Form::power: return parts[0].to_the(parts[1]);
        default: throw induction::Unsettled(induction::Obstacle::arithmetic);
        }
    });
}

/// One text for each value, such as `2i+1`. That of a number or a letter is its own.
std::string normal_form(const Paper& paper, ExprId root) {
    std::vector<std::string> letters;
    for (const Name& name : paper.names) {
        letters.push_back(name.key);
    }
    std::sort(letters.begin(), letters.end());
    const Polynomial value = polynomial_of(paper, root, letters);
    std::string text;
    const auto terms = value.terms();
    for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
        const std::int64_t size = std::abs(term->second);
        text += term->second < 0 ? "-" : text.empty() ? "" : "+";
        text += size == 1 && !term->first.empty() ? "" : std::to_string(size);
        for (const induction::Factor factor : term->first) {
            const std::string& letter = letters[factor.of.id];
            for (std::uint32_t times = 0; times < factor.degree; ++times) {
                text += letter;
            }
            text += factor.base == 1 ? "" : "(" + std::to_string(factor.base) + "^" + letter + ")";
        }
    }
    text = text.empty() ? "0" : text;
    return value.denominator() == 1 ? text
                                    : "(" + text + ")/" + std::to_string(value.denominator());
}

/// `2i` and `2^n` are numbers. `ij`, `i2`, `1i`, `01`, `2×3` and `(1)` may be labels or pairs.
bool is_surely_a_number(const Paper& paper, std::span<const Item> items) {
    const auto is_scaled = [&](const Expr& expr) {
        const Expr& first = paper[expr.parts[0]];
        return expr.parts.size() == 2 && first.form == Form::number && first.number > 1;
    };
    return !has(items, "× ⋆") && !(items.front().is("(") && items.back().is(")")) &&
           none_of(items,
                   [](const Item& item) {
                       return item.text.size() > 1 && item.text.starts_with('0');
                   }) &&
           all_of(paper.exprs, [&](const Expr& expr) {
               return (expr.form != Form::product && expr.form != Form::power) || is_scaled(expr);
           });
}

// NOLINTBEGIN(misc-no-recursion): `Input` bounds the depth
Index index_of(Input& in, std::span<const Item> items) {
    const std::string text = text_of(items);
    if (items.empty() || (items.size() == 1 && items[0].is_plain() && !text.starts_with('0'))) {
        return {text, text};
    }
    // The reader of weights passes over alphabets, and would look for names in a norm.
    if (text.find('\\') != std::string::npos || text.find("‖") != std::string::npos) {
        return {text};
    }
    try {
        Paper paper;
        NameScope scope;
        const ExprId root = in.aside(paper, scope).whole(items, items.front().where, read_weight);
        const std::string key = is_surely_a_number(paper, items) ? normal_form(paper, root) : text;
        // A letter's own index is read as arithmetic too, so `n_{ij}` may be `n_{ji}`.
        for (Name& name : paper.names) {
            const std::optional<std::string>& value = scope.letter_values[name.key];
            if (!value) {
                return {key};
            }
            name.key = *value;
        }
        return {key, normal_form(paper, root)};
    } catch (const Unread&) {
        return {text};
    } catch (const induction::Unsettled&) {
        return {text};
    } catch (const LimitReached&) {
        return {text};
    }
}

} // namespace

Index indices_of(Input& in, std::span<const Item> script) {
    std::vector<std::span<const Item>> each;
    split_at_commas(script, each);
    Index all{"", ""};
    for (std::size_t at = 0; at < each.size(); ++at) {
        const Index next = index_of(in, each[at]);
        const std::string comma = at > 0 ? "," : "";
        all.key += comma + next.key;
        all.value = all.value && next.value ? std::optional(*all.value + comma + *next.value)
                                            : std::nullopt;
    }
    return all;
}

std::string key_of(Input& in, std::span<const Item> spelt) {
    const Item& head = spelt.front();
    if (head.is_plain()) {
        return text_of(spelt);
    }
    const Item bare{head.kind, head.text, head.font};
    const std::string stem = text_of({&bare, 1});
    const auto joined = [&](const std::string& below, const std::string& above) {
        return stem + "_{" + below + "}^{" + above + "}" + text_of(spelt.subspan(1));
    };
    const Index below = indices_of(in, head.sub);
    const Index above = indices_of(in, head.sup);
    Scripted made{id_at<ExprId>(in.paper.exprs.size()), stem, quoted(spelt),
                  joined(below.key, above.key)};
    made.has_exponent =
        any_of(head.sup, [](const Item& item) { return item.kind <= ItemKind::number; });
    if (below.value && above.value) {
        made.readings = {joined(*below.value, *above.value),
                         joined(text_of(head.sub), text_of(head.sup))};
        std::erase(made.readings.back(), ',');
    }
    return in.scope.scripted.emplace_back(std::move(made)).key;
}
// NOLINTEND(misc-no-recursion)

} // namespace treeweigh::latex
