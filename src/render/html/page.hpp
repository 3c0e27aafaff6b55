// A derivation and its run as one HTML file that needs nothing else.
#pragma once

#include "findings/subject.hpp"

#include <cstdint>
#include <optional>
#include <string>

namespace treeweigh {

struct PageOptions {
    std::string file; ///< where the derivation comes from; only its last component is shown
    std::optional<std::uint64_t> pointer_size;
    std::uint64_t reduced = 0; ///< the weak head steps that led to it
};

/// Its size is bounded, however large the derivation and the run are.
std::string html_page(const Subject& subject, const PageOptions& options);

} // namespace treeweigh
