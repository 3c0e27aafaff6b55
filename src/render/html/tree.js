// The proof tree: folding, zooming, and the mark on the current ⋆.

/** @type {Record<string, string>} */
const RULE_LABELS = {
  "T-Var": "T-Var",
  "T-Lam": "T-λ",
  "T-Lam*": "T-λ⋆",
  "T-App": "T-@",
  "T-Many": "T-many",
  "T-None": "T-none",
};

const OPEN_AT_FIRST = 80;
const OVERVIEW_ZOOM = 0.5; // below this, judgments are drawn as bars
const READABLE_ZOOM = 0.75;
const FITTED_ZOOM = 1.15; // the most that a small tree is enlarged
const LARGEST_ZOOM = 2;

/**
 * @param {HTMLElement} node
 * @returns {Box}
 */
function boxOf(node) {
  return { node, width: 0, labelWidth: 0, above: [], x: 0, y: 0, lineWidth: 0 };
}

/** A drawn step. Its elements are made when it is first shown. */
class Branch {
  /** @type {Branch[]} the drawn ones, in order */
  premises = [];
  /** @type {Box | null} */
  box = null;
  /** @type {Box | null} what stands for the premises while they are folded */
  stub = null;
  /** @type {Box[]} what stands for the premises that are not drawn */
  gaps = [];
  /** @type {Box[] | null} the premises and the gaps, in order */
  row = null;
  open = false;
  judgments = 1;
  whole = true;

  /**
   * @param {Step} step
   * @param {number} index
   * @param {Branch | null} below
   */
  constructor(step, index, below) {
    this.step = step;
    this.index = index;
    this.below = below;
  }

  /** @param {(Node | string)[]} type */
  judgment(type = formula(this.step.type)) {
    const { env, term, weight } = this.step;
    return [
      ...formula(env),
      env.length > 0 ? " ⊢" : "⊢",
      weight === null ? "" : element("sup", "", weight),
      " ",
      ...formula(term),
      " : ",
      element("span", "type", ...type),
    ];
  }

  /** @param {(Node | string)[]} [type] */
  write(type) {
    if (!this.box) return;
    this.box.node.firstElementChild?.replaceChildren(...this.judgment(type));
    this.box.width = 0;
  }
}

class ProofTree {
  /** @type {Branch[]} */
  #branches = [];
  /** @type {Box[]} */
  #shown = [];
  /** @type {Spot | null} */
  #spot = null;
  /** @type {HTMLElement[]} */
  #lit = [];
  #size = { width: 1, height: 1 };
  #zoom = 1;
  #zoomDown = 1; // an overview is less squeezed this way
  #followed = { left: 0, top: 0 }; // where the view was last scrolled to, by the page itself
  #viewport = byId("viewport");
  #canvas = byId("tree");
  #onPick;
  #onOverview;

  /**
   * @param {Step[]} steps
   * @param {(step: number) => void} onPick for a click on a judgment
   * @param {() => void} onOverview for when the tree becomes an overview, or stops being one
   */
  constructor(steps, onPick, onOverview) {
    this.#onPick = onPick;
    this.#onOverview = onOverview;
    for (const [index, step] of steps.entries()) {
      const branch = new Branch(step, index, this.#branches[step.parent ?? -1] ?? null);
      branch.below?.premises.push(branch);
      this.#branches.push(branch);
    }
    for (const branch of [...this.#branches].reverse()) {
      branch.premises.sort((left, right) => left.step.number - right.step.number);
      branch.whole &&= branch.premises.length === branch.step.premises;
      if (branch.below) {
        branch.below.judgments += branch.judgments;
        branch.below.whole &&= branch.whole;
      }
    }
    this.#openWhatFits();
    this.#zoom = this.#readableZoom();
    this.#resize();
    this.#follow();
    this.#viewport.addEventListener("click", (event) => {
      if (this.isOverview) this.#setZoom(READABLE_ZOOM, event.clientX, event.clientY);
    });
    new ResizeObserver(() => {
      this.#resize();
      this.#follow();
    }).observe(this.#viewport, { box: "border-box" });
  }

  get isOverview() {
    return this.#zoom < OVERVIEW_ZOOM;
  }

  /** Unfolds from the conclusion up, and passes over each branch that would not be readable. */
  #openWhatFits() {
    const nearest = [this.#branches[0]];
    let zoom = Infinity;
    for (const branch of nearest) {
      if (nearest.length >= OPEN_AT_FIRST) break;
      branch.open = true;
      this.#draw();
      branch.open = !branch.below || this.#zoomThatFits() >= Math.min(READABLE_ZOOM, zoom);
      if (!branch.open) continue;
      zoom = this.#zoomThatFits();
      nearest.push(...branch.premises);
    }
    this.#draw();
  }

  /**
   * Moves the mark, opens the branches below it and scrolls to it, near enough to read it.
   * @param {Spot | null} spot
   * @param {string} kind the class that gives its colour
   * @param {string} label
   */
  mark(spot, kind, label) {
    if (this.#spot) this.#branches[this.#spot.step].write();
    this.#spot = spot;
    this.#canvas.className = `math ${kind}`;
    if (spot) {
      const branch = this.#branches[spot.step];
      for (let at = spot.type ? branch.below : branch; at; at = at.below) at.open = true;
      this.#box(branch);
      if (spot.type) branch.write(marked(spot.type, label));
    }
    this.#draw();
    if (!spot) return;
    if (this.isOverview) this.#setZoom(READABLE_ZOOM);
    this.#follow();
  }

  /** @param {boolean} open */
  setAll(open) {
    for (const branch of this.#branches) branch.open = open || !branch.below;
    this.#draw();
    if (this.isOverview) this.fit();
    this.#follow();
  }

  /** @param {number} factor */
  zoomBy(factor) {
    const { scrollLeft, scrollTop } = this.#viewport;
    const readerMoved = scrollLeft !== this.#followed.left || scrollTop !== this.#followed.top;
    const smallest = Math.min(this.#zoom, OVERVIEW_ZOOM, this.#zoomThatFits());
    this.#setZoom(Math.min(LARGEST_ZOOM, Math.max(smallest, this.#zoom * factor)));
    if (!readerMoved) this.#follow();
  }

  fit() {
    this.#setZoom(Math.min(FITTED_ZOOM, this.#zoomThatFits()));
    this.#follow();
  }

  #readableZoom() {
    return Math.max(READABLE_ZOOM, Math.min(FITTED_ZOOM, this.#zoomThatFits()));
  }

  #zoomThatFits() {
    // The slack is for an abbreviation that unfolds.
    const across = (this.#viewport.offsetWidth - 48) / this.#size.width;
    const down = (this.#viewport.offsetHeight - 2) / this.#size.height;
    return Math.max(Number.MIN_VALUE, Math.min(across, down)); // a hidden frame has no room
  }

  /** @param {number} direction -1 or 1 */
  pan(direction) {
    this.#viewport.scrollLeft += (direction * this.#viewport.clientWidth) / 4;
  }

  /**
   * Brings a point of the window to the centre of the view, which by default keeps its centre.
   * @param {number} zoom
   * @param {number} [x]
   * @param {number} [y]
   */
  #setZoom(zoom, x, y) {
    const centre = () => {
      const { left, top } = this.#viewport.getBoundingClientRect();
      return [left + this.#viewport.clientWidth / 2, top + this.#viewport.clientHeight / 2];
    };
    const before = byId("extent").getBoundingClientRect();
    const across = ((x ?? centre()[0]) - before.left) / this.#zoom;
    const down = ((y ?? centre()[1]) - before.top) / this.#zoomDown;
    const wasOverview = this.isOverview;
    this.#zoom = zoom;
    this.#resize();
    const after = byId("extent").getBoundingClientRect();
    this.#viewport.scrollBy(
      after.left + across * this.#zoom - centre()[0],
      after.top + down * this.#zoomDown - centre()[1],
    );
    if (this.isOverview !== wasOverview) this.#onOverview();
  }

  /** @param {Branch} branch */
  #toggle(branch) {
    const { node } = this.#box(branch);
    const before = node.getBoundingClientRect();
    branch.open = !branch.open;
    this.#draw();
    const after = node.getBoundingClientRect();
    this.#viewport.scrollBy(after.left - before.left, after.top - before.top);
    node.querySelector("button")?.focus({ preventScroll: true });
  }

  /** @param {Branch} branch */
  #box(branch) {
    if (branch.box) return branch.box;
    const foldable = branch.premises.length > 0;
    const rule = element(foldable ? "button" : "span", "rule", RULE_LABELS[branch.step.rule]);
    const judgment = element("span", "judgment", ...branch.judgment());
    const node = element("div", "box", judgment, element("div", "line", rule));
    node.dataset.step = String(branch.index);
    if (foldable) {
      rule.title = "Fold or unfold the premises";
      rule.addEventListener("click", () => this.#toggle(branch));
    }
    judgment.title = "Go to the next state in this judgment";
    judgment.addEventListener("click", () => this.#onPick(branch.index));
    branch.box = boxOf(node);
    return branch.box;
  }

  /** @param {Branch} branch */
  #stub(branch) {
    if (!branch.stub) {
      const count = `${amount(branch.judgments - 1)}${branch.whole ? "" : "+"}`;
      const node = element("button", "box stub", `${count} folded`);
      node.addEventListener("click", () => this.#toggle(branch));
      branch.stub = boxOf(node);
    }
    return branch.stub;
  }

  /** @param {Branch} branch */
  #row(branch) {
    if (branch.row) return branch.row;
    /** @type {Box[]} */
    const row = [];
    let next = 0;
    for (const premise of [...branch.premises, null]) {
      const missing = (premise ? premise.step.number : branch.step.premises) - next;
      if (missing > 0) {
        const text = `${amount(missing)} ${missing === 1 ? "premise" : "premises"} cut`;
        const gap = boxOf(element("span", "box stub", text));
        branch.gaps.push(gap);
        row.push(gap);
      }
      if (premise) row.push(this.#box(premise));
      next += missing + 1;
    }
    branch.row = row;
    return row;
  }

  /** The boxes that no fold hides, each before those above it. */
  #unfolded() {
    const boxes = [this.#box(this.#branches[0])];
    const branches = [this.#branches[0]];
    for (const branch of branches) {
      const box = this.#box(branch);
      const folded = !branch.open && branch.premises.length > 0;
      box.above = folded ? [this.#stub(branch)] : this.#row(branch);
      const button = box.node.querySelector("button");
      if (button && button.ariaExpanded !== String(!folded)) button.ariaExpanded = String(!folded);
      boxes.push(...box.above);
      if (!folded) branches.push(...branch.premises);
    }
    return boxes;
  }

  #draw() {
    const boxes = this.#unfolded();
    const kept = new Set(boxes);
    for (const box of this.#shown) if (!kept.has(box)) box.node.remove();
    for (const box of boxes) if (!box.node.isConnected) this.#canvas.append(box.node);
    this.#shown = boxes;
    // All reads come before all writes, so that the browser lays the page out once.
    for (const box of boxes.filter((each) => each.width === 0)) {
      const rule = box.node.querySelector(".rule");
      box.width = box.node.offsetWidth;
      box.labelWidth = rule instanceof HTMLElement ? rule.offsetWidth : 0;
    }
    this.#size = layOut(boxes);
    for (const { node, x, y, width, lineWidth } of boxes) {
      node.style.left = `${Math.round(x - width / 2)}px`;
      node.style.top = `${y}px`;
      const line = node.lastElementChild;
      if (line instanceof HTMLElement) {
        line.style.left = `${Math.round((width - lineWidth) / 2)}px`;
        line.style.width = `${Math.round(lineWidth)}px`;
      }
    }
    this.#resize();
    this.#light();
  }

  #resize() {
    const { width, height } = this.#size;
    const tallest = Math.min(OVERVIEW_ZOOM, (this.#viewport.offsetHeight - 2) / height);
    this.#zoomDown = Math.max(this.#zoom, tallest);
    this.#viewport.classList.toggle("overview", this.isOverview);
    this.#canvas.style.transform = `scale(${this.#zoom}, ${this.#zoomDown})`;
    byId("extent").style.width = `${Math.floor(width * this.#zoom)}px`;
    byId("extent").style.height = `${Math.floor(height * this.#zoomDown)}px`;
  }

  /** Lights the judgment of the mark, or else the fold or the cuts that may hide it. */
  #light() {
    for (const node of this.#lit) node.classList.remove("current");
    this.#lit = [];
    if (!this.#spot) return;
    const branch = this.#branches[this.#spot.step];
    let boxes = this.#spot.type ? [this.#box(branch)] : branch.gaps;
    for (let at = this.#spot.type ? branch.below : branch; at; at = at.below) {
      if (!at.open) boxes = [this.#stub(at)];
    }
    this.#lit = boxes.map((box) => box.node);
    for (const node of this.#lit) node.classList.add("current");
  }

  /** Centres the mark, or else the conclusion, if it is out of view or nearly so. */
  #follow() {
    const node = this.#lit[0] ?? this.#box(this.#branches[0]).node;
    const view = this.#viewport.getBoundingClientRect();
    const whole = node.getBoundingClientRect();
    const fits = whole.width < view.width - 60;
    const target = fits ? whole : (node.querySelector("mark") ?? node).getBoundingClientRect();
    const across = target.left + target.right - view.left - view.right;
    const down = target.top + target.bottom - view.top - view.bottom;
    this.#viewport.scrollBy(
      Math.abs(across) + target.width > view.width - 60 ? across / 2 : 0,
      Math.abs(down) + target.height > view.height - 60 ? down / 2 : 0,
    );
    this.#followed = { left: this.#viewport.scrollLeft, top: this.#viewport.scrollTop };
  }
}
