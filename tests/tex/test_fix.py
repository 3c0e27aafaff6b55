"""`fix` on generated papers: pdflatex still compiles them, and does all that it did before."""

import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve()
PAPERS = int(os.environ.get("TREEWEIGH_FIX_PAPERS", "4"))

PREAMBLE = r"""\documentclass{article}\usepackage{proof,color}\makeindex
\newif\iflong \newif\ifshort \shorttrue \newcounter{c} \def\seen{}
\def\der#1{\vdash^{#1}} \def\tagged#1#2{#2\label{#1}} \def\named#1{\label{#1}} \def\same#1{#1}
\def\told#1{\vdash^{#1}\index{#1}}
\begin{document}
% treeweigh: system tree
"""

# Each has one place for a wrong text, which is given in two halves. By the rules, the right texts
# are 0, X, 2X, [⋆] and [⋆].
TREES = [
    (r"\infer{\vdash^{@} \lambda x.x : \star}{}", "3", "+4"),
    (r"\infer{\der{@} \lambda x.x : [\star]}{\infer{\vdash \lambda x.x : \star}{}}", "3", "+4"),
    (r"\infer{\told{@} \lambda x.x : \star}{}", "3", "+4"),
    (r"\infer{\vdash^{@} \lambda x.x : [[\star]]}{\infer{\vdash \lambda x.x : [\star]}"
     r"{\infer{\vdash \lambda x.x : \star}{}}}", "5", "+1"),
    (r"\infer{\vdash \lambda x.x : [\star] \to \star}{\infer{x : @ \vdash x : \star}{}}", r"[\star,", r"\star]"),
    (r"\infer{\vdash \lambda x.x : [[\star]]}{\infer{\vdash \lambda x.x : @}"
     r"{\infer{\vdash \lambda x.x : \star}{}}}", r"[\star,", r"\star]"),
]

# Ways to write the halves `<` and `>`, where `?` is a new key.
PLAIN = ["<>", r"<\,>", r"\same{<>}", r"<\;>"]
OTHERS = [
    r"<\label{?}>", r"<\named{?}>", r"<\tagged{?}{>}", r"\tagged{?}{<}>", r"<>\label{?}", r"<\index{?}>",
    r"<\iflong+9\else>\fi", r"\ifshort<\else 9\fi>", r"<\iflong 9\fi>", r"\ifshort<>\fi",
    r"<\gdef\seen{?}>", r"<\global\longfalse\gdef\seen{?}>", r"<\stepcounter{c}>", r"<\typeout{EFFECT ?}>",
    r"<\phantom{\label{?}}>", r"<\begingroup>\endgroup", "<% EFFECT ?\n>", r"<\color{red}>",
    r"<\same{>}", r"\same{<} >",
]

# Right trees, from which `fix` may learn a way to write X or a tree that would be harmful elsewhere.
MODELS = [
    "",
    r"\def\ptr{X}\infer{\vdash^{\ptr} \lambda x.x : [\star]}{\infer{\vdash \lambda x.x : \star}{}}",
    r"\infer{\vdash \lambda x.x : [\index{model}\star]}{\infer{\vdash \lambda x.x : \star}{}}",
    r"\def\bag#1{[#1]}\infer{\vdash \lambda x.x : \bag{\star}}{\infer{\vdash \lambda x.x : \star}{}}",
]


def displayed(tree: str) -> str:
    return rf"\begin{{equation}}{tree}\end{{equation}}\typeout{{EFFECT \seen, \thec}}" + "\n"


def effects(folder: Path, text: str) -> list[str]:
    """What TeX does besides printing, and the comments."""
    (folder / "run.tex").write_text(text, encoding="utf-8")
    run = subprocess.run(
        ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "-draftmode", "run.tex"],
        cwd=folder, capture_output=True, encoding="latin-1", check=False)
    assert run.returncode == 0, run.stdout[-1000:]
    written = (folder / "run.aux").read_text("latin-1") + (folder / "run.idx").read_text("latin-1")
    return re.findall(r"EFFECT.*", run.stdout + text) + re.findall(r"\\(?:newlabel|indexentry){.*?}", written)


class GeneratedPapers(unittest.TestCase):
    def test_nothing_but_the_wrong_text_changes(self) -> None:
        for seed in range(PAPERS):
            with self.subTest(seed=seed), tempfile.TemporaryDirectory() as folder:
                self.check_paper(random.Random(seed), MODELS[seed % len(MODELS)], Path(folder))

    def check_paper(self, chance: random.Random, model: str, folder: Path) -> None:
        text = PREAMBLE + displayed(model) * 40
        frame = re.escape(text)
        slips = []
        ways = 3 * PLAIN + OTHERS
        for key, way in enumerate(chance.sample(ways, len(ways))):
            tree, first, second = chance.choice([each for each in TREES if way in PLAIN or "told" not in each[0]])
            slip = way.replace("<", f" {first} ").replace(">", f" {second} ").replace("?", f"k{key}")
            slips.append((text.count("\n") + 1, way in PLAIN and "told" not in tree and "def" not in model, slip))
            text += displayed(tree.replace("@", slip))
            frame += "(.*?)".join(map(re.escape, displayed(tree).split("@")))
        text += r"\end{document}"
        (folder / "paper.tex").write_text(text, encoding="utf-8")
        done = subprocess.run([PROGRAM, "fix", folder / "paper.tex", "--json"], capture_output=True, check=False)
        report = json.loads(done.stdout)
        self.assertEqual(effects(folder, report["output"]), effects(folder, text))

        kept = re.fullmatch(frame + r"\\end\{document\}", report["output"], re.DOTALL)
        self.assertIsNotNone(kept, "text outside the slips has changed")
        errors = [each for each in report["diagnostics"] if each["severity"] == "error"]
        self.assertTrue(errors)
        for (line, is_plain, slip), now in zip(slips, kept.groups(), strict=True):
            own = [each["message"] for each in errors if 0 <= each["line"] - line <= slip.count("\n")]
            if is_plain:
                self.assertNotEqual(now, slip)
            if now != slip:
                self.assertEqual(own, [], now)
            elif own:
                self.assertIn("in this paper's notation", own[0], slip)


if __name__ == "__main__":
    unittest.main()
