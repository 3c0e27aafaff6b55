// A run of the Krivine machine, for a terminal.
#pragma once

#include "findings/krivine_trace.hpp"
#include "findings/results.hpp"

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

void write_text(std::ostream& out, std::string_view term, const Scale& scale,
                const KrivineRun& run);

std::vector<std::string> krivine_heading();
std::vector<std::string> trace_cells(std::uint64_t step, const KrivineRow& row);

} // namespace treeweigh
