// The panel that finds the cost of a term, or of a family of terms.
import { element, panel } from "./dom.js";
import { Drafts } from "./drafts.js";
import { deriv, Editor, onChange } from "./editor.js";
import { mostMarks, Results } from "./results.js";
import definitions from "./terms.deriv";
import { Viewer } from "./viewer.js";

const path = "terms.deriv";
const examples = new Map([
  ["Church numerals, for every n", "c<n> I I"],
  ["The paper's example", "(\\z. z) ((\\x. x x) \\y. y)"],
  ["Exponential time in linear space", "t<n>"],
  ["A run too long for any computer", "t<60>"],
].map(([name, term]) => [name, { term, definitions }]));

const measures = { space: "Space", transitions: "λIAM transitions", beta_steps: "β steps", krivine_steps: "Krivine steps" };

function figure(key, json) {
  const value = (json.formulas ?? json)[key];
  if (value === undefined || value === null) return [];
  const remark = json.formulas
    ? [value.proved ? "proved" : "a conjecture", value.from > 0 && `from ${value.from} on`].filter(Boolean).join(", ")
    : key === "space" && `${value.value}, where a pointer takes X = ${json.pointer_size}`;
  return element("div", {}, element("dt", {}, measures[key]),
    element("dd", { className: key }, String(value.text ?? value)), remark && element("dd", { className: "hint" }, remark));
}

export function costPanel() {
  const find = panel("cost");
  const term = find("#term");
  const edited = () => {
    drafts.save({ term: term.value, definitions: editor.text });
    results.edited();
  };
  const editor = new Editor(find(".editor"), "Definitions", deriv, onChange(edited));
  const results = new Results(find, (file, line) => (file === path ? editor.goTo(line) : term.focus()), update);
  const viewer = new Viewer(find);
  const drafts = new Drafts("cost", find, examples, { term: "", definitions: 'import "prelude.deriv"\n' }, (fields) => {
    term.value = fields.term;
    editor.open(fields.definitions);
    update();
  });
  term.oninput = edited;

  function update() {
    const files = [[path, editor.text]];
    const about = { path, expression: term.value };
    viewer.hide();
    results.run(async (ask) => {
      if (!about.expression.trim()) {
        find(".figures").replaceChildren();
        results.problems([]);
        return "Type a term.";
      }
      const answer = await ask({ command: "predict", ...about }, files);
      const { json } = answer;
      results.answer(answer);
      editor.mark(answer.marks.filter((mark) => mark.file === path).slice(0, mostMarks));
      find(".figures").replaceChildren(...Object.keys(measures).flatMap((key) => figure(key, json)));
      if (json.status !== "ok") return json.status === "undecided" ? "Undecided." : "There is an error.";
      const whole = { command: "infer", ...about };
      if (!json.formulas) {
        viewer.show(about.expression, files, whole);
        return "The exact cost of the run.";
      }
      // The run of an instance comes from the proof, which is an ordinary file.
      const proof = { path: "proof.deriv" };
      files.push([proof.path, (await ask(whole, files)).output ?? ""]);
      const range = (await ask({ command: "check", no_run: true, ...proof }, files)).json.derivations.at(-1);
      viewer.show(about.expression, files, whole, range && { command: "show", derivation: range.name, ...proof });
      return "Proved for every value.";
    });
  }
  return drafts;
}
