#include "render/latex/document.hpp"

#include "render/latex/drawings.hpp"
#include "render/text/induction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace treeweigh::latex {
namespace {

constexpr double widest_inline_definition = 200;
constexpr std::size_t longest_source_line = 90;

// TeX holds a whole paragraph in memory.
constexpr std::size_t parts_in_a_paragraph = 24;
constexpr std::size_t pieces_in_a_paragraph = 1000;

struct Macro {
    std::string_view name;
    std::string_view definition;
};

/// Each comes before those that it uses.
constexpr auto macros = std::to_array<Macro>({
    {"twsize", R"({\footnotesize})"},
    {"twfit", R"([1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}})"},
    {"twgap", R"({\hskip 2.5em\relax})"},
    {"twvdash", R"([1]{\vdash^{\textcolor{violet}{#1}}})"},
    {"twX", R"({\mathsf{X}})"},
    {"twempty", R"({[\cdot]})"},
    {"twup", R"([1]{{\star}_{\textcolor{red}{{\uparrow}#1}}})"},
    {"twdown", R"([1]{{\star}_{\textcolor{blue}{{\downarrow}#1}}})"},
    {"twlines", R"([1]{\begin{array}[t]{@{}l@{}}#1\end{array}})"},
    {"twchar", R"([1]{{\scriptstyle\langle\mathtt{U{+}#1}\rangle}})"},
    {"twpart", R"([1]{\pi_{\the\numexpr\twparts+#1\relax}})"},
    {"twparts", "{0}"},
    {"twih", R"([1]{\mbox{\textit{i.h.}}\;(#1)})"},
    {"twlemma", "[1]{#1}"},
    {"twVar", R"({\twrule{var}})"},
    {"twLam", R"({\twrule{$\lambda$}})"},
    {"twLamStar", R"({\twrule{$\lambda_\star$}})"},
    {"twApp", R"({\twrule{@}})"},
    {"twMany", R"({\twrule{many}})"},
    {"twNone", R"({\twrule{none}})"},
    {"twrule", R"([1]{\mbox{\scriptsize\textsc{T-#1}}})"},
});

bool uses(std::string_view text, std::string_view macro) {
    const std::string command = fmt::format("\\{}", macro);
    for (auto at = text.find(command); at != std::string_view::npos;
         at = text.find(command, at + 1)) {
        if (std::isalpha(static_cast<unsigned char>(text[at + command.size()])) == 0) {
            return true;
        }
    }
    return false;
}

std::string macros_for(std::string_view body) {
    std::string text;
    for (const Macro& macro : macros) {
        if (uses(body, macro.name) || uses(text, macro.name)) {
            text += fmt::format("\\providecommand{{\\{}}}{}%\n", macro.name, macro.definition);
        }
    }
    return text;
}

/// The root has a line to itself, and the other parts share lines where they can.
std::string trees_text(std::span<const Part> parts) {
    std::string text =
        "\\begin{center}\\twsize\\setlength{\\lineskip}{3ex}\\setlength{\\lineskiplimit}{3ex}\n";
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i > 0) {
            text += i % parts_in_a_paragraph == 1 ? "\\par\n" : "\\twgap\n";
        }
        text += fmt::format("\\twfit{{{}%\n{}}}",
                            parts[i].name.empty() ? "" : "$" + parts[i].name + " =$\\quad",
                            parts[i].tree);
    }
    return text + "\\par\\smallskip\n\\end{center}\n";
}

/// The next fragment of the document numbers its parts from where this one stops.
std::string count_text(std::size_t numbered) {
    return numbered == 0
               ? ""
               : fmt::format("\\xdef\\twparts{{\\the\\numexpr\\twparts+{}\\relax}}%\n", numbered);
}

/// Mathematics that TeX may break over lines and pages.
std::string flowing(const BreakableTex& formula) {
    std::string text;
    std::size_t line_start = 0;
    for (std::size_t i = 0; i < formula.size(); ++i) {
        text += formula[i].text;
        if (i + 1 == formula.size()) {
            break;
        }
        text += (i + 1) % pieces_in_a_paragraph == 0 ? "$\\par\\qquad$" : "\\allowbreak ";
        if (text.size() - line_start > longest_source_line) {
            text += "\n  ";
            line_start = text.size();
        }
    }
    return text;
}

std::string atoms_text(std::span<const Definition> atoms) {
    BreakableTex names;
    for (const Definition& atom : atoms) {
        names.push_back(&atom == &atoms.back() ? atom.name : atom.name + Tex{", "});
    }
    return fmt::format("${}$ {}.\n", flowing(names),
                       atoms.size() == 1 ? "is any linear type" : "are any linear types");
}

/// By sort, then by name, with `A₂` before `A₁₀`.
void sort_for_look_up(std::vector<Definition>& legend) {
    const auto key = [](const Definition& entry) {
        const std::string_view name = entry.name.text;
        return std::tuple(entry.sort, name.substr(0, name.find('_')), name.size(), name);
    };
    std::sort(legend.begin(), legend.end(),
              [&](const Definition& a, const Definition& b) { return key(a) < key(b); });
}

std::string legend_text(std::vector<Definition> legend, double widest_inline) {
    if (legend.empty()) {
        return "";
    }
    sort_for_look_up(legend);
    const auto atoms = std::find_if(legend.begin(), legend.end(), [](const Definition& entry) {
        return entry.sort == Sort::atom;
    });
    std::string text = "\\begin{flushleft}\\twsize\nwhere";
    std::string_view separator = "\\quad\n";
    std::size_t count = 0;
    for (const Definition& entry : std::span(legend.begin(), atoms)) {
        const Tex whole = entry.name + Tex{" = ", 12} + joined(entry.body);
        if (whole.width <= widest_inline) {
            text += fmt::format("{}\\mbox{{${}$}}", separator, whole.text);
            separator = ++count % pieces_in_a_paragraph == 0 ? "\\par\n" : "\\twgap\n";
        } else {
            text += fmt::format("{}{{\\hangindent=2em ${} = {}$\\par}}",
                                &entry == legend.data() ? separator : "\\par\n", entry.name.text,
                                flowing(entry.body));
            separator = "\n";
        }
    }
    if (atoms != legend.end()) {
        text += (atoms == legend.begin() ? " " : "\\par\nand ") + atoms_text({atoms, legend.end()});
    } else {
        text += '\n';
    }
    return text + "\\end{flushleft}\n";
}

std::string body_text(std::span<const Drawing> drawings, const Request& request,
                      Formulas& formulas) {
    std::string trees;
    for (const Drawing& drawing : drawings) {
        trees += trees_text(split_into_parts(drawing, request.style, formulas));
    }
    return trees +
           legend_text(formulas.legend(), std::min(widest_inline_definition, request.width - 40)) +
           count_text(formulas.numbered_parts());
}

} // namespace

void require_room_for_visits(const Subject& subject) {
    if (subject.kernel.states(subject.root) > Count(most_numbered_states)) {
        throw TooLarge::states();
    }
    if (!has_at_most(subject.kernel, subject.root, most_judgments)) {
        throw TooLarge::judgments();
    }
}

std::string document(const Subject& subject, const Request& request) {
    Formulas formulas(subject.spelling, subject.symbolic, request.width);
    const Drawing drawing = drawing_of(subject, request, formulas);
    // The comments let `check` read the tree, and leave the rest of a paper as it was.
    const auto system = subject.system_line();
    const std::string body = body_text({&drawing, 1}, request, formulas);
    return wrap(system ? "% treeweigh: " + *system + "\n" + body + "% treeweigh: system tree\n"
                       : body,
                request);
}

std::string document(const ProofSubject& subject, const Request& request) {
    Formulas formulas(subject.spelling, subject.symbolic, request.width);
    const std::vector<Drawing> drawings = drawings_of(subject, formulas);
    std::string summary = proof_summary(subject);
    std::replace_if(
        summary.begin(), summary.end(), [](char c) { return static_cast<unsigned char>(c) > '~'; },
        '?');
    return wrap("% " + summary + "\n" + body_text(drawings, request, formulas), request);
}

std::string wrap(const std::string& body, const Request& request) {
    if (body.size() > most_bytes) {
        throw TooLarge::bytes();
    }
    const std::string packages =
        fmt::format("\\usepackage{{{},graphicx,xcolor}}\n", package(request.style).name);
    if (!request.standalone) {
        return "% Needs " + packages +
               "% To restyle it, define any of these commands beforehand.\n" + macros_for(body) +
               body;
    }
    const std::string across =
        request.width == full_width
            ? "a4paper,hmargin=15mm"
            : fmt::format("paperwidth={:.0f}pt,paperheight=297mm,textwidth={:.0f}pt",
                          request.width + 85, request.width);
    return "\\documentclass{article}\n\\usepackage[" + across + ",vmargin=20mm]{geometry}\n" +
           packages + macros_for(body) + "\\begin{document}\n" + body + "\\end{document}\n";
}

} // namespace treeweigh::latex
