#include "measure/growth.hpp"

#include "analysis/routes.hpp"
#include "core/lists.hpp"
#include "find/family_cost.hpp"
#include "findings/formula_values.hpp"
#include "verdicts/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>
#include <variant>

namespace treeweigh {
namespace {

constexpr std::uint64_t max_rows = 10'000;
constexpr std::uint64_t max_digits = 100'000'000;

/// How many undecided rows in succession end the table. Each spends the whole budget, and a
/// family that has outgrown it seldom comes back.
std::uint64_t patience(std::uint64_t budget) {
    constexpr std::uint64_t wasted_steps = 10 * default_krivine_steps;
    return std::clamp<std::uint64_t>(wasted_steps / std::max<std::uint64_t>(budget, 1), 3, 100);
}

/// At least the decimal digits of the numbers in a row that have no bound.
std::uint64_t digits_of(const CostRow& row) {
    const auto& cost = row.cost;
    const std::uint64_t counts =
        cost ? cost->transitions.bits() + cost->beta_steps.bits() + cost->krivine_steps.bits() : 0;
    return (row.scale.term_size.bits() + counts) / 3 + 4;
}

class Tabulation {
public:
    Tabulation(const GrowthRequest& request, const Host& host, Input& input, GrowthFindings& found)
        : request_(request), host_(host), input_(input), found_(found),
          routes_(input.project().kernel, request.budgets.krivine()) {}

    void run(const RowListener& listener) {
        std::uint64_t undecided = 0;
        std::uint64_t digits = 0;
        for (std::uint64_t n = request_.first; n <= request_.last; ++n) {
            if (undecided == patience(request_.budgets.krivine())) {
                end_early(fmt::format("{} undecided rows in succession", undecided));
                break;
            }
            if (digits > max_digits) {
                end_early(fmt::format("{} digits", max_digits));
                break;
            }
            if (!add_row(n)) {
                break;
            }
            const CostRow& row = found_.rows.back();
            undecided = row.cost ? 0 : undecided + 1;
            digits += digits_of(row);
            if (listener) {
                listener(row);
            }
        }
    }

private:
    /// False if the term is wrong at this n.
    bool add_row(std::uint64_t n) {
        const Activity predicting(
            host_, fmt::format("predicting: n = {} of {}..{}", n, request_.first, request_.last));
        Project& project = input_.project();
        const auto term = input_.elaborator().term(input_.text().value(),
                                                   Binding{project.store.symbols.intern("n"), n});
        if (!term) {
            return false;
        }
        const TermId meaning = project.spelling.meaning(*term);
        CostRow row{n, Scale::of(project.store.terms, meaning, request_.budgets.pointer_size)};
        auto answer = routes_.predict(meaning);
        if (auto* cost = std::get_if<Cost>(&answer)) {
            row.cost = std::move(*cost);
        } else if (const auto& limit = std::get<LimitReached>(answer);
                   reported_.insert(limit.limit()).second) {
            found_.add(limit_problem(limit).hint(
                hint::for_term, {fmt::format("`{}`, first at n = {}", request_.expression, n)}));
        }
        found_.rows.push_back(std::move(row));
        return true;
    }

    void end_early(const std::string& limit) {
        found_.add({fault::limit_output,
                    {},
                    {fmt::format("{}, so it ends at n = {}", limit, found_.rows.back().n)}});
    }

    const GrowthRequest& request_;
    const Host& host_;
    Input& input_;
    GrowthFindings& found_;
    Routes routes_;
    std::set<Limit> reported_; ///< each reason for an undecided row is given once
};

/// The table is the answer, so whatever keeps a formula from being found goes unsaid.
FamilyCost formulas_for(const GrowthRequest& request, const Host& host, Input& input,
                        const std::vector<CostRow>& rows) {
    constexpr std::uint64_t most_steps = 1'000'000;
    constexpr std::uint64_t latest_start = 16;
    Budgets budgets = request.budgets;
    budgets.max_steps = std::min(budgets.krivine(), most_steps);
    FamilyCost cost;
    try {
        find::FamilySearch search(input, input.text().value(), {"n"}, host, budgets);
        search.prove();
        search.complete();
        if (none_of(search.cost().formulas, [](const auto& form) { return form.has_value(); }) &&
            request.first > 0 && request.first <= latest_start) {
            search.complete(static_cast<std::int64_t>(request.first));
        }
        cost = search.cost();
    } catch (const LimitReached&) {
        return {};
    }
    const Symbol n = input.project().store.symbols.intern("n");
    for (const Quantity quantity : all_quantities) {
        auto& form = cost.formulas.at(raw(quantity));
        if (form && !form->proved && any_of(rows, [&](const CostRow& row) {
                return row.cost && row.n >= form->from &&
                       !gives(form->formula, quantity, {{n, row.n}}, *row.cost);
            })) {
            form.reset();
        }
    }
    return cost;
}

} // namespace

GrowthFindings tabulate(const GrowthRequest& request, const Host& host,
                        const RowListener& listener) {
    GrowthFindings found;
    if (request.last - request.first >= max_rows) {
        found.add(
            {fault::limit_output, {}, {fmt::format("{} rows; give a shorter --range", max_rows)}});
        return found;
    }
    Input input(host, request.budgets, {});
    const bool opened = input.open(request.path, request.expression, TextKind::term);
    if (!input.report(found) || !opened) {
        return found;
    }
    Tabulation(request, host, input, found).run(listener);
    input.report(found);
    if (found.verdict <= Verdict::undecided && request.finds_formulas) {
        found.family = formulas_for(request, host, input, found.rows);
    }
    return found;
}

} // namespace treeweigh
