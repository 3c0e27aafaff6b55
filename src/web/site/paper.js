// The panel that lists the trees of a paper.
import { element, notify, panel } from "./dom.js";
import { decode, Editor, encode, readOnly, tex } from "./editor.js";
import sample from "./paper.tex";
import { mostMarks, Results } from "./results.js";
import { recallPaper, rememberPaper } from "./storage.js";
import { Viewer } from "./viewer.js";

// TeX can input a file of any name, so only what is surely no source is left out.
const notSource = /(^|\/)\.|\.(pdf|png|jpe?g|gif|eps|svg|zip|gz|log|aux|dvi)$/i;

async function filesBelow(entry) {
  const path = entry.fullPath.slice(1);
  if (notSource.test(path)) return [];
  if (entry.isFile) return [[path, await new Promise((...settle) => entry.file(...settle))]];
  const reader = entry.createReader();
  const all = [];
  for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length > 0;) {
    all.push(...(await Promise.all(batch.map(filesBelow))).flat());
  }
  return all;
}

// Those that can be checked, the likeliest main file first.
function candidates(files) {
  const rank = ([path, bytes]) =>
    (/^[^%\n]*\\documentclass(?![^\n]*\{(subfiles|standalone)\})/m.test(decode(bytes)) ? 0 : 1000) + path.split("/").length;
  return files.filter(([path]) => /\.tex$/i.test(path)).map((file) => [rank(file), file[0]])
    .sort(([one], [other]) => one - other).map(([, path]) => path);
}

export function paperPanel() {
  const find = panel("paper");
  const editor = new Editor(find(".editor"), "The paper's source", tex, readOnly);
  const results = new Results(find, (file, line) => showFile(file) && editor.goTo(line), () => check(paper));
  const viewer = new Viewer(find);
  const example = { files: [["example.tex", encode(sample)]], main: "example.tex" };
  let paper = null;
  let marks = [];

  function showFile(path) {
    const bytes = paper.files.find(([name]) => name === path)?.[1];
    if (!bytes) return false;
    find(".file").textContent = path;
    editor.open(decode(bytes));
    editor.mark(marks.filter((mark) => mark.file === path).slice(0, mostMarks), bytes);
    return true;
  }

  function check(chosen) {
    const { files, main: path } = paper = chosen;
    find(".main").replaceChildren(...candidates(files).map((name) => element("option", { value: name, selected: name === path }, name)));
    find(".forget").hidden = paper === example;
    marks = [];
    showFile(path);
    viewer.hide();
    results.run(async (ask) => {
      const answer = await ask({ command: "check", path }, files);
      ({ marks } = answer);
      showFile(path);
      results.answer(answer);
      results.rows(answer, (row) => viewer.showRow(row, path, files));
      return answer.text || "No tree was found.";
    });
  }

  function keep(chosen) {
    rememberPaper(chosen);
    check(chosen ?? example);
  }

  async function take(given) {
    try {
      const sources = (await given).filter(([path]) => !notSource.test(path));
      const files = await Promise.all(sources.map(async ([path, file]) => [path, new Uint8Array(await file.arrayBuffer())]));
      const [main] = candidates(files);
      if (main) keep({ files, main });
      else notify("There is no .tex file among those.");
    } catch {
      notify("Those files could not be read.");
    }
  }

  for (const input of [find("#paper-files"), find("#paper-folder")]) {
    input.onchange = () => {
      take([...input.files].map((file) => [file.webkitRelativePath || file.name, file]));
      input.value = "";
    };
  }
  find(".main").onchange = ({ target }) => paper !== example && keep({ ...paper, main: target.value });
  find(".forget").onclick = () => keep(null);

  return {
    open: async () => {
      const kept = await recallPaper();
      if (!paper) check(kept ?? example);
    },
    // The items of a drop can be read only while its event lasts.
    drop: ({ items }) => take(Promise.all([...items].filter(({ kind }) => kind === "file").map((item) => {
      const entry = item.webkitGetAsEntry();
      return entry ? filesBelow(entry) : [[item.getAsFile().name, item.getAsFile()]];
    })).then((lists) => lists.flat())),
  };
}
