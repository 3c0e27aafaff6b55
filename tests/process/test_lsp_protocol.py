"""`treeweigh lsp` against the specification of the protocol, and under bad input."""

import json
import subprocess

from editor import PATIENCE, EditorTest, apply_edits, position_at
from harness import ROOT

RIGHT = "derivation d = |-{0} \\x. x : * by T-Lam*\n"
WRONG = RIGHT.replace("0", "1")

# Its inference neither ends nor comes back to where it was.
ENDLESS = ("term count = \\r n. n (\\x. x) (r r (\\f x. f (n f x)))\n"
           "derivation d = |- count count (\\f x. x) : * by auto\n")
HUGE_BUDGET = ("--max-steps", str(10**17), "--max-nodes", str(4 * 10**8))


def error_code(response):
    return response["error"]["code"]


class Lifetime(EditorTest):
    def test_initialize_comes_first_and_once(self):
        editor = self.start()
        self.assertEqual(error_code(editor.response(editor.ask("shutdown"))), -32002)
        editor.open("file:///dropped.deriv", WRONG)
        self.assertEqual(editor.initialize()["capabilities"]["positionEncoding"], "utf-16")
        self.assertEqual(error_code(editor.response(editor.ask("initialize", {}))), -32600)
        self.assertIsNone(editor.call("shutdown"))
        self.assertEqual(editor.inbox, [])

    def test_exit_code_says_whether_shutdown_came_first(self):
        self.assertIsNone(self.editor.call("shutdown"))
        self.assertEqual(error_code(self.editor.response(self.editor.ask("textDocument/hover"))), -32600)
        self.editor.notify("exit")
        self.assertEqual(self.editor.process.wait(PATIENCE), 0)
        for end in (lambda editor: editor.notify("exit"), lambda editor: editor.process.stdin.close()):
            editor = self.start()
            editor.initialize()
            end(editor)
            self.assertEqual(editor.process.wait(PATIENCE), 1)

    def test_it_ends_when_its_parent_has_died(self):
        editor = self.start()
        with subprocess.Popen(["cat"], stdin=subprocess.PIPE) as parent:
            editor.initialize(process=parent.pid)
            editor.open("untitled:one", WRONG)
            self.assertEqual(len(editor.diagnostics("untitled:one")), 1)
        self.assertEqual(editor.process.wait(PATIENCE), 1)


class Capabilities(EditorTest):
    def client(self, text, workspace=None, **of_documents):
        editor = self.start()
        offered = editor.initialize({"textDocument": of_documents, "workspace": workspace or {}})
        editor.open("untitled:one", text)
        return editor, offered["capabilities"]

    @staticmethod
    def actions(editor):
        place = editor.place("untitled:one", "{‸1")
        return editor.call("textDocument/codeAction", {
            "textDocument": {"uri": "untitled:one"}, "range": {"start": place, "end": place},
            "context": {"diagnostics": []}})

    def test_the_first_content_format_is_used(self):
        for formats in (["plaintext", "markdown"], ["html", "markdown", "plaintext"]):
            editor, _ = self.client(RIGHT, hover={"contentFormat": formats})
            self.assertEqual(editor.at("hover", "untitled:one", "T-L‸am")["contents"]["kind"], formats[-2])

    def test_kinds_are_among_those_that_the_client_knows(self):
        for known in (None, [1, 5, 7], [*range(1, 27)]):
            stated = {"valueSet": known} if known else {}
            editor, _ = self.client("atom A\nterm I = \\x. x\n" + RIGHT, documentSymbol={"symbolKind": stated},
                                    completion={"completionItemKind": stated})
            found = editor.call("textDocument/documentSymbol", {"textDocument": {"uri": "untitled:one"}})
            for around in ("by ‸T", "{0} ‸"):
                found += editor.at("completion", "untitled:one", around)
            kinds = {one["kind"] for one in found}
            self.assertLessEqual(kinds, set(known or range(1, 19)))
            self.assertEqual({21, 24, 26} <= kinds, 26 in (known or []))

    def test_actions_are_commands_for_a_client_without_literals(self):
        editor, offered = self.client(WRONG, {"applyEdit": True})
        self.assertIs(offered["codeActionProvider"], True)
        command = self.actions(editor)[0]
        self.assertEqual([command["command"]], offered["executeCommandProvider"]["commands"])
        editor.call("workspace/executeCommand", command)
        asked = editor.wait_for(lambda message: message.get("method") == "workspace/applyEdit")
        self.assertEqual(apply_edits(WRONG, asked["params"]["edit"]["changes"]["untitled:one"]), RIGHT)

    def test_no_action_or_preference_for_a_client_that_cannot_take_it(self):
        editor, offered = self.client(WRONG)
        self.assertEqual((offered["codeActionProvider"], self.actions(editor)), (False, []))
        for preferred in (False, True):
            editor, _ = self.client(WRONG, codeAction={"codeActionLiteralSupport": {}, "isPreferredSupport": preferred})
            self.assertEqual("isPreferred" in self.actions(editor)[0], preferred)

    def test_a_plain_client_gets_plain_answers(self):
        editor = self.start()
        editor.initialize({})
        editor.open("untitled:one", RIGHT)
        self.assertEqual(editor.at("hover", "untitled:one", "T-L‸am")["contents"],
                         {"kind": "plaintext", "value": "|- \\x. x : *\nWeight 0."})
        found = editor.call("textDocument/documentSymbol", {"textDocument": {"uri": "untitled:one"}})
        self.assertEqual(found[0]["location"]["uri"], "untitled:one")


class BadInput(EditorTest):
    def test_each_malformed_message_gets_its_code(self):
        uri = self.open(RIGHT)
        hover = {"jsonrpc": "2.0", "id": "h", "method": "textDocument/hover"}
        for body, number, code in (
            (b'{"id": 1, "meth', None, -32700),
            (b"[" * 100_000, None, -32700),
            (b"[]", None, -32600),
            ({"id": 7, "method": 3}, 7, -32600),
            ({"id": {}, "method": "shutdown"}, None, -32600),
            ({"id": 8, "method": "$/unknown"}, 8, -32601),
            (hover, "h", -32602),
            ({**hover, "params": {"textDocument": {"uri": uri}, "position": {"line": -1, "character": 0}}},
             "h", -32602),
        ):
            self.editor.send_body(body if isinstance(body, bytes) else json.dumps(body).encode())
            self.assertEqual(error_code(self.editor.response(number)), code, body)
        self.editor.send_bytes(b"stray text\r\n\r\n")
        self.editor.notify("$/unknown")
        self.editor.notify("textDocument/didChange", {"textDocument": {"uri": "file:///closed"}})
        self.editor.change(uri, {"text": "lost"}, {"range": 3, "text": ""})
        self.editor.replace(uri, "0", "1")
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "1")])

    def test_every_request_on_half_typed_text(self):
        self.write("prelude.deriv", (ROOT / "derivations" / "prelude.deriv").read_text(encoding="utf-8"))
        for name, stride in (("derivations/example.deriv", 23), ("derivations/arrows.deriv", 23),
                             ("tests/papers/mathpartir.tex", 41)):
            whole = (ROOT / name).read_text(encoding="utf-8")
            uri = self.open("", name.split("/")[-1])
            for cut in range(0, len(whole), stride):
                for text in (whole[:cut], whole[:cut] + whole[cut + 3:]):
                    self.editor.set_text(uri, text)
                    place = position_at(text, cut)
                    params = {"textDocument": {"uri": uri}, "position": place, "context": {"diagnostics": []},
                              "range": {"start": place, "end": place}}
                    for method in ("hover", "inlayHint", "definition", "references", "documentSymbol",
                                   "completion", "codeAction"):
                        self.editor.call(f"textDocument/{method}", params)
                    self.assertNotIn("internal", [code for code, _ in self.editor.marks(uri)], text)


class Places(EditorTest):
    def test_columns_count_utf16_units_whatever_the_line_ends(self):
        for number, end in enumerate(("\n", "\r\n", "\r")):
            text = f"\ufeff# 😀{end}atom 𝔸{end}derivation d = 𝑥 : [𝔸] ⊢{{>= 1}} 𝑥 : 𝔸 by T-Var{end}"
            uri = self.open(text, f"{number}.deriv")
            (found,) = self.editor.diagnostics(uri)
            self.assertEqual(found["range"]["start"], {"line": 2, "character": 30})
            self.assertEqual(self.editor.actions(uri, ">= ‸1")["Mend `d`"], text.replace(">= 1", ">= 0"))
            self.editor.replace(uri, "1}", "0}")
            self.assertEqual(self.editor.marks(uri), [])

    def test_a_file_that_is_open_through_a_link_too(self):
        (self.folder / "link.deriv").symlink_to(self.write("real.deriv", RIGHT))
        real, link = self.open(WRONG, "real.deriv"), self.open(WRONG.replace("1", "2"), "link.deriv")
        self.assertEqual(self.editor.marks(real), [("weight-claim", "1")])
        self.assertEqual(self.editor.marks(link), [("weight-claim", "2")])
        self.assertEqual(self.editor.actions(real, "{‸1")["Mend `d`"], RIGHT)
        self.editor.notify("textDocument/didClose", {"textDocument": {"uri": link}})
        self.editor.replace(real, "1", "3")
        self.assertEqual(self.editor.marks(real), [("weight-claim", "3")])

    def test_an_importer_sees_the_last_edit_of_a_file_that_is_open_twice(self):
        (self.folder / "link.deriv").symlink_to(self.write("real.deriv", RIGHT))
        twins = [self.open(RIGHT, name) for name in ("real.deriv", "link.deriv")]
        main = self.open('import "real.deriv"\nderivation e = by d\n')
        for uri in twins:
            self.editor.set_text(uri, "\n" + RIGHT)
            self.assertEqual(self.editor.at("definition", main, "by ‸d")[0]["uri"], uri)

    def test_a_byte_order_mark_counts_only_in_a_text_that_the_editor_sent(self):
        base = self.write("base.deriv", "\ufeff" + WRONG).as_uri()
        main = self.open('import "base.deriv"\nderivation e = by d\n')
        self.assertEqual(self.editor.diagnostics(base)[0]["range"]["start"]["character"], WRONG.index("1"))
        self.assertEqual(self.editor.at("definition", main, "by ‸d")[0]["range"]["start"]["character"], 11)
        self.editor.open(base, "\ufeff" + WRONG)
        self.assertEqual(self.editor.marks(base), [("weight-claim", "1")])

    def test_two_spellings_of_a_uri_are_one_file(self):
        base = self.folder.as_uri() + "/%62ase%20%c3%a9%25.deriv"
        self.editor.open(base, WRONG)
        main = self.open('import "base é%.deriv"\nderivation e = by d\n')
        self.assertEqual(self.editor.marks(base), [("weight-claim", "1")])
        self.assertEqual(self.editor.at("definition", main, "by ‸d")[0]["uri"], base)


class LongWork(EditorTest):
    """None of this work would end by itself, so an answer shows that it was not waited for."""

    def setUp(self):
        super().setUp()
        self.editor = self.start(*HUGE_BUDGET)
        self.editor.initialize()

    def ask_hover(self, uri):
        return self.editor.ask("textDocument/hover",
                               {"textDocument": {"uri": uri}, "position": position_at("", 0)})

    def test_an_edit_cancels_the_check_in_hand(self):
        uri = self.open(ENDLESS)
        self.editor.call("textDocument/hover", {"textDocument": {"uri": "file:///closed"}})
        self.editor.set_text(uri, WRONG)
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "1")])
        self.assertEqual(self.editor.inbox, [])

    def test_a_request_can_be_cancelled(self):
        number = self.ask_hover(self.open(ENDLESS))
        self.editor.notify("$/cancelRequest", {"id": number})
        self.assertEqual(error_code(self.editor.response(number)), -32800)

    def test_an_edit_ends_a_request_about_the_old_text(self):
        uri = self.open(ENDLESS)
        number = self.ask_hover(uri)
        self.editor.set_text(uri, RIGHT)
        self.assertEqual(error_code(self.editor.response(number)), -32801)
        self.assertIn("Weight `0`", self.editor.at("hover", uri, "T-L‸am")["contents"]["value"])

    def test_a_run_delays_neither_diagnostics_nor_shutdown(self):
        for name in ("prelude.deriv", "tn.deriv"):
            self.write(name, (ROOT / "derivations" / name).read_text(encoding="utf-8"))
        # Runs take their turns, so the second starts when the first has given its limit.
        first = self.open('import "tn.deriv"\ncheck tn<60>\n', "first.deriv")
        self.assertEqual(self.editor.marks(first), [])
        uri = self.open('import "tn.deriv"\ncheck tn<30>\n' + WRONG)
        self.editor.wait_for(lambda message: "limit-transitions" in json.dumps(message))
        self.assertEqual(self.editor.marks(uri), [("weight-claim", "1")])
        self.editor.set_text(first, WRONG)
        self.assertEqual(self.editor.marks(first), [("weight-claim", "1")])
        self.assertIsNone(self.editor.call("shutdown"))
