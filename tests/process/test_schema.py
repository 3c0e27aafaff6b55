"""Real reports of every command follow grammar/report.schema.json."""

import copy
import json

import jsonschema
from harness import ROOT, ProgramTest

SCHEMA = json.loads((ROOT / "grammar" / "report.schema.json").read_text(encoding="utf-8"))
OMEGA = "(\\x. x x) (\\x. x x)"


def closed(schema):
    """The published schema lets later releases add fields. Here every field must be in it."""
    if isinstance(schema, list):
        return [closed(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    strict = {key: closed(part) for key, part in schema.items()}
    return {**strict, "additionalProperties": False} if schema.get("type") == "object" else strict


VALIDATOR = jsonschema.Draft202012Validator(closed(SCHEMA))


class Schema(ProgramTest):
    def test_real_reports(self):
        jsonschema.Draft202012Validator.check_schema(SCHEMA)
        for arguments in (
            ("check", "derivations", "--lockstep"),
            ("check", "derivations/basics.deriv", "derivations/t-many.deriv", "--judgments"),
            ("check", "derivations/tn.deriv", "-d", "tn<60>"),
            ("check", "tests/golden", "--max-nodes", 100_000),
            ("check", *sorted((ROOT / "tests/papers").glob("*.tex")), "tests/papers/thesis/main.tex"),
            ("check", "absent.deriv"),
            ("run", "--trace", "-e", "(\\x. x x) \\y. y"),
            ("run", "-e", OMEGA, "--max-steps", 9),
            ("predict", "-e", "let I = \\x. x in" + " I" * 70),
            ("predict", "derivations/prelude.deriv", "-e", "t<64>"),
            ("predict", "-e", OMEGA, "--max-steps", 9),
            ("infer", "-e", "(\\x. x) \\y. y"),
            *((command, "--each-line", "tests/golden/each-line.lam", "--max-steps", 99)
              for command in ("run", "predict", "infer")),
            ("sweep", "--max-size", 9),
            ("show", "derivations/example.deriv", "--to", "ebproof"),
            ("show", "derivations/tn.deriv", "-d", "tn<0..>"),
            ("growth", "derivations/prelude.deriv", "-e", "t<n>", "--range", "0..9", "--max-steps", 500),
            ("fix", "tests/messages/church-walk.deriv"),
            ("fix", "tests/golden/paper.tex", "--diff"),
            ("frobnicate",),
        ):
            with self.subTest(arguments):
                VALIDATOR.validate(self.report(*arguments, exit=(0, 1, 2, 3)))

    def test_the_schema_refuses_a_wrong_report(self):
        right = self.report("check", "derivations/example.deriv")
        for spoil in (lambda row: row.pop("run"), lambda row: row.pop("weight"),
                      lambda row: row.update(states=2**53), lambda row: row.update(status="fine")):
            wrong = copy.deepcopy(right)
            spoil(wrong["derivations"][0])
            self.assertFalse(jsonschema.Draft202012Validator(SCHEMA).is_valid(wrong))
