"""Asks pdflatex which commands LaTeX and the usual packages define.

Run as a program, it rewrites src/tex/standard_names.cpp.
"""

import re
import subprocess
import tempfile
import textwrap
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2] / "src" / "tex" / "standard_names.cpp"

# Packages that clash are loaded in different runs.
RUNS = [
    ("article", "amsmath amssymb amsthm mathtools stmaryrd latexsym bm xcolor graphicx xspace "
                "ifthen etoolbox xparse proof bussproofs mathpartir import subfiles environ "
                "verbatim fancyvrb listings array booktabs inputenc fontenc iftex url"),
    ("report", "ebproof standalone comment color"),
    ("book", "version"),
]
FORMAT_FILES = ["latex.ltx", "fontmath.ltx", "fonttext.ltx", "expl3-code.tex", "utf8.def",
                "ot1enc.def", "t1enc.def", "ts1enc.def", "omsenc.def", "hyphen.cfg"]


def latex(folder: str, text: str) -> str:
    Path(folder, "job.tex").write_text(text, "ascii")
    subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "-draftmode",
                    "-no-shell-escape", "-recorder", "job"], cwd=folder, capture_output=True,
                   check=True)
    return Path(folder, "job.log").read_text("latin-1")


def words_in(paths: list[str]) -> set[str]:
    """Every word that may be a command, with those that environments and switches bring."""
    words: set[str] = set()
    for path in paths:
        text = Path(path).read_text("latin-1")
        words |= set(re.findall(r"(?:\\|\{|csname ?)([A-Za-z]+)(?![A-Za-z@_:])", text))
    switches = {word[2:] for word in words if word.startswith("if")}
    return (words | {start + word for word in words for start in ("end", "the")}
            | {word + end for word in switches for end in ("true", "false")})


def defined(folder: str, before: str, words: set[str]) -> set[str]:
    asks = "".join(f"\\ifcsname {word}\\endcsname\\wlog{{HAS {word}}}\\fi\n" for word in sorted(words))
    return set(re.findall(r"^HAS (\w+)$", latex(folder, before + asks + r"\stop"), re.M))


def lists() -> dict[str, set[str]]:
    found = subprocess.run(["kpsewhich", *FORMAT_FILES], capture_output=True, text=True, check=False)
    listed: set[str] = set()
    loaded: set[str] = set()
    names: set[str] = set()
    with tempfile.TemporaryDirectory() as folder:
        format_names = defined(folder, "", words_in(found.stdout.split()))
        for document_class, packages in RUNS:
            listed |= {document_class, *packages.split()}
            start = (f"\\documentclass{{{document_class}}}"
                     f"\\usepackage{{{packages.replace(' ', ',')}}}\\begin{{document}}\n")
            latex(folder, start + r"\stop")
            files = re.findall(r"^INPUT (/.*\.(?:sty|cls|clo|def|cfg|tex))$",
                               Path(folder, "job.fls").read_text("utf-8"), re.M)
            files = sorted({file for file in files if not file.startswith(folder)})
            loaded |= {Path(file).stem for file in files if file.endswith(".sty")}
            names |= defined(folder, start, words_in(files))
    # These are listed, and others load them too.
    shared = {"amsmath", "etoolbox", "graphicx", "ifthen", "iftex", "import", "xparse", "color"}
    return {"format_names": format_names, "listed_packages": listed,
            "package_names": names - format_names, "implied_packages": (loaded - listed) | shared}


def source() -> str:
    text = ('// Written by tests/tex/standard_names.py, from what pdflatex says.\n'
            '#include "tex/standard_names.hpp"\n\nnamespace treeweigh::latex::expansion {\n\n'
            '// clang-format off\n')
    for name, words in lists().items():
        lines = textwrap.fill(" ".join(sorted(words)), 96, break_on_hyphens=False)
        text += f'constexpr std::string_view {name} =\nR"({lines})";\n\n'
    return text + "// clang-format on\n\n} // namespace treeweigh::latex::expansion\n"


if __name__ == "__main__":
    SOURCE.write_text(source(), "ascii")
