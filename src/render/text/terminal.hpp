// Results as text for people.
#pragma once

#include "analysis/routes.hpp"
#include "findings/results.hpp"

#include <array>
#include <ostream>
#include <span>
#include <string>
#include <string_view>

namespace treeweigh {

/// How many derivations have each status.
using Totals = std::array<std::uint64_t, raw(Status::mismatch) + 1>;

/// One line, and then the witness and the judgments if the row has them.
void write_text(std::ostream& out, const DerivationRow& row, bool colour);

/// What follows the row's status.
void write_particulars(std::ostream& out, const DerivationRow& row);

void write_text(std::ostream& out, const Totals& totals);
void write_text(std::ostream& out, std::string_view term, const Scale& scale, const IamRun& run);
void write_text(std::ostream& out, std::string_view term, const Scale& scale,
                const Cost& prediction);
void write_text(std::ostream& out, std::span<const SizeRow> sizes);

std::vector<std::string> trace_heading();
std::vector<std::string> trace_cells(std::uint64_t step, const TraceRow& row);

} // namespace treeweigh
