// Writes the rows of `check` as they come, but a long run of skips with one reason as one line.
#pragma once

#include "findings/results.hpp"

#include <ostream>
#include <vector>

namespace treeweigh {

class RowWriter {
public:
    RowWriter(std::ostream& out, bool colour) : out_(out), colour_(colour) {}

    void write(const DerivationRow& row);

    /// Writes the skips that are held back. Call it before anything else is said.
    void flush();

private:
    std::ostream& out_;
    bool colour_;
    std::vector<DerivationRow> skips_;
};

} // namespace treeweigh
