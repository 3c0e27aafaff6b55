// A paper of the usual size: 200 KB, with 200 macros and 120 trees, a quarter of them concrete.
#pragma once

#include <ostream>
#include <string>

namespace treeweigh::bench {

inline void write_paper(std::ostream& out) {
    out << R"(\documentclass[twocolumn]{article}
\usepackage{amsmath,amssymb,amsthm,proof,xcolor,graphicx,hyperref}
\newcommand{\J}[4]{#1\vdash^{\textcolor{violet}{#2}}#3:#4}
\newcommand{\X}{\mathsf{X}}
\newcommand{\bag}[1]{[#1]}
\newcommand{\fun}[2]{#1\to #2}
\newcommand{\abs}[1]{\lambda #1.}
)";
    const auto macro = [](int number) {
        return std::string("\\name") + static_cast<char>('a' + number % 200 / 20) +
               static_cast<char>('a' + number % 20);
    };
    for (int number = 0; number < 200; ++number) {
        out << "\\newcommand{" << macro(number) << "}{v_{" << number << "}}\n";
    }
    out << "\\begin{document}\n";
    for (int tree = 0; tree < 120; ++tree) {
        for (int sentence = 0; sentence < 14; ++sentence) {
            out << "The machine follows the token from $" << macro(tree + sentence)
                << R"($ to its binder, and \emph{then} to $\abs x\fun{\bag A}{B}$ again.)" << '\n';
        }
        if (tree % 4 != 0) {
            out << R"(\[\infer{\J{\Gamma\uplus\Delta}{\max\{v,w\}}{tu}{A}})"
                << R"({\J\Gamma vt{\fun TA} & \J\Delta wuT}\])"
                << "\n\n";
            continue;
        }
        out << R"(\[\def\v{)" << macro(tree) << R"(}
\infer{\J{}{\X}{(\abs\v\v)(\abs yy)}{\star}}{
  \infer{\J{}{\X}{\abs\v\v}{\fun{\bag\star}\star}}{\infer{\J{\v:\bag\star}{0}{\v}{\star}}{}} &
  \infer{\J{}{\X}{\abs yy}{\bag\star}}{\infer{\J{}{0}{\abs yy}{\star}}{}}}\])"
            << "\n\n";
    }
    out << "\\end{document}\n";
}

/// Each definition is in a comment of its own, with a tree after it.
inline void write_defining_paper(std::ostream& out, std::size_t count) {
    for (std::size_t number = 0; number < count; ++number) {
        out << "% treeweigh: term I" << number << " = \\x. x\n"
            << R"(\[\infer{\vdash^0 I_{)" << number << R"(}:\star}{}\])" << '\n';
    }
}

inline void write_wrong_trees_on_a_line(std::ostream& out, std::size_t count) {
    for (std::size_t number = 0; number < count; ++number) {
        out << R"(\[\infer{\vdash^{X} \lambda x.x:\star}{}\] )";
    }
    out << '\n';
}

/// Each `\quad` might end a premise. The second tree is there to be checked.
inline void write_spaced_premise(std::ostream& out, std::size_t count) {
    out << R"(\[\infer{\vdash \lambda x.x:\star}{x)";
    for (std::size_t number = 0; number < count; ++number) {
        out << R"( \quad :)";
    }
    out << R"(}\] \[\infer{\vdash \lambda x.x:\star}{}\])" << '\n';
}

} // namespace treeweigh::bench
