"""Compiles the plots that `growth --tikz` writes."""

import tempfile
import unittest
from pathlib import Path

from test_latex import complaints, pasted, treeweigh

FAMILIES = r"""
term I = \x. x
term t<0> = I       term t<n+1> = (\x. x x) t<n>
term gaps<0> = I    term gaps<1> = (\x. x x) \x. x x    term gaps<n+2> = I gaps<n>
"""


def plot(term: str, values: str, status: int = 0) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "families.deriv")
        path.write_text(FAMILIES, encoding="utf-8")
        reply = treeweigh("growth", path, "-e", term, "--range", values, "--tikz", "-")
    if reply.returncode != status:
        raise AssertionError(reply.stderr)
    return reply.stdout


class Plots(unittest.TestCase):
    def test_fit_a_page_and_a_column(self) -> None:
        plots = [plot("t<n>", "0..100"), plot("gaps<n>", "0..9", status=3),
                 plot("(λx. x) I # } $ \\stop\n I", "7..7")]
        for options in ("", "twocolumn"):
            with self.subTest(options=options):
                preamble = rf"\documentclass[{options}]{{article}}"
                self.assertEqual(complaints(pasted(plots, preamble)), [])

    def test_the_longest_range(self) -> None:
        self.assertEqual(complaints(pasted([plot("I I", "1..10000")])), [])
