#include "paper/judgments/foreign_notation.hpp"

namespace treeweigh::latex {
namespace {

constexpr std::string_view where_to_define =
    "if it is a macro, define it in the paper or in a file beside it";

/// Of LaTeX, amssymb, stmaryrd and cmll, as far as logics and calculi use them.
bool is_standard_symbol(const Item& command) {
    constexpr std::string_view symbols = R"(
        \Vdash \vDash \Vvdash \dashv \models \nvdash \nvDash \nVdash \subset \subseteq \subsetneq
        \supset \supseteq \sqsubset \sqsubseteq \sqsupset \sqsupseteq \nsubseteq \ni \sim \simeq
        \approx \cong \asymp \propto \prec \preceq \succ \succeq \preccurlyeq \succcurlyeq \precsim
        \succsim \lesssim \gtrsim \ll \gg \nless \nleq \lhd \unlhd \unrhd \triangleleft
        \trianglelefteq \trianglerighteq \vartriangleleft \bowtie \perp \parallel \mid \nmid \vert
        \lvert \rvert \smile \frown \not \neg \lnot \cup \bigcup \bigcap \sqcup \sqcap \bigsqcup
        \bigwedge \bigvee \bigotimes \bigoplus \prod \coprod \amalg \setminus \smallsetminus
        \backslash \circ \bullet \odot \ominus \oslash \pm \mp \div \diamond \Diamond \Box \square
        \blacksquare \lozenge \triangle \nabla \partial \infty \dagger \ddagger \flat \sharp
        \natural \aleph \leftarrow \gets \Leftarrow \leftrightarrow \Leftrightarrow \longleftarrow
        \Longleftarrow \Longrightarrow \longleftrightarrow \Longleftrightarrow \longmapsto \iff
        \implies \impliedby \hookrightarrow \hookleftarrow \twoheadrightarrow \rightarrowtail
        \rightsquigarrow \leadsto \rightharpoonup \rightharpoondown \rightleftharpoons
        \rightrightarrows \Rrightarrow \nrightarrow \xrightarrow \xleftarrow \xRightarrow \nearrow
        \searrow \nwarrow \swarrow \updownarrow \upharpoonright \restriction \looparrowright
        \llbracket \rrbracket \llparenthesis \rrparenthesis \lceil \rceil \lfloor \rfloor \ulcorner
        \urcorner \parr \with \oc \wn \invamp \bindnasrepma \binampersand \& \# \checkmark \nexists)";
    bool found = false;
    each_word(symbols, [&](std::string_view symbol) { found = found || symbol == command.text; });
    return found;
}

} // namespace

Unread unknown_command(const Item& command) {
    const std::string found = quoted({&command, 1});
    if (is_standard_symbol(command)) {
        return {Unread::Kind::other_system, "it has " + found + ", which tree types lack"};
    }
    if (command.text.empty()) {
        return {Unread::Kind::notation, "the script " + found + " stands on nothing"};
    }
    return {Unread::Kind::notation, "nothing defines " + found + " for this reader",
            std::string(where_to_define)};
}

Unread no_turnstile(std::span<const Item> conclusion) {
    const auto is_unknown = [](const Item& item) {
        return item.kind == ItemKind::unknown && !item.text.empty() && !is_standard_symbol(item);
    };
    const auto unknown = std::find_if(conclusion.begin(), conclusion.end(), is_unknown);
    if (unknown == conclusion.end()) {
        return {Unread::Kind::other_system, "its conclusion has no `⊢`"};
    }
    return {Unread::Kind::notation,
            "its conclusion has no `⊢`, and nothing defines `" + unknown->text +
                "` for this reader",
            std::string(where_to_define)};
}

} // namespace treeweigh::latex
