#include "read/latex/ranges.hpp"

#include "core/fold.hpp"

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
    paper.each(root, [&](ExprId id) {
        if (paper[id].form == Form::letter) {
            letters.insert(paper.name(id).key);
        }
    });
    return letters;
}

/// If the number is negative for some value of a letter that `matters`.
template <class Matters>
void refuse_negative(const Paper& paper, ExprId number, Matters matters) {
    for (const std::string& letter : letters_in(paper, number)) {
        for (const double value : {0.0, 1.0, 2.0, 3.0, large}) {
            if (matters(letter) && sample(paper, number, letter, value) < 0) {
                std::string reason = "it has an index or a weight that is negative for some `";
                reason.append(letter).append("`, and only a tree for all `").append(letter);
                reason.append("` is checked: write `").append(letter).append("+1` and `");
                reason.append(letter).append("` for `").append(letter).append("` and `");
                throw Unread{Unread::Kind::range, reason.append(letter).append("-1`")};
            }
        }
    }
}

} // namespace

void refuse_partial_ranges(const Paper& paper, const NameScope& scope,
                           std::span<const PaperTree> trees) {
    std::vector<ExprId> naturals; // indices, exponents, and the weights that are taken as given
    std::set<std::string> counted;
    for (std::size_t at = scope.first_expr; at < paper.exprs.size(); ++at) {
        const Expr& expr = paper.exprs[at];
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
            if (step.follows != Follows::by_rule ||
                std::none_of(step.premises.begin(), step.premises.end(), [&](std::uint32_t above) {
                    return tree.steps[above].judgment.has_value();
                })) {
                naturals.push_back(claim);
            }
        }
    }
    for (const ExprId number : naturals) {
        refuse_negative(paper, number, [](const std::string& /*letter*/) { return true; });
        counted.merge(letters_in(paper, number));
    }
    // The index of an opaque name is only text, unless its letter is a number elsewhere.
    for (const ExprId number : scope.differences) {
        refuse_negative(paper, number,
                        [&](const std::string& letter) { return counted.contains(letter); });
    }
}

} // namespace treeweigh::latex
