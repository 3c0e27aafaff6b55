#include "paper/figures/vocabulary.hpp"

#include "source/decode.hpp"
#include "tex/tokens.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace treeweigh::latex {
namespace {

struct Spellings {
    Role role;
    std::string_view text;
    std::string_view spelt; ///< with a space between each two
};

constexpr auto spellings = std::to_array<Spellings>({
    {Role::symbol, "⊢", R"(\vdash |-)"},
    {Role::symbol, "→", R"(\to \rightarrow \longrightarrow \multimap \lolli \Rightarrow ⊸ ⟶ ->)"},
    {Role::symbol, "⋆", R"(\star \ast \bigstar \filledstar * ★)"},
    {Role::symbol, "λ", R"(\lambda \uplambda \lambdaup λ)"},
    {Role::symbol, "∅", R"(\emptyset \varnothing)"},
    {Role::symbol, "[]", R"(\twempty)"},
    {Role::symbol, "·", R"(\cdot \cdotp \centerdot ⋅)"},
    {Role::symbol, ".", R"(\ldotp)"},
    {Role::symbol, ":", R"(\colon \vcentcolon \ordinarycolon)"},
    {Role::symbol, ":=", R"(:= \coloneqq \coloneq \colonequals \triangleq \equiv \doteq ≔ ≜)"},
    {Role::symbol, "=:", R"(=: \eqqcolon \equalscolon ≕)"},
    {Role::symbol, "≥", R"(\geq \ge \geqslant >=)"},
    {Role::symbol, "≤", R"(\leq \le \leqslant <=)"},
    {Role::symbol, "∈", R"(\in \notin \neq \ne)"},
    {Role::symbol, "‖", R"(\| \Vert \lVert \rVert ||)"},
    {Role::symbol, "[", R"(\lbrack)"},
    {Role::symbol, "]", R"(\rbrack)"},
    {Role::symbol, "{", R"(\{ \lbrace)"},
    {Role::symbol, "}", R"(\} \rbrace)"},
    {Role::symbol, "⟨", R"(\langle)"},
    {Role::symbol, "⟩", R"(\rangle)"},
    {Role::symbol, "…", R"(\dots \ldots \cdots \vdots \ddots \dotsc \dotsb .. …. ⋮ ⋯)"},
    {Role::symbol, "▷", R"(\triangleright \rhd \vartriangleright \blacktriangleright)"},
    {Role::symbol, "↑", R"(\uparrow \Uparrow)"},
    {Role::symbol, "↓", R"(\downarrow \Downarrow)"},
    {Role::symbol, "⊎", R"(\uplus \biguplus \sum)"},
    {Role::symbol, "↦", R"(\mapsto)"},
    {Role::symbol, "×", R"(\times)"},
    {Role::symbol, "∧", R"(\wedge \land \cap \forall \exists \otimes \oplus \vee \lor \bot \top)"},
    {Role::symbol, "'", R"(\prime)"},
    {Role::symbol, "''", "''"},
    {Role::symbol, "_", R"(\_)"},
    {Role::letter, "max", R"(\max)"},
    {Role::letter, "X", R"(\twX)"},
    {Role::letter, "i", R"(\imath)"},
    {Role::letter, "j", R"(\jmath)"},
    {Role::letter, "ℓ", R"(\ell)"},
    {Role::letter, "ß", R"(\ss)"},
    {Role::letter, "æ", R"(\ae)"},
    {Role::letter, "Æ", R"(\AE)"},
    {Role::letter, "œ", R"(\oe)"},
    {Role::letter, "Œ", R"(\OE)"},
    {Role::letter, "ø", R"(\o)"},
    {Role::letter, "Ø", R"(\O)"},
    {Role::letter, "ł", R"(\l)"},
    {Role::letter, "Ł", R"(\L)"},
    {Role::accent, "\u0300", R"(\grave)"},
    {Role::accent, "\u0301", R"(\acute)"},
    {Role::accent, "\u0302", R"(\hat \widehat)"},
    {Role::accent, "\u0303", R"(\tilde \widetilde)"},
    {Role::accent, "\u0304", R"(\bar)"},
    {Role::numeral, "\u0304", R"(\overline)"},
    {Role::numeral, "", R"(\underline)"},
    {Role::accent, "\u0306", R"(\breve)"},
    {Role::accent, "\u0307", R"(\dot)"},
    {Role::accent, "\u0308", R"(\ddot)"},
    {Role::accent, "\u030A", R"(\mathring)"},
    {Role::accent, "\u030C", R"(\check)"},
    {Role::accent, "\u0327", R"(\c)"},
    {Role::font, "mathbb", R"(\mathbb \mathbbm \mathds)"},
    {Role::font, "mathcal", R"(\mathcal \mathscr)"},
    {Role::font, "mathfrak", R"(\mathfrak)"},
    {Role::font, "mathbf", R"(\mathbf \boldsymbol \bm \pmb)"},
    {Role::font, "mathit", R"(\mathit \textit \emph)"},
    {Role::font, "mathsf", R"(\mathsf \textsf \mathtt \texttt \textbf \textsc)"},
    {Role::font, "mathrm", R"(\mathrm \textrm \textup \textnormal \text \mbox \operatorname)"},
    {Role::switches, "mathcal", R"(\cal)"},
    {Role::switches, "mathbf", R"(\bf)"},
    {Role::switches, "mathit", R"(\it \em)"},
    {Role::switches, "mathsf", R"(\sf \tt \sc)"},
    {Role::switches, "mathrm", R"(\rm)"},
    {Role::cites, "", R"(\ref \eqref \cref \Cref \autoref \nameref \hyperref \cite \citep \citet)"},
    {Role::turnstile, "⊢", R"(\sststile)"},
    {Role::wraps, "",
     R"(\ensuremath \alert \boxed \fbox \smash \mathord \mathrel \mathbin
        \mathop \mathopen \mathclose \mathpunct \mathnormal \mathclap \mathllap \mathrlap \llap \rlap)"},
    {Role::paints, "", R"(\textcolor \mathcolor \colorbox)"},
    {Role::stacks, "^", R"(\stackrel \overset)"},
    {Role::stacks, "_", R"(\underset)"},
    {Role::braces, "", R"(\underbrace \overbrace)"},
    {Role::chooses, "", R"(\mathchoice)"},
    {Role::norm, "", R"(\norm)"},
    {Role::from_show, "", R"(\twpart \twlemma \twchar \twup \twdown)"},
    {Role::delimiter, "", R"(\left \right \mleft \mright \big \Big \bigg \Bigg
        \bigl \bigr \Bigl \Bigr \biggl \biggr \Biggl \Biggr)"},
    {Role::dimension, "", R"(\kern \mkern \hskip \mskip)"},
    {Role::new_line, "", R"(\\)"},
    {Role::hides, "", R"(\color \hspace \vspace \mspace \phantom \hphantom \vphantom \label \tag
        \scalebox \raisebox)"},
    {Role::hides_two, "", R"(\resizebox \rule \setlength)"},
    {Role::gap, "", R"(\, \; \: \> ~ $ & \( \) \[ \] \quad \qquad \enspace \enskip \thinspace \space
        \hfill \hfil \hss \and)"},
    {Role::noise, "",
     R"(\! \/ \xspace \relax \protect \allowbreak \nobreak \par \strut \mathstrut
        \limits \nolimits
        \displaystyle \textstyle \scriptstyle \scriptscriptstyle \tiny \scriptsize \footnotesize
        \small \normalsize \large \Large \rmfamily \sffamily \ttfamily
        \bfseries \itshape \scshape \upshape \normalfont \boldmath \hbox \vbox \vcenter \begingroup
        \endgroup \bgroup \egroup \leavevmode \ignorespaces \unskip \nonumber \notag \fCenter \hva
        \twsize \twfit)"},
});

/// Each letter with its command.
constexpr std::string_view greek =
    R"(α\alpha β\beta γ\gamma δ\delta ϵ\epsilon ε\varepsilon ζ\zeta η\eta θ\theta ϑ\vartheta ι\iota
       κ\kappa μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon ϕ\phi φ\varphi χ\chi
       ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi
       Ω\Omega)";
constexpr std::size_t greek_bytes = 2;

std::unordered_map<std::string_view, Entry> all_entries() {
    std::unordered_map<std::string_view, Entry> table{{"\\ ", {Role::gap, ""}}};
    for (const Spellings& row : spellings) {
        each_word(row.spelt, [&](std::string_view word) {
            table.emplace(word, Entry{row.role, row.text});
        });
    }
    each_word(greek, [&](std::string_view word) {
        const Entry entry{Role::letter, word.substr(greek_bytes + 1)};
        table.emplace(word.substr(0, greek_bytes), entry);
        table.emplace(word.substr(greek_bytes), entry);
    });
    return table;
}

} // namespace

Entry vocabulary(std::string_view spelt) {
    static const auto table = all_entries();
    if (const auto found = table.find(spelt); found != table.end()) {
        return found->second;
    }
    if (spelt.empty() || spelt[0] == '\\') {
        return {Role::unknown, spelt};
    }
    if (is_digit(spelt[0])) {
        return {Role::digit, spelt};
    }
    const bool is_name =
        spelt != "'" && spelt != "_" && is_name_character(first_character(spelt).code);
    return {is_name ? Role::letter : Role::symbol, spelt};
}

std::string in_unicode(const std::string& name) {
    const std::size_t primes = std::min(name.find('\''), name.size());
    std::string stem = name.substr(0, primes);
    each_word(greek, [&](std::string_view word) {
        if (word.substr(greek_bytes + 1) == stem) {
            stem = word.substr(0, greek_bytes);
        }
    });
    return stem + name.substr(primes);
}

} // namespace treeweigh::latex
