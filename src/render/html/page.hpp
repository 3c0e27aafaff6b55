// A derivation and its run as one HTML file that needs nothing else.
#pragma once

#include "findings/recording.hpp"

#include <cstdint>
#include <string>

namespace treeweigh {

struct PageOptions {
    std::string file; ///< where the derivation comes from; only its last component is shown
    std::uint64_t reduced = 0; ///< the weak head steps that led to it
};

/// Its size is bounded, however large the derivation and the run are.
std::string html_page(const Subject& subject, const Recording& recording,
                      const PageOptions& options);

} // namespace treeweigh
