"""Runs every command that the README and the docs show.

In a `console` block, a line that starts with `$ ` is a command, and the lines after it are its
output, in which `…` alone on a line stands for any lines. A `deriv` or `lam` block whose first
line is `# NAME` is a file that later commands on the page can read, and so is a `latex` block
that starts with `% NAME`.
"""

import os
import re
import shutil
import subprocess

from harness import PROGRAM, ROOT, ProgramTest

BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def pattern(shown):
    lines = [r"(?:.*\n)*?" if line.strip() == "…" else re.escape(line.rstrip()) + r" *\n"
             for line in shown.splitlines()]
    return "".join(lines)


class Docs(ProgramTest):
    def run_page(self, page):
        home = self.folder / page.stem
        shutil.copytree(ROOT / "derivations", home / "derivations")
        (home / "docs" / "images").mkdir(parents=True)
        (home / "bin").mkdir()
        # `./run` is the same program once it is built; .ci/run tries the script itself.
        for name in ("bin/treeweigh", "run"):
            (home / name).symlink_to(PROGRAM)
        environment = {**os.environ, "PATH": f"{home / 'bin'}:{os.environ['PATH']}"}
        commands = 0
        for language, text in BLOCK.findall(page.read_text(encoding="utf-8")):
            if language in ("deriv", "lam"):
                name = re.match(r"# (\S+\.(?:deriv|lam))\n", text)
                self.assertTrue(name, f"{page.name}: a {language} block needs a name: {text}")
                (home / name[1]).write_text(text, encoding="utf-8")
            elif language == "latex" and (name := re.match(r"% (\S+\.tex)\n", text)):
                (home / name[1]).write_text(text, encoding="utf-8")
            for entry in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:] if language == "console" else ():
                command, _, shown = entry.partition("\n")
                done = subprocess.run(["bash", "-c", command], cwd=home, env=environment, check=False,
                                      stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
                with self.subTest(page=page.name, command=command):
                    self.assertTrue(re.fullmatch(pattern(shown), done.stdout), done.stdout[:3000])
                    if "|" not in command:
                        self.assertEqual(done.returncode != 0, "error:" in shown)
                commands += 1
        return commands

    def test_commands(self):
        ran = {page.name: self.run_page(page) for page in PAGES}
        self.assertGreater(min(ran["README.md"], ran["tutorial.md"], ran["commands.md"]), 2)

    def test_links(self):
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
            for target in re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", prose):
                self.assertTrue((page.parent / target).exists(), f"{page.name}: {target}")
