// Space against time, under the weight.

const PLOT_SIDE = 8; // half the slider's thumb, so that the two line up
const PLOT_TOP = 18;
const PLOT_BOTTOM = 6;
const PEAK_REACH = 10; // how near a press must be to the witness's ◆
const LEAST_DRAG = 6; // a hand that moves less only clicks

/**
 * @param {string} id
 * @param {Record<string, string | number>} attributes
 */
function shape(id, attributes) {
  for (const [name, value] of Object.entries(attributes)) byId(id).setAttribute(name, `${value}`);
}

class Plot {
  #svg = byId("plot");
  #box = this.#svg.getBoundingClientRect();
  #current = 0;
  #spaces;
  #ceiling;
  #peak;

  /**
   * @param {Page} page
   * @param {Size} weight
   * @param {(state: number) => void} onSeek
   */
  constructor(page, weight, onSeek) {
    this.#spaces = page.states.map((state) => Number(state.space.value));
    this.#ceiling = Number(weight.value);
    this.#peak = page.witness?.state ?? null;
    byId("ceiling-label").textContent = `weight ${sizeText(weight)}`;
    this.#listen(onSeek);
    new ResizeObserver(() => this.#draw()).observe(this.#svg.parentElement ?? this.#svg);
    this.#draw();
  }

  /**
   * A click seeks, and so does a drag along the plot. A finger that scrolls does neither.
   * @param {(state: number) => void} onSeek
   */
  #listen(onSeek) {
    /** @type {PointerEvent | null} */
    let press = null;
    let dragging = false;
    this.#svg.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      this.#svg.setPointerCapture(event.pointerId);
      [press, dragging] = [event, false];
    });
    this.#svg.addEventListener("pointermove", (event) => {
      if (!press) return;
      const across = Math.abs(event.clientX - press.clientX);
      dragging ||= across >= Math.max(LEAST_DRAG, Math.abs(event.clientY - press.clientY));
      if (dragging) onSeek(this.#stateAt(event));
    });
    this.#svg.addEventListener("pointerup", () => {
      if (press && !dragging) onSeek(this.#peakAt(press) ?? this.#stateAt(press));
      press = null;
    });
    this.#svg.addEventListener("pointercancel", () => (press = null));
  }

  /** @param {PointerEvent} event */
  #stateAt(event) {
    const box = this.#svg.getBoundingClientRect();
    const part = (event.clientX - box.left - PLOT_SIDE) / (box.width - 2 * PLOT_SIDE);
    return Math.round(part * (this.#spaces.length - 1));
  }

  /** @param {PointerEvent} event */
  #peakAt(event) {
    const { x, y, width, height } = byId("peak").getBoundingClientRect();
    const distance = Math.hypot(event.clientX - x - width / 2, event.clientY - y - height / 2);
    return distance <= PEAK_REACH ? this.#peak : null;
  }

  /** @param {number} state */
  show(state) {
    this.#current = state;
    const x = this.#x(state);
    shape("cursor", { x1: x, x2: x, y1: PLOT_TOP, y2: this.#box.height });
    shape("dot", { cx: x, cy: this.#y(this.#spaces[state]) });
  }

  /** @param {number} state */
  #x(state) {
    const part = Math.min(1, Math.max(0, state / Math.max(1, this.#spaces.length - 1)));
    return PLOT_SIDE + part * (this.#box.width - 2 * PLOT_SIDE);
  }

  /** @param {number} space */
  #y(space) {
    const floor = this.#box.height - PLOT_BOTTOM;
    return floor - (space / Math.max(1, this.#ceiling)) * (floor - PLOT_TOP);
  }

  #draw() {
    this.#box = this.#svg.getBoundingClientRect();
    const stairs = this.#spaces.map((space, state) => `V${this.#y(space)}H${this.#x(state + 0.5)}`);
    const curve = `M${PLOT_SIDE} ${this.#y(0)}${stairs.join("")}`;
    const top = this.#y(this.#ceiling);
    shape("curve", { d: curve, class: this.#spaces.length > this.#box.width / 3 ? "dense" : "" });
    shape("area", { d: `${curve}V${this.#y(0)}Z` });
    shape("ceiling", { x1: PLOT_SIDE, x2: this.#box.width - PLOT_SIDE, y1: top, y2: top });
    // The label keeps to the side where the witness is not.
    const onRight = this.#peak !== null && this.#peak < this.#spaces.length / 2;
    shape("ceiling-label", {
      x: onRight ? this.#box.width - PLOT_SIDE : PLOT_SIDE,
      y: top - 5,
      "text-anchor": onRight ? "end" : "start",
    });
    if (this.#peak !== null) shape("peak", { d: `M${this.#x(this.#peak)} ${top - 17}l6 6-6 6-6-6z` });
    this.show(this.#current);
  }
}
