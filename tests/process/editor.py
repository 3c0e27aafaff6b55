"""The editor's side of the language server protocol, for tests of the real program."""

import json
import os
import re
import select
import subprocess

from harness import PROGRAM, ProgramTest

PATIENCE = 120  # seconds; it turns a hang into a failure

CAPABILITIES = {"textDocument": {
    "hover": {"contentFormat": ["markdown"]},
    "documentSymbol": {"hierarchicalDocumentSymbolSupport": True, "symbolKind": {"valueSet": [*range(1, 27)]}},
    "completion": {"completionItemKind": {"valueSet": [*range(1, 26)]}},
    "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}},
                   "isPreferredSupport": True}}}


def units(text):
    return len(text.encode("utf-16-le")) // 2


def lines_of(text):
    return re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", text)


def position_at(text, index):
    before = re.split(r"\r\n|\r|\n", text[:index])
    return {"line": len(before) - 1, "character": units(before[-1])}


def index_at(text, position):
    lines = lines_of(text)
    part = lines[position["line"]].encode("utf-16-le")[:2 * position["character"]]
    return len("".join(lines[:position["line"]])) + len(part.decode("utf-16-le"))


def text_in(text, span):
    return text[index_at(text, span["start"]):index_at(text, span["end"])]


def apply_edits(text, edits):
    places = [(index_at(text, e["range"]["start"]), index_at(text, e["range"]["end"]), e["newText"])
              for e in edits]
    for start, end, new in sorted(places, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Editor:
    def __init__(self, *arguments):
        self.process = subprocess.Popen([PROGRAM, "lsp", *arguments], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, bufsize=0)
        self.unread = b""
        self.inbox = []
        self.last_id = 0
        self.texts = {}
        self.versions = {}

    def stop(self):
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()
        self.process.stdout.close()

    def send_bytes(self, data):
        while data:
            data = data[self.process.stdin.write(data):]

    def send_body(self, body):
        self.send_bytes(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def notify(self, method, params=None, **more):
        message = {"jsonrpc": "2.0", "method": method, **more}
        self.send_body(json.dumps(message | ({} if params is None else {"params": params})).encode())

    def ask(self, method, params=None):
        self.last_id += 1
        self.notify(method, params, id=self.last_id)
        return self.last_id

    def read_message(self):
        while True:
            header = re.match(rb"Content-Length: (\d+)\r\n\r\n", self.unread)
            if header and len(self.unread) >= (end := header.end() + int(header[1])):
                body, self.unread = self.unread[header.end():end], self.unread[end:]
                return json.loads(body.decode("utf-8"))
            assert select.select([self.process.stdout], [], [], PATIENCE)[0], "no message came"
            more = os.read(self.process.stdout.fileno(), 1 << 16)
            assert more, f"the server ended with {self.process.wait()}"
            self.unread += more

    def wait_for(self, wanted):
        """Takes the first message that is wanted, and leaves the others in the inbox."""
        for index, message in enumerate(self.inbox):
            if wanted(message):
                return self.inbox.pop(index)
        while not wanted(message := self.read_message()):
            self.inbox.append(message)
        return message

    def response(self, number):
        return self.wait_for(lambda message: "method" not in message and message["id"] == number)

    def call(self, method, params=None):
        response = self.response(self.ask(method, params))
        assert "error" not in response, response
        return response["result"]

    def initialize(self, capabilities=None, process=None):
        result = self.call("initialize", {"processId": process, "rootUri": None,
                                          "capabilities": CAPABILITIES if capabilities is None else capabilities})
        self.notify("initialized", {})
        return result

    def open(self, uri, text, language="deriv"):
        self.texts[uri], self.versions[uri] = text, 1
        self.notify("textDocument/didOpen",
                    {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}})

    def change(self, uri, *changes):
        self.versions[uri] += 1
        self.notify("textDocument/didChange", {"textDocument": {"uri": uri, "version": self.versions[uri]},
                                               "contentChanges": changes})

    def set_text(self, uri, text):
        self.texts[uri] = text
        self.change(uri, {"text": text})

    def replace(self, uri, old, new):
        text = self.texts[uri]
        start = text.index(old)
        self.texts[uri] = text.replace(old, new, 1)
        span = {"start": position_at(text, start), "end": position_at(text, start + len(old))}
        self.change(uri, {"range": span, "text": new})

    def diagnostics(self, uri, such_that=lambda found: True):
        """The next that are published for the latest version of the file."""
        def wanted(message):
            params = message.get("params", {})
            return (message.get("method") == "textDocument/publishDiagnostics" and params["uri"] == uri
                    and params.get("version") == self.versions.get(uri) and such_that(params["diagnostics"]))
        return self.wait_for(wanted)["params"]["diagnostics"]

    def marks(self, uri):
        return [(found["code"], text_in(self.texts[uri], found["range"])) for found in self.diagnostics(uri)]

    def place(self, uri, around):
        """The position of the `‸` in some text of the file."""
        text = self.texts[uri]
        return position_at(text, text.index(around.replace("‸", "")) + around.index("‸"))

    def at(self, method, uri, around, **more):
        return self.call(f"textDocument/{method}",
                         {"textDocument": {"uri": uri}, "position": self.place(uri, around), **more})

    def actions(self, uri, around, **context):
        """What each action would make of the text, by its title."""
        place = self.place(uri, around)
        found = self.call("textDocument/codeAction",
                          {"textDocument": {"uri": uri}, "range": {"start": place, "end": place},
                           "context": {"diagnostics": [], **context}})
        return {one["title"]: apply_edits(self.texts[uri], one["edit"]["changes"][uri]) for one in found}


class EditorTest(ProgramTest):
    def start(self, *arguments):
        editor = Editor(*arguments)
        self.addCleanup(editor.stop)
        return editor

    def setUp(self):
        super().setUp()
        self.editor = self.start()
        self.editor.initialize()

    def open(self, text, name="main.deriv"):
        uri = (self.folder / name).as_uri()
        self.editor.open(uri, text)
        return uri
