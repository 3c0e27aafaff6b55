"""Limits give a refusal that names them, and below the limits size and depth do no harm."""

from harness import SANITIZED, ProgramTest

FORMATS = ("text", "ebproof", "html")

# ASan is slow, and its larger frames would overflow the stack at a tenth of the depth too.
DEPTH = 100_000 if SANITIZED else 1_000_000


class Limits(ProgramTest):
    def test_file_size(self):
        path = self.write("big.deriv", "")
        with path.open("r+b") as file:
            file.truncate((256 << 20) + 1)
        self.assert_refused("limit-file-size", "check", path, megabytes=100)

    def test_endless_standard_input(self):
        with open("/dev/zero", "rb") as zeros:
            self.assert_refused("limit-file-size", "check", "-", stdin=zeros, megabytes=1000)

    def test_nesting(self):
        n = 10_001
        for text in ("term a = " + "(" * n, "term a = " + "\\x. " * n, "type A = " + "[" * n,
                     "term a = " + "let a = " * n, "type A = " + "F<" * n,
                     "derivation d = " + "by T-Many {" * n, "derivation d = |-{" + "(" * n):
            self.assert_refused("limit-nesting", "check", self.write("deep.deriv", text), megabytes=300)

    def test_family_that_does_not_end(self):
        path = self.write("loop.deriv", "term a<n> = \\x. b<n+1>  term b<n> = a<n>")
        self.assert_refused("limit-nodes", "predict", path, "-e", "a<0>")

    def test_range_that_does_not_end(self):
        self.assert_refused("limit-nodes", "check", "derivations/tn.deriv", "-d", "tn<0..99999999999>",
                            megabytes=100)

    def test_steps(self):
        omega = "(\\x. x x) (\\x. x x)"
        self.assert_refused("limit-krivine-steps", "predict", "-e", omega, megabytes=1000)
        self.assert_refused("limit-transitions", "run", "-e", omega, "--max-steps", 10**7, megabytes=300)
        self.assert_refused("limit-transitions", "check", "derivations/tn.deriv", "-d", "tn<18>",
                            megabytes=100)


class Exponential(ProgramTest):
    PRELUDE = """
        term big<0> = \\x. x    term big<n+1> = \\x. big<n> big<n>
        type Big<0> = *         type Big<n+1> = [Big<n>] -> Big<n>
        derivation tree<0> = |- big<80> : * by T-Lam*
        derivation tree<n+1> = by T-Many { by tree<n>; by tree<n> }
        derivation open<0> = x : [Big<80>] |- x : _ by T-Var
        derivation open<n+1> = by T-Many { by open<n>; by open<n> }
        derivation term_ = by tree<0>
        derivation both = |- \\x. x : _ by T-Lam { _ |- x : Big<80> by T-Var }
        check tree<80>, open<80>
    """

    def test_reports(self):
        path = self.write("big.deriv", self.PRELUDE)
        rows = self.report("check", path, "--no-run", "--judgments", megabytes=300)["derivations"]
        self.assertEqual(rows[0]["term_size"], str(4 * 2**80 - 2))
        self.assertEqual(rows[1]["states"], str(3 * 2**80))
        self.assertEqual(rows[2]["deepest_tree"]["leaves"], str(2**80))
        self.assertIn("…(cut)", rows[2]["conclusion"])
        self.assert_refused("limit-term-size", "check", path, megabytes=300)
        self.assert_refused("limit-term-size", "run", path, "-e", "big<80>", megabytes=300)
        self.assertEqual(self.report("predict", path, "-e", "big<80>")["transitions"], 0)
        self.treeweigh("check", "--no-run", "-", input=self.treeweigh("infer", path, "-e", "big<80>").stdout)

    def test_show(self):
        path = self.write("big.deriv", self.PRELUDE)
        for name in ("term_", "both", "tree<80>", "open<80>"):
            text = self.treeweigh("show", path, "-d", name, megabytes=300).stdout
            self.treeweigh("check", "--no-run", "-", input=text)
            for form in FORMATS[1:]:
                self.treeweigh("show", path, "-d", name, "--to", form, exit=(0, 3), megabytes=1000)
        self.assert_refused("limit-nodes", "show", path, "-d", "tree<80>", "--flatten", megabytes=1000)

    def test_errors(self):
        path = self.write("big.deriv", self.PRELUDE + """
            derivation wrong = |- big<80> : * by tree<80>
            derivation other = |- x : [] by open<80>""")
        done = self.treeweigh("check", path, "--no-run", exit=1, megabytes=300)
        self.assertEqual(done.stderr.count("…(cut)"), 2)
        self.assertLess(len(done.stderr), 5000)


class Deep(ProgramTest):
    def through_every_command(self, path, term, transitions, formats=FORMATS):
        for command in ("run", "predict"):
            self.assertEqual(self.report(command, path, "-e", term)["transitions"], transitions)
        self.assertEqual(self.report("growth", path, "-e", term, "--range", "0..0")["rows"][0]["transitions"],
                         transitions)
        self.treeweigh("run", path, "-e", term, "--trace", "--max-steps", 50, exit=(0, 3))
        inferred = self.folder / "inferred.deriv"
        self.treeweigh("infer", path, "-e", term, "-o", inferred)
        self.treeweigh("check", inferred, "--lockstep")
        self.assertEqual(self.report("check", path, "-d", "d")["derivations"][0]["states"], transitions + 1)
        for form in formats:
            self.treeweigh("show", path, "--to", form, "-o", self.folder / "shown",
                           exit=0 if form != "ebproof" else (0, 3))

    def test_spine_that_is_not_run(self):
        path = self.write("spine.deriv", "term s = \\x." + " x" * (DEPTH + 1) + """
            term t = (\\y. y) s
            derivation d = |- t : * by auto""")
        self.through_every_command(path, "t", 4)

    def test_spine_of_identities(self):
        n = DEPTH + 1
        path = self.write("spine.deriv", "term I = \\x. x  term s =" + " I" * n + """
            derivation d = |- s : * by auto""")
        self.assertEqual(self.report("predict", path, "-e", "s")["space"]["text"], f"{n - 1}X")
        self.assert_refused("limit-transitions", "run", path, "-e", "s", "--max-steps", 10**7)
        row = self.report("check", path, exit=3)["derivations"][0]
        self.assertEqual(row["weight"]["text"], f"{n - 1}X")
        self.assertEqual(row["needed_transitions"][-30:], f"{(pow(2, n + 1, 10**30) - 4):030}")

    def test_nested_brackets(self):
        n = 9000
        path = self.write("nested.deriv", f"""
            term I = \\x. x
            term t = {"I (" * n} I {")" * n}
            derivation tower = |-{{{n}X}} I : {"[" * n} * {"]" * n} {"by T-Many {" * n} by T-Lam* {"}" * n}
            derivation d = |- t : * by auto""")
        self.through_every_command(path, "t", 4 * n)
        self.treeweigh("check", path, "--judgments", "--json")
        self.treeweigh("check", "-", input=self.treeweigh("show", path, "-d", "tower").stdout)

    def test_chain_of_citations(self):
        n = DEPTH // 10
        # Each cites one that is defined after it, so that nothing is ready when it is needed.
        links = "".join(f"derivation d{i} = by T-App {{ by id; by T-Many {{ by d{i - 1} }} }}\n"
                        for i in range(n, 0, -1))
        path = self.write("chain.deriv", links + f"""
            term I = \\x. x  term t<0> = I  term t<n+1> = I t<n>
            derivation id = |- I : [*] -> * by T-Lam {{ by T-Var }}
            derivation d0 = |- I : * by T-Lam*
            derivation d = |-{{{n}X}} t<{n}> : * by d{n}""")
        self.through_every_command(path, f"t<{n}>", 4 * n)
        self.assertIn(f"{n + 3} valid", self.treeweigh("check", path, "--no-run").stdout)
