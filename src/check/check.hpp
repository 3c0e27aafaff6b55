// From texts to a verdict on each derivation.
#pragma once

#include "request/check_request.hpp"

namespace treeweigh {

/// Hands over each part of the findings as soon as it is known.
void check_texts(const CheckRequest& request, const Host& host,
                 const std::function<void(CheckFindings)>& each);

} // namespace treeweigh
