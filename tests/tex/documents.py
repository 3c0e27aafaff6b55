"""Random documents that nest TeX's constructs round proof trees.

A tree's weight starts with its own number, of three digits, and goes on with digits that macros and
tests give. A comment `%@` lists the trees that a line may print. All the names of a document carry
its tag, so that TeX can typeset many in one run.
"""

import random
import re
import string
from collections.abc import Callable
from dataclasses import dataclass, replace

LISTED = ("proof,bussproofs,amsmath,ifthen,etoolbox,environ,import,subfiles,fancyvrb,listings,"
          "verbatim,iftex")
OTHERS = "xstring,pgffor,xargs,prftree,catchfile"


@dataclass(frozen=True)
class Place:
    depth: int = 3
    math: bool = False
    boxed: bool = False  # no displays and no paragraphs
    read: bool = False  # already cut into tokens, as an argument is
    nested: bool = False
    folder: str = ""  # of the import that is open

    def inner(self, **changes: bool | str) -> "Place":
        return replace(self, depth=self.depth - 1, nested=True, **changes)


class Document:
    def __init__(self, seed: int, has_others: bool) -> None:
        self.random = random.Random(seed)
        self.has_others = has_others
        self.tag = "".join(string.ascii_lowercase[int(digit)] for digit in f"{seed:05}")
        self.files: dict[str, str] = {}
        self.included: list[str] = []
        self.trees = 100
        self.names = 0
        # A third of the documents have only what can be decided.
        self.may_doubt = seed % 3 != 0
        self.declarations = ""
        self.body = self.block(Place(), 5) + self.tree(Place())
        self.preamble = self.make_preamble()

    def pick(self, *choices: str | Callable[[], str]) -> str:
        choice = self.random.choice(choices)
        return choice if isinstance(choice, str) else choice()

    def digit(self) -> str:
        return str(self.random.randrange(10))

    def weight_name(self) -> str:
        return "W" + self.pick("a", "b", "c") + self.tag

    def fresh(self) -> str:
        self.names += 1
        return "n" + "".join(string.ascii_lowercase[int(d)] for d in str(self.names)) + "x" + self.tag

    def make_preamble(self) -> str:
        tag = self.tag
        text = "".join(rf"\newcommand\W{letter}{tag}{{{self.digit()}}}" for letter in "abc")
        text += (rf"\newif\ifs{tag}\newtoggle{{s{tag}}}\newboolean{{b{tag}}}\newcounter{{c{tag}}}"
                 rf"\NewDocumentCommand\pick{tag}{{s O{{4}} d() m}}"
                 r"{\IfBooleanTF{#1}{#2}{\IfNoValueTF{#3}{#4}{#3}}}" "\n")
        place = Place(depth=0)
        for _ in range(self.random.randrange(4)):
            text += self.pick(
                lambda: self.assignment(place),
                lambda: rf"\AtBeginDocument{{{self.assignment(place)}}}",
                lambda: rf"\AtEndPreamble{{{self.assignment(place)}}}",
                lambda: rf"\AddToHook{{begindocument/end}}{{{self.assignment(place)}}}",
                lambda: self.test(place, lambda _: self.assignment(place)),
                self.package,
            )
        return text + self.declarations

    def package(self) -> str:
        name = self.fresh()
        code = [self.assignment(Place(depth=0)) for _ in range(4)]
        self.files[name + ".sty"] = (
            rf"\DeclareOption{{p}}{{{code[0]}}}\DeclareOption{{q}}{{{code[1]}}}"
            rf"\AtEndOfPackage{{{code[2]}}}" + self.pick("", r"\ExecuteOptions{q}")
            + self.pick(r"\ProcessOptions\relax ", r"\ProcessOptions*") + code[3])
        return rf"\usepackage[{self.pick('', 'p', 'q', 'q,p', 'p,q')}]{{{name}}}" "\n"

    def block(self, place: Place, most: int = 3) -> str:
        kinds = [self.assignment, self.assignment, self.tree]
        if place.depth > 0:
            kinds += [self.group, self.group, self.branches, self.branches, self.macro]
            if not place.math:
                kinds += [self.environment, self.file]
                kinds += [] if place.read or place.boxed else [self.verbatim]
        count = self.random.randint(1, most)
        return "".join(self.random.choice(kinds)(place) for _ in range(count))

    def assignment(self, _place: Place) -> str:
        name, other, value, tag = self.weight_name(), self.weight_name(), self.digit(), self.tag
        truth = self.pick("true", "false")
        choices = [
            rf"\def\{name}{{{value}}}", rf"\gdef\{name}{{{value}}}",
            rf"\global\long\def\{name}{{{value}}}", rf"\edef\{name}{{\{other}}}",
            rf"\xdef\{name}{{\{other}}}", rf"\let\{name}\{other}", rf"\global\let\{name}=\{other}",
            rf"\renewcommand\{name}{{{value}}}", rf"\providecommand\{name}{{{value}}}",
            rf"\expandafter\def\csname {name}\endcsname{{{value}}}", rf"\@namedef{{{name}}}{{{value}}}",
            rf"\expandafter\def\expandafter\{name}\expandafter{{\{other}}}",
            rf"\s{tag}{truth}", rf"\global\s{tag}{truth}", rf"\toggle{truth}{{s{tag}}}",
            rf"\global\toggle{truth}{{s{tag}}}", rf"\setboolean{{b{tag}}}{{{truth}}}",
            rf"\def\flag{tag}{{}}", rf"\let\flag{tag}\relax", rf"\let\flag{tag}\undefined",
            rf"\stepcounter{{c{tag}}}",
        ]
        if self.may_doubt:
            choices += [rf"\csdef{{{name}}}{{{value}}}", rf"\csgdef{{{name}}}{{{value}}}",
                        rf"\cslet{{{name}}}\{other}", rf"\numdef\{name}{{{value}}}"]
        if self.may_doubt and self.has_others:
            choices += [rf"\pgfmathtruncatemacro{{\{name}}}{{{value}}}", rf"\StrLen{{abc}}[\{name}]",
                        rf"\renewcommandx\{name}{{{value}}}"]
        return self.pick(*choices) + "%\n"

    def weight(self) -> str:
        name, tag = self.weight_name(), self.tag
        return self.pick(
            rf"\{name}", rf"\{name}", rf"\{name}\{self.weight_name()}", rf"\csname {name}\endcsname",
            rf"\@nameuse{{{name}}}", rf"\pick{tag}*{{1}}", rf"\pick{tag}(\{name}){{1}}",
            rf"\pick{tag}[2]{{\{name}}}", r"\ifmmode 1\else 2\fi",
            lambda: self.test(Place(), lambda _: self.digit()).replace("%\n", " "))

    def tree(self, place: Place) -> str:
        self.trees += 1
        judgment = rf"\vdash^{{{self.trees}{self.weight()}}} \lambda x.x : \star"
        choices = [rf"\infer{{{judgment}}}{{}}"] * 4 + [
            rf"\frac{{}}{{{judgment}}}", rf"{{\over {judgment}}}",
            rf"\AxiomC{{}}\UnaryInfC{{${judgment}$}}\DisplayProof ",
            rf"\begin{{array}}{{@{{}}c@{{}}}}\hline {judgment}\end{{array}}"]
        if self.may_doubt:
            choices += [rf"\overline{{{judgment}}}",
                        rf"{{\begin{{array}}{{cc}}\hline {judgment} & a\end{{array}}}}"]
        if self.may_doubt and self.has_others:
            choices += [rf"\prftree{{}}{{{judgment}}}"]
        drawn = self.pick(*choices)
        return (drawn if place.math else f"${drawn}$") + f"%@{self.trees}\n"

    def group(self, place: Place) -> str:
        def block(**changes: bool) -> str:
            return self.block(place.inner(**changes))

        # Braces round a table keep its `&` from one further out, even in a branch that is skipped.
        def cells(**changes: bool) -> str:
            return "".join(r"\relax " + block(boxed=True, **changes) + end for end in ("&", r"\\", ""))

        choices: list[Callable[[], str]] = [
            lambda: f"{{{block()}}}",
            lambda: rf"\begingroup {block()}\endgroup ",
            lambda: rf"\mbox{{{block(math=False, boxed=True, read=True)}}}",
        ]
        if place.math:
            choices += [lambda: rf"\left({block()}\right)",
                        lambda: rf"{{\begin{{array}}{{cc}}{cells()}\end{{array}}}}"]
        else:
            choices += [lambda: f"$ {block(math=True, boxed=True)}$ ",
                        lambda: rf"\({block(math=True, boxed=True)}\)",
                        lambda: rf"\phantom{{{block(boxed=True, read=True)}}}",
                        lambda: rf"{{\begin{{tabular}}{{cc}}{cells()}\end{{tabular}}}}"]
        if not place.math and not place.boxed:
            choices += [lambda: rf"\[{block(math=True, boxed=True)}\]",
                        lambda: f"$${block(math=True, boxed=True)}$$ ",
                        lambda: rf"\begin{{center}}{block()}\end{{center}}"]
        if self.may_doubt and self.has_others:
            choices += [lambda: rf"\foreach\{self.weight_name()} in {{5}}{{{block(read=True)}}}"]
        return self.pick(*choices) + "%\n"

    def test(self, place: Place, branch: Callable[[Place], str]) -> str:
        tag, name = self.tag, self.weight_name()
        primitive = [
            r"\iftrue ", r"\iffalse ", rf"\ifs{tag} ", rf"\unless\ifs{tag} ", rf"\ifnum\{name}>4 ",
            rf"\ifodd\{name}\relax ", rf"\ifdefined\flag{tag} ", rf"\ifx\flag{tag}\undefined ",
            rf"\ifcsname flag{tag}\endcsname ", rf"\ifx\{name}\{self.weight_name()} ", r"\ifmmode ",
            rf"\expandafter\ifx\csname flag{tag}\endcsname\relax ", r"\ifdefined\pdfoutput ",
            r"\if\relax\detokenize{a}\relax "]
        braced = [
            rf"\iftoggle{{s{tag}}}", rf"\nottoggle{{s{tag}}}", rf"\ifbool{{b{tag}}}",
            rf"\ifthenelse{{\boolean{{b{tag}}}\OR\{name}<3}}", rf"\ifthenelse{{\equal{{\{name}}}{{3}}}}",
            rf"\@ifundefined{{flag{tag}}}", rf"\ifdef\flag{tag}", rf"\ifdefempty\{name}",
            rf"\ifnumless{{\{name}}}{{5}}", r"\ifstrempty{ }", r"\ifblank{ }", r"\@firstoftwo",
            r"\@secondoftwo", r"\IfFileExists{nowhere}",
            rf"\ifs{tag}\expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi"]
        if self.may_doubt:
            primitive += [r"\ifdim 1pt>0pt ", r"\ifdim\textwidth<1pt ", r"\ifxetex ",
                          r"\ifdefined\section ", rf"\ifnum\value{{c{tag}}}>0 "]
            braced += [rf"\ifthenelse{{\value{{c{tag}}}=0}}", rf"\ifboolexpr{{not togl{{s{tag}}}}}",
                       r"\IfFileExists{article.cls}", r"\ifdimless{2pt}{1pt}",
                       r"\ifdim 1pt>0pt \expandafter\@firstoftwo\else\expandafter\@secondoftwo\fi"]
        if self.may_doubt and self.has_others:
            braced += [r"\IfStrEq{a}{b}", r"\IfSubStr{abc}{b}"]
        bare, read = place.inner(), place.inner(read=True)
        return self.pick(
            lambda: rf"{self.pick(*primitive)}{branch(bare)}\else {branch(bare)}\fi ",
            lambda: rf"{self.pick(*primitive)}{branch(bare)}\fi ",
            lambda: rf"\ifcase\{name}\relax {branch(bare)}\or {branch(bare)}\else {branch(bare)}\fi ",
            lambda: f"{self.pick(*braced)}{{{branch(read)}}}{{{branch(read)}}}",
            lambda: f"{self.pick(*braced)}{{{branch(read)}}}{{{branch(read)}}}",
        ) + "\\relax%\n"

    def branches(self, place: Place) -> str:
        return self.test(place, self.block)

    def marks(self, text: str) -> str:
        """The end of a line that runs this text, which may read files."""
        parts = [self.files[name] for name in self.files if re.sub(r".*/|\..*", "", name) in text]
        return "%@" + ",".join(re.findall(r"%@([\d,]+)", text + "".join(parts))) + "\n"

    def macro(self, place: Place) -> str:
        name = self.fresh()
        body, given = (self.block(place.inner(read=True), 2) for _ in range(2))
        use = self.pick("#1", "#1", "", "{#1}", "#1#1")
        start = self.pick(rf"\long\def\{name}#1", rf"\providecommand\{name}[1]",
                          rf"\DeclareDocumentCommand\{name}{{+m}}")
        definition = f"{start}{{{body}{use}}}%\n"
        if self.may_doubt and self.random.random() < 0.2:
            other = self.block(place.inner(read=True), 1)
            definition = (rf"\ifdim{self.pick('0', '2')}pt>1pt {definition}"
                          rf"\else\long\def\{name}#1{{{other}}}\fi" "\n")
        self.declarations += definition
        return rf"\{name}{{" + self.marks(definition) + given + "}%\n"

    def environment(self, place: Place) -> str:
        name = self.fresh()
        code = place.inner(read=True)
        start, end = self.assignment(code), self.block(code, 1)
        takes_body, definition = self.random.choice([
            (False, rf"\newenvironment{{{name}}}{{{start}}}{{{end}}}"),
            (False, rf"\NewDocumentEnvironment{{{name}}}{{}}{{{start}}}{{{end}}}"),
            (False, rf"\newenvironment{{{name}}}{{}}{{}}\AtBeginEnvironment{{{name}}}{{{start}}}"
                    rf"\AfterEndEnvironment{{{name}}}{{{end}}}"),
            (True, rf"\NewDocumentEnvironment{{{name}}}{{+b}}{{{start}#1}}{{{end}}}"),
            (True, rf"\NewDocumentEnvironment{{{name}}}{{+b}}{{{start}}}{{}}"),
            (True, rf"\NewEnviron{{{name}}}{{{start}\BODY {end}}}"),
        ])
        self.declarations += definition + "\n"
        inside = self.block(place.inner(read=place.read or takes_body))
        if "Environ{" in definition:  # it cannot collect an `\end` that a conditional holds
            inside = rf"\relax{{{inside}}}"
        marks = self.marks(definition)
        return rf"\begin{{{name}}}{marks}{inside}\end{{{name}}}{marks}"

    def file(self, place: Place) -> str:
        name = self.fresh()
        kind = self.pick("input", "input", "optional", "guarded", "ended", "import", "subfile",
                         "include")
        if kind == "include" and place.nested:
            kind = "input"
        folder = place.folder + (f"d{name}/" if kind in ("import", "subfile") else "")
        inner = place.inner(read=False, folder=folder)
        text = self.block(inner)
        if folder:  # TeX must not take this one
            self.files[name + ".tex"] = self.tree(inner)
        if kind == "guarded":
            text = self.pick(rf"\ifdefined\{name}\endinput\fi", rf"\ifcsname {name}\endcsname\endinput\fi",
                             rf"\ifx\{name}\undefined\else\expandafter\endinput\fi"
                             ) + f"\n\\gdef\\{name}{{}}%\n{text}"
        elif kind == "ended":
            test = self.pick(r"\iftrue", r"\iffalse", *[r"\ifdim1pt>0pt", r"\ifxetex"] * self.may_doubt)
            text += rf"{test} \endinput\fi {self.tree(inner)}{self.block(inner)}"
        elif kind == "subfile":
            text = (rf"\documentclass[main]{{subfiles}}{self.assignment(inner)}"
                    rf"\begin{{document}}{text}\end{{document}}" "\n" + self.tree(inner))
        self.files[f"{folder}{name}.tex"] = text
        if kind == "include" and self.random.random() < 0.7:
            self.included.append(name)
        return {"input": rf"\input{{{name}}}", "ended": rf"\input{{{name}.tex}}",
                "optional": rf"\InputIfFileExists{{{name}}}{{{self.assignment(inner)}}}{{}}",
                "guarded": rf"\input{{{name}}}\input{{{name}}}", "include": rf"\include{{{name}}}",
                "import": rf"\subimport{{d{name}/}}{{{name}}}",
                "subfile": rf"\subfile{{d{name}/{name}}}"}[kind] + "%\n"

    def verbatim(self, place: Place) -> str:
        name = self.fresh()
        kind, definition = self.random.choice([
            ("verbatim", ""), ("comment", ""), ("BVerbatim", ""),
            (name, rf"\lstnewenvironment{{{name}}}{{}}{{}}"),
            (name, rf"\DefineVerbatimEnvironment{{{name}}}{{Verbatim}}{{}}"),
            (name, rf"\newenvironment{{{name}}}{{\comment}}{{\endcomment}}")])
        self.declarations += definition + "\n"
        hidden = self.assignment(place) + self.tree(place)
        return self.pick(f"\\begin{{{kind}}}\n{hidden}\\end{{{kind}}}\n",
                         rf"\verb|{self.assignment(place)[:-2]}|" "\n")
