// CodeMirror, with our highlighting. The program counts places in bytes, and the editor does not.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { drawSelection, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import { element, prose } from "./dom.js";

const language = (line, tokens) => StreamLanguage.define({
  token: (stream) => tokens.find(([pattern]) => stream.match(pattern))?.[1] ?? (stream.next(), null),
  languageData: { commentTokens: { line } },
});

export const deriv = language("#", [
  [/^(#|--).*/, "comment"],
  [/^"[^"]*"?/, "string"],
  [/^(\|-|⊢|\\vdash)(\s*\^?\{[^{}]*\})?/, "number"],
  [/^T-(Var|Lam[*⋆]?|λ[*⋆]?|App|@|Many|None)/i, "typeName"],
  [/^(term|type|atom|derivation|import|check|by|auto|let|in)(?![\p{L}\p{N}_'])/u, "keyword"],
  [/^(->|[→\\λ*⋆])/, "operator"],
  [/^[\p{L}\p{N}_']+/u, "variableName"],
]);

export const tex = language("%", [[/^\\([a-z@]+|.)/i, "keyword"], [/^%.*/, "comment"]]);

export function decode(bytes) {
  const marks = { "255,254": "utf-16le", "254,255": "utf-16be" };
  return new TextDecoder(marks[bytes.subarray(0, 2).join()]).decode(bytes).replace(/\r\n?/g, "\n");
}

export const encode = (text) => new TextEncoder().encode(text);

export const indexOf = (bytes, offset) => decode(bytes.subarray(0, offset)).length;

export const explanation = ({ message, hints }) =>
  [element("p", {}, prose(message)), ...hints.map((hint) => element("p", { className: "hint" }, prose(hint)))];

export class Editor {
  constructor(parent, label, ...extensions) {
    this.extensions = [
      lineNumbers(), history(), drawSelection(), bracketMatching(), lintGutter(),
      syntaxHighlighting(classHighlighter),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      extensions,
    ];
    this.view = new EditorView({ parent });
    this.open("");
  }

  get text() { return this.view.state.doc.toString(); }

  // Another text, with a history of its own.
  open(doc, ...more) {
    this.view.setState(EditorState.create({ doc, extensions: [this.extensions, more] }));
  }

  // One step of this text's history.
  change(insert) {
    const old = this.text;
    let from = 0;
    while (from < old.length && old[from] === insert[from]) from++;
    this.view.dispatch({
      changes: { from, to: old.length, insert: insert.slice(from) },
      selection: { anchor: from },
    });
    this.view.focus();
  }

  mark(marks, bytes = encode(this.text), actions = []) {
    const place = (offset) => Math.min(indexOf(bytes, offset), this.view.state.doc.length);
    this.view.dispatch(setDiagnostics(this.view.state, marks.map((mark) => ({
      from: place(mark.from),
      to: place(mark.to),
      severity: mark.severity === "note" ? "info" : mark.severity,
      message: mark.message,
      renderMessage: () => element("div", {}, explanation(mark)),
      actions: mark.severity === "error" ? actions : [],
    }))));
  }

  goTo(line) {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    this.view.dispatch({
      selection: { anchor: to, head: from },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
    this.view.focus();
  }
}

export const onChange = (work) => EditorView.updateListener.of((update) => update.docChanged && work());
export const readOnly = EditorState.readOnly.of(true);
