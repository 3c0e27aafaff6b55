#include "paper/judgments/ranges.hpp"

#include "core/fold.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace treeweigh::latex {
namespace {

constexpr double large = 1e6;

/// With one letter at `value` and the others at 0. A pointer and a norm are large.
double sample(const Paper& paper, ExprId root, const std::string& letter, double value) {
    std::map<ExprId, double> memo;
    const auto children = [&](ExprId id, std::vector<ExprId>& out) { out = paper[id].parts; };
    return fold(memo, root, children, [&](ExprId id, std::span<const double> parts) {
        switch (paper[id].form) {
        case Form::number: return static_cast<double>(paper[id].number);
        case Form::letter: return paper.name(id).key == letter ? value : 0.0;
        case Form::sum: return std::accumulate(parts.begin(), parts.end(), 0.0);
        case Form::negated: return -parts[0];
        case Form::product:
            return std::accumulate(parts.begin(), parts.end(), 1.0, std::multiplies<>());
        case Form::power: return std::pow(parts[0], parts[1]);
        case Form::max: return *std::max_element(parts.begin(), parts.end());
        default: return large;
        }
    });
}

std::set<std::string> letters_in(const Paper& paper, ExprId root) {
    std::set<std::string> letters;
    for (const ExprId letter : paper.letters(root)) {
        letters.insert(paper.name(letter).key);
    }
    return letters;
}

/// If the number is negative for some value of a letter that is `counted`.
void refuse_negative(const Paper& paper, ExprId number, const std::set<std::string>& counted) {
    for (const std::string& letter : letters_in(paper, number)) {
        for (const double value : {0.0, 1.0, 2.0, 3.0, large}) {
            if (counted.contains(letter) && sample(paper, number, letter, value) < 0) {
                throw Unread{Unread::Kind::range,
                             fmt::format("it has an index or a weight that is negative for some "
                                         "`{0}`, and only a tree for all `{0}` is checked: write "
                                         "`{0}+1` and `{0}` for `{0}` and `{0}-1`",
                                         letter)};
            }
        }
    }
}

} // namespace

void refuse_partial_ranges(const Paper& paper, const NameScope& scope,
                           std::span<const PaperTree> trees) {
    std::vector<ExprId> naturals; // indices, exponents, and the weights that are taken as given
    std::set<std::string> counted;
    for (const Expr& expr : std::span(paper.exprs).subspan(scope.first_expr)) {
        if (expr.form == Form::name) {
            naturals.insert(naturals.end(), expr.parts.begin(), expr.parts.end());
        } else if (expr.form == Form::power) {
            naturals.push_back(expr.parts[1]);
        }
    }
    for (const PaperTree& tree : trees) {
        for (const PaperStep& step : tree.steps) {
            if (!step.judgment || !step.judgment->claim || step.judgment->stray_letter) {
                continue;
            }
            const ExprId claim = *step.judgment->claim;
            counted.merge(letters_in(paper, claim));
            if (step.follows != Follows::by_rule || tree.judgments_above(step) == 0) {
                naturals.push_back(claim);
            }
        }
    }
    for (const ExprId number : naturals) {
        counted.merge(letters_in(paper, number));
        refuse_negative(paper, number, counted);
    }
    // The index of an opaque name is only text, unless its letter is a number elsewhere.
    for (const ExprId number : scope.differences) {
        refuse_negative(paper, number, counted);
    }
}

} // namespace treeweigh::latex
