// The cost of a family of terms as text, one row at a time.
#pragma once

#include "findings/growth.hpp"

#include <array>
#include <cstddef>
#include <cstdint>
#include <ostream>
#include <string>

namespace treeweigh {

/// Cuts long numbers short, so that the columns fit a terminal. It cannot wait for the later rows,
/// so it leaves room for them, and widens a column only if that was not enough.
class GrowthTable {
public:
    GrowthTable(std::ostream& out, std::uint64_t last_n) : out_(out), last_n_(last_n) {}

    /// The first row comes with the heading.
    void write(const CostRow& row);

private:
    static constexpr std::size_t columns = 7;
    using Cells = std::array<std::string, columns>;

    void write(const Cells& cells);

    std::ostream& out_;
    std::uint64_t last_n_;
    std::array<std::size_t, columns> widths_{};
};

void write_growth_csv_heading(std::ostream& out);

/// Every number in full.
void write_growth_csv(std::ostream& out, const CostRow& row);

} // namespace treeweigh
