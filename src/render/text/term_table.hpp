// The table of `--each-line`.
#pragma once

#include "findings/results.hpp"
#include "render/text/table.hpp"

#include <array>
#include <ostream>
#include <string>
#include <vector>

namespace treeweigh {

class TermTable {
public:
    /// `counts` are the headings of the command's own columns, and `space` that of its weight.
    TermTable(std::ostream& out, const std::vector<std::string>& counts, const std::string& space);

    struct Answer {
        std::vector<Count> counts;
        Weight space;
    };

    /// `scale` is null for a line that could not be read.
    void add(std::uint32_t line, Verdict verdict, const std::string& term, const Scale* scale,
             const std::optional<Answer>& answer);

    /// Writes the rows that are held back, and the totals. Writes nothing if there is no row.
    void finish();

private:
    std::ostream& out_;
    std::string alignment_;
    Table table_;
    std::array<std::uint64_t, raw(Verdict::wrong) + 1> totals_{};
};

} // namespace treeweigh
