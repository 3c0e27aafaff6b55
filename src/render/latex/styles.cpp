#include "render/latex/styles.hpp"

#include "render/text/replace.hpp"

#include <fmt/format.h>

#include <array>

namespace treeweigh::latex {
namespace {

constexpr std::array<std::string_view, 5> arities{"Unary", "Binary", "Trinary", "Quaternary",
                                                  "Quinary"};
constexpr std::size_t most_in_a_row = 12;

std::string indented(const std::string& lines) {
    return "  " + with_all_replaced(lines, "\n", "\n  ");
}

} // namespace

Package package(Style style) {
    switch (style) {
    case Style::ebproof: return {"ebproof", most_in_a_row, 12.8, 0, false};
    case Style::bussproofs: return {"bussproofs", arities.size(), 14.5, 4, true};
    case Style::proof: break;
    }
    return {"proof", most_in_a_row, 8.6, 0, false};
}

Tex rule_label(Rule rule) {
    switch (rule) {
    case Rule::var: return {"\\twVar", 21};
    case Rule::lam: return {"\\twLam", 13};
    case Rule::lam_star: return {"\\twLamStar", 17};
    case Rule::app: return {"\\twApp", 14};
    case Rule::many: return {"\\twMany", 26};
    case Rule::none: break;
    }
    return {"\\twNone", 25};
}

std::string hypothesis(Style style, const std::string& formula) {
    switch (style) {
    case Style::ebproof: return "\\hypo{" + formula + "}";
    case Style::bussproofs: return "\\AxiomC{$" + formula + "$}";
    case Style::proof: break;
    }
    return formula;
}

std::string inference(Style style, std::span<const std::string> premises, const std::string& label,
                      const std::string& conclusion) {
    std::string above;
    for (const std::string& premise : premises) {
        const bool more = style == Style::proof && &premise != &premises.back();
        above += indented(premise) + (more ? " &\n" : "\n");
    }
    switch (style) {
    case Style::ebproof:
        return above +
               (label.empty()
                    ? fmt::format("\\infer[no rule]{{{}}}{{{}}}", premises.size(), conclusion)
                    : fmt::format("\\infer{{{}}}[{}]{{{}}}", premises.size(), label, conclusion));
    case Style::bussproofs:
        return fmt::format("{}{}\\{}InfC{{${}$}}", premises.empty() ? "\\AxiomC{}" : above,
                           label.empty() ? "\\noLine" : "\\RightLabel{" + label + "}",
                           arities.at(premises.empty() ? 0 : premises.size() - 1), conclusion);
    case Style::proof: break;
    }
    return fmt::format("{}{{{}}}{{{}{}}}", label.empty() ? "\\deduce" : "\\infer[" + label + "]",
                       conclusion, premises.empty() ? "" : "\n", above);
}

std::string boxed(Style style, const std::string& tree) {
    switch (style) {
    case Style::ebproof: return "\\begin{prooftree}\n" + tree + "\n\\end{prooftree}";
    case Style::bussproofs: return tree + "\n\\DisplayProof";
    case Style::proof: break;
    }
    return "$\\vcenter{\\hbox{$" + tree + "$}}$";
}

} // namespace treeweigh::latex
