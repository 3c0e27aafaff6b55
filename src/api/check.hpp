// `check`: a verdict on each derivation.
#pragma once

#include "check/check.hpp"

#include <functional>
#include <vector>

namespace treeweigh::api {

/// Hands over each part of the findings as soon as it is known.
void check(const CheckRequest& request, const Host& host,
           const std::function<void(CheckFindings)>& each);

std::vector<CheckFindings> check(const CheckRequest& request, const Host& host);

} // namespace treeweigh::api
