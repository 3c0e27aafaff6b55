// The cost of a term with a parameter `n`, for each n of a range.
#pragma once

#include "findings/family_cost.hpp"
#include "findings/findings.hpp"
#include "findings/growth.hpp"
#include "request/host.hpp"

#include <functional>
#include <string>
#include <vector>

namespace treeweigh {

struct GrowthRequest {
    std::string path; ///< of the definitions
    std::string expression;
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    Budgets budgets;
    bool finds_formulas = true;
};

/// Hears of each row as soon as it is finished, while no work is in progress.
using RowListener = std::function<void(const CostRow&)>;

/// The rows end at the first n at which the term is wrong.
struct GrowthFindings : Findings {
    std::vector<CostRow> rows;
    FamilyCost family; ///< the formulas that were found, which agree with the rows
};

GrowthFindings tabulate(const GrowthRequest& request, const Host& host,
                        const RowListener& listener);

} // namespace treeweigh
