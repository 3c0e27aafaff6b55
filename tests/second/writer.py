"""Writes right derivations in every way that the language allows.

They come from subject expansion on random terms, here in Python, so they owe nothing to treeweigh.
A derivation is (rule, term, type, premises), on the terms and types of checker.py.
"""

from functools import lru_cache

from checker import EMPTY, STAR, join

NAMES = ["x", "y", "z", "I", "f"]
IDENTITY = ("lam", ("idx", 0))
HEADER = "term I = \\x. x\ntype Id = [*] -> *\n"


class TooLong(Exception):
    pass


def random_term(rng, size, depth):
    if depth and (size <= 1 or rng.random() < 0.1):
        return ("idx", rng.randrange(depth))
    if size <= 2 or rng.random() < 0.45:
        return ("lam", random_term(rng, size - 1, depth + 1))
    left = rng.randint(1, size - 2)
    return ("app", random_term(rng, left, depth), random_term(rng, size - 1 - left, depth))


@lru_cache(maxsize=1 << 16)
def dangling(term):
    if term[0] == "idx":
        return frozenset([term[1]])
    inner = frozenset().union(*map(dangling, term[1:]))
    return frozenset(index - 1 for index in inner if index) if term[0] == "lam" else inner


def substitute(body, value, depth=0):
    if depth not in dangling(body):
        return body
    if body[0] == "idx":
        return value
    return (body[0], *(substitute(part, value, depth + (body[0] == "lam")) for part in body[1:]))


def many(term, premises):
    return ("T-Many" if premises else "T-None", term, ("tree", *(p[2] for p in premises)), premises)


def unsubstitute(step, body, value, depth=0):
    rule, _, kind, premises = step
    if depth not in dangling(body):
        return step, []
    if body[0] == "idx" and kind[0] != "tree":
        return ("T-Var", body, kind, []), [step]
    parts = [body] * len(premises) if kind[0] == "tree" else body[1:]
    made = [unsubstitute(p, part, value, depth + (rule == "T-Lam")) for p, part in zip(premises, parts)]
    uses = [use for _, found in made for use in found]
    return (rule, body, kind, [p for p, _ in made]), [many(value, uses)] if uses and rule == "T-Many" else uses


def evaluate(term, fuel):
    """The weak head normal form, and the way to turn a derivation of it into one of the term."""
    if term[0] == "lam":
        return term, lambda step: step
    if not fuel:
        raise TooLong
    fuel.pop()
    function, expand_function = evaluate(term[1], fuel)
    result, expand_reduct = evaluate(substitute(function[1], term[2]), fuel)

    def expand(step):
        body, uses = unsubstitute(expand_reduct(step), function[1], term[2])
        argument = many(term[2], uses)
        arrow = ("T-Lam", function, ("arrow", argument[2], step[2]), [body])
        return ("T-App", term, step[2], [expand_function(arrow), argument])

    return result, expand


def steps_of(step):
    return [step, *(above for premise in step[3] for above in steps_of(premise))]


def random_derivation(rng):
    while True:
        term = random_term(rng, rng.randint(3, 9), 0)
        for _ in range(rng.randint(1, 3)):
            term = ("app", term, random_term(rng, rng.randint(2, 5), 0))
        try:
            normal, expand = evaluate(term, [0] * 8)
        except TooLong:
            continue
        steps = steps_of(expand(("T-Lam*", normal, STAR, [])))
        if len(steps) <= 40:
            return steps[0] if rng.random() < 0.35 else rng.choice([step for step in steps if step[3]])


def env_of(step):
    rule, term, kind, premises = step
    env = {term[1]: ("tree", kind)} if rule == "T-Var" else join([env_of(p) for p in premises])
    if rule == "T-Lam":
        return {index - 1: tree for index, tree in env.items() if index}
    return {index: ("tree", tree) for index, tree in env.items()} if rule == "T-Many" else env


def named(term, scope, depth=0):
    if term[0] == "idx":
        return ("var", scope[term[1] - depth]) if term[1] >= depth else term
    return (term[0], *(named(part, scope, depth + (term[0] == "lam")) for part in term[1:]))


class Writer:
    """One derivation, as `text` with its lemmas.

    `meant` is its conclusion, `stated` says that the text gives all of that, and `fixed` that the
    text gives enough for the derivation to be valid.
    """

    def __init__(self, rng, name):
        self.rng, self.name, self.lemmas = rng, name, []
        root = random_derivation(rng)
        self.stated, self.fixed = rng.random() < 0.6, rng.random() < 0.7
        self.sparse = rng.choice([0, 0.2, 0.5, 0.8])
        scope = self.rename(root[1], {}, ())
        self.meant = ({scope[i]: tree for i, tree in env_of(root).items()}, named(root[1], scope), root[2])
        runs = self.stated and root[2] == STAR and not scope
        body = self.step(root, scope, frozenset(scope), self.stated, self.stated, runs)
        self.text = "".join(self.lemmas) + f"derivation {name} = {body}\n"

    def leaves_out(self, share=1.0):
        return self.rng.random() < self.sparse * share

    def rename(self, term, scope, free):
        """Names for the term's variables, of which those in `free` keep theirs."""
        kept = {index: scope[index] for index in dangling(term) if index in free}
        spare = [name for name in NAMES + ["a", "b", "c", "d"] if name not in kept.values() and name != "I"]
        self.rng.shuffle(spare)
        return {index: kept.get(index) or spare.pop() for index in sorted(dangling(term))}

    def enter(self, lam, scope):
        taken = {scope[index] for index in dangling(lam)}
        name = self.rng.choice([name for name in NAMES if name not in taken] or [f"v{len(scope)}"])
        return {0: name, **{index + 1: known for index, known in scope.items()}}

    def term(self, term, scope, whole):
        if not whole and self.leaves_out(0.3):
            return "_"
        if term == IDENTITY and "I" not in scope.values() and self.rng.random() < 0.4:
            return "I"
        if term[0] == "lam":
            inner = self.enter(term, scope)
            return f"(\\{inner[0]}. {self.term(term[1], inner, whole)})"
        if term[0] == "app":
            return f"({self.term(term[1], scope, whole)} {self.term(term[2], scope, whole)})"
        return scope[term[1]]

    def type(self, kind, whole):
        if not whole and self.leaves_out(0.2):
            return "_"
        if kind[0] == "arrow":
            if kind == ("arrow", ("tree", STAR), STAR) and self.rng.random() < 0.5:
                return "Id"
            return f"{self.type(kind[1], whole)} -> {self.type(kind[2], whole)}"
        return kind if kind == STAR else f"[{', '.join(self.type(item, whole) for item in kind[1:])}]"

    def env(self, step, scope, whole):
        if not whole and self.leaves_out(0.5):
            return "_"
        env = {scope[index]: tree for index, tree in env_of(step).items()}
        if self.rng.random() < 0.2:
            env.setdefault(self.rng.choice(NAMES), EMPTY)
        entries = [f"{name} : {self.type(tree, whole or tree == EMPTY)}" for name, tree in env.items()]
        self.rng.shuffle(entries)
        return ", ".join(entries)

    def step(self, step, scope, free, whole, term_known, runs):
        rule, term, kind, premises = step
        chance = self.rng.random()
        if chance < 0.07 and len(self.lemmas) < 3:
            self.lemmas.append("")
            lemma, own = f"{self.name}_{len(self.lemmas)}", self.rename(term, scope, free)
            text = self.step(step, own, frozenset(own), True, True, False)
            self.lemmas.append(f"derivation {lemma} = {text}\n")
            reason, needs_term, needs_type = lemma, False, False
        elif chance < 0.15 and runs:
            reason, needs_term, needs_type = "auto", False, False
        else:
            inner = self.enter(term, scope) if rule == "T-Lam" else scope
            outer = frozenset(index + (rule == "T-Lam") for index in free)
            above = [self.step(premise, inner, outer, False, term_known, runs) for premise in premises]
            reason = rule + (" { " + "; ".join(above) + " }" if above else "")
            needs_term = self.fixed and not premises and not term_known
            needs_type = self.fixed and rule == "T-Var"
        if not (whole or needs_term or needs_type) and self.leaves_out():
            return f"by {reason}"
        written = "_" if not (whole or needs_term) and self.leaves_out(0.5) else self.term(term, scope, whole or needs_term)
        return f"{self.env(step, scope, whole)} |- {written} : {self.type(kind, whole or needs_type)} by {reason}"
