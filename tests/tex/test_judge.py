"""pdflatex is the judge of what a document prints: we check those very trees, or skip them.

TREEWEIGH_DOCUMENTS sets how many documents are tried.
"""

import json
import os
import re
import subprocess
import tempfile
import unittest
from collections import Counter
from pathlib import Path

import standard_names
from documents import LISTED, OTHERS, Document

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve()
DOCUMENTS = int(os.environ.get("TREEWEIGH_DOCUMENTS", "400"))
IN_ONE_RUN = 100

# Each turnstile, and each digit in mathematics, writes to the log when its page is shipped out.
MARKS = (r"\let\plainvdash\vdash\def\vdash{\write-1{@@T}\plainvdash}" + "".join(
    rf'\begingroup\lccode`~=`{digit} \lowercase{{\endgroup\def~}}{{\write-1{{@@{digit}}}x}}'
    rf'\mathcode`{digit}="8000 ' for digit in range(10)))


def start(has_others: bool, included: list[str]) -> str:
    packages = LISTED + ("," + OTHERS if has_others else "")
    return (rf"\documentclass{{article}}\usepackage{{{packages}}}\makeatletter"
            rf"\includeonly{{{','.join(included)}}}" "\n")


def printed(folder: Path, documents: list[Document], has_others: bool) -> list[list[str]]:
    """The weights of the trees of each document."""
    text = start(has_others, [name for document in documents for name in document.included])
    text += MARKS + "".join(document.preamble for document in documents) + "\\begin{document}\n"
    for document in documents:
        text += f"\\clearpage\\mbox{{\\write-1{{@@D}}}}\\begingroup\n{document.body}\\endgroup\n"
    (folder / "all.tex").write_text(text + r"\end{document}", "ascii")
    run = subprocess.run(["pdflatex", "-interaction=batchmode", "-halt-on-error", "-draftmode",
                          "-no-shell-escape", "all"], cwd=folder, capture_output=True, check=False)
    log = (folder / "all.log").read_text("latin-1")
    if run.returncode != 0:
        raise AssertionError(log[log.find("\n! "):][:800])
    marks = "".join(re.findall(r"^@@(.)$", log, re.M))
    return [part.split("T")[1:] for part in marks.split("D")[1:]]


def judge(folder: Path, document: Document, weights: list[str], counts: Counter[str]) -> list[str]:
    """What we got wrong or missed."""
    run = subprocess.run([PROGRAM, "check", "--json", "--no-run", f"{document.tag}.tex"], cwd=folder,
                         capture_output=True, encoding="utf-8", check=False)
    report = json.loads(run.stdout)
    faults = [found["message"] for found in report["diagnostics"]
              if found["code"] not in ("weight-claim", "nothing-to-check")]
    rows = report["derivations"]
    # No tree has the weight that it claims, so each that is checked has an error that quotes it.
    checked = {re.findall(r"the claim is (\d+)", found["message"])[0]
               for found in report["diagnostics"] if found["code"] == "weight-claim"}
    invalid = sum(row["status"] == "invalid" for row in rows)
    skipped = set()
    for row in rows:
        if row["status"] == "skipped":
            line = (folder / row["file"]).read_text("ascii").splitlines()[row["line"] - 1]
            skipped |= set(line.partition("%@")[2].split(","))
    unchecked = [weight for weight in weights if weight not in checked]
    wrong = sorted(checked - set(weights))
    missed = [weight for weight in unchecked if weight[:3] not in skipped]
    if invalid > len(weights) - len(unchecked):
        wrong.append("a tree that is checked more often than it is printed")
    if not document.may_doubt:
        counts["skipped though decidable"] += len(unchecked) - len(missed)
    counts.update({"documents": 1, "printed": len(weights), "checked": len(weights) - len(unchecked),
                   "skipped": len(unchecked) - len(missed), "wrong": len(wrong), "missed": len(missed)})
    return faults + [f"wrong {weight}" for weight in wrong] + [f"missed {weight}" for weight in missed]


def try_documents(folder: Path, first: int, counts: Counter[str]) -> dict[str, list[str]]:
    has_others = first // IN_ONE_RUN % 2 == 1
    documents = [Document(seed, has_others) for seed in range(first, first + IN_ONE_RUN)]
    for document in documents:
        main = (start(has_others, document.included) + "% treeweigh: system tree\n" + document.preamble
                + f"\\begin{{document}}\n{document.body}\\end{{document}}\n")
        for name, text in {**document.files, f"{document.tag}.tex": main}.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(text, "ascii")
    weights = printed(folder, documents, has_others)
    faults = {document.tag: judge(folder, document, each, counts)
              for document, each in zip(documents, weights, strict=True)}
    return {tag: found for tag, found in faults.items() if found}


class Judge(unittest.TestCase):
    def test_we_check_what_tex_prints_or_skip_it(self) -> None:
        counts: Counter[str] = Counter()
        faults = {}
        for first in range(0, DOCUMENTS, IN_ONE_RUN):
            with tempfile.TemporaryDirectory() as folder:
                faults |= try_documents(Path(folder), first, counts)
        print(", ".join(f"{count} {name}" for name, count in counts.items()))
        self.assertEqual(faults, {})
        self.assertGreater(counts["checked"], counts["skipped"])
        self.assertLess(counts["skipped though decidable"], counts["printed"] / 50)

    def test_the_standard_names_are_those_of_tex(self) -> None:
        self.assertEqual(standard_names.SOURCE.read_text("ascii"), standard_names.source())


if __name__ == "__main__":
    unittest.main()
