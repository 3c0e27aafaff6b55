"""What an editor can ask of `treeweigh lsp`."""

from editor import EditorTest, position_at, text_in
from harness import ROOT

EXAMPLE = (ROOT / "derivations" / "example.deriv").read_text(encoding="utf-8")
NUMERALS = (ROOT / "derivations" / "numerals.deriv").read_text(encoding="utf-8")
PRELUDE = (ROOT / "derivations" / "prelude.deriv").read_text(encoding="utf-8")

PAPER = r"""\newcommand{\ptr}{\mathsf{X}}
\begin{equation}\label{eq:id}
\infer{\vdash^{\ptr} \lambda x.x : [\star] \to \star}{\infer{x : [\star] \vdash x : \star}{}}
\end{equation}
"""


class Diagnostics(EditorTest):
    def test_they_come_and_go_as_one_types(self):
        uri = self.open(EXAMPLE)
        self.assertEqual(self.editor.marks(uri), [])
        self.editor.replace(uri, "|-{3X} (\\z", "|-{4X} (\\z")
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "4X")])
        self.editor.replace(uri, "4X", "3X")
        self.assertEqual(self.editor.marks(uri), [])

    def test_a_term_is_read_and_not_run(self):
        uri = self.open("(\\x. x x) (\\x. x x)\n", "loop.lam")
        self.assertEqual(self.editor.marks(uri), [])
        self.editor.replace(uri, "x x)\n", "x why)\n")
        self.assertEqual([text for _, text in self.editor.marks(uri)], ["why"])
        self.assertIsNone(self.editor.at("hover", uri, "w‸hy"))

    def test_an_unsaved_import_is_used_and_its_importer_checked_again(self):
        self.write("base.deriv", "term I = \\x. x\n")
        main = self.open('import "base.deriv"\nderivation d = |- I : * by T-Lam*\n')
        self.assertEqual(self.editor.marks(main), [])
        base = self.open("term I = (\\x. x) (\\x. x)\n", "base.deriv")
        self.assertEqual(self.editor.marks(main), [("wrong-rule", "T-Lam*")])
        self.editor.notify("textDocument/didClose", {"textDocument": {"uri": base}})
        self.assertEqual(self.editor.marks(main), [])

    def test_an_import_that_changes_on_disk(self):
        base = self.write("base.deriv", "term J = \\x. x\n")
        main = self.open('import "base.deriv"\nderivation d = |- I : * by T-Lam*\n')
        self.assertNotEqual(self.editor.marks(main), [])
        self.write("base.deriv", "term I = \\x. x\n")
        self.editor.notify("workspace/didChangeWatchedFiles", {"changes": [{"uri": base.as_uri(), "type": 2}]})
        self.assertEqual(self.editor.marks(main), [])

    def test_an_open_range_is_refuted_at_its_claim(self):
        self.write("prelude.deriv", PRELUDE)
        uri = self.open(NUMERALS.replace("(n+1)X + 1", "X + 1"))
        self.assertIn(("weight-claim", "X + 1"), self.editor.marks(uri))
        self.assertEqual(self.editor.actions(uri, "{X‸ + 1}")["Mend `numeral`"],
                         NUMERALS.replace("(n+1)X + 1", "(n+1)X+1"))


class Questions(EditorTest):
    def hover(self, uri, around):
        return self.editor.at("hover", uri, around)["contents"]["value"]

    def test_hover_on_a_step_a_hole_and_a_name(self):
        uri = self.open("type Id = [*] -> *\n"
                        "derivation d = |- \\x. x : Id by T-Lam { by T-Var }\n"
                        "derivation e = |- \\y. y : Id by T-Lam { by ? }\n")
        self.assertEqual(self.hover(uri, "by T-V‸ar"), "```deriv\nx : [*] |- x : *\n```\nWeight `0`.")
        self.assertIn("Weight `X`.", self.hover(uri, "by T-L‸am"))
        self.assertEqual(self.hover(uri, "by ‸?"),
                         "```deriv\ny : [*] |- y : *\n```\nThis hole needs the judgment above.")
        self.assertEqual(self.hover(uri, ": I‸d by"), "```deriv\ntype Id = [*] -> *\n```\nWeight `X`.")
        self.assertIsNone(self.editor.at("hover", uri, "ty‸pe"))

    def test_an_atom_is_shown_with_its_keyword(self):
        uri = self.open("atom atomic, B\ntype T = [atomic, B]\n")
        self.assertIn("\natom atomic\n", self.hover(uri, "[at‸omic"))
        self.assertIn("\natom B\n", self.hover(uri, "‸B]"))
        details = {one["label"]: one["detail"] for one in self.editor.at("completion", uri, "= [‸")}
        self.assertEqual((details["atomic"], details["B"]), ("atom atomic", "atom B"))

    def test_hover_in_a_proof_for_every_n(self):
        self.write("prelude.deriv", PRELUDE)
        uri = self.open(NUMERALS)
        self.assertIn("`numeral<0..>` is proved, with weight `(n+1)X+1`.", self.hover(uri, "check num‸eral"))
        self.assertIn("In the instance `body<1>`.", self.hover(uri, "by T-M‸any { by body"))
        self.assertIn("term iter<n+1, f, u> = f iter<n, f, u>", self.hover(uri, "|- it‸er<0"))
        found = self.editor.at("references", uri, "= f iter<n, f, ‸u>", context={"includeDeclaration": True})
        self.assertEqual([(one["range"]["start"]["line"], text_in(NUMERALS, one["range"])) for one in found],
                         [(5, "u"), (5, "u")])

    def test_inlay_hints_give_the_weights_that_are_not_claimed(self):
        text = "derivation d = |-{X} \\x. x : [*] by T-Many { |- \\x. x : * by T-Lam* }\n"
        uri = self.open(text)
        whole = {"start": position_at(text, 0), "end": position_at(text, len(text))}
        found = self.editor.call("textDocument/inlayHint", {"textDocument": {"uri": uri}, "range": whole})
        self.assertEqual([(one["position"], one["label"]) for one in found],
                         [(self.editor.place(uri, "{ |-‸"), "{0}")])

    def test_definition_and_references_cross_files(self):
        base = self.write("a b é.deriv", "term I = \\x. x\n").as_uri()
        one = self.open('import "a b é.deriv"\nderivation d = |- I : * by T-Lam*\n')
        two = self.open('import "a b é.deriv"\nterm J = I\nterm K = \\I. I\n', "two.deriv")
        start = {"line": 0, "character": 5}
        self.assertEqual(self.editor.at("definition", one, "|- ‸I"),
                         [{"uri": base, "range": {"start": start, "end": {**start, "character": 6}}}])
        found = self.editor.at("references", one, "|- ‸I", context={"includeDeclaration": False})
        self.assertCountEqual([(use["uri"], use["range"]["start"]["line"]) for use in found],
                              [(one, 1), (two, 1)])
        self.assertEqual(self.editor.at("definition", one, '"a ‸b')[0]["uri"], base)

    def test_outline(self):
        uri = self.open("term t<0> = \\x. x\natom A\nderivation d = |- t<0> : * by T-Lam*\n")
        found = self.editor.call("textDocument/documentSymbol", {"textDocument": {"uri": uri}})
        self.assertEqual([(one["name"], one["detail"]) for one in found],
                         [("t<0>", "term"), ("A", "atom"), ("d", "derivation")])

    def test_completion_in_half_typed_text(self):
        uri = self.open(EXAMPLE + "derivation e = |- I : I\nderivation f = by T-")

        def labels(around):
            return {one["label"] for one in self.editor.at("completion", uri, around)}
        self.assertLessEqual({"T-Var", "T-Lam*", "auto", "example"}, labels("f = by T-‸"))
        self.assertEqual(labels("e = |- I‸ :") & {"I", "Id", "T-Var"}, {"I"})
        self.assertEqual(labels("e = |- I : I‸") & {"I", "Id", "T-Var"}, {"Id"})


class Actions(EditorTest):
    def test_apply_a_hint_or_mend(self):
        uri = self.open(EXAMPLE.replace("x : [[*]] |-", "x : [*] |-"))
        found = self.editor.actions(uri, "x : [‸*] |-{X}")
        self.assertEqual(found["Mend `example`"], EXAMPLE)
        self.assertEqual(found["Write `x : [[*]]`"], EXAMPLE)

    def test_a_mend_touches_only_its_own_derivation(self):
        wrong = "derivation {} = |-{{1}} \\x. x : * by T-Lam*\n"
        uri = self.open(wrong.format("a") + wrong.format("b"))
        self.assertEqual(self.editor.actions(uri, "b = ‸")["Mend `b`"],
                         wrong.format("a") + wrong.format("b").replace("1", "0"))

    def test_fill_a_hole_or_write_out_its_premises(self):
        start = "derivation d = |- \\x. x : [*] -> * by "
        uri = self.open(start + "?\n")
        found = self.editor.actions(uri, "‸?")
        self.assertEqual(found["Fill this hole"], start + "T-Lam { x : [*] |- x : * by T-Var }\n")
        self.assertEqual(found["Write out the premises that this step needs"],
                         start + "T-Lam {\n  x : [*] |- x : * by ?\n}\n")

    def test_write_in_the_weights(self):
        bare = EXAMPLE
        for weight in ("{3X}", "{2X}", "{X}", "{0}"):
            bare = bare.replace(weight, "")
        uri = self.open(bare)
        self.assertEqual(self.editor.actions(uri, "derivation ex‸ample"),
                         {"Write in the weights of `example`": EXAMPLE})
        self.assertEqual(self.editor.actions(uri, "derivation ex‸ample", only=["quickfix"]), {})

    def test_write_in_the_weight_of_a_family(self):
        self.write("prelude.deriv", PRELUDE)
        arrows = (ROOT / "derivations" / "arrows.deriv").read_text(encoding="utf-8")
        uri = self.open(arrows.replace("{(2n+3)X + ||B||}", ""))
        self.assertEqual(list(self.editor.actions(uri, "|- t<n‸+1>").values()), [arrows])


class Papers(EditorTest):
    def test_errors_hover_outline_and_mend(self):
        uri = self.open(PAPER.replace("^{\\ptr}", "^{2\\ptr}"), "paper.tex")
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "2\\ptr")])
        self.assertEqual(self.editor.actions(uri, "^{2‸"), {"Mend `eq:id`": PAPER, "Write `\\ptr`": PAPER})
        self.assertEqual(self.editor.at("hover", uri, "\\vdash ‸x")["contents"]["value"],
                         "```deriv\nx : [⋆] ⊢ x : ⋆\n```\nWeight `0`.")
        found = self.editor.call("textDocument/documentSymbol", {"textDocument": {"uri": uri}})
        self.assertEqual([one["name"] for one in found], ["eq:id"])

    def test_a_chapter_is_read_through_its_main_file(self):
        macros, tree = PAPER.split("\n", 1)
        self.write("main.tex", "\\usepackage{own}\n\\input{parts/one}\n")
        package = self.write("own.sty", macros).as_uri()
        right = "% !TeX root = ../main.tex\n" + tree
        uri = self.open(right.replace("^{\\ptr}", "^{2\\ptr}"), "parts/one.tex")
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "2\\ptr")])
        self.assertEqual(self.editor.actions(uri, "^{2‸")["Mend `eq:id`"], right)
        self.editor.replace(uri, "2\\ptr", "\\ptr")
        self.assertEqual(self.editor.marks(uri), [])
        self.editor.open(package, macros.replace("\\mathsf", "3\\mathsf"), "tex")
        self.assertEqual(self.editor.marks(package), [])
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "\\ptr")])

    def test_hover_on_a_conditional_and_on_a_skipped_tree(self):
        uri = self.open("\\infer{\\vdash \\lambda x.x : [A]}{\\vdash \\lambda x.x : A}\n"
                        "\\infer{\\Gamma \\vdash u : [B]}{\\Gamma \\vdash u : B}\n", "paper.tex")
        self.assertIn("takes as given", self.editor.at("hover", uri, "‸x.x : [A]")["contents"]["value"])
        self.assertRegex(self.editor.at("hover", uri, "‸u : B")["contents"]["value"],
                         "^This tree is skipped: .*Γ")

    def test_a_paper_with_no_tree_has_no_error(self):
        self.assertEqual(self.editor.marks(self.open("Hello, $x$.\n", "letter.tex")), [])
