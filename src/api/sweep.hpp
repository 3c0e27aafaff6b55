// `sweep`: the exact bound on every closed term up to a size.
#pragma once

#include "findings/findings.hpp"
#include "request/host.hpp"

namespace treeweigh {

struct SweepRequest {
    std::uint32_t max_size = 0;
    unsigned jobs = 1;
    std::uint32_t shard = 0; ///< from 0
    std::uint32_t shards = 1;
    Budgets budgets;
};

struct SweepFindings : Findings {
    std::vector<SizeRow> sizes;
};

namespace api {

SweepFindings sweep(const SweepRequest& request, const Host& host);

} // namespace api

} // namespace treeweigh
