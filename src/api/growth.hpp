// `growth`: the cost of a term with a parameter `n`, for each n of a range.
#pragma once

#include "measure/growth.hpp"

namespace treeweigh::api {

GrowthFindings growth(const GrowthRequest& request, const Host& host,
                      const RowListener& listener = {});

} // namespace treeweigh::api
