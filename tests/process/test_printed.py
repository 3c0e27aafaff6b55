"""The verdict is on the paper that TeX prints. tests/tex/test_judge.py asks pdflatex itself."""

from harness import ROOT, ProgramTest

CASES = ROOT / "tests" / "printed"
LETTERS = {"verified": "+", "valid": "+", "conditional": "?", "invalid": "x", "skipped": "-"}

# For each tree that is printed: `+` holds, `x` is wrong, and `-` is one that only TeX can know.
WRONG = {
    "x": "atbegin cellgroup declareoption ifcase ifmmode ifstrempty ifxrelax import includeonly "
         "mathchoice mathgroup phantom-premise subfile subfilescope subimport xparse-env2 xparse-renew",
    "+x": "array-at csvlist-bad displaygroup endinput environ globaltrue guard3 ifdefpdf "
          "iffalse-swallow import-nest inputif inputpath inputspace lstnew-hides-bad "
          "newtheorem-comment standalone togglebool",
    "x+": "lstinline lstinline2 xparse-d xparse-exp",
    "+xx": "inputfrom",
    "-": "csdef ifdefpkg iffile3 undecided1 undecided2 undecided3 undecidedlet",
    "+-": "undecidedswitch",
    "-+": "newcommandx",
}
PACKAGES = {
    "+": "bp-label2 bp-qic bp-quic bp-solid eb-envopt eb-owninfer eb-set eb-template mp-barepremise "
         "mp-hva mp-order3 ps-cr",
    "++": "mp-order2", "+x": "bp-always", "x": "eb-label-double", "x+": "eb-long over", "-+": "prf",
}

USUAL = (r"\usepackage{amsmath,amssymb,amsthm,mathtools,stmaryrd,microtype,tikz,enumitem,adjustbox,"
         r"subcaption,todonotes,etoolbox,ifpdf,hyperref,cleveref}")


def tree(weight=r"\W"):
    return rf"\infer{{\vdash^{{{weight}}} \lambda x.x : \star}}{{}}"


def shown(weight=r"\W"):
    return rf"\[{tree(weight)}\]"


def paper(preamble, body):
    return ("\\documentclass{article}\\usepackage{proof}\\newcommand\\W{0}% treeweigh: system tree\n"
            f"{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n")


class Printed(ProgramTest):
    def trees(self, *paths):
        report = self.report("check", *paths, exit=(0, 1, 2))
        self.rows = report["derivations"]
        self.warnings = [found["message"] for found in report["diagnostics"]
                         if found["severity"] == "warning"]
        return "".join(LETTERS[row["status"]] for row in self.rows)

    def save(self, files):
        for name, text in files.items():
            self.write(name, text)

    def expect(self, trees, preamble, body, files=None):
        with self.subTest(preamble=preamble, body=body):
            self.save({"main.tex": paper(preamble, body), **(files or {})})
            self.assertEqual(self.trees(self.folder / "main.tex"), trees,
                             [row.get("reason") for row in self.rows])
            self.assertEqual(self.warnings, [])

    def test_the_cases(self):
        def by_name(table):
            return {name: trees for trees, names in table.items() for name in names.split()}

        right = {path.stem: "+" for path in (CASES / "right").iterdir()}
        for folder, cases in (("wrong", by_name(WRONG)), ("packages", by_name(PACKAGES)), ("right", right)):
            for path in (CASES / folder).iterdir():
                with self.subTest(path.name):
                    self.assertEqual(self.trees(path / "main.tex" if path.is_dir() else path),
                                     cases[path.stem])
                    self.assertEqual(self.warnings, [])

    def test_ordinary_papers_lose_no_tree(self):
        for preamble, before in [
            (r"\ifpdf\DeclareGraphicsExtensions{.pdf}\else\DeclareGraphicsExtensions{.eps}\fi", ""),
            (r"\ifpdf\def\W{0}\else\def\W{0}\fi\hypersetup{colorlinks}\setlist{nosep}", r"\maketitle"),
            (r"\definecolor{W}{rgb}{0,0,0}\crefname{W}{W}{Ws}\newtheorem{lemma}{W}", r"\cref{W}\todo{$\W$}"),
            (r"\pdfstringdefDisableCommands{\def\W{7}}", r"\section{\texorpdfstring{$\W$}{W}}"),
            (r"\DeclareMathAlphabet{\mathcal}{OMS}{cmsy}{m}{n}\everymath{\displaystyle}", r"$\llbracket\W\rrbracket$"),
            (r"\makeatletter\g@addto@macro\normalsize{\abovedisplayskip=2pt}\makeatother", r"\normalsize"),
            ("", r"\begin{tikzpicture}\foreach\W in {1,2}{\node at ($(0,0)+(\W,1)$) {\W};}\end{tikzpicture}"),
            (r"\ifx\theorem\undefined\newtheorem{theorem}{Theorem}\fi", r"\begin{theorem}a\end{theorem}"),
            ("%\\def\\full{}\n\\ifdefined\\full\\def\\W{7}\\fi", ""),
            (r"\newcounter{i}\loop\stepcounter{i}\expandafter\edef\csname c\Alph{i}\endcsname{a}"
             r"\ifnum\value{i}<26 \repeat", ""),
            (r"\ExplSyntaxOn\cs_new:Npn\my_a:n#1{\tl_if_empty:nTF{#1}{a}{b}}\ExplSyntaxOff", ""),
            (r"\def\a#1{\ifnum#1>0\expandafter\relax\fi}\input{guarded}\input{guarded}", r"\a1\a0"),
        ]:
            self.expect("+", USUAL + preamble, before + shown(), {
                "guarded.tex": "\\ifdefined\\guard\\endinput\\fi\n\\def\\guard{}\\def\\W{0}"})
        for start, end in [(r"\adjustbox{scale=.8}{$", "$}"), (r"\begin{subfigure}{5cm}$", r"$\end{subfigure}"),
                           (r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{$", "$}"),
                           (r"\subcaptionbox{a}[5cm]{$", "$}"), (r"\begin{align*}a&=", r"\\b\end{align*}")]:
            self.expect("+", USUAL + r"\def\V{\ifmmode\W\else$\W$\fi}", start + tree(r"\V") + end)

    def test_what_may_have_been_set_is_in_doubt(self):
        for preamble in [
            r"\appto\W{7}", r"\patchcmd{\W}{0}{7}{}{}", r"\letcs\W{relax}", r"\pgfmathsetmacro\W{7}",
            r"\ifdefined\href\def\W{7}\fi", r"\ifboolexpr{bool{pdf}}{\def\W{7}}{}",
            r"\ifpdf\def\a{\def\W{7}}\else\def\a{}\fi\a",
            r"\newif\ifa\ifpdf\atrue\fi\ifa\def\W{7}\fi",
            r"\ifpdf\def\a{1}\else\def\a{2}\fi\edef\b{\a}\ifnum\b=1 \def\W{7}\fi",
            r"\AddToHook{shipout/before}{\gdef\W{7}}\def\W{0}", r"\tikzset{a/.code={\def\W{7}},a}",
            r"\newcounter{i}\setcounter{i}{23}\expandafter\def\csname\Alph{i}\endcsname{7}",
            r"\ExplSyntaxOn\cs_set:Npn\W{7}\ExplSyntaxOff", r"\makeatletter\@for\a:=1\do{\def\W{7}}",
            r"\RenewDocumentCommand\W{>{\TrimSpaces}o}{0}", r"\ifpdf\input{seven}\fi",
            r"\tikzset{w/.store in=\W}\def\W{0}\tikzset{w=7}", r"\pgfkeys{/w/.estore in = \W,/w=7}",
        ]:
            self.expect("-+", USUAL + preamble, shown() + shown("0"), {"seven.tex": r"\def\W{7}"})
            self.assertIn("line 2", self.rows[0]["reason"])

    def test_each_variable_of_a_loop_is_in_doubt(self):
        for first in ("i", "angle", "label", "name"):
            self.expect("-+", USUAL, rf"\foreach\{first}/\W in {{1/7}}{{{shown()}}}" + shown("0"))

    def test_a_later_definition_settles_a_doubt(self):
        self.expect("-x", r"\ifdim1pt>0pt \def\W{1}\fi", shown() + r"\def\W{7}" + shown())

    def test_a_loop_may_print_a_tree_with_other_meanings(self):
        self.expect("-", "", rf"\count0=0 \loop{shown()}\def\W{{7}}\advance\count0 1 \ifnum\count0<2 \repeat")

    def test_no_undecided_branch_ends_anything(self):
        self.expect("+-", "", shown() + r"\ifdim0pt>1pt \end{document}\fi" + shown("7"))
        self.expect("-x", "", r"\input{a}" + shown("7"), {"a.tex": "\\ifdim0pt>1pt \\endinput\\fi\n" + shown("7")})

    def test_every_tree_gets_a_row(self):
        judgment = r"\vdash^7 \lambda x.x : \star"
        taylor = {"prooftree.tex": r"\def\prooftree#1\justifies#2\endprooftree{\vbox{#1\hrule\hbox{$#2$}}}"}
        for preamble, body in [
            ("", rf"\[ \over {judgment} \]"), ("", rf"\[\overline{{{judgment}}}\]"),
            ("", rf"\begin{{tabular}}{{c}}\\ \hline ${judgment}$\end{{tabular}}"),
            ("", rf"\[\begin{{array}}{{cl}} & \\ \cline{{1-1}} {judgment} & (a)\end{{array}}\]"),
            (r"\usepackage{trfrac}", rf"\[\trfrac{{}}{{{judgment}}}\]"),
            (r"\input prooftree ", rf"\[\prooftree\justifies {judgment}\endprooftree\]"),
            (rf"\usepackage{{etoolbox}}\csdef{{a}}{{{shown('7')}}}", r"\a"),
            (rf"\def\treei{{{shown('7')}}}\newcounter{{i}}\stepcounter{{i}}", r"\csname tree\roman{i}\endcsname"),
            (rf"\makeatletter\def\@maketitle{{{shown('7')}}}", r"\maketitle"),
            (r"\ifdim1pt>0pt \def\a#1{#1}\else\def\a#1{}\fi", rf"\a{{{shown('7')}}}"),
        ]:
            self.save({"main.tex": paper(preamble, shown() + body), **taylor})
            with self.subTest(body):
                self.assertEqual(sorted(self.trees(self.folder / "main.tex")), ["+", "-"])
        self.expect("+", rf"\newcommand\unused{{{shown('7')}}}\renewcommand\deduce[2]{{\infer{{#1}}{{#2}}}}", shown())

    def test_a_file_that_an_unknown_command_names_is_warned_of(self):
        self.save({"main.tex": paper("", shown() + r"\loadpart{ch/}{a}\see{b}\input{b}"),
                   "ch/a.tex": shown("7"), "b.tex": ""})
        self.assertEqual(self.trees(self.folder / "main.tex"), "+")
        self.assertEqual(len(self.warnings), 1)
        self.assertIn("ch/a.tex", self.warnings[0])

    def test_a_part_stands_for_its_paper(self):
        root = "% !TEX root = ../main.tex\n"
        self.save({"main.tex": paper(r"\def\V{7}", shown("5") + r"\input{ch/a}"),
                   "ch/a.tex": root + shown(r"\V") + shown("3"), "ch/alone.tex": root + shown("0"),
                   "ch/sub.tex": rf"\documentclass[../main]{{subfiles}}\begin{{document}}{shown()}\end{{document}}"})
        part, main = self.folder / "ch" / "a.tex", self.folder / "main.tex"
        self.assertEqual(self.trees(part), "xxx")
        self.assertEqual(self.trees(part, main), "xxx")
        self.assertEqual(self.trees(self.folder / "ch" / "alone.tex"), "+")
        self.assertEqual(self.trees(self.folder / "ch" / "sub.tex"), "+")
        self.treeweigh("fix", "--in-place", part, exit=(0, 1))
        self.assertIn(shown("0"), part.read_text("utf-8"))
        self.assertIn(shown("5"), main.read_text("utf-8"))

    def test_fix_leaves_a_tree_in_doubt(self):
        text = paper("", rf"\ifdim1pt>0pt {shown('7')}\fi{shown('5')}")
        self.save({"main.tex": text})
        self.treeweigh("fix", "--in-place", self.folder / "main.tex", exit=(0, 1))
        self.assertEqual((self.folder / "main.tex").read_text("utf-8"), text.replace("{5}", "{0}"))
