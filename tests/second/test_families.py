"""Holds each verdict and formula about every n to the instances, in files and in papers.

The instances are those at each number of the text and beside it, where a proof is most likely to
have overlooked a case. TREEWEIGH_CASES sets the number of families, and TREEWEIGH_SEED the first.
"""

import json
import os
import random
import re
import subprocess
import tempfile
import unittest
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from checker import Reader, Wrong
from families import WHOLE, Deriv, Family, Paper, file_text

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = str(Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve())
CASES = int(os.environ.get("TREEWEIGH_CASES", "200")) // (40 if os.environ.get("TREEWEIGH_SANITIZED") else 1)
SEED = int(os.environ.get("TREEWEIGH_SEED", "0"))
BATCH = 25
HOLDS = ("valid", "verified")
MEANINGS_OF_A = ("*", "[[*], *] -> [] -> *")


def check(texts, *flags):
    """The entries of each file, from one call."""
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        done = subprocess.run([PROGRAM, "check", "--json", *flags, *texts], cwd=folder, capture_output=True,
                              encoding="utf-8", check=False)
    assert done.returncode in (0, 1, 2, 3), f"exit {done.returncode} on {list(texts)}: {done.stderr[-2000:]}"
    report, entries = json.loads(done.stdout), defaultdict(list)
    faults = [problem for problem in report["diagnostics"] if problem["code"] in ("internal", "mismatch")]
    assert not faults, f"{faults[0]}\n{texts.get(faults[0]['file'], list(texts))}"
    for entry in report["derivations"]:
        entries[entry["file"]].append(entry)
    return entries


@dataclass
class Promise:
    """What a report says of all the instances of `family`, wherever those of `given` hold."""
    kind: str
    family: str
    points: list
    said: dict
    text: str
    given: tuple = ()
    holds: bool = True


class Case:
    def __init__(self, seed):
        rng = self.rng = random.Random(seed)
        family = self.family = Family(rng)
        self.seed, self.start = seed, rng.choice([0, 0, 0, 1, family.late])
        self.parameters = ", ".join([*family.letters, "A"])
        self.written = file_text(family, Deriv(rng, family.sparse))
        ranges = ", ".join([f"{self.start}.."] * len(family.letters) + ["A"])
        self.file = f"{self.written}check d<{ranges}>{f', e<{ranges}>' * family.right}\n"
        # In an index of a paper, `ab` is a product.
        self.paper = None if "ab" in family.letters else Paper(family)
        self.promises, self.faults = {"file": [], "paper": []}, []
        self.added = {"file": [], "paper": []}

    def points(self, start):
        numbers = {int(number) for number in re.findall(r"\d+", self.file)}
        near = sorted({n + step for n in numbers | {n // 2 for n in numbers} for step in (-1, 0, 1)
                       if start <= n + step <= 64} | {start, start + 1})
        count, atoms = len(self.family.letters), MEANINGS_OF_A[:1 + self.family.has_atom()]
        rows = {(n,) * count for n in near}
        rows |= {tuple(n if at == own else self.rng.choice(near[:6]) for at in range(count))
                 for n in near for own in range(count)}
        return [", ".join([*map(str, row), atom]) for row in sorted(rows) for atom in atoms]

    def derive(self, medium, body):
        name = f"held{len(self.added[medium])}"
        self.added[medium].append(f"derivation {name}<{self.parameters}> = {body}\n")
        return name

    def promise(self, medium, entry, family, points, given=()):
        """The report's own texts are read back: its formula as a claim, and its conclusion."""
        def keep(kind, name, at=points):
            text = self.file if medium == "file" else self.paper.text
            self.promises[medium].append(Promise(f"{medium} {entry['status']}: {kind}", name, at, entry, text, given))

        keep("instances", family)
        bound = re.fullmatch(r"weight at least ([^;]*)", entry.get("reason", ""))
        if claim := entry.get("formula") or (bound and f">= {bound[1]}"):
            keep("formula", self.derive(medium, f"_ |-{{{claim}}} _ : _ by {family}<{self.parameters}>"))
        if late := re.fullmatch(r"weight ([^;]*) for (\w+ >= .*)", entry.get("reason", "")):
            starts = [int(start) for start in re.findall(r">= (\d+)", late[2])]
            keep("late formula", self.derive(medium, f"_ |-{{{late[1]}}} _ : _ by {family}<{self.parameters}>"),
                 self.points(max(starts)))
        if entry.get("conclusion"):
            keep("conclusion", self.derive(medium, f"{entry['conclusion']} by {family}<{self.parameters}>"))

    def read_file_report(self, entries):
        for entry in entries:
            if entry["status"] == "proved":
                self.promise("file", entry, entry["name"][0], self.points(self.start))
            elif found := re.fullmatch(r"fails at ([de])<([\d, ]*A)>", entry.get("reason", "")):
                self.promises["file"].append(
                    Promise("file counterexample", found[1], [found[2]], entry, self.file, holds=False))

    def read_paper_report(self, entries):
        for entry in entries:
            clause = self.paper.clause_at[entry["line"]]
            if entry["status"] == "invalid" and self.family.right:
                self.faults.append(("paper invalid: a right tree", entry, self.paper.text))
            if entry["status"] not in (*HOLDS, "conditional") or not set(clause.letters) <= set(self.family.letters):
                continue
            assumed = [(self.paper.step_at[row["line"]], row["judgment"]) for row in entry.get("assumptions", [])]
            if any(step.is_given() and not same_judgment(step, text) for step, text in assumed):
                self.faults.append(("paper conditional: an assumption that was not written", entry, self.paper.text))
            if all(step.is_given() for step, _ in assumed):
                given = tuple(self.derive("paper", WHOLE.step(step)) for step, _ in assumed)
                self.promise("paper", entry, self.derive("paper", WHOLE.step(clause.root)), self.points(0), given)

    def instances(self, medium):
        wanted = {f"{name}<{point}>": None for promise in self.promises[medium]
                  for name in (promise.family, *promise.given) for point in promise.points}
        text = self.written if medium == "file" else file_text(self.family, WHOLE)
        return f"{text}{''.join(self.added[medium])}check {', '.join(wanted)}\n"

    def compare(self, medium, entries, counts):
        status = {entry["name"]: entry["status"] for entry in entries}
        for promise in self.promises[medium]:
            counts[promise.kind] += 1
            for point in promise.points:
                if all(status.get(f"{name}<{point}>") in HOLDS for name in promise.given):
                    counts["instances"] += 1
                    instance = f"{promise.family}<{point}>"
                    if (status.get(instance) in HOLDS) != promise.holds:
                        self.faults.append((promise.kind, promise.said,
                                            f"{promise.text}\n{instance} is {status.get(instance)} in\n"
                                            f"{self.instances(medium).rpartition('check')[0]}"))
                        return


class AnyName:
    @staticmethod
    def meaning(sort, name):
        return ("atom", name) if sort == "type" or "<" in name else None


def same_judgment(step, text):
    try:
        written, printed = (Reader(re.sub(r"\|-\{[^}]*\}", "|-", each), AnyName).judgment()
                            for each in (WHOLE.judgment(step), text))
    except Wrong:
        return False
    return written == printed


def judge(seeds, tamper=None):
    """The counts and the faults of some families."""
    cases, counts = [Case(seed) for seed in seeds], Counter()
    texts = {f"{case.seed}.deriv": case.file for case in cases}
    texts |= {f"{case.seed}.tex": case.paper.text for case in cases if case.paper}
    reports = check(texts)
    for name, entries in reports.items():
        counts.update(f"{'paper' if name.endswith('.tex') else 'file'} {entry['status']}" for entry in entries)
        for entry in entries if tamper else ():
            tamper(entry)
    for case in cases:
        case.read_file_report(reports[f"{case.seed}.deriv"])
        case.read_paper_report(reports[f"{case.seed}.tex"])
    asked = {f"{case.seed}-{medium}.deriv": (case, medium) for case in cases
             for medium in ("file", "paper") if case.promises[medium]}
    reports = check({name: case.instances(medium) for name, (case, medium) in asked.items()}, "--no-run")
    for name, (case, medium) in asked.items():
        case.compare(medium, reports[name], counts)
    return counts, [(case.seed, *fault) for case in cases for fault in case.faults]


class Families(unittest.TestCase):
    def test_what_is_said_of_every_n_holds_at_the_instances(self):
        batches = [range(first, min(first + BATCH, SEED + CASES)) for first in range(SEED, SEED + CASES, BATCH)]
        counts, faults = Counter(), []
        with ProcessPoolExecutor(2) as pool:
            for more_counts, more_faults in pool.map(judge, batches):
                counts += more_counts
                faults += more_faults
        print(f"\n{CASES} families", *(f"{count:8} {what}" for what, count in sorted(counts.items())), sep="\n")
        shortest = {kind: f"seed {seed}, {kind}\n{said}\n{text}"
                    for seed, kind, said, text in sorted(faults, key=lambda fault: -len(fault[3]))}
        if faults:
            seeds = {kind: [fault[0] for fault in faults if fault[1] == kind] for kind in shortest}
            self.fail("\n".join([*(f"{kind}: {len(at)}, at {at[:12]}" for kind, at in seeds.items()), *shortest.values()]))
        for kind in ("file proved: formula", "file invalid", "paper valid: formula", "paper invalid"):
            self.assertGreater(counts[kind], CASES // 20, kind)

    def test_it_finds_each_kind_of_falsehood(self):
        def tamper(entry):
            if entry["status"] == "invalid":
                entry.update(status="valid" if entry["file"].endswith(".tex") else "proved", conclusion=None)
            elif "formula" in entry:
                entry["formula"] += " + 1"

        _, faults = judge(range(20), tamper)
        self.assertLessEqual({"file proved: instances", "file proved: formula", "paper valid: instances",
                              "paper valid: formula"}, {fault[1] for fault in faults})
