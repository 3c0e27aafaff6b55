// The panel in which a derivation is written.
import examples from "built/examples.json";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { afterPause, element, panel, prose } from "./dom.js";
import { Drafts } from "./drafts.js";
import { deriv, Editor, encode, indexOf, onChange } from "./editor.js";
import { Engine } from "./engine.js";
import { mostMarks, Results } from "./results.js";
import { holds, Viewer } from "./viewer.js";

const path = "input.deriv";
const first = "example.deriv";
const menu = new Map([first, ...Object.keys(examples)].map((name) => [name, { text: examples[name] }]));

const described = ({ code, remark }) =>
  element("div", { className: "judgment" }, element("pre", {}, code), element("p", { className: "hint" }, prose(remark)));

export function derivationPanel() {
  const find = panel("derivation");
  const questions = new Engine();
  let chosen = null;

  async function thingAt(index) {
    const { text } = editor;
    const request = { command: "hover", path, offset: encode(text.slice(0, index)).length };
    const { hover } = await questions.begin()(request, [[path, text]]).catch(() => ({}));
    return text === editor.text && hover;
  }
  const tooltip = hoverTooltip(async (_, index) => {
    const thing = await thingAt(index);
    return thing ? {
      pos: index,
      end: Math.max(index, indexOf(encode(editor.text), thing.to)),
      create: () => ({ dom: described(thing) }),
    } : null;
  });
  // The same for a keyboard or a finger, which cannot hover.
  const describeCursor = afterPause(async () => {
    const thing = await thingAt(editor.view.state.selection.main.head);
    find(".at-cursor").replaceChildren(thing ? described(thing) : "");
  });

  const editor = new Editor(find(".editor"), "Derivations", deriv, tooltip,
    EditorView.updateListener.of((change) => (change.selectionSet || change.docChanged) && describeCursor()),
    onChange(() => {
      drafts.save({ text: editor.text });
      find(".mend").hidden = true;
      results.edited();
    }));
  const results = new Results(find, (file, line) => file === path && editor.goTo(line), update);
  const viewer = new Viewer(find);
  const drafts = new Drafts("derivation", find, menu, { text: 'import "prelude.deriv"\n\n' }, ({ text }) => {
    editor.open(text);
    find(".at-cursor").replaceChildren();
    chosen = null;
    update();
  });

  async function offerMend(ask, text, marks) {
    const { output, json } = await ask({ command: "fix", path }, [[path, text]]);
    if (output === undefined) return;
    const apply = () => text === editor.text && editor.change(output);
    const names = json.mended.map(({ name }) => name);
    Object.assign(find(".mend"), {
      hidden: false,
      onclick: apply,
      textContent: `Mend ${names.length > 3 ? `${names.length} derivations` : names.join(", ")}`,
    });
    editor.mark(marks, undefined, [{ name: "Mend", apply }]);
  }

  function update() {
    const { text } = editor;
    const files = [[path, text]];
    const choose = (row) => {
      chosen = row.name;
      viewer.showRow(row, path, files);
    };
    find(".mend").hidden = true;
    viewer.hide();
    results.run(async (ask) => {
      // A run may take long, so the errors come first.
      const quick = await ask({ command: "check", path, no_run: true }, files);
      const marks = quick.marks.filter((mark) => mark.file === path).slice(0, mostMarks);
      results.problems(quick.marks);
      editor.mark(marks);
      if (marks.some((mark) => mark.severity === "error")) await offerMend(ask, text, marks);
      const answer = await ask({ command: "check", path }, files);
      results.answer(answer);
      results.rows(answer, choose);
      const sound = answer.json.derivations.filter(holds);
      const row = sound.find(({ name }) => name === chosen) ?? sound.at(-1);
      if (row) viewer.showRow(row, path, files);
      return answer.text || "No derivation was checked.";
    });
  }
  return drafts;
}
