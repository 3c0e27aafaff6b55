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
constexpr double latest_start = 3; ///< judgments are sampled there

using LetterValues = std::map<std::string, double>;

/// Other letters are 0. A pointer and a norm are large.
double sample(const Paper& paper, ExprId root, const LetterValues& values) {
    std::map<ExprId, double> memo;
    const auto children = [&](ExprId id, std::vector<ExprId>& out) { out = paper[id].parts; };
    return fold(memo, root, children, [&](ExprId id, std::span<const double> parts) {
        switch (paper[id].form) {
        case Form::number: return static_cast<double>(paper[id].number);
        case Form::letter: {
            const auto found = values.find(paper.name(id).key);
            return found == values.end() ? 0.0 : found->second;
        }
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

/// Starts a letter that is `counted` later, until the number is negative for no value.
void start_later(const Paper& paper, ExprId number, const std::set<std::string>& counted,
                 LetterValues& first) {
    for (const std::string& letter : letters_in(paper, number)) {
        if (!counted.contains(letter)) {
            continue;
        }
        LetterValues values = first;
        for (const double value : {0.0, 1.0, 2.0, latest_start, large}) {
            values[letter] = std::max(value, first[letter]);
            if (sample(paper, number, values) >= 0) {
                continue;
            }
            if (values[letter] >= latest_start) {
                throw Unread{Unread::Kind::range,
                             fmt::format("it has an index or a weight that is negative for some "
                                         "`{0}` from 3 on, so it is no tree for all `{0}`",
                                         letter),
                             "write it with sums alone, as `m+k` and `m` for `n` and `n-k`"};
            }
            first[letter] = values[letter] + 1;
        }
    }
}

} // namespace

void find_first_values(const Paper& paper, const NameScope& scope, std::span<PaperTree> trees) {
    std::vector<ExprId> naturals; // indices, exponents, and the weights that are taken as given
    std::set<std::string> counted;
    for (const Expr& expr : std::span(paper.exprs).subspan(scope.first_expr)) {
        if (expr.form == Form::name) {
            naturals.insert(naturals.end(), expr.parts.begin(), expr.parts.end());
        } else if (expr.form == Form::power || expr.form == Form::nest) {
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
    LetterValues first;
    for (const ExprId number : naturals) {
        counted.merge(letters_in(paper, number));
        start_later(paper, number, counted, first);
    }
    // The index of an opaque name is only text, unless its letter is a number elsewhere.
    for (const ExprId number : scope.differences) {
        start_later(paper, number, counted, first);
    }
    for (PaperTree& tree : trees) {
        for (const std::string& letter : tree.letters) {
            tree.from.push_back(static_cast<std::uint64_t>(first[letter]));
        }
    }
}

} // namespace treeweigh::latex
