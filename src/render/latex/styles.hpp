// What the three packages for proof trees write differently.
#pragma once

#include "kernel/rules.hpp"
#include "render/latex/tex.hpp"

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace treeweigh::latex {

enum class Style : std::uint8_t { ebproof, bussproofs, proof };

struct Package {
    std::string_view name;
    std::size_t most_premises;
    double gap;      ///< between premises
    double overhang; ///< of a rule's line, on each side of its conclusion
    bool by_centres; ///< whether a conclusion goes midway between its premises' centres, or ends
};

Package package(Style style);

Tex rule_label(Rule rule);

// Each of these gives whole lines, with no line break after the last.

std::string hypothesis(Style style, const std::string& formula);

/// With no `label`, no line is drawn.
std::string inference(Style style, std::span<const std::string> premises, const std::string& label,
                      const std::string& conclusion);

/// A finished tree as a box, centred on the line.
std::string boxed(Style style, const std::string& tree);

} // namespace treeweigh::latex
