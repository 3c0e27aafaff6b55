// A proof tree, in whichever package, as a shape with formulas in it.
#pragma once

#include "paper/figures/formula.hpp"
#include "tex/document.hpp"

#include <optional>

namespace treeweigh::latex {

/// What is drawn over a formula.
enum class Bar : std::uint8_t {
    none,   ///< it is a hypothesis
    rule,   ///< one line
    several ///< dots, two lines or a gap, for any number of steps
};

struct Inference {
    Items formula;
    Bar bar = Bar::none;
    std::vector<Items> labels;
    std::vector<std::uint32_t> premises;
};

/// The inferences of a tree take more or fewer premises than there are.
struct Miscount {
    std::string what;
    Span where;
    bool is_certain = false; ///< no unknown command among them may make up for it
};

struct Figure {
    std::size_t begin = 0; ///< among the document's tokens
    std::size_t end = 0;
    std::vector<Inference> nodes;       ///< each after its premises, so the root is last
    std::optional<std::string> trouble; ///< why its shape is not known
    std::optional<Miscount> miscount;
};

} // namespace treeweigh::latex
