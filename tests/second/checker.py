#!/usr/bin/env python3
"""A second checker. It shares nothing with treeweigh, and reads only the strings of a report.

Usage: treeweigh check FILE --judgments --json | tests/second/checker.py

A term is ("var", name), ("idx", n), ("lam", body) or ("app", function, argument). A type is "*",
("atom", name), ("arrow", tree, result) or ("tree", item, …). A weight is a set of lines (a, b).
"""

import json
import re
import sys
from fractions import Fraction

STAR, EMPTY = "*", ("tree",)
USUAL = {"multi": "krivine_steps", "sequence": "transitions"}


class Wrong(Exception):
    pass


def require(holds, what):
    if not holds:
        raise Wrong(what)


class Reader:
    def __init__(self, text, names):
        require("…" not in text, f"cut short: {text}")
        self.tokens = []
        for token in re.findall(r"\|-|->|[<>\\.()\[\],:;=*]|[^\s<>\\.()\[\],:;=*]+", text):
            last = self.tokens[-1].replace("->", "") if self.tokens else ""
            if token == "<" or last.count("<") > last.count(">"):  # a name keeps its arguments
                self.tokens[-1] += token + " " * (token == ",")
            else:
                self.tokens.append(token)
        self.tokens = [None, *reversed(self.tokens)]
        self.names = names

    def take(self, token):
        return self.tokens[-1] == token and self.tokens.pop()

    def expect(self, token):
        require(self.tokens.pop() == token, f"expected {token}")

    def name(self):
        name = self.tokens.pop()
        require(name and re.match(r"\w|'", name), f"expected a name, found {name}")
        return name.replace(" ", "")

    def term(self, scope):
        made = None
        while self.tokens[-1] not in (None, ")", ":", ";", "in"):
            part = self.operand(scope)
            made = ("app", made, part) if made else part
        require(made, "expected a term")
        return made

    def operand(self, scope):
        if self.take("("):
            inner = self.term(scope)
            self.expect(")")
            return inner
        if self.take("\\"):
            name = self.name()
            self.expect(".")
            return ("lam", self.term([name, *scope]))
        if self.take("let"):
            return self.bindings(scope)
        name = self.name()
        require(name != "_", "a blank")
        if name in scope:
            return ("idx", scope.index(name))
        return self.names.meaning("term", name) or ("var", name)

    def bindings(self, scope):
        name = self.name()
        self.expect("=")
        value = self.term(scope)
        if self.take(";"):
            return ("app", ("lam", self.bindings([name, *scope])), value)
        self.expect("in")
        return ("app", ("lam", self.term([name, *scope])), value)

    def type(self):
        if self.take("["):
            made = EMPTY
            while not self.take("]"):
                made += (self.type(),)
                self.take(",")
        else:
            made = self.take("*") or self.names.meaning("type", self.name())
            require(made, "a type that the report does not define")
        if self.take("->"):
            made = ("arrow", made, self.type())
            require(made[1][0] == "tree" and made[2][0] != "tree", "an ill-formed arrow")
        return made

    def judgment(self):
        env = {}
        while not self.take("|-"):
            name = self.name()
            self.expect(":")
            require(name not in env and not self.names.meaning("term", name), f"{name} is two things")
            env[name] = self.type()
            require(env[name][0] == "tree", "a linear type in an environment")
            self.take(",")
        term = self.term([])
        self.expect(":")
        made = ({name: tree for name, tree in env.items() if tree != EMPTY}, term, self.type())
        self.expect(None)
        return made


class Names:
    def __init__(self, entry):
        self.texts = {(row["sort"], row["name"].replace(" ", "")): row["meaning"]
                      for row in entry.get("abbreviations", [])}
        self.known = {("type", name): ("atom", name) for sort, name in self.texts if sort == "atom"}

    def meaning(self, sort, name):
        if (sort, name) not in self.known and (sort, name) in self.texts:
            reader = Reader(self.texts[sort, name], self)
            self.known[sort, name] = reader.term([]) if sort == "term" else reader.type()
        return self.known.get((sort, name))


def free(term):
    return {term[1]} if term[0] == "var" else set().union(*(free(part) for part in term[1:] if term[0] != "idx"))


def bind(term, name, depth=0):
    if term[0] in ("var", "idx"):
        return ("idx", depth) if term == ("var", name) else term
    return (term[0], *(bind(part, name, depth + (term[0] == "lam")) for part in term[1:]))


def shift(weight, pointers, bullets):
    return {(a + pointers, b + bullets) for a, b in weight}


def size(kind):
    if kind[0] == "arrow":
        return size(kind[1]) | shift(size(kind[2]), 0, 1)
    return {(0, 0)}.union(*(shift(size(item), 1, 0) for item in kind[1:] if kind[0] == "tree"))


def stars(kind):
    return sum(map(stars, kind[1:])) if kind[0] in ("arrow", "tree") else 1


def same_weight(left, right):
    """Two maxima of lines agree for all X ≥ 1 if they do at 1, at each crossing, and beyond."""
    lines = left | right
    points = {Fraction(d - b, a - c) for a, b in lines for c, d in lines if a > c and d - b > a - c} | {1}
    return all(max(a * x + b for a, b in left) == max(a * x + b for a, b in right)
               for x in points | {max(points) + 1})


def join(envs):
    return {name: EMPTY + sum((env.get(name, EMPTY)[1:] for env in envs), ()) for env in envs for name in env}


def weigh(rule, judgment, premises, weights):
    """The weight of a step, which must follow the rule."""
    env, term, kind = judgment
    above = set().union(*weights)
    if rule == "T-Var":
        require(not premises and term[0] == "var" and kind[0] != "tree" and env == {term[1]: ("tree", kind)}, rule)
        return size(kind)
    if rule == "T-Lam":
        ((inner, body, result),) = premises
        name = min(free(body) - free(term), default=None)
        require(term == ("lam", bind(body, name)) and result[0] != "tree", rule)
        require(kind == ("arrow", inner.get(name, EMPTY), result), rule)
        require(env == {other: tree for other, tree in inner.items() if other != name}, rule)
        return above | size(kind)
    if rule == "T-App":
        (left, function, arrow), (right, argument, tree) = premises
        require(judgment == (join([left, right]), ("app", function, argument), kind), rule)
        require(arrow == ("arrow", tree, kind), rule)
        return above
    if rule == "T-Many":
        require(premises and all(other == term for _, other, _ in premises), rule)
        require(kind == ("tree", *(item for _, _, item in premises)), rule)
        require(env == {name: ("tree", tree) for name, tree in join([p[0] for p in premises]).items()}, rule)
        return shift(above, 1, 0)
    require(not premises and not env, rule)
    require(kind == EMPTY if rule == "T-None" else (rule, term[0], kind) == ("T-Lam*", "lam", STAR), rule)
    return {(0, 0)}


def flat(kind, system):
    """A type of a flat system, in which a multi type is sorted at every depth."""
    if kind[0] not in ("arrow", "tree"):
        return kind
    parts = [flat(part, system) for part in kind[1:]]
    if kind[0] == "arrow":
        return ("arrow", *parts)
    require(all(item[0] != "tree" for item in parts), "a tree inside a tree")
    return ("tree", *(sorted(parts, key=repr) if system == "multi" else parts))


def flat_judgment(judgment, system):
    env, term, kind = judgment
    return {name: flat(tree, system) for name, tree in env.items()}, term, flat(kind, system)


def follows_flat(rule, judgment, premises, system):
    """T-Many adds no brackets here, and T-App may hold its premises, or those of no T-Many at all."""
    def gathered(term, items):
        require(all(other == term for _, other, _ in items), rule)
        return flat_judgment((join([p[0] for p in items]), term, ("tree", *(p[2] for p in items))), system)

    _, term, kind = judgment
    if rule == "T-Many":
        require(premises and judgment == gathered(term, premises), rule)
    elif rule == "T-App":
        require(term[0] == "app", rule)
        (left, function, arrow), *rest = premises
        right, argument, tree = rest[0] if len(rest) == 1 and rest[0][2][0] == "tree" else gathered(term[2], rest)
        require(judgment == flat_judgment((join([left, right]), ("app", function, argument), kind), system), rule)
        require(arrow == ("arrow", tree, kind), rule)
    else:
        weigh(rule, judgment, premises, [])


def counts(rule, kind, above):
    timed = rule in ("T-Var", "T-Lam", "T-App")
    own = {"transitions": stars(kind) * timed, "krivine_steps": int(timed), "beta_steps": int(rule == "T-Lam")}
    return {name: count + sum(premise[name] for premise in above) for name, count in own.items()}


def confirm(entry):
    """Checks one valid derivation of a report, and returns its conclusion."""
    names, rows, done, system = Names(entry), entry["judgments"], {}, entry.get("system", "tree")

    def read(text):
        judgment = Reader(text, names).judgment()
        return judgment if system == "tree" else flat_judgment(judgment, system)

    def step(index):
        if index not in done:
            row = rows[index]
            above = [step(premise) for premise in row["premises"]]
            try:
                judgment, weight = read(row["judgment"]), None
                counted = counts(row["rule"], judgment[2], [p[3] for p in above])
                if system == "tree":
                    weight = weigh(row["rule"], judgment, [p[0] for p in above], [p[1] for p in above])
                    require(same_weight(weight, set(map(tuple, row["weight"]["lines"]))), "the weight")
                else:
                    follows_flat(row["rule"], judgment, [p[0] for p in above], system)
                    require(int(row["count"]) == counted[USUAL[system]], "the count")
            except (Wrong, ValueError) as wrong:
                raise Wrong(f"{entry['name']}: {wrong}, at {row['judgment']}") from None
            own = stars(judgment[2]) if judgment[2][0] != "tree" else 0
            done[index] = (judgment, weight, own + sum(p[2] for p in above), counted)
        return done[index]

    judgment, _, states, counted = step(0)
    require(len(done) == len(rows) and judgment == read(entry["conclusion"]), "the conclusion")
    require((system != "tree" or entry["weight"] == rows[0]["weight"]) and int(entry["states"]) == states, "the totals")
    if system != "tree" or "counts" in entry:
        require({name: int(count) for name, count in entry["counts"].items()} == counted, "the counts")
    if entry["status"] == "verified":
        require(not free(judgment[1]) and judgment[2] == STAR, "only a closed |- t : * runs")
        require(entry["run"]["transitions"] == states - 1 == counted["transitions"], "the run")
        require(system != "tree" or entry["run"]["space"] == entry["weight"], "the run")
    return judgment


if __name__ == "__main__":
    entries = [entry for entry in json.load(sys.stdin)["derivations"] if entry["status"] in ("valid", "verified")]
    print(f"{len([confirm(entry) for entry in entries])} derivations confirmed")
