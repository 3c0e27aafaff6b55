"""The same derivations in other forms: with runs and splices, and flattened.

They come from writer.py, and the second checker says what treeweigh made of them.
"""

import copy
import random
import unittest

from checker import Wrong, confirm, counts, flat_judgment, join
from test_second import CASES, HOLDS, SEED, entries, treeweigh
from writer import dangling, env_of, many, named, random_derivation


def term_text(term, scope):
    if term[0] == "idx":
        return scope[term[1]]
    if term[0] == "lam":
        return f"(\\v{len(scope)}. {term_text(term[1], inside(scope))})"
    return f"({term_text(term[1], scope)} {term_text(term[2], scope)})"


def inside(scope):
    return [f"v{len(scope)}", *scope]


def outer_scope(step):
    return [f"u{index}" for index in range(max(dangling(step[1]), default=-1) + 1)]


def wrapped(step, rng):
    """Under more steps of T-Many, and beside copies of itself."""
    for _ in range(rng.randint(0, 9)):
        step = many(step[1], [step] * (2 if rng.random() < 0.08 else 1))
    return step


def counted(step):
    return counts(step[0], step[2], [counted(premise) for premise in step[3]])


class Forms:
    def __init__(self, rng):
        self.rng = rng

    def type(self, kind):
        if kind[0] == "arrow":
            return f"{self.type(kind[1])} -> {self.type(kind[2])}"
        if self.rng.random() < 0.03:
            return f"[{self.type(kind)}]^0"
        if kind[0] != "tree":
            return kind
        pairs = 1
        while len(kind) == 2 and kind[1][0] == "tree" and self.rng.random() < 0.8:
            kind, pairs = kind[1], pairs + 1
        items = [self.type(item) for item in kind[1:]]
        if self.rng.random() < 0.3:
            first, last = sorted(self.rng.randint(0, len(items)) for _ in range(2))
            items[first:last] = [f"...[{', '.join(items[first:last])}]"]
        return f"[{', '.join(items)}]" + (f"^{pairs}" if pairs > 1 else "")

    def head(self, env, step, scope, claim=""):
        entries_ = ", ".join(f"{scope[index]} : {self.type(tree)}" for index, tree in env.items())
        return f"{entries_} |-{claim} {term_text(step[1], scope)} : {self.type(step[2])} "

    def compact(self, step, scope, is_root=False):
        rule, term, _, premises = step
        head = self.head(env_of(step), step, scope) if is_root or self.rng.random() < 0.3 else ""
        if not is_root and self.rng.random() < 0.05:
            return f"{head}by T-Many^0 {{ {self.compact(step, scope)} }}"
        repeats = 1
        while rule == "T-Many" and len(premises) == 1 and premises[0][0] == rule and self.rng.random() < 0.8:
            premises, repeats = premises[0][3], repeats + 1
        texts = [self.compact(premise, inside(scope) if rule == "T-Lam" else scope) for premise in premises]
        if rule == "T-Many" and self.rng.random() < 0.3:
            first, last = sorted(self.rng.randint(0, len(texts)) for _ in range(2))
            texts[first:last] = ["... " + self.compact(many(term, premises[first:last]), scope)]
        return f"{head}by {rule}{f'^{repeats}' * (repeats > 1)} {{ {'; '.join(texts)} }}"


def leaves(kind):
    return [leaf for item in kind[1:] for leaf in leaves(item)] if kind[0] == "tree" else [flattened_type(kind)]


def flattened_type(kind):
    if kind[0] == "arrow":
        return ("arrow", flattened_type(kind[1]), flattened_type(kind[2]))
    return ("tree", *leaves(kind)) if kind[0] == "tree" else kind


def linear_steps(step):
    return [leaf for premise in step[3] for leaf in linear_steps(premise)] if step[2][0] == "tree" else [step]


def flattened(step, rng, shuffles):
    """T-Many is folded into T-App at random."""
    rule, term, kind, premises = step
    if kind[0] == "tree":
        items = [flattened(leaf, rng, shuffles) for leaf in linear_steps(step)]
        return many(term, rng.sample(items, len(items)) if shuffles else items)
    above = [flattened(premise, rng, shuffles) for premise in premises]
    if rule == "T-App" and rng.random() < 0.5:
        above[1:] = above[1][3]
    return (rule, term, flattened_type(kind), above)


def flat_env(step):
    rule, term, kind, premises = step
    env = {term[1]: ("tree", kind)} if rule == "T-Var" else join([flat_env(premise) for premise in premises])
    return {index - 1: tree for index, tree in env.items() if index} if rule == "T-Lam" else env


def flat_text(forms, step, scope):
    above = [flat_text(forms, premise, inside(scope) if step[0] == "T-Lam" else scope) for premise in step[3]]
    claim = "{{transitions = {transitions}, krivine = {krivine_steps}, beta = {beta_steps}}}".format(**counted(step))
    return f"{forms.head(flat_env(step), step, scope, claim)}by {step[0]} {{ {'; '.join(above)} }}"


def meant(env, step, scope):
    return {scope[index]: tree for index, tree in env.items()}, named(step[1], scope), step[2]


class OtherForms(unittest.TestCase):
    def cases(self):
        for seed in range(SEED, SEED + CASES // 10):
            rng = random.Random(seed)
            yield f"d{seed}", rng, random_derivation(rng)

    def holding(self, texts, header=""):
        found = {entry["name"]: entry for entry in entries(text=header + "".join(texts.values()))}
        for name, text in texts.items():
            self.assertIn(found[name]["status"], HOLDS, text)
        return found

    def test_runs_and_splices_stand_for_their_steps(self):
        texts, steps = {}, {}
        for name, rng, step in self.cases():
            steps[name] = step = wrapped(step, rng)
            texts[name] = f"derivation {name} = {Forms(rng).compact(step, outer_scope(step), True)}\n"
        short = 0
        for number, (name, entry) in enumerate(self.holding(texts).items()):
            conclusion = meant(env_of(steps[name]), steps[name], outer_scope(steps[name]))
            self.assertEqual(confirm(entry), conclusion, texts[name])
            if number % 5 == 0:
                shown = treeweigh("show", "-", "-d", name, text=texts[name]).stdout
                self.assertEqual(confirm(entries(text=shown)[-1]), conclusion, shown)
                short += "T-Many^" in shown and "]^" in shown
        self.assertGreater(short, 0)

    def test_flat_derivations_hold_in_both_systems(self):
        for system in ("sequence", "multi"):
            texts, steps = {}, {}
            for name, rng, step in self.cases():
                steps[name] = flattened(step, rng, system == "multi")
                self.assertEqual(counted(steps[name]), counted(step))
                texts[name] = f"derivation {name} = {flat_text(Forms(rng), steps[name], outer_scope(step))}\n"
            for name, entry in self.holding(texts, f"system {system}\n").items():
                conclusion = meant(flat_env(steps[name]), steps[name], outer_scope(steps[name]))
                self.assertEqual(confirm(entry), flat_judgment(conclusion, system), texts[name])

    def test_the_second_checker_minds_order_and_counts(self):
        (entry,) = entries(text="""system sequence
            derivation d = x : [[] -> *, *] |- x : [[] -> *, *] by T-Many { by T-Var; by T-Var }""")
        confirm(entry)
        swapped = copy.deepcopy(entry)
        swapped["judgments"][0]["premises"].reverse()
        self.assertRaises(Wrong, confirm, swapped)
        self.assertEqual(confirm({**swapped, "system": "multi"})[2][0], "tree")
        self.assertRaises(Wrong, confirm, {**entry, "system": "tree", "judgments": [
            {**row, "weight": {"lines": [[0, 0]]}} for row in entry["judgments"]]})
        self.assertRaises(Wrong, confirm, {**entry, "counts": {**entry["counts"], "beta_steps": 1}})
