"""Holds each formula that `predict` prints for a generated family of terms to its instances.

Python works the formulas out. A hundredth of TREEWEIGH_CASES is the number of families.
"""

import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from collections import Counter
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("TREEWEIGH", str(ROOT / "build" / "treeweigh"))
FAMILIES = int(os.environ.get("TREEWEIGH_CASES", "2000")) // (250 if os.environ.get("TREEWEIGH_SANITIZED") else 100)
SEED = int(os.environ.get("TREEWEIGH_SEED", "0"))

# Each behaves as the identity does, if `@` does.
CONTEXTS = ["I @", "@ I", "Delta @", "K @ I", "comp I @", "comp @ I", r"\x. @ x", r"\x. @ (I x)", r"(\y. @) I",
            r"(\y. y (y I)) @", "c<2> @", "snd (pair K @)", "S K K @", r"let y = @ in \x. y x", "@ @", "s<0> @ K"]
USES = ["f<n>", "f<n> I", "f<n> I I", "f<n+1> I", "f<2n> I", "c<n> f<1> I", "c<n> I f<n>", "f<m> f<n>", "f<m+n> I"]


def random_family(rng):
    step = "f<n>"
    for context in rng.choices(CONTEXTS, k=rng.choice([1, 1, 2])):
        step = context.replace("@", f"({step})")
    exception = f"term f<{rng.choice([1, 2, 3, 19])}> = I I\n" if rng.random() < 0.2 else ""
    return (f'import "{ROOT / "tests/families/more.deriv"}"\n{exception}'
            f"term f<0> = {rng.choice(['I', 'I', 'I I', 'eta<1>'])}\nterm f<n+1> = {step}\n"), rng.choice(USES)


def value(formula, **letters):
    tokens, text = re.findall(r"max|\d+|\S", formula), ""
    for before, token in zip([""] + tokens, tokens):
        text += "*" * bool(re.fullmatch(r"\d+|[mnX)]", before) and re.fullmatch(r"\w+|\(", token))
        text += f"F({token})" if token.isdigit() else token.replace("^", "**")
    return eval(text, {"F": Fraction, **letters})


def predict(definitions, term, *flags):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "family.deriv")
        path.write_text(definitions, encoding="utf-8")
        done = subprocess.run([PROGRAM, "predict", str(path), "-e", term, "--json", "--max-steps", "100000", *flags],
                              capture_output=True, encoding="utf-8", check=False)
    assert done.returncode in (0, 3), f"{definitions}{term}\n{done.stdout}{done.stderr}"
    return json.loads(done.stdout)


def disagreements(definitions, term, formulas, counts):
    # They go past the instances that a search looks at.
    numbers = [0, 1, 2, 3, 5, 8, 15, 18, 19, 20, 23]
    points = [{"m": m, "n": n} for m, n in zip(numbers + [0, 1, 2, 19, 4], numbers + [3, 19, 0, 1, 9])]
    lines = [re.sub(r"<(.*?)>", lambda found: f"<{value(found[1], **point)}>", term) for point in points]
    for point, cost in zip(points, predict(definitions, "\n".join(lines), "--each-line")["terms"]):
        for quantity, formula in formulas.items():
            if cost["status"] != "ok" or min(point[letter] for letter in "mn" if letter in term) < formula["from"]:
                continue
            counts["comparisons"] += 1
            for x in (1, 2, 3, 1000) if quantity == "space" else (1,):
                real = max(a * x + b for a, b in cost["space"]["lines"]) if quantity == "space" else int(cost[quantity])
                if value(formula["text"], X=x, **point) != real:
                    yield quantity, formula, point, real


class Formulas(unittest.TestCase):
    def test_each_formula_gives_the_costs_of_the_instances(self):
        counts = Counter()
        for seed in range(SEED, SEED + FAMILIES):
            definitions, term = random_family(random.Random(seed))
            report = predict(definitions, term)
            formulas = report.get("formulas", {})
            proved = [formula["proved"] for formula in formulas.values()]
            self.assertEqual(report["status"] == "ok", proved == [True] * 4, f"{definitions}{term}")
            counts["proved" if report["status"] == "ok" else "in part or conjectured" if formulas else "missed"] += 1
            self.assertEqual(list(disagreements(definitions, term, formulas, counts)), [], f"{definitions}{term}")
        print(dict(counts))
        self.assertGreater(counts["proved"], FAMILIES // 4)

    def test_it_finds_a_wrong_formula(self):
        definitions = f'import "{ROOT / "derivations/prelude.deriv"}"\n'
        for text, is_wrong in (("6(3^n-1)", False), ("6(3^n-1)+n(n-1)(n-2)(n-3)", True)):
            formulas = {"transitions": {"text": text, "from": 0}}
            self.assertEqual(any(disagreements(definitions, "t<n>", formulas, Counter())), is_wrong)
