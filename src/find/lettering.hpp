// The text of the types and the steps that were found.
#pragma once

#include "find/clauses.hpp"

#include <map>
#include <string>
#include <vector>

namespace treeweigh::find {

/// Steps that are yet to be broken into lines.
struct StepText {
    std::string own; ///< such as `by T-App`
    std::vector<StepText> premises;
};

struct Lettering {
    Symbols& symbols;
    std::vector<std::string> letters; ///< one for each axis
    std::map<const Table*, std::string> families;

    [[nodiscard]] std::string number(const Number& value) const;

    /// Such as `B<k+1>`.
    [[nodiscard]] std::string use(const TableUse& family) const;

    [[nodiscard]] std::string type(const Items& items) const;
    [[nodiscard]] StepText steps(const Items& items) const;
};

/// A definition, with its line end, in lines that fit a page where they can.
std::string clause_text(const std::string& name, const std::string& judgment,
                        const StepText& steps);

std::string on_one_line(const StepText& steps);

} // namespace treeweigh::find
