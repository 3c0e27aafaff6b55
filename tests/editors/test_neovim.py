"""Drives the real Neovim, headless, with the lines that docs/editors.md tells a user to write."""

from pathlib import Path
from typing import Any

from editing import HERE, RIGHT, EditorTest

KINDS = {"": None, "derivKeyword": "keyword", "lamKeyword": "keyword", "derivName": "name",
         "derivPath": "string", "lamComment": "comment", "lamSlashComment": "comment",
         "derivRule": "rule", "derivAuto": "rule", "derivHole": "hole", "derivClaim": "weight",
         "derivStar": "star", "derivTurnstile": "operator", "lamArrow": "operator",
         "derivOperator": "operator", "lamLambda": "lambda", "lamNumber": "number"}


class Neovim(EditorTest):
    def neovim(self, task: str, path: Path) -> Any:
        settings = self.write("init.lua", self.documented("lua"))
        return self.drive("nvim", "--headless", "-n", "-i", "NONE", "-u", settings, path,
                          "-c", "lua vim.schedule(function() dofile(vim.env.SCRIPT) end)",
                          SCRIPT=str(HERE / "session.lua"), TASK=task)

    def test_a_hover_a_slip_and_a_mend(self) -> None:
        path = self.write("slip.deriv", RIGHT)
        self.assert_session(self.neovim("mend", path), path)

    def test_an_unsaved_change_in_an_import_shows(self) -> None:
        self.write("terms.deriv", "# ⋆\n\nterm I = λx. x\n")
        text = 'import "terms.deriv"\nterm both = λy. I y\n'
        seen = self.neovim("follow", self.write("main.deriv", text))
        self.assertEqual((seen["file"], seen["line"]), ("terms.deriv", 3))
        self.assertEqual([(each["line"], each["text"]) for each in seen["errors"]], [(2, "I")])

    def test_a_proof_tree_in_latex_is_checked(self) -> None:
        tree = ("\\begin{prooftree}\n\\AxiomC{}\n\\RightLabel{T-Var}\n"
                "\\UnaryInfC{$x : [[\\star]] \\vdash x : \\star$}\n\\end{prooftree}\n")
        found = self.neovim("errors", self.write("paper.tex", tree))
        self.assertEqual([each["line"] for each in found], [4])

    def test_a_term_is_checked(self) -> None:
        found = self.neovim("errors", self.write("open.lam", "# ⋆\nλx. x free\n"))
        self.assertEqual([(each["line"], each["text"]) for each in found], [(2, "free")])

    def test_colours(self) -> None:
        for language in ("deriv", "lam"):
            self.assert_samples(language, lambda path: [[KINDS[group] for group in line]
                                                        for line in self.neovim("colours", path)])
