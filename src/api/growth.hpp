// `growth`: the cost of a term with a parameter `n`, for each n of a range.
#pragma once

#include "api/host.hpp"
#include "findings/findings.hpp"
#include "findings/results.hpp"

namespace treeweigh {

struct GrowthRequest {
    std::string path; ///< of the definitions
    std::string expression;
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    Budgets budgets;
};

/// The rows end at the first n at which the term is wrong.
struct GrowthFindings : Findings {
    std::vector<GrowthRow> rows;
};

namespace api {

GrowthFindings growth(const GrowthRequest& request, const Host& host);

} // namespace api

} // namespace treeweigh
