// The menu of a panel's texts. An example that is edited, and a link that is opened, each become a
// new text of the visitor's, so nothing is ever written over.
import { element, notify } from "./dom.js";
import { linkTo } from "./links.js";
import { keysFrom, recall, remember } from "./storage.js";

export class Drafts {
  // `examples` maps names to fields, like `blank`. `show` puts fields on the page.
  constructor(panel, find, examples, blank, show) {
    Object.assign(this, { panel, find, examples, blank, show });
    find(".texts").onchange = ({ target }) => this.open(target.value);
    find(".new").onclick = () => this.open(this.#add("Untitled", blank));
    find(".delete").onclick = () => {
      if (!confirm(`Delete “${this.name}”?`)) return;
      remember(this.key, null);
      this.open(null);
    };
    find(".share").onclick = () => this.#share();
    // If another window changes the open text, the next edit here makes a copy.
    addEventListener("storage", () => this.#list());
  }

  #entry(key) {
    return this.examples.has(key) ? { name: key, fields: this.examples.get(key) } : key && recall(key);
  }

  open(key = recall(`open ${this.panel}`)) {
    this.#choose(this.#entry(key) ? key : this.examples.keys().next().value);
    this.show(this.fields);
  }

  save(fields) {
    const stored = !this.examples.has(this.key) && recall(this.key);
    if (stored && same(stored.fields, this.fields)) {
      remember(this.key, { name: this.name, fields });
      this.fields = fields;
    } else {
      this.#choose(this.#add(`${this.name}, edited`, fields));
    }
  }

  openShared(shared, title = "From a link") {
    const fields = Object.fromEntries(Object.keys(this.blank).map((field) => {
      if (typeof shared[field] !== "string") throw new TypeError();
      return [field, shared[field]];
    }));
    this.open(this.#own().find((key) => same(recall(key).fields, fields)) ?? this.#add(title, fields));
  }

  #own() { return keysFrom(`${this.panel} `); }

  #add(title, fields) {
    const taken = new Set(this.#own().map((key) => recall(key).name));
    let name = title;
    for (let number = 2; taken.has(name); number++) name = `${title} (${number})`;
    const key = `${this.panel} ${Date.now()} ${name}`;
    remember(key, { name, fields });
    return key;
  }

  #choose(key) {
    Object.assign(this, { key }, this.#entry(key));
    remember(`open ${this.panel}`, key);
    this.#list();
  }

  #list() {
    const group = (label, keys) => keys.length === 0 ? [] : [element("optgroup", { label },
      keys.map((value) => element("option", { value, selected: value === this.key }, this.#entry(value).name)))];
    this.find(".texts").replaceChildren(...group("Yours", this.#own()), ...group("Examples", [...this.examples.keys()]));
    this.find(".delete").hidden = this.examples.has(this.key);
  }

  async #share() {
    const dialog = document.getElementById("link");
    const field = dialog.querySelector("input");
    field.value = await linkTo(this.panel, this.fields);
    dialog.showModal();
    field.select();
    navigator.clipboard?.writeText(field.value).then(() => notify("The link is copied."), () => {});
  }
}

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
