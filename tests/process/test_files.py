"""No command harms a file, and the shipped ones are found from any folder."""

import json
import os
import re
import shutil
import subprocess
import unittest

from harness import PROGRAM, ROOT, SANITIZED, ProgramTest

EXAMPLE = ROOT / "derivations" / "example.deriv"
MINE = 'import "parts.deriv"\nderivation d = |- I : * by T-Lam*\n'
PARTS = "term I = \\x. x\n"


class Inputs(ProgramTest):
    def test_no_output_goes_to_a_file_that_was_read(self):
        mine, parts = self.write("mine.deriv", MINE), self.write("parts.deriv", PARTS)
        term = self.write("term.lam", "\\x. x")
        (self.folder / "soft").symlink_to("mine.deriv")
        os.link(parts, self.folder / "hard")
        for target in (mine, parts, self.folder / "soft", self.folder / "hard"):
            for arguments in (("show", mine, "-o"), ("infer", mine, "-e", "I", "-o"),
                              ("growth", mine, "-e", "I", "--range", "0..1", "--svg")):
                self.assert_refused("unwritable", *arguments, target, exit=2)
        self.assert_refused("unwritable", "infer", term, "-o", term, exit=2)
        with term.open() as text:
            self.assert_refused("unwritable", "infer", "-", "-o", term, exit=2, stdin=text)
        self.assertEqual([path.read_text() for path in (mine, parts, term)], [MINE, PARTS, "\\x. x"])


class Outputs(ProgramTest):
    def test_an_open_log_is_added_to(self):
        shown = self.treeweigh("show", EXAMPLE).stdout
        for name in ("/dev/stdout", "/dev/fd/1", self.folder / "log"):
            log = self.write("log", "before\n")
            with log.open("a") as stream:
                self.treeweigh("show", EXAMPLE, "-o", name, stdout=stream)
                stream.write("after\n")
            self.assertEqual(log.read_text(), f"before\n{shown}after\n")
        log = self.write("log", "before\n")
        with log.open("a") as stream:
            self.treeweigh("show", EXAMPLE, "-o", f"/dev/fd/{stream.fileno()}", pass_fds=[stream.fileno()])
        self.assertEqual(log.read_text(), f"before\n{shown}")

    def test_a_dangling_link_stays_a_link(self):
        link = self.folder / "link"
        for target, exit in (("new.deriv", 0), ("absent/new.deriv", 2), ("link", 2)):
            link.unlink(missing_ok=True)
            link.symlink_to(target)
            self.treeweigh("show", EXAMPLE, "-o", link, exit=exit)
            self.assertEqual(os.readlink(link), target)
        self.assertIn("derivation example", (self.folder / "new.deriv").read_text())

    def test_the_longest_name_can_be_written(self):
        path = self.folder / ("n" * os.pathconf(self.folder, "PC_NAME_MAX"))
        self.treeweigh("show", EXAMPLE, "-o", path)
        self.assertEqual(list(self.folder.iterdir()), [path])

    @unittest.skipUnless(os.geteuid() == 0, "only root can make a file for another user")
    def test_the_owner_is_kept(self):
        self.folder.chmod(0o777)
        program = shutil.copy(PROGRAM, self.folder)
        for writer in (0, 54321):
            path = self.write("theirs.deriv", "old\n" * 1000)
            os.chown(path, 12345, 12346)
            path.chmod(0o666)
            subprocess.run([program, "infer", "-e", "\\x. x", "-o", path], user=writer, check=True)
            self.assertEqual((path.stat().st_uid, path.stat().st_gid), (12345, 12346))
            self.assertEqual(path.read_text(), self.treeweigh("infer", "-e", "\\x. x").stdout)


@unittest.skipIf(SANITIZED, "ASan cannot run under a limit on addresses")
class Memory(ProgramTest):
    # The size of b<n> has n bits, and d<n> needs those of all the smaller ones at once.
    LARGE = ("term k<0> = \\x. x  term k<n+1> = \\x. k<n>\n"
             "term b<0> = \\x. x  term b<n+1> = \\y. k<n> b<n> b<n>\n"
             "term all<0> = \\x. x  term all<n+1> = \\y. b<n> all<n>\n"
             "term d<n> = \\y. b<n> all<n>")

    def test_large_numbers_that_do_not_fit_are_a_limit(self):
        path = self.write("large.deriv", self.LARGE)
        self.assert_refused("limit-memory", "predict", path, "-e", "d<300000>", megabytes=300)
        lines = self.report("predict", path, "--each-line", "-e", "d<300000>\nd<1>", megabytes=300, exit=3)
        self.assertEqual([term["status"] for term in lines["terms"]], ["undecided", "ok"])


class Shipped(ProgramTest):
    USES_PRELUDE = 'import "prelude.deriv"\nderivation d = |- t<1> : * by auto\n'

    def test_the_prelude_is_found_unless_there_is_one_beside_the_importer(self):
        mine = self.write("mine.deriv", self.USES_PRELUDE)
        self.assertEqual(self.report("check", mine)["derivations"][0]["run"]["transitions"], 12)
        own = self.write("prelude.deriv", "term t<n> = \\x. x")
        self.assertEqual(self.report("check", mine)["derivations"][0]["run"]["transitions"], 0)
        own.unlink()
        own.symlink_to("absent")
        self.assertIn("[unreadable]", self.treeweigh("check", mine, exit=2).stderr)

    def test_an_installed_program_finds_its_own_copy(self):
        self.write("usr/share/treeweigh/derivations/prelude.deriv", "term t<n> = (\\x. x) (\\x. x)")
        (self.folder / "usr" / "bin").mkdir()
        (self.folder / "link").symlink_to(shutil.copy(PROGRAM, self.folder / "usr" / "bin"))
        done = subprocess.run([self.folder / "link", "check", "-", "--json"], input=self.USES_PRELUDE,
                              cwd=self.folder, capture_output=True, encoding="utf-8", check=True)
        self.assertEqual(json.loads(done.stdout)["derivations"][0]["run"]["transitions"], 4)

    def test_the_examples_of_help_work_in_an_empty_folder(self):
        overview = self.treeweigh("--help").stdout
        commands = re.findall(r"^  ([a-z]+)  ", overview.partition("Commands:")[2], re.MULTILINE)
        helps = [overview, *(self.treeweigh(command, "--help").stdout for command in commands)]
        examples = {line for text in helps
                    for line in re.findall(r"^  treeweigh (.*?)(?:  .*)?$", text, re.MULTILINE)}
        self.assertGreater(len(examples), len(commands))
        # A sweep reads no file and takes long, and the server waits for an editor.
        for example in sorted(line for line in examples if not line.startswith(("sweep", "lsp"))):
            with self.subTest(example):
                done = subprocess.run(["bash", "-c", f'"$0" {example}', PROGRAM], cwd=self.folder,
                                      stdin=subprocess.DEVNULL, capture_output=True, check=False)
                self.assertEqual(done.returncode, 0, done.stderr)


class SetUp(ProgramTest):
    def test_a_refused_sudo_is_asked_once(self):
        for name, script in (("sudo", f'echo asked >>"{self.folder}/asked"; exit 1'),
                             ("dpkg-query", ""), ("apt-cache", ""), ("apt-get", "exit 1")):
            self.write(f"bin/{name}", f"#!/bin/sh\n{script}\n").chmod(0o755)
        shutil.copytree(ROOT / "src" / "setup", self.folder / "src" / "setup")
        shutil.copy(ROOT / "run", self.folder)
        self.folder.chmod(0o777)
        done = subprocess.run([self.folder / "run", "--version"], capture_output=True, encoding="utf-8",
                              env={"PATH": f"{self.folder}/bin:/usr/bin:/bin"}, cwd=self.folder,
                              user=54321 if os.geteuid() == 0 else None, check=False)
        self.assertEqual(done.returncode, 2)
        self.assertEqual((self.folder / "asked").read_text(), "asked\n")
        self.assertRegex(done.stderr, "as root, run: apt-get update && apt-get install .*libfmt-dev")
