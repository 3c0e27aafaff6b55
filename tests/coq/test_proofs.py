"""The certificates of proofs for every n."""

import re

from coq import CoqTest, in_modules

# The terms and formulas are those of the calculus, as a separate implementation computed them.
FOUND = {
    "t<n>": "(2 * n * X) (6 * 3 ^ n - 6).",
    "ids<n>": "(n * X) (4 * 2 ^ n - 4).",
    "lets<n, I>": "(n * X) (4 * n).",
    "c<n> I I": "(X + n * X + 1) (8 * n + 8).",
    "comps<n> I": "(3 * X + 2 * n * X + 2) (28 * n + 32).",  # of comps<n+1>
    "c<n> Delta I": "(X + 2 * n * X + 1) (14 * 3 ^ n - 6).",
    "c<n> c<2> I I": "(2 * 2 ^ n * X + 1) (40 * 2 ^ n - 20).",
    "c<m> (c<n> I) I": "(X + m * X + m * n * X + 1) (12 * m + 8 * m * n + 8).",
    "walk s<n>": "(240 * 2 ^ n + 4 * n * n * n + 48 * n * n + 62 * n - 114)",
    r"(\x. xs<n, x>) I": "(X + n * X) (8 * 2 ^ n - 4).",
}

# Coq is not known to finish on these, so only their statements are compared.
SLOW = {"c<n> Delta I", "c<n> c<2> I I"}

SHIPPED = {
    ("tn", "tn<0..>"): "costs X (closed (t n)) (2 * n * X) (6 * 3 ^ n - 6).",
    ("numerals", "numeral<0..>"): "(X + n * X + 1) (8 * n + 8).",
    ("arrows", "arrow<0.., B>"): "(norm X (Linear B) + X + 2 * n * X)",
    ("theta", "lemma<0..>"): "(X + 2 * n * X + 1) <= _w",
    ("theta", "fixpoint<0..>"): "(X + 2 * n * X + 2) <= _w",
}

# Each range uses what the shipped proofs do not.
OTHERS = r"""
term I = \x. x
atom A
type U<0> = *
type U<n+1> = [U<n>]
derivation deep<0> = |- I : U<0> by T-Lam*
derivation deep<n+1> = |-{<= (n+2)X} I : U<n+1> by T-Many { by deep<n> }

derivation wrapped<Lt> = y : [[A]]^Lt |- y : [A]^Lt by T-Many^Lt { by T-Var }

type R<0> = []
type R<n+1> = [...R<n>, *]
derivation row<0> = |- I : R<0> by T-None
derivation row<n+1> = |- I : R<n+1> by T-Many { ...by row<n>; by T-Lam* }

term K<0, u> = u
term K<n+1, u> = \y. K<n, u y>
derivation erased<n> = |- (\x y. y) K<2n, I> : * by T-App { by T-Lam { by T-Lam* }; by T-None }

term ids<0> = I I
term ids<S+1> = (\x y. y) ids<S>
derivation first<0> = |- ids<0> : * by auto
derivation first<n+1> = |- ids<n+1> : * by T-App { by T-Lam { by T-Lam* }; by T-None }

derivation pair<n> = x : [[*] -> U<0>], y : [[*]] |- x y : * by T-App { by T-Var; by T-Many { by T-Var } }
derivation swapped<n> = |- \y x. x y : [[*]] -> [[*] -> *] -> * by T-Lam { by T-Lam { by pair<n^2> } }

derivation halved<n> = |- I : U<n(n+1)/2> by deep<n(n+1)/2>
"""


class Proofs(CoqTest):
    def shipped(self, file, name):
        return self.certificate("show", f"derivations/{file}.deriv", "-d", name)

    def test_the_shipped_proofs(self):
        texts = [self.shipped(*place) for place in SHIPPED]
        for text, statement in zip(texts, SHIPPED.values()):
            self.assert_states(text.split("Theorem")[1], statement)
        self.assert_accepted(in_modules(texts))

    def test_the_shipped_proofs_are_refused_once_changed(self):
        # Of the first lemma about a derivation that has such a part, so that Coq stops early.
        changes = [(r"(exactly|at_least) (.*?) _w", r"\1 (\2 + X) _w"),
                   (r"(_w /\\ timed \w+) (.*?) (_n|\(\d+ \* _n\))", r"\1 (\2 + 1) \3"),
                   (r"by_steps (.*)\.", r"by_steps (ByMany [\1]).")]
        for place in SHIPPED:
            text = self.shipped(*place)
            wrong = [made for made, found in (re.subn(*change, text, count=1) for change in changes) if found]
            self.assertGreaterEqual(len(wrong), 2 if place[0] == "theta" else 3)
            for index, made in enumerate(wrong):
                with self.subTest(place=place, change=index):
                    done = self.coq(made)
                    self.assertNotEqual(done.returncode, 0)
                    self.assertRegex(made.splitlines()[int(re.search(r"line (\d+)", done.stdout)[1]) - 1], "^ *by_steps")

    def test_the_proofs_that_infer_finds(self):
        for term, statement in FOUND.items():
            with self.subTest(term=term):
                text = self.certificate("infer", "derivations/families.deriv", "-e", term)
                self.assert_states(text.split("Theorem")[-1].replace("n * m", "m * n"), statement)
                if term not in SLOW:
                    self.assert_accepted(text)

    def test_other_constructs(self):
        path = self.write("others.deriv", OTHERS)
        names = ["deep<0..>", "deep<3..>", "wrapped<1..>", "row<0..>", "erased<0..>", "first<0..>", "swapped<0..>"]
        self.assert_accepted(in_modules([self.certificate("show", path, "-d", name) for name in names]))

    def test_what_is_refused_says_why(self):
        flat = self.write("flat.deriv", "system sequence\nderivation d<n> = |- \\x. x : * by T-Lam*\n")
        for path, name, reason in [(self.write("others.deriv", OTHERS), "halved<0..>", "an argument has a division"),
                                   (flat, "d<0..>", "tree types only")]:
            done = self.treeweigh("show", path, "-d", name, "--to", "coq", exit=2)
            self.assertEqual(done.stdout, "")
            self.assertIn(reason, done.stderr)
