"""The library, its machine against ours, and the certificates of single derivations."""

import json
import random
import re

from coq import FILES, LIBRARY, NO_AXIOM, ROOT, CoqTest, coqc, in_modules
from writer import HEADER, TooLong, Writer, evaluate, random_term


def as_text(term, depth=0):
    if term[0] == "idx":
        return f"x{depth - term[1] - 1}"
    if term[0] == "lam":
        return f"(\\x{depth}. {as_text(term[1], depth + 1)})"
    return f"({as_text(term[1], depth)} {as_text(term[2], depth)})"


def as_coq(term):
    if term[0] == "idx":
        return f"(Var {term[1]})"
    return f"({term[0].title()} {' '.join(map(as_coq, term[1:]))})"


def stopping_term(rng):
    while True:
        term = random_term(rng, rng.randint(3, 9), 0)
        for _ in range(rng.randint(1, 3)):
            term = ("app", term, random_term(rng, rng.randint(2, 6), 0))
        try:
            evaluate(term, [0] * 8)
            return term
        except TooLong:
            continue


def refusing(certificate):
    """A file that Coq accepts only if it refuses the certificate's proof."""
    made, found = re.subn(r"Proof\. (by_certificate .*)\. Qed\.\n\nPrint .*", r"Fail abstract (\1). Abort.", certificate)
    assert found == 1
    return made


def with_changes(certificate, rng):
    """With another weight, another count, and another step."""
    def changed(pattern, new):
        match = rng.choice(list(re.finditer(pattern, certificate)))
        return certificate[:match.start()] + new(match) + certificate[match.end():]

    def heavier(match):
        weight = re.sub(r"(?<![.\w])\(([^()]*)\)", r"(\1 + 1)", match[1])
        lines = re.sub(r"(\d+)\)", lambda bullets: f"{int(bullets[1]) + 1})", match[3])
        return weight + match[2] + lines

    line = r"\([\dX*+ ]+\)"
    steps = {"RVar": "RNone {0}", "RLam": "RMany {0} []", "RLamStar": "RNone {0}", "RNone": "RLamStar {0}",
             "RApp": "RApp {1} {0}", "RMany": "RMany {0} [{0}; {0}; {0}; {0}; {0}; {0}; {0}]%positive"}
    return [
        changed(rf"((?:\(Z\.max {line} )*{line}\)*)( \d+\.\nProof\. by_certificate [^[]*)(\[.*\])", heavier),
        changed(r"(\d+)(\.\nProof)", lambda match: f"{int(match[1]) + 1}{match[2]}"),
        changed(r"(R[A-Z]\w+) (\d+)(?: (\d+)| \[[^]]*\](?:%positive)?)?",
                lambda match: steps[match[1]].format(match[2], match[3])),
    ]


class Library(CoqTest):
    def test_every_file_is_built(self):
        self.assertCountEqual(FILES, [path.name for path in LIBRARY.glob("*.v")])

    def test_no_axiom_and_nothing_admitted(self):
        for name in FILES:
            code = re.sub(r"\(\*.*?\*\)", "", (LIBRARY / name).read_text(encoding="utf-8"), flags=re.DOTALL)
            self.assertNotRegex(code, r"\b(Admitted|admit|give_up|Axioms?|Parameters?|Conjecture|Unset|bypass_check)\b")
        self.assert_accepted("""From Treeweigh Require Import Counterexample Checker Families.
Definition as_stated := exact_bound : forall X t w states, 0 <= X -> typed X States empty t Star w states -> costs X t w (states - 1).
""" + "".join(
            f"Print Assumptions {name}.\n" for name in
            ["as_stated", "printed_bound_fails", "costs_unique", "executed", "certified_costs", "certified_typing"]))

    def test_an_axiom_is_noticed(self):
        with self.assertRaises(AssertionError):
            self.assert_accepted("Lemma wrong : False. Admitted.\nPrint Assumptions wrong.\n")

    def test_both_machines_take_the_same_space_and_time(self):
        rng = random.Random(23)
        terms = [stopping_term(rng) for _ in range(150)]
        goals = []
        for index, term in enumerate(terms):
            size = 1 + index % 4
            ours = json.loads(self.treeweigh("run", "-e", as_text(term), "--pointer-size", size, "--json").stdout)
            goals.append(f"Goal costs {size} {as_coq(term)} {ours['space']['value']} {ours['transitions']}.\n"
                         "Proof. apply (executed (100 * 1000)). vm_compute. reflexivity. Qed.\n")
        self.assert_accepted("From Treeweigh Require Import Runs.\n" + "".join(goals))


class Certificates(CoqTest):
    def assert_exact(self, certificates):
        """Each is accepted, and none is once it has been changed."""
        rng = random.Random(23)
        tabled = [text for text in certificates if "by_certificate" in text]
        self.assert_accepted(in_modules(tabled + [refusing(wrong) for text in tabled for wrong in with_changes(text, rng)]))
        if with_atoms := [text for text in certificates if text not in tabled]:
            self.assert_accepted(in_modules(with_atoms))

    def test_a_right_certificate_is_not_counted_as_refused(self):
        done = self.coq(refusing(self.certificate("show", "derivations/example.deriv")))
        self.assertIn("The command has not failed", done.stdout)

    def test_the_shipped_examples(self):
        rows = json.loads(self.treeweigh("check", "derivations", "--no-run", "--json").stdout)["derivations"]
        single = [row for row in rows if row["status"] != "proved"]
        self.assertGreaterEqual(len(single), 30)
        self.assert_exact([self.certificate("show", ROOT / row["file"], "-d", row["name"]) for row in single])

    def test_generated_derivations(self):
        rng = random.Random(23)
        whole = [writer for writer in (Writer(rng, f"d{i}") for i in range(1500)) if writer.stated and writer.fixed]
        with_entries = [writer for writer in whole if writer.meant[0]][:12]
        self.assertEqual(len(with_entries), 12)
        written = with_entries + [writer for writer in whole if not writer.meant[0]][:18]
        path = self.write("batch.deriv", HEADER + "".join(writer.text for writer in written))
        shown = [self.certificate("show", path, "-d", writer.name) for writer in written]
        self.assert_exact(shown + [self.certificate("infer", "-e", as_text(stopping_term(rng))) for _ in range(20)])

    def test_known_values(self):
        texts = [self.certificate("show", "derivations/example.deriv"),
                 self.certificate("infer", "-e", r"(\x y. x) (\x. x) (\x. x)"),
                 self.certificate("show", "derivations/tn.deriv", "-d", "tn<45>")]
        self.assert_states(texts[0], "(3 * X) 16.")
        self.assert_states(texts[1], "(Z.max (X) (2)) 6.")
        self.assert_states(texts[2], f"costs X t_45 (90 * X) {6 * (3 ** 45 - 1)}.")
        self.assert_accepted(in_modules(texts))

    def test_terms_and_types_that_double(self):
        path = self.write("doubles.deriv", r"""
            term d<0> = \x. x     term d<n+1> = d<n> d<n>
            type B<0> = *         type B<n+1> = [B<n>] -> B<n>
            derivation wide = |- \y. (\x. y) d<60> : B<61> by T-Lam { by T-App { by T-Lam { by T-Var }; by T-None } }
        """)
        self.assert_accepted(self.certificate("show", path))

    def test_standalone_needs_only_coqc(self):
        text = self.certificate("show", "derivations/numerals.deriv", "-d", "numeral<0..>", "--standalone")
        other = self.certificate("show", "derivations/example.deriv", "--standalone")
        done = coqc(self.write("Alone.v", text + other.split("Import Treeweigh.\n")[1].replace("I", "I'")))
        self.assertEqual((done.returncode, done.stdout), (0, f"{NO_AXIOM}\n" * 2))

    def test_any_name_is_safe(self):
        names = ["costs", "Lam", "X", "fun", "Z", "S", "0", "α", "x₁", "x1", "_steps_from_1", "a'", "Eval", "by_certificate"]
        definitions = "".join(f"term {name} = \\y. y\n" for name in names)
        path = self.write("names.deriv", f"{definitions}derivation Theorem = |- (\\x y. y) ({' '.join(names)}) : * by auto\n"
                          "derivation d<A> = |- \\y. y : [A] -> A by T-Lam { by T-Var }\n")
        self.assert_accepted(in_modules([self.certificate("show", path, "-d", "Theorem"),
                                         self.certificate("show", path, "-d", "d<[*] -> *>")]))

    def test_no_text_escapes_a_comment(self):
        path = self.write("paper.tex", r"""\begin{equation}\label{a*) Axiom b : False. "(*}
            \infer{\vdash \lambda x. x : \star}{} \end{equation}""")
        text = self.certificate("show", path)
        self.assertIn("Theorem a_Axiom_b_False_costs", text)
        self.assert_accepted(text + "Fail Check b.\n")

    def test_what_is_refused_says_why(self):
        done = self.treeweigh("show", "derivations/example.deriv", "--flatten", "--to", "coq", exit=2)
        self.assertEqual(done.stdout, "")
        self.assertIn("tree types only", done.stderr)
