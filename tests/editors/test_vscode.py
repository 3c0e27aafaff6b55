"""Packages the VS Code extension, and tests the grammar and the code that the package holds."""

import itertools
import json
import os
import re
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

from editing import HERE, ROOT, EditorTest, Kinds, treeweigh

KINDS = {"source": None, "meta.name": None, "storage.type.lambda": "lambda",
         "storage.type": "keyword", "keyword.control": "keyword", "entity.name": "name",
         "string": "string", "comment": "comment", "support.function": "rule", "invalid": "hole",
         "constant.numeric.weight": "weight", "constant.numeric": "number",
         "constant.language.star": "star", "keyword.operator": "operator",
         "variable.language.blank": "blank"}

# VS Code itself is not here, so each of its classes is an empty one.
LOAD = """
const Module = require("module"), load = Module._load;
const vscode = new Proxy({}, { get: () => class {} });
Module._load = (name, ...rest) => (name === "vscode" ? vscode : load(name, ...rest));
console.log(Object.keys(require(process.argv[1])).join(" "));
"""


def run(*command: str | Path, **variables: str) -> str:
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False,
                          env={**os.environ, **variables})
    if done.returncode != 0:
        raise AssertionError(done.stdout + done.stderr)
    return done.stdout


def kind_of(scope: str) -> str | None:
    return next(kind for start, kind in KINDS.items() if scope.startswith(start))


class Extension(EditorTest):
    sources: Path
    extension: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(tempfile.mkdtemp(prefix="treeweigh-vscode-"))
        cls.addClassCleanup(shutil.rmtree, folder)
        cls.sources = folder / "sources"
        shutil.copytree(ROOT / "src" / "editors" / "vscode", cls.sources,
                        ignore=shutil.ignore_patterns("node_modules", "*.vsix"))
        run("npm", "--prefix", cls.sources, "run", "vsix")
        with zipfile.ZipFile(cls.sources / "treeweigh.vsix") as package:
            package.extractall(folder / "package")
        cls.extension = folder / "package" / "extension"

    def kinds(self, *paths: Path) -> list[Kinds]:
        found = run("node", HERE / "scopes.js", self.extension, *paths,
                    NODE_PATH=str(self.sources / "node_modules"))
        return [[list(map(kind_of, line)) for line in file] for file in json.loads(found)]

    def test_the_package_holds_all_that_its_code_needs(self) -> None:
        self.assertEqual(run("node", "-e", LOAD, self.extension), "activate deactivate\n")
        manifest = json.loads((self.extension / "package.json").read_text(encoding="utf-8"))
        for language in manifest["contributes"]["languages"]:
            self.assertIn("comments", json.loads((self.extension / language["configuration"]).read_bytes()))

    def test_the_lockfile_works_with_any_registry(self) -> None:
        locked = json.loads((self.sources / "package-lock.json").read_bytes())["packages"]
        self.assertEqual([name for name, package in locked.items() if "resolved" in package], [])

    def test_samples(self) -> None:
        for language in ("deriv", "lam"):
            self.assert_samples(language, lambda path: self.kinds(path)[0])

    def test_the_shipped_derivations(self) -> None:
        paths = sorted((ROOT / "derivations").glob("*.deriv"))
        named = set()
        for path, file in zip(paths, self.kinds(*paths), strict=True):
            lines = path.read_text(encoding="utf-8").rstrip().split("\n")
            for number, (line, kinds) in enumerate(zip(lines, file, strict=True), 1):
                runs = [(kind, "".join(character for character, _ in run))
                        for kind, run in itertools.groupby(zip(line, kinds), lambda pair: pair[1])]
                code = re.split("#|--", line)[0]
                comment = line[len(code):]
                named |= {(path.name, number, text) for kind, text in runs if kind == "name"}
                with self.subTest(f"{path.name}:{number}"):
                    of = {wanted: [text for kind, text in runs if kind == wanted]
                          for wanted in KINDS.values()}
                    self.assertEqual(of["comment"], [comment] if comment else [])
                    self.assertEqual(of["rule"], re.findall(r"\bby (T-[^\s;{}]+|auto\b)", code))
                    self.assertEqual(of["weight"], re.findall(r"(?:\|-|⊢)\{(.*?)\}", code))
                    self.assertNotRegex(" ".join(of[None]), r"[\\λ*⋆⊢→#\"]|\|-|->|\.\.|\b(by|let|in)\b")
        # The program's own parser says where the derivations are.
        report = treeweigh("check", ROOT / "derivations", "--no-run")["derivations"]
        defined = {(Path(each["file"]).name, each["line"], each["name"].split("<")[0]) for each in report}
        self.assertGreater(len(defined), 10)
        self.assertEqual(defined - named, set())
