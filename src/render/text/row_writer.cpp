#include "render/text/row_writer.hpp"

#include "render/text/terminal.hpp"

#include <fmt/format.h>

namespace treeweigh {

void RowWriter::write(const DerivationRow& row) {
    const bool is_skip = row.status == Status::skipped;
    if (!skips_.empty() &&
        (!is_skip || row.file != skips_.back().file || row.reason != skips_.back().reason)) {
        flush();
    }
    if (is_skip) {
        skips_.push_back(row);
    } else {
        write_text(out_, row, colour_);
    }
}

void RowWriter::flush() {
    constexpr std::size_t shortest_long_run = 5;
    if (skips_.size() >= shortest_long_run) {
        skips_.front().name += fmt::format(" and the next {} trees, up to line {},",
                                           skips_.size() - 1, skips_.back().line);
        skips_.resize(1);
    }
    for (const DerivationRow& row : skips_) {
        write_text(out_, row, colour_);
    }
    skips_.clear();
}

} // namespace treeweigh
