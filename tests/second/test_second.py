"""Holds treeweigh's reports to the second checker.

TREEWEIGH_CASES sets the number of generated derivations, and TREEWEIGH_SEED the first seed.
"""

import copy
import json
import os
import random
import re
import subprocess
import unittest
from collections import Counter
from pathlib import Path

from checker import Wrong, confirm
from writer import HEADER, NAMES, Writer

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("TREEWEIGH", str(ROOT / "build" / "treeweigh"))
CASES = int(os.environ.get("TREEWEIGH_CASES", "2000"))
SEED = int(os.environ.get("TREEWEIGH_SEED", "0"))
BATCH = 250
HOLDS = ("valid", "verified")


def treeweigh(*arguments, text=None):
    return subprocess.run([PROGRAM, *arguments], input=text, capture_output=True, encoding="utf-8", check=False)


def entries(path="-", text=None):
    done = treeweigh("check", str(path), "--judgments", "--json", text=text)
    assert done.returncode in (0, 1, 3), done.stderr[-2000:]
    return json.loads(done.stdout)["derivations"]


def batches(count):
    for first in range(SEED, SEED + count, BATCH):
        yield [Writer(random.Random(seed), f"d{seed}") for seed in range(first, first + BATCH)]


class SecondChecker(unittest.TestCase):
    def confirmed(self, entry, text):
        try:
            return confirm(entry)
        except Wrong as wrong:
            return self.fail(f"{wrong}\n{text}")

    def test_examples(self):
        found = [entry for path in (ROOT / "derivations", ROOT / "tests/formats", ROOT / "tests/verdicts")
                 for entry in entries(path) if entry["status"] in HOLDS]
        self.assertGreater(len([confirm(entry) for entry in found]), 40)

    def test_it_finds_each_kind_of_falsehood(self):
        (entry,) = entries(ROOT / "derivations/example.deriv")
        edits = [("judgment", r"x x", "x I"), ("judgment", r"\[\[\*\]\]", "[*]"), ("judgment", r"\\z\. z", r"\\z. y"),
                 ("judgment", r"^z", "y"), ("judgment", r": \*$", ": Id"), ("rule", r"T-Lam\*", "T-None")]
        for field, old, new in edits:
            wrong = copy.deepcopy(entry)
            row = next(row for row in reversed(wrong["judgments"]) if re.search(old, row[field]))
            row[field] = re.sub(old, new, row[field], count=1)
            self.assertRaises(Wrong, confirm, wrong)
        entry["judgments"][1]["weight"]["lines"] = [[1, 1]]
        self.assertRaises(Wrong, confirm, entry)

    def test_right_derivations_are_accepted_as_written(self):
        seen = Counter()
        for batch in batches(CASES):
            found = {entry["name"]: entry for entry in entries(text=HEADER + "".join(w.text for w in batch))}
            for number, writer in enumerate(batch):
                entry = found[writer.name]
                seen[entry["status"]] += 1
                self.assertIn(entry["status"], HOLDS if writer.fixed else (*HOLDS, "incomplete"), writer.text)
                if entry["status"] not in HOLDS:
                    continue
                conclusion = self.confirmed(entry, writer.text)
                if writer.stated:
                    self.assertEqual(conclusion, writer.meant, writer.text)
                if number % 25 == 0:
                    shown = treeweigh("show", "-", "-d", writer.name, text=HEADER + writer.text).stdout
                    self.assertEqual(self.confirmed(entries(text=shown)[-1], shown), conclusion, writer.text)
        print(dict(seen))
        self.assertGreater(min(seen[status] for status in (*HOLDS, "incomplete")), 0)

    def test_whatever_passes_with_a_name_changed_is_true(self):
        rng, seen = random.Random(SEED), Counter()
        for batch in batches(CASES // 4):
            texts = {}
            for writer in batch:
                if names := list(re.finditer(r"(?<![\w-])[xyzIfabcd_](?![\w-])", writer.text)):
                    name = rng.choice(names)
                    texts[writer.name] = writer.text[:name.start()] + rng.choice(NAMES) + writer.text[name.end():]
            for entry in entries(text=HEADER + "".join(texts.values())):
                seen[entry["status"]] += 1
                if entry["status"] in HOLDS:
                    self.confirmed(entry, texts[entry["name"].split("_")[0]])
        self.assertGreater(min(seen["valid"], seen["invalid"]), 0)
