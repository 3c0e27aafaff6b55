// Columns of text for a terminal.
#pragma once

#include "source/decode.hpp"

#include <algorithm>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

namespace treeweigh {

/// Holds rows back until it has seen enough of them to choose widths, so a long table streams.
class Table {
public:
    /// `alignment` has an `l` or an `r` for each column.
    Table(std::ostream& out, std::string_view alignment, std::vector<std::string> heading)
        : out_(out), alignment_(alignment), widths_(alignment.size()) {
        add(std::move(heading));
    }

    void add(std::vector<std::string> row) {
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths_[column] = std::max(widths_[column], display_width(row[column]));
        }
        rows_.push_back(std::move(row));
        if (rows_.size() >= rows_held) {
            flush();
        }
    }

    void flush() {
        for (const auto& row : rows_) {
            std::string line;
            for (std::size_t column = 0; column < row.size(); ++column) {
                const std::string space(widths_[column] - display_width(row[column]), ' ');
                line += column == 0 ? "" : "  ";
                line += alignment_[column] == 'r' ? space + row[column] : row[column] + space;
            }
            out_ << line.erase(line.find_last_not_of(' ') + 1) << '\n';
        }
        rows_.clear();
    }

private:
    static constexpr std::size_t rows_held = 2000;

    std::ostream& out_;
    std::string_view alignment_;
    std::vector<std::size_t> widths_;
    std::vector<std::vector<std::string>> rows_;
};

} // namespace treeweigh
