#include "api/growth.hpp"

#include "api/input.hpp"

#include <fmt/format.h>

#include <algorithm>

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

/// At least the decimal digits of the two numbers in a row that have no bound.
std::uint64_t digits_of(const GrowthRow& row) {
    const std::uint64_t transitions = row.prediction ? row.prediction->transitions.bits() : 0;
    return (row.scale.term_size.bits() + transitions) / 3 + 2;
}

/// Returns the limit that ended the table early, if one did.
std::optional<std::string> tabulate(const GrowthRequest& request, const Host& host, Input& input,
                                    std::vector<GrowthRow>& rows) {
    Project& project = input.project();
    const Symbol parameter = project.store.symbols.intern("n");
    const Activity predicting(host, "predicting");
    std::uint64_t undecided = 0;
    std::uint64_t digits = 0;
    for (std::uint64_t n = request.first; n <= request.last; ++n) {
        if (undecided == patience(request.budgets.krivine())) {
            return fmt::format("{} undecided rows in succession", undecided);
        }
        if (digits > max_digits) {
            return fmt::format("{} digits", max_digits);
        }
        predicting.update(
            fmt::format("predicting: n = {} of {}..{}", n, request.first, request.last));
        const auto term = input.elaborator().term(input.text().value(), Binding{parameter, n});
        if (!term) {
            break;
        }
        const Terms& terms = project.store.terms;
        const TermId meaning = project.spelling.meaning(*term);
        rows.push_back({n, Scale::of(terms, meaning, request.budgets.pointer_size),
                        predict(terms, meaning, request.budgets.krivine())});
        undecided = rows.back().prediction ? 0 : undecided + 1;
        digits += digits_of(rows.back());
    }
    return std::nullopt;
}

} // namespace

GrowthFindings api::growth(const GrowthRequest& request, const Host& host) {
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
    const auto limit = tabulate(request, host, input, found.rows);
    const auto first = std::find_if(found.rows.begin(), found.rows.end(),
                                    [](const GrowthRow& row) { return !row.prediction; });
    if (first != found.rows.end()) {
        found.add(limit_problem({Limit::krivine_steps, request.budgets.krivine()})
                      .hint(hint::for_term,
                            {fmt::format("`{}`, first at n = {}", request.expression, first->n)}));
    }
    if (limit) {
        found.add({fault::limit_output,
                   {},
                   {fmt::format("{}, so it ends at n = {}", *limit, found.rows.back().n)}});
    }
    input.report(found);
    return found;
}

} // namespace treeweigh
