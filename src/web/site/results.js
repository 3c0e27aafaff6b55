// The parts that every panel shows: whether work is going on, its problems, and its verdicts.
import { download, element, pause, prose } from "./dom.js";
import { explanation } from "./editor.js";
import { Engine, Stopped } from "./engine.js";

export const mostMarks = 100;
const mostRows = 1000;

export class Results {
  #engine = new Engine();
  #timer;

  // `goTo` takes a file and a line, and `update` calls `run` for the present text.
  constructor(find, goTo, update) {
    Object.assign(this, { find, goTo, update });
    find(".stop").onclick = () => {
      this.#halt();
      this.#say("stopped", "Stopped.");
      find(".again").focus();
    };
    find(".again").onclick = update;
    find(".json").onclick = () => download("report.json", this.report);
  }

  #halt() {
    clearTimeout(this.#timer);
    this.#engine.stop();
  }

  // Updates at the next pause in the typing.
  edited() {
    this.#outdate();
    this.#timer = setTimeout(this.update, pause);
  }

  // What is shown is about an older text, until the next `run` has an answer.
  #outdate() {
    this.#halt();
    this.report = null;
    this.find(".json").disabled = this.find(".rows").inert = true;
    this.find(".results").classList.add("old");
    this.#say("busy", "Working…");
  }

  // The work returns the line that sums it up.
  async run(work) {
    this.#outdate();
    try {
      this.#say("done", await work(this.#engine.begin()));
    } catch (error) {
      if (!(error instanceof Stopped)) this.#say("failed", error.message);
    }
  }

  #say(state, text) {
    this.find(".results").dataset.state = state;
    this.find(".status").textContent = text;
    this.find(".stop").hidden = state !== "busy";
    this.find(".again").hidden = state !== "stopped";
  }

  problems(marks) {
    const item = (mark) => element("li", { className: mark.severity },
      mark.line && element("button", { className: "place", onclick: () => this.goTo(mark.file, mark.line) },
        `${mark.file}:${mark.line}`),
      element("span", { className: "severity" }, mark.severity), explanation(mark));
    this.find(".problems").replaceChildren(...marks.slice(0, mostMarks).map(item), ...more(marks, mostMarks));
  }

  answer({ report, marks }) {
    this.report = report;
    this.find(".json").disabled = false;
    this.find(".results").classList.remove("old");
    this.problems(marks);
  }

  rows({ json: { derivations }, rows }, choose) {
    const item = (row, index) => element("li", {},
      element("button", { className: "row", onclick: () => { this.goTo(row.file, row.line); choose?.(row); } },
        element("span", { className: `badge ${row.status}` }, row.status),
        element("code", {}, row.name),
        element("span", { className: "where" }, `${row.file}:${row.line}`),
        element("span", { className: "detail" }, prose(rows[index].replace(/^[:\s]+|\n$/g, "")))));
    this.find(".rows").inert = false;
    this.find(".rows").replaceChildren(...derivations.slice(0, mostRows).map(item), ...more(derivations, mostRows));
  }
}

const more = (list, most) => list.length <= most ? []
  : [element("li", { className: "hint" }, `The JSON has ${list.length - most} more.`)];
