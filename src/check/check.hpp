// From texts to a verdict on each derivation.
#pragma once

#include "findings/findings.hpp"
#include "findings/results.hpp"
#include "request/check_request.hpp"

#include <memory>

namespace treeweigh {

class Input;

namespace paper {
class Reading;
}

/// A file gives one of these with its problems, and then one for each derivation.
struct CheckFindings : Findings {
    std::optional<DerivationRow> row;        ///< the problems are then those of its run
    std::shared_ptr<Input> input;            ///< with `steps` or offers, in a file's first
    std::shared_ptr<paper::Reading> reading; ///< if the file is a paper
};

/// Hands over each part of the findings as soon as it is known.
void check_texts(const CheckRequest& request, const Host& host,
                 const std::function<void(CheckFindings)>& each);

} // namespace treeweigh
