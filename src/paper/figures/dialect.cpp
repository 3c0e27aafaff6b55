#include "paper/figures/dialect.hpp"

#include "paper/figures/vocabulary.hpp"

namespace treeweigh::latex {
namespace {

/// proof.sty takes `\infer` whoever had it, and mathpartir only if it is free.
std::optional<std::string_view> tree_package_model(std::string_view package) {
    if (package == "proof") {
        return R"(\@declare\infer \@declare\deduce)";
    }
    if (package == "mathpartir") {
        return R"(\@declare\inferrule \@providecopy\infer\inferrule)";
    }
    if (package == "bussproofs") {
        return R"(\def\EnableBpAbbreviations{\@declare\AX \@declare\AXC \@declare\UI \@declare\UIC
            \@declare\BI \@declare\BIC \@declare\TI \@declare\TIC \@declare\QI \@declare\QIC
            \@declare\QuI \@declare\QuIC \@declare\LL \@declare\RL \@declare\DP})";
    }
    return among(package, "ebproof bussproofs-extra prooftree prftree semantic")
               ? std::optional<std::string_view>("")
               : std::nullopt;
}

std::string_view ebproof_statements(const Document& document, std::string_view environment) {
    return environment == "prooftree" && document.packages.contains("ebproof")
               ? "set hypo infer ellipsis rewrite delims overlay Hypo Infer Ellipsis Alter Delims"
               : "";
}

bool mentions(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// Taylor's macros are often a `.tex` file beside the paper.
bool is_taylors_package(std::string_view text) {
    return mentions(text, "\\def\\prooftree") && mentions(text, "\\justifies");
}

bool may_hold_a_tree(std::string_view text) {
    return mentions(text, "\\vdash") && (mentions(text, "\\infer") || mentions(text, "\\AxiomC") ||
                                         mentions(text, "\\hypo") || mentions(text, "\\justifies"));
}

} // namespace

const Dialect& tree_dialect() {
    static constexpr Dialect dialect{
        // `show` writes these.
        .fixed = "twsize twfit twX twempty twchar twpart twlemma twup twdown",
        .one_argument = "mathsf mathrm mathit mathtt mathbf mathbb mathcal text mbox textsc "
                        "overline bar norm phantom hphantom vphantom",
        .two_arguments = "frac dfrac tfrac cfrac stackrel overset underset textcolor",
        .math_arguments = "infer deduce inferrule inference",
        .text_argument = "AxiomC UnaryInfC BinaryInfC TrinaryInfC QuaternaryInfC QuinaryInfC "
                         "LeftLabel RightLabel",
        .math_environments = "prooftree mathpar mathparpagebreakable",
        .harmless =
            "infer deduce inferrule inference hypo ellipsis set rewrite delims overlay Hypo "
            "Infer Ellipsis AX AXC UI UIC BI BIC TI TIC QI QIC QuI QuIC LL RL DP Deduce "
            "DeduceC prftree justifies using",
        .knows = [](std::string_view command) { return vocabulary(command).role != Role::unknown; },
        .model = tree_package_model,
        .statements = ebproof_statements,
        .is_copy = is_taylors_package,
        .is_of_interest = may_hold_a_tree};
    return dialect;
}

} // namespace treeweigh::latex
