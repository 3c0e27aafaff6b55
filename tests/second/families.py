"""Makes families of derivations that are right, or nearly so, and writes them as files and papers.

A term is ("var", name), ("lam", name, body), ("app", function, argument) or ("named", name, index).
A type is as in checker.py, or ("named", name, index). An index (a, letters, b) is a times the
product of the letters, plus b.
"""

from dataclasses import dataclass, field, replace
from math import prod

from checker import EMPTY, STAR, join

NAMES = "fghxyzuv"
ATOM = ("atom", "A")
IDENTITY = ("lam", "z", ("var", "z"))
ZERO, N, NEXT = (0, (), 0), (1, ("n",), 0), (1, ("n",), 1)


def named(name, index):
    return ("named", name, index)


def tree(*items):
    return ("tree", *items)


def arrow(argument, result):
    return ("arrow", argument, result)


@dataclass
class Step:
    rule: str  # or "?", or the name of the lemma that it cites, at `index`
    env: dict
    term: tuple
    kind: tuple
    premises: list = field(default_factory=list)
    index: tuple = None
    claim: str = ""

    def is_given(self):
        return bool(self.index) or self.rule == "?"

    def steps(self):
        return [self, *(step for premise in self.premises for step in premise.steps())]


def t_var(name, kind):
    return Step("T-Var", {name: tree(kind)}, ("var", name), kind)


def t_star(term):
    return Step("T-Lam*", {}, term, STAR)


def t_lam(name, body):
    env = dict(body.env)
    kind = arrow(env.pop(name, EMPTY), body.kind)
    return Step("T-Lam", env, ("lam", name, body.term), kind, [body])


def t_app(function, argument):
    term = ("app", function.term, argument.term)
    return Step("T-App", join([function.env, argument.env]), term, function.kind[2], [function, argument])


def t_many(term, *premises):
    env = {name: tree(kind) for name, kind in join([premise.env for premise in premises]).items()}
    return Step("T-Many" if premises else "T-None", env, term, tree(*(p.kind for p in premises)), list(premises))


def variable_at(name, kind):
    if kind[0] != "tree":
        return t_var(name, kind)
    return t_many(("var", name), *(variable_at(name, item) for item in kind[1:]))


# The value of each family at 0, and at n+1.
TYPES = {
    "U": (STAR, arrow(EMPTY, named("U", N))),
    "V": (STAR, arrow(tree(named("V", N)), STAR)),
    "D": (STAR, tree(named("D", N))),
    "S": (tree(STAR), tree(named("U", N), tree(named("S", N)))),
}
TERMS = {
    "K": (IDENTITY, ("lam", "y", named("K", N))),
    "R": (IDENTITY, ("app", IDENTITY, named("R", N))),
}


def cite(lemma, index):
    env, term, kind = {
        "deep": ({}, IDENTITY, named("D", index)),
        "uses": ({"x": tree(named("S", index))}, ("var", "x"), named("S", index)),
        "drops": ({}, named("K", index), named("U", index)),
        "runs": ({}, named("R", index), STAR),
    }[lemma]
    return Step(lemma, env, term, kind, index=index)


def clauses_of(lemma):
    """The derivations at 0 and at n+1, before the families are folded in their conclusions."""
    x, before = ("var", "x"), cite(lemma, N)
    if lemma == "deep":
        return t_star(IDENTITY), t_many(IDENTITY, before)
    if lemma == "uses":
        return variable_at("x", tree(STAR)), t_many(x, t_var("x", named("U", N)), t_many(x, before))
    if lemma == "drops":
        return t_star(IDENTITY), t_lam("y", before)
    return t_star(IDENTITY), t_app(t_lam("z", t_var("z", STAR)), t_many(before.term, before))


def value(index, at):
    return index[0] * prod(at[letter] for letter in index[1]) + index[2]


# Of a weight, only its steepest line and the one that is highest at X = 1 are kept.
def highest(*weights):
    return max(w[0] for w in weights), max((w[1] for w in weights), key=lambda line: (sum(line), line))


def raised(weight, pointers, bullets):
    return tuple((a + pointers, b + bullets) for a, b in weight)


def line(pointers, bullets=0):
    return (pointers, bullets), (pointers, bullets)


def norm(kind, at):
    if kind[0] == "named":
        n = value(kind[2], at)
        return {"U": line(0, n), "V": line(n), "D": line(n), "S": line(2 * n + 1)}[kind[1]]
    if kind[0] == "arrow":
        return highest(norm(kind[1], at), raised(norm(kind[2], at), 0, 1))
    if kind[0] == "tree" and kind != EMPTY:
        return raised(highest(*(norm(item, at) for item in kind[1:])), 1, 0)
    return line(0)


def weight(step, at):
    """Near enough to make claims that often hold. No verdict is compared with it."""
    if step.rule == "runs":
        return line(value(step.index, at))
    return highest(norm(step.kind, at),
                   *(raised(weight(premise, at), step.rule == "T-Many", 0) for premise in step.premises))


def free(term):
    if term[0] == "lam":
        return free(term[2]) - {term[1]}
    return free(term[1]) | free(term[2]) if term[0] == "app" else {term[1]} if term[0] == "var" else set()


def leaves(kind):
    return [kind] if kind[0] not in ("arrow", "tree") or kind == EMPTY else [x for p in kind[1:] for x in leaves(p)]


def parts(value_):
    """A term or a type, and all that it holds."""
    inner = value_[1:] if value_[0] in ("app", "arrow", "tree") else value_[2:] if value_[0] == "lam" else ()
    return [value_, *(part for each in inner for part in parts(each))]


@dataclass
class Clause:
    name: str
    patterns: list
    letters: list
    root: Step


class Family:
    """`clauses` ends with those of `d`, and `definitions` has (sort, name, pattern, value).

    `right` says that nothing was done to it that may make an instance wrong.
    """

    def __init__(self, rng):
        self.rng, self.right, self.sparse = rng, True, rng.choice([0, 0.4, 0.8, 1])
        self.letters = rng.choices([["n"], ["n", "k"], ["a", "b", "ab"]], [16, 3, 1])[0]
        self.late = rng.choice([rng.randint(2, 6), rng.randint(2, 6), rng.randint(7, 14)])
        family = rng.choice("UUV")
        self.pool = [named(family, self.index()), named(family, (0, (), self.late))]
        self.pool += rng.sample([STAR, ATOM, named("U", self.index()), named("V", self.index())], rng.choice([0, 1, 2]))
        if rng.random() < 0.08:
            self.pool.append(named(rng.choice("DS"), self.index()))
            self.right = False
        root = self.open_body() if rng.random() < 0.3 else self.linear(3) if rng.random() < 0.75 else self.tree(3)
        if rng.random() < 0.06:
            root = self.false_redex()
        if not root.premises and root.rule != "T-Var":
            root = t_many(root.term, root)
        self.clauses = [*self.lemmas(root), Clause("d", list(self.letters), self.letters, root)]
        for clause in self.clauses:
            clause.root = self.renamed(clause.root, {name: name for name in NAMES})
        self.spoil()
        self.definitions = self.define()

    def index(self):
        rng = self.rng
        letters = ("a", "b") if "ab" in self.letters else (rng.choice(self.letters),)
        return rng.choice([1, 1, 1, 2]), letters, rng.choice([0, 0, 0, 1, 3])

    def open_body(self):
        """Abstracts one of several variables that only their types tell apart."""
        names, self.sparse = self.rng.sample(NAMES, 3), self.rng.choice([0.8, 1])
        arguments = [variable_at(name, tree(kind)) for name, kind in zip(names[1:], self.rng.sample(self.pool, 2))]
        return t_lam(self.rng.choice(names[1:]), self.applied(names[0], arguments))

    def false_redex(self):
        """It is closed, and one premise is wrong in a way that inference could paper over."""
        self.right = False
        if self.rng.random() < 0.5:
            return t_app(Step("?", {}, IDENTITY, arrow(EMPTY, STAR)), t_many(IDENTITY))
        return t_app(t_lam("x", t_star(IDENTITY)), replace(t_many(IDENTITY), kind=ATOM))

    def applied(self, head, arguments):
        kind = self.rng.choice([STAR, *self.pool])
        for argument in reversed(arguments):
            kind = arrow(argument.kind, kind)
        step = t_var(head, kind)
        for argument in arguments:
            step = t_app(step, argument)
        return step

    def linear(self, depth):
        rng = self.rng
        chance = rng.random() * (1 if depth else 0.25)
        if chance < 0.15:
            return t_var(rng.choice(NAMES), rng.choice(self.pool))
        if chance < 0.18:
            return t_star(IDENTITY)
        if chance < 0.25:
            return cite(rng.choice(["drops", "runs"]), self.index())
        if chance < 0.6:
            return self.applied(rng.choice(NAMES), [self.tree(depth - 1) for _ in range(rng.randint(1, 2))])
        body = self.linear(depth - 1)
        function = t_lam(rng.choice([*body.env, rng.choice(NAMES)]), body)
        if chance < 0.85:
            return function
        if function.kind[1] == EMPTY:
            return t_app(function, t_many(IDENTITY))
        self.right &= not any(leaf[0] == "named" and leaf[1] in "DS" for leaf in leaves(function.kind[1]))
        return t_app(function, variable_at(rng.choice(NAMES), function.kind[1]))

    def tree(self, depth):
        rng = self.rng
        chance = rng.random()
        if chance < 0.12:
            return t_many(IDENTITY)
        if chance < 0.4:
            return variable_at(rng.choice(NAMES), tree(*rng.choices(self.pool, k=rng.choice([1, 1, 2]))))
        item = (cite(rng.choice(["deep", "uses"]), self.index()) if chance < 0.6 else
                self.tree(depth - 1) if chance < 0.7 and depth else self.linear(depth))
        return t_many(item.term, *[item] * rng.choice([1, 1, 1, 2]))

    @staticmethod
    def lemmas(root):
        for lemma in sorted({step.rule for step in root.steps() if step.index}):
            for index, step in zip((ZERO, NEXT), clauses_of(lemma)):
                stated = cite(lemma, index)
                yield Clause(lemma, [index_text(index)], list(index[1]),
                             replace(step, env=stated.env, term=stated.term, kind=stated.kind))

    def enter(self, lam, shown):
        taken = {shown[name] for name in free(lam)}
        spare = [name for name in NAMES if name not in taken]
        keeps = lam[1] in spare and self.rng.random() < 0.4
        return {**shown, lam[1]: lam[1] if keeps else self.rng.choice(spare)}

    def spelt(self, term, shown):
        if term[0] == "lam":
            inner = self.enter(term, shown)
            return "lam", inner[term[1]], self.spelt(term[2], inner)
        if term[0] == "app":
            return "app", self.spelt(term[1], shown), self.spelt(term[2], shown)
        return ("var", shown[term[1]]) if term[0] == "var" else term

    def renamed(self, step, shown):
        inner = self.enter(step.term, shown) if step.rule == "T-Lam" and step.term[0] == "lam" else shown
        return replace(step, env={shown[name]: kind for name, kind in step.env.items()},
                       term=self.spelt(step.term, shown), premises=[self.renamed(p, inner) for p in step.premises])

    def claim(self, step, letters):
        """A line through the weights at two neighbouring values, which may fail elsewhere."""
        rng = self.rng
        start = rng.choice([0, 1, self.late, 40])
        at = dict.fromkeys([*self.letters, "n"], start)
        letter = letters[0] if letters else None
        lines = set()
        for here, there in zip(weight(step, at), weight(step, {**at, letter: start + 1})):
            a, b = (linear_text(y - x, letter, x - (y - x) * start) for x, y in zip(here, there))
            lines.add(f"({a})X + ({b})")
        text = lines.pop() if len(lines) == 1 else f"max({', '.join(sorted(lines))})"
        relation = rng.choice(["", "", ">= ", "<= "])
        if rng.random() < 0.15:
            return f"{rng.choice(['>=', '<='])} {self.late}X"
        return relation + text + (" + ||A||" if ATOM in self.pool and letters == self.letters and self.has_atom()
                                  and step in self.clauses[-1].root.steps() and rng.random() < 0.3 else "")

    def has_atom(self):
        return any(ATOM in parts(step.kind) for step in self.clauses[-1].root.steps())

    def slipped(self, kind):
        """One leaf of a type becomes another, often one that is the same at some n."""
        if kind[0] not in ("arrow", "tree") or kind == EMPTY:
            return self.rng.choice([*self.pool, STAR, ATOM])
        at = self.rng.randrange(1, len(kind))
        return (*kind[:at], self.slipped(kind[at]), *kind[at + 1:])

    def spoil(self):
        rng, last = self.rng, self.clauses[-1]
        if rng.random() < 0.2:
            written = [step for step in last.root.steps() if not step.is_given()]
            step = rng.choice([step for step in written if step.rule == "T-None"] * 4 + written)
            step.kind, self.right = self.slipped(step.kind), False
        for clause in self.clauses:
            if rng.random() < (0.45 if clause is last else 0.1):
                step = rng.choice([clause.root, rng.choice(clause.root.steps())])
                step.claim, self.right = self.claim(step, clause.letters), False
        if rng.random() < 0.06:
            pattern = rng.choice([1, 2, 3, 4, 5, self.late])  # a proof that splits so far is slow
            other = t_lam("x", t_var("x", rng.choice([STAR, named("V", (0, (), self.late)), tree(STAR)])))
            self.clauses.insert(-1, Clause("d", [str(pattern), *self.letters[1:]], self.letters[1:], other))
            self.right = False

    def define(self):
        rng = self.rng
        used = {part[1] for clause in self.clauses for step in clause.root.steps()
                for whole in (step.term, step.kind, *step.env.values()) for part in parts(whole) if part[0] == "named"}
        used |= {"U"} if "S" in used else set()
        made = [(sort, name, pattern, meaning) for sort, table in (("type", TYPES), ("term", TERMS))
                for name in table if name in used for pattern, meaning in zip(("0", "n+1"), table[name])]
        if made and rng.random() < 0.3:
            self.right = False
            sort, name, _, _ = rng.choice(made)
            meanings = [STAR, EMPTY, tree(STAR), arrow(tree(STAR), STAR), arrow(tree(STAR), STAR), arrow(STAR, STAR)]
            meaning = rng.choice(meanings if sort == "type" else [IDENTITY, ("app", IDENTITY, IDENTITY)])
            made.insert(0, (sort, name, str(rng.choice([0, self.late, self.late])), meaning))
        return made


def linear_text(slope, letter, constant):
    return f"{slope}{letter} {'-' if constant < 0 else '+'} {abs(constant)}" if slope > 0 else str(max(constant, 0))


def index_text(index):
    times, letters, plus = index
    product = (str(times) if times > 1 else "") + "*".join(letters)
    return f"{product}+{plus}" if letters and plus else product or str(plus)


class Deriv:
    """Writes the language of files. It leaves out about the share `sparse` of what it may."""

    def __init__(self, rng=None, sparse=0):
        self.rng, self.sparse = rng, sparse

    def leaves_out(self, share):
        return self.sparse and self.rng.random() < self.sparse * share

    def text(self, it):
        if it[0] == "named":
            return f"{it[1]}<{index_text(it[2])}>"
        if it[0] == "lam":
            return f"(\\{it[1]}. {'_' if self.leaves_out(1) else self.text(it[2])})"
        if it[0] == "app":
            return f"({self.text(it[1])} {self.text(it[2])})"
        if it[0] == "arrow":
            return f"{self.text(it[1])} -> {self.text(it[2])}"
        return f"[{', '.join(map(self.text, it[1:]))}]" if it[0] == "tree" else it[-1]

    def judgment(self, step, is_root=False):
        env = ", ".join(f"{name} : {self.text(kind)}" for name, kind in step.env.items())
        env = "_" if self.leaves_out(1) else env
        term = "_" if not is_root and self.leaves_out(0.15) else self.text(step.term)
        kind = "_" if step.premises and self.leaves_out(0.3) else self.text(step.kind)
        return f"{env} |-{'{' + step.claim + '}' if step.claim else ''} {term} : {kind}"

    def step(self, step, is_root=False):
        stated = is_root or step.claim or not self.leaves_out(0.3 if step.premises else 0.05)
        above = "; ".join(map(self.step, step.premises))
        reason = f"{step.rule}<{index_text(step.index)}>" if step.index else step.rule + f" {{ {above} }}" * bool(above)
        return f"{self.judgment(step, is_root) if stated else ''} by {reason}"


WHOLE = Deriv()


def definitions_text(family):
    return [f"{sort} {name}<{pattern}> = {WHOLE.text(meaning)}" for sort, name, pattern, meaning in family.definitions]


def file_text(family, writer):
    """The family `d`, whose last parameter is the type A, and `e`, which restates it."""
    lines = ["atom A", *definitions_text(family)]
    for clause in family.clauses:
        own = clause.name == "d"
        lines.append(f"derivation {clause.name}<{', '.join(clause.patterns + ['A'] * own)}> = "
                     f"{(writer if own else WHOLE).step(clause.root, True)}")
    parameters = ", ".join([*family.letters, "A"])
    restated = WHOLE.judgment(replace(family.clauses[-1].root, claim=""))
    return "\n".join([*lines, f"derivation e<{parameters}> = {restated} by d<{parameters}>", ""])


def tex(it):
    if it[0] == "named":
        return f"{it[1]}_{{{index_text(it[2])}}}"
    if it[0] == "lam":
        return f"(\\lambda {it[1]}.{tex(it[2])})"
    if it[0] == "app":
        return f"({tex(it[1])}\\,{tex(it[2])})"
    if it[0] == "arrow":
        return f"{tex(it[1])} \\to {tex(it[2])}"
    return f"[{', '.join(map(tex, it[1:]))}]" if it[0] == "tree" else "\\star" if it == STAR else it[1]


class Paper:
    """Each clause as a tree, and each judgment on a line of its own: `step_at` says which."""

    def __init__(self, family):
        self.rng, self.step_at, self.clause_at = family.rng, {}, {}
        self.lines = ["\\documentclass{article}\\usepackage{proof}",
                      *(f"% treeweigh: {text}" for text in definitions_text(family)), "\\begin{document}"]
        for clause in family.clauses:
            self.clause_at[len(self.lines) + 1] = clause
            self.step(clause.root, "\\[", "\\]")
        self.text = "\n".join([*self.lines, "\\end{document}", ""])

    def step(self, step, before, after):
        env = ", ".join(f"{name}:{tex(kind)}" for name, kind in step.env.items())
        claim = step.claim
        for old, new in ((">=", "\\geq"), ("<=", "\\leq"), ("||", "\\|"), ("max", "\\max")):
            claim = claim.replace(old, new)
        typing = f"{tex(step.term)} : {tex(step.kind)}"
        judgment = f"{env} \\vdash{'^{' + claim + '}' if claim else ''} {typing}"
        self.step_at[len(self.lines) + 1] = step
        if step.is_given():
            self.lines.append(before + self.rng.choice(["\\infer{%s}{i.h.}", "\\infer*{%s}{}"]) % judgment + after)
        elif step.rule == "T-None" and not claim and before != "\\[" and self.rng.random() < 0.5:
            self.lines.append(f"{before}{typing}{after}")
        else:
            self.lines.append(f"{before}\\infer{{{judgment}}}{{")
            for number, premise in enumerate(step.premises):
                self.step(premise, "& " if number else "", "")
            self.lines[-1] += "}" + after
