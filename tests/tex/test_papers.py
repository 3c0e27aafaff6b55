"""The documents that the reader is tested on are real ones: pdflatex compiles them."""

import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PAPERS = Path(__file__).resolve().parents[1] / "papers"


class Papers(unittest.TestCase):
    def test_each_compiles(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            copy = shutil.copytree(PAPERS, Path(folder, "papers"))
            mains = [p for p in copy.rglob("*.tex") if r"\documentclass" in p.read_text("utf-8")]
            self.assertGreaterEqual(len(mains), 5)
            for main in mains:
                run = subprocess.run(
                    ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape",
                     "-draftmode", main.name],
                    cwd=main.parent, capture_output=True, encoding="latin-1", check=False,
                )
                with self.subTest(main.name):
                    self.assertEqual(run.returncode, 0, run.stdout[-1000:])


if __name__ == "__main__":
    unittest.main()
