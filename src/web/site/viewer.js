// One derivation, or one proof for every n: its run, its text, and its downloads.
import { download, element, notify, prose } from "./dom.js";
import { deriv, Editor, readOnly } from "./editor.js";
import { Engine, Stopped } from "./engine.js";

const openRange = /(\d+)\.\.(?=\s*[,>])/g;
const reason = ({ marks }) => marks.find((mark) => mark.severity === "error")?.message ?? "There is nothing to show.";

export class Viewer {
  #engine = new Engine();
  #downloads = new Engine();

  constructor(find) {
    this.find = find;
    this.text = new Editor(find(".whole"), "The whole derivation", deriv, readOnly);
    for (const choice of find(".views").children) {
      choice.onclick = () => {
        for (const other of find(".views").children) other.setAttribute("aria-pressed", other === choice);
        this.#draw();
      };
    }
    find(".instance input").onchange = () => this.#draw();
    find(".latex").onclick = () => this.#save("derivation.tex", "ebproof");
    find(".coq").onclick = () => this.#save("Certificate.v", "coq");
  }

  // `whole` is the request that prints it, and `range` the one of `show` for its open range, if any.
  show(title, files, whole, range) {
    Object.assign(this, { title, files, whole, range });
    this.find(".viewer").hidden = false;
    this.#draw();
  }

  hide() {
    this.#engine.stop();
    this.#downloads.stop();
    this.find(".viewer").hidden = true;
  }

  async #draw() {
    const to = this.find(".views [aria-pressed=true]").value;
    const number = this.find(".instance input");
    const n = Math.max(0, Math.floor(number.valueAsNumber) || 0);
    const ofInstance = to === "html" && this.range;
    const request = !ofInstance ? this.whole
      : { ...this.range, derivation: this.range.derivation.replace(openRange, (_, from) => Math.max(n, from)) };
    this.find(".instance").hidden = !ofInstance;
    this.find(".subject").textContent = ofInstance && this.whole === this.range ? request.derivation : this.title;
    this.#note("Drawing… ");
    this.find(".note").append(element("button", { onclick: () => { this.#engine.stop(); this.#note("Stopped."); } }, "Stop"));
    try {
      const answer = await this.#engine.begin()({ ...request, to }, this.files);
      if (answer.output === undefined) return this.#note(reason(answer));
      this.find(".note").hidden = true;
      this.find(to === "html" ? ".player" : ".whole").hidden = false;
      if (to === "html") this.#play(answer.output);
      else this.text.open(answer.output);
    } catch (error) {
      if (!(error instanceof Stopped)) this.#note(error.message);
    }
  }

  #note(text) {
    this.find(".player").hidden = this.find(".whole").hidden = true;
    this.find(".note").hidden = false;
    this.find(".note").replaceChildren(...prose(text));
  }

  #play(page) {
    const frame = element("iframe", { title: "The run, played in the derivation", sandbox: "allow-scripts", src: "player.html" });
    frame.addEventListener("load", () => frame.contentWindow.postMessage(page, "*"), { once: true });
    this.find(".player").replaceChildren(frame);
  }

  async #save(name, to) {
    notify(`Preparing ${name}…`);
    try {
      const answer = await this.#downloads.begin()({ ...this.whole, to, standalone: true }, this.files);
      notify(answer.output === undefined ? reason(answer) : "");
      if (answer.output !== undefined) download(name, answer.output);
    } catch (error) {
      if (!(error instanceof Stopped)) notify(error.message);
    }
  }

  // The row of a check. Only one that holds has something to show.
  showRow(row, path, files) {
    if (!holds(row)) return this.hide();
    const whole = { command: "show", path, derivation: row.name };
    this.show(row.name, files, whole, row.status === "proved" ? whole : null);
  }
}

export const holds = (row) => ["verified", "valid", "proved"].includes(row.status);
