"""The reach of `predict`, `infer`, `growth` and `by auto` with the default budgets."""

import subprocess

from harness import PROGRAM, SANITIZED, ProgramTest


def plain_t(n):
    return "(\\x. x x) (" * n + "\\x. x" + ")" * n


class Reach(ProgramTest):
    def test_predict(self):
        n = 300 if SANITIZED else 1000
        found = self.report("predict", self.write("t.lam", plain_t(n)), megabytes=2000)
        self.assertEqual(found["route"], "shared")
        self.assertEqual(found["space"]["text"], f"{2 * n}X")
        self.assertEqual(int(found["transitions"]), 6 * (3**n - 1))
        self.assertEqual(int(found["beta_steps"]), 2 ** (n + 1) - 2)

    def test_infer_and_check(self):
        inferred = self.folder / "inferred.deriv"
        found = self.report("infer", self.write("t.lam", plain_t(300)), "-o", inferred)
        self.assertEqual(found["route"], "shared")
        row = self.report("check", "--no-run", inferred)["derivations"][0]
        self.assertEqual((row["status"], row["weight"]["text"]), ("valid", "600X"))
        self.assertEqual(int(row["states"]), 6 * (3**300 - 1) + 1)

    def test_auto(self):
        path = self.write("auto.deriv", f"derivation d = |-{{200X}} {plain_t(100)} : * by auto")
        self.assertEqual(self.report("check", "--no-run", path)["derivations"][0]["status"], "valid")

    def test_budgets(self):
        path = self.write("t.lam", plain_t(100))
        self.assert_refused("limit-krivine-steps", "predict", path, "--max-steps", 10_000)
        self.assert_refused("limit-nodes", "predict", path, "--max-nodes", 10_000)

    def test_a_loop_is_named_whatever_the_budget(self):
        for command in ("predict", "infer"):
            done = self.treeweigh(command, "-e", "(\\x. x x) (\\x. x x)", "--max-steps", 10**15,
                                  exit=3, megabytes=300)
            self.assertIn("the term loops", done.stderr)

    def test_a_killed_growth_keeps_its_rows(self):
        # The last row would count upwards for as long as memory lasts.
        path = self.write("slow.deriv", """
            term slow<2> = (\\g. g g \\x. x) \\g n. g g \\s. s n
            term slow<n> = \\x. x""")
        for form in ([], ["--csv"]):
            command = [PROGRAM, "growth", path, "-e", "slow<n>", "--range", "0..2",
                       "--max-steps", "100000000", *form]
            with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as child:
                lines = [child.stdout.readline() for _ in range(3)]
                child.kill()
                self.assertEqual(child.stdout.read(), "")
            self.assertEqual([line[0] for line in lines], ["n", "0", "1"])
