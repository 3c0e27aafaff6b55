"""Builds the library, and runs Coq on what the program writes."""

import atexit
import functools
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "src" / "coq"
FILES = re.findall(r"^\w+\.v$", (LIBRARY / "_CoqProject").read_text(), re.MULTILINE)
PROGRAM = str(Path(os.environ.get("TREEWEIGH", ROOT / "build" / "treeweigh")).resolve())
NO_AXIOM = "Closed under the global context"

sys.path.append(str(ROOT / "tests" / "second"))


def coqc(path, *options):
    return subprocess.run(["coqc", *map(str, options), path.name], cwd=path.parent, timeout=600,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", check=False)


@functools.cache
def built_library():
    """The folder of the compiled library. TREEWEIGH_COQ_LIBRARY names one that is there already."""
    if given := os.environ.get("TREEWEIGH_COQ_LIBRARY"):
        return Path(given)
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder)
    for name in FILES:
        done = coqc(Path(shutil.copy(LIBRARY / name, folder)), "-Q", ".", "Treeweigh")
        if done.returncode != 0 or done.stdout:
            raise AssertionError(f"{name}: {done.stdout}")
    return folder


def in_modules(texts):
    """Many certificates as one file, since Coq takes longer to start than to check a small one."""
    needs = {line for text in texts for line in re.findall(r"^From .*\n", text, re.MULTILINE)}
    bodies = [re.sub(r"^From .*\n", "", text, flags=re.MULTILINE) for text in texts]
    return "".join(sorted(needs)) + "".join(f"Module M{i}.\n{body}End M{i}.\n" for i, body in enumerate(bodies))


class CoqTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def treeweigh(self, *arguments, exit=0):
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=ROOT, timeout=600,
                              capture_output=True, encoding="utf-8", check=False)
        self.assertIn(done.returncode, exit if isinstance(exit, tuple) else (exit,), f"{arguments}: {done.stderr}")
        return done

    def certificate(self, *arguments):
        return self.treeweigh(*arguments, "--to", "coq").stdout

    def coq(self, text):
        return coqc(self.write("File.v", text), "-Q", built_library(), "Treeweigh")

    def assert_accepted(self, text):
        """With no axiom and no warning: Coq prints one line for each `Print Assumptions`."""
        done = self.coq(text)
        line = re.search(r"line (\d+)", done.stdout)
        place = text.splitlines()[int(line[1]) - 1][:500] if line else ""
        self.assertEqual((done.returncode, done.stdout),
                         (0, f"{NO_AXIOM}\n" * len(re.findall(r"^Print Assumptions", text, re.MULTILINE))), place)

    def assert_states(self, certificate, *statements):
        for statement in statements:
            self.assertIn(statement, " ".join(certificate.split()))
