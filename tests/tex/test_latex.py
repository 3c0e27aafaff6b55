"""Compiles what `show` writes with pdflatex, and reads TeX's log for anything amiss."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve()
EXAMPLE = ROOT / "derivations" / "example.deriv"
STYLES = ("ebproof", "bussproofs", "proof")

COMPLAINT = re.compile(r"^(?:!|Overfull|Missing character|LaTeX (?:Font )?Warning).*", re.M)

A4 = r"\documentclass{article}\usepackage[a4paper,hmargin=15mm,vmargin=20mm]{geometry}"

Case = tuple[str | Path, ...]


def treeweigh(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *arguments], capture_output=True, encoding="utf-8", check=False)


def derivations(path: Path) -> list[Case]:
    """The arguments of `show` for each derivation and instance under `path`."""
    reply = treeweigh("check", path, "--no-run", "--json")
    if reply.returncode != 0:
        raise AssertionError(reply.stderr)
    return [(each["file"], "-d", each["name"]) for each in json.loads(reply.stdout)["derivations"]]


def show(style: str, case: Case) -> str:
    reply = treeweigh("show", *case, "--to", style)
    if reply.returncode != 0:
        raise AssertionError(f"{case}: {reply.stderr}")
    return reply.stdout


def held_to_size(fragment: str) -> str:
    """Stops a tree from shrinking to fit, which would hide a bad split.

    Only a derivation that stays in one piece may shrink, and only a little.
    """
    scale = 0.85 if fragment.count(r"\twfit{") == 1 else 1
    return fragment.replace(r"\twfit{", rf"\scalebox{{{scale}}}{{")


def pasted(fragments: list[str], preamble: str = A4) -> str:
    """A document with only the packages that the first fragment says it needs."""
    packages = fragments[0].splitlines()[0].removeprefix("% Needs ")
    return "\n".join([preamble, packages, r"\begin{document}", *fragments, r"\end{document}"])


def complaints(document: str) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "page.tex").write_text(document, encoding="ascii")
        run = subprocess.run(
            ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape",
             "-draftmode", "page.tex"],
            cwd=folder, capture_output=True, check=False,
        )
        found = COMPLAINT.findall(Path(folder, "page.log").read_text(encoding="latin-1"))
        return found + ([f"pdflatex exited with {run.returncode}"] if run.returncode else [])


def many(premises: int, distinct: int) -> str:
    """One T-Many, whose premises come in `distinct` kinds."""
    steps = "; ".join(f"by use<{index % distinct}>" for index in range(premises))
    return f"derivation many{premises}of{distinct} = by T-Many {{ {steps} }}\n"


def large_shapes() -> str:
    variables = [f"v{index}" for index in range(40)]
    return (
        "atom A<n>\n"
        "derivation use<n> = x : [A<n>] |- x : A<n> by T-Var\n"
        + "".join(many(count, count) for count in (3, 4, 5, 6, 12, 13, 300))
        + many(2000, 1)
        + "derivation tall<0> = |- \\x. x : * by T-Lam*\n"
        "derivation tall<n+1> = by T-Many { by tall<n> }\n"
        "term big<0> = \\x. x\n"
        "term big<n+1> = big<n> big<n>\n"
        "derivation huge = |- big<80> : [] by T-None\n"
        f"derivation long_name = |- \\{'W' * 500} {'字' * 90} x{'9' * 90}. {'W' * 500} : * by T-Lam*\n"
        f"derivation crowded = |- (\\{' '.join(variables)}. {' '.join(variables)})"
        + " (\\x. x)" * len(variables)
        + " : * by auto\n"
        "check tall<150>\n"
    )


class Latex(unittest.TestCase):
    def assert_clean(self, documents: dict[str, str]) -> None:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            found = dict(zip(documents, pool.map(complaints, documents.values())))
        self.assertEqual({name: lines[:5] for name, lines in found.items() if lines}, {})

    def assert_cases_compile(self, cases: list[Case]) -> None:
        self.assert_clean(
            {style: pasted([held_to_size(show(style, c)) for c in cases]) for style in STYLES}
        )

    def test_the_log_shows_errors_lost_characters_and_overflow(self) -> None:
        fragment = show("proof", (EXAMPLE,))
        for fault, start in (
            (r"\nosuchcommand", "!"),
            (r"\tracinglostchars=1 \char200", "Missing character"),
            (r"\noindent\rule{600pt}{1pt}", "Overfull"),
        ):
            self.assertTrue(complaints(pasted([fragment, fault]))[0].startswith(start), fault)

    def test_every_example(self) -> None:
        cases = derivations(ROOT / "derivations")
        self.assertIn((str(EXAMPLE), "-d", "example"), cases)
        self.assert_cases_compile(cases)

    def test_standalone_documents(self) -> None:
        case = (EXAMPLE, "--standalone", "--number-stars")
        self.assert_clean({style: show(style, case) for style in STYLES})

    def test_awkward_names(self) -> None:
        self.assert_cases_compile(derivations(Path(__file__).with_name("names.deriv")))

    def test_wide_rules_tall_trees_and_long_formulas(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "large.deriv")
            path.write_text(large_shapes(), encoding="utf-8")
            self.assert_cases_compile([c for c in derivations(path) if "use<" not in str(c[2])])

    def test_numbered_flattened_and_reduced(self) -> None:
        basics, family = ROOT / "derivations" / "basics.deriv", ROOT / "derivations" / "tn.deriv"
        self.assert_cases_compile([
            (basics, "-d", "longest", "--number-stars"),
            (basics, "-d", "longest", "--number-stars", "--reduce", "3"),
            (family, "-d", "tn<5>", "--number-stars"),
            (family, "-d", "tn<4>", "--flatten"),
            (family, "-d", "tn<4>", "--flatten", "--reduce", "5"),
            (ROOT / "derivations" / "theta.deriv", "-d", "fixpoint<3>", "--flatten"),
        ])

    def test_a_fragment_shrinks_to_a_narrow_column(self) -> None:
        cases: list[Case] = [(EXAMPLE, "--number-stars"), (EXAMPLE,)]
        narrow = r"\documentclass[twocolumn,12pt]{article}"
        self.assert_clean({s: pasted([show(s, case) for case in cases], narrow) for s in STYLES})

    def test_a_column_needs_little_shrinking(self) -> None:
        family, theta = ROOT / "derivations" / "tn.deriv", ROOT / "derivations" / "theta.deriv"
        cases: list[Case] = [(EXAMPLE,), (EXAMPLE, "--number-stars"), (family, "-d", "tn<3>"),
                             (theta, "-d", "fixpoint<2>")]
        column = r"\documentclass{article}\setlength{\textwidth}{8.5cm}"
        self.assert_clean({
            style: pasted([show(style, (*case, "--width", "8.5cm")).replace(r"\twfit{", r"\scalebox{0.85}{")
                           for case in cases], column)
            for style in STYLES
        })

    def test_two_fragments_number_their_parts_apart(self) -> None:
        fragment = show("proof", (EXAMPLE, "--width", "6cm"))
        parts = len(set(re.findall(r"\\twpart\{(\d+)\}", fragment)))
        self.assertGreater(parts, 1)
        probe = r"\PackageError{parts}{\twparts}{}"
        found = complaints(pasted(["% Needs \\usepackage{proof,graphicx,xcolor}", "{" + fragment + "}",
                                   fragment, probe]))
        self.assertEqual(found[0], f"! Package parts Error: {2 * parts}.")


if __name__ == "__main__":
    unittest.main()
