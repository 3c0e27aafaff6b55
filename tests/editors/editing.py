"""What the tests of the editors share: a derivation with one slip, and samples to colour."""

import json
import os
import subprocess
import tempfile
import unittest
from collections.abc import Callable
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
PROGRAM = Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve()

# By the rules, I I : ⋆ weighs X, and so does its first premise. The slip is a second pair of
# brackets that no T-Many gives. The characters before it have several bytes each.
RIGHT = """\
# 𝟙 stays
term I = λx. x
derivation d = ⊢ I I : ⋆ by T-App {
  ⊢ I : _ by T-Lam { by T-Var }
  ⊢ λy. y : [⋆] by T-Many { by T-Lam* }
}
"""
SLIP = "  ⊢ λy. y : [[⋆]] by T-Many { by T-Lam* }"
SLIP_LINE = 5
HOVER_LINE = 4
HOVER = r"(?s)⊢ I : \[⋆\] -> ⋆.*Weight `?X`?\."

# The kind of each character of each line.
Kinds = list[list[str | None]]

# In each line, the part between « and » is all of this kind. None is plain text.
SAMPLES: dict[str, list[tuple[str | None, str]]] = {
    "deriv": [
        ("keyword", "«derivation» d = by auto"),
        ("keyword", "«check» d<0..>"),
        ("keyword", "term t = «let» a = b in a"),
        ("keyword", "«system multi beta»"),
        (None, "|- «system multi» : *"),
        ("operator", "type U = [«...»T, *]"),
        ("rule", "by «T-Many»^k { }"),
        ("weight", "|-{«2X, transitions = 4»} t : *"),
        ("name", "type «Id₁'» = *"),
        ("string", 'import «"a#b--c.deriv"»'),
        ("comment", "by T-Var «-- by T-Lam»"),
        ("comment", "«# term»"),
        (None, "|- x // «y» : *"),
        (None, "|- «bye type' inner terms x1» : *"),
        (None, "|- «auto» : *"),
        (None, "by T-«Variable»"),
        *(("rule", f"by «{rule}» {{ }}") for rule in
          ("T-Var", "t-app", "T-@", "T-m", "T-Many", "T-None", "T-Lam", "T-λ", "T-Lam*", "T-λ⋆",
           "T-λ_⋆", "T-Lam *", "Lam*", "auto")),
        ("hole", "by «?»"),
        ("weight", "|-{«>= 2*n*X»} t : *"),
        ("weight", "⊢^{«max{X, 2} + ||A||»} t : *"),
        (None, "|-{max{X, 2}} «t» : *"),
        ("weight", "|-{«2X»"),
        (None, "«after» an open claim"),
        ("weight", "|-{«≤ (2^n - 1)X + n(n+1)/2 + ‖[*] -> T<n>‖»} t<n> : *"),
        ("operator", "check at<0«..», 1..>"),
        ("operator", "check d<0«…»6>"),
        ("number", "check d<0..«6»>"),
        ("star", "check e<«*»>, f<2, *>"),
        ("star", "check f<2, «*»>"),
        ("number", "by d<«2»n+1>"),
        ("operator", "by d<2«*»n>"),
        ("operator", "by d<(n+1) «*» 2>"),
        ("operator", "by d<2«^»n - 1>"),
        ("operator", "by d<2^n «-» 1>"),
        ("lambda", "term church<n> = iter<n, «\\»x. x, f x>"),
        ("star", "|- t : [] \\to «*» by T-Var"),
        ("star", "|- t : [«⋆»] → *"),
        ("star", "\\vdash t : «\\star»"),
        ("operator", "x : T «|-» x : A"),
        ("operator", "[] «\\to» *"),
        ("lambda", "|- «λ»x. x : *"),
        ("lambda", "|- «\\lambda» x. x : *"),
        (None, "|- \\«stars». x : *"),
    ],
    "lam": [
        ("keyword", "«let» a = \\x. x in a"),
        (None, "\\«type». type"),
        ("comment", "a «// b»"),
        ("comment", "a «/* b»"),
        ("comment", "«c */» d"),
        ("lambda", "«\\»x -> x"),
    ],
}


def treeweigh(*arguments: str | Path) -> Any:
    done = subprocess.run([PROGRAM, *arguments, "--json"], capture_output=True, check=False)
    return json.loads(done.stdout)


class EditorTest(unittest.TestCase):
    def setUp(self) -> None:
        # A URI must escape the space and the accent.
        folder = tempfile.TemporaryDirectory(prefix="treeweigh é ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def documented(self, language: str) -> str:
        """The settings that docs/editors.md gives in this language, for this clone and program."""
        page = (ROOT / "docs" / "editors.md").read_text(encoding="utf-8")
        block = page.split(f"```{language}\n")[1].split("```")[0]
        return block.replace("~/treeweigh/build/treeweigh", str(PROGRAM)).replace("~/treeweigh", str(ROOT))

    def drive(self, *command: str | Path, **variables: str) -> Any:
        """Runs an editor that knows none of the user's settings, and gives what its script saw."""
        seen = self.folder / "seen.json"
        environment = {"PATH": os.environ["PATH"], "HOME": str(self.folder), "LANG": "C.UTF-8",
                       "SEEN": str(seen), "SLIP": SLIP,
                       "SLIP_LINE": str(SLIP_LINE), "HOVER_LINE": str(HOVER_LINE), **variables}
        done = subprocess.run(command, env=environment, cwd=self.folder, stdin=subprocess.DEVNULL,
                              capture_output=True, encoding="utf-8", timeout=120, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return json.loads(seen.read_text(encoding="utf-8"))

    def assert_session(self, seen: Any, path: Path) -> None:
        """The editor hovered, typed the slip without saving, and then mended and saved."""
        self.assertRegex(seen["hover"], HOVER)
        self.assertEqual([(each["line"], each["text"]) for each in seen["errors"]],
                         [(SLIP_LINE, "[[⋆]]")])
        self.assertIn("T-Many needs the type `[⋆]`", seen["errors"][0]["message"])
        self.assertTrue(seen["saved"])
        self.assertEqual(path.read_text(encoding="utf-8"), RIGHT)

    def assert_samples(self, language: str, kinds_in: Callable[[Path], Kinds]) -> None:
        marked = SAMPLES[language]
        text = "".join(line.replace("«", "").replace("»", "") + "\n" for _, line in marked)
        found = kinds_in(self.write(f"samples.{language}", text))
        for (kind, line), kinds in zip(marked, found, strict=True):
            with self.subTest(line):
                self.assertEqual(set(kinds[line.index("«"):line.index("»") - 1]), {kind})
