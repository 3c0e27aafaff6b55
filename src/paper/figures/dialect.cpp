#include "paper/figures/dialect.hpp"

#include "paper/figures/vocabulary.hpp"

namespace treeweigh::latex {
namespace {

bool has_command(const Document& document, std::string_view name) {
    return vocabulary(name).role == Role::symbol ||
           (name == "\\infer" &&
            (document.packages.contains("proof") || document.packages.contains("ebproof") ||
             document.packages.contains("mathpartir")));
}

} // namespace

const Dialect& tree_dialect() {
    static constexpr Dialect dialect{
        // `show` writes these.
        .fixed = R"(\twsize \twfit \twX \twempty \twchar \twpart \twlemma \twup \twdown)",
        .one_argument = "mathsf mathrm mathit mathtt mathbf mathbb mathcal text mbox textsc "
                        "overline bar norm",
        .two_arguments = "frac dfrac tfrac cfrac stackrel overset underset textcolor",
        .packages = "proof bussproofs ebproof mathpartir prooftree semantic",
        .has_command = has_command};
    return dialect;
}

} // namespace treeweigh::latex
