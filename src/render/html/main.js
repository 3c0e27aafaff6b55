// Moves through the recorded states, by buttons, keys, the slider and the plot.

const SLOWEST_PLAY_MS = 650;
const FASTEST_PLAY_MS = 80;
const WHOLE_PLAY_MS = 30000;

// The root of a derivation is at the bottom, so the two machines' arrows are opposite.
const ARROWS = { down: "↑", up: "↓" };
const WAYS = {
  down: "The ⋆ goes up the derivation as the λIAM goes down the term.",
  up: "The ⋆ goes down the derivation as the λIAM goes up the term.",
};

class Player {
  #index = 0;
  /** @type {number | undefined} */
  #timer;
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #page;
  #plot;

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    const { states, weight } = page;
    byId("controls").hidden = states.length === 0;
    byId("token").hidden = !states[0]?.token;
    byId("witness").hidden = !page.witness;
    this.#slider.max = String(states.length);
    this.#slider.addEventListener("input", () => this.seek(this.#slider.valueAsNumber - 1));
    this.#plot = weight && states[0] ? new Plot(page, weight, (state) => this.seek(state)) : null;
    this.tree = new ProofTree(page.steps, (step) => this.#pick(step), () => this.#describe());
    this.#describe();
    this.seek(0);
  }

  /** @param {number} index is brought into range */
  seek(index) {
    this.#pause();
    this.#show(index);
  }

  /** @param {number} steps */
  move(steps) {
    this.seek(this.#index + steps);
  }

  togglePlay() {
    const count = this.#page.states.length;
    if (this.#timer !== undefined || count < 2) {
      this.#pause();
      return;
    }
    if (this.#index === count - 1) this.#show(0);
    byId("play").textContent = "Pause";
    byId("status").ariaLive = byId("caption").ariaLive = "off";
    const delay = Math.min(SLOWEST_PLAY_MS, Math.max(FASTEST_PLAY_MS, WHOLE_PLAY_MS / count));
    this.#timer = setInterval(() => {
      this.#show(this.#index + 1);
      if (this.#index === count - 1) this.#pause();
    }, delay);
  }

  showWitness() {
    const { witness, states } = this.#page;
    if (!witness) return;
    if (witness.state !== null) {
      this.seek(witness.state);
      return;
    }
    this.#pause();
    this.tree.mark(witness.star, "witness", "◆");
    byId("caption").textContent = [
      `The witness, of size ${witness.size}, is`,
      witness.star?.type ? "marked." : "in a part that is cut.",
      states.length > 0 ? `It lies past the cut; the panels stay at state ${this.#index + 1}.` : "",
    ].join(" ");
  }

  #pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    byId("play").textContent = "Play";
    byId("status").ariaLive = byId("caption").ariaLive = "polite";
  }

  /**
   * Goes to the next state in a judgment, or says why there is none.
   * @param {number} picked
   */
  #pick(picked) {
    const { steps, states } = this.#page;
    /** @param {number | null} step */
    const isIn = (step) => {
      // A tree type has no state of its own, and stands for the judgments that it gathers.
      while (step !== null && step !== picked) {
        step = steps[step].parent;
        if (step !== null && steps[step].rule !== "T-Many") return false;
      }
      return step === picked;
    };
    const visits = states.flatMap(({ star }, index) => (star?.type && isIn(star.step) ? [index] : []));
    const { rule } = steps[picked];
    let caption = "None of the states on this page is in that judgment.";
    if (visits.length > 0) {
      this.seek(visits.find((index) => index > this.#index) ?? visits[0]);
      if (rule !== "T-Many") return;
      caption = "T-many has no state of its own. This is the next in its premises.";
    } else if (rule === "T-None") {
      caption = "T-none has no state: the run never enters that term.";
    }
    this.#pause();
    byId("caption").textContent = caption;
  }

  /** @param {number} wanted */
  #show(wanted) {
    const { states } = this.#page;
    if (states.length === 0) return;
    this.#index = Math.max(0, Math.min(states.length - 1, wanted));
    const state = states[this.#index];
    this.#describe();
    document.body.className = state.direction;
    this.#slider.valueAsNumber = this.#index + 1;
    this.#plot?.show(this.#index);
    showToken(this.#page, state);
    this.tree.mark(state.star, state.direction, `${ARROWS[state.direction]}${this.#index + 1}`);
  }

  #describe() {
    const page = this.#page;
    const state = page.states.at(this.#index);
    let caption = "A rule's label folds its premises.";
    if (state?.star) {
      caption = state.star.type ? WAYS[state.direction] : "The ⋆ is in a part that is cut.";
    }
    if (this.#index === page.witness?.state && state?.star?.type) {
      caption = `This ⋆ is the witness: its size is ${page.witness.size}.`;
    }
    if (this.tree.isOverview) caption = "Each bar is a judgment. Click a place to read it.";
    byId("caption").textContent = caption;
    if (!state) return;

    const isLast = this.#index === page.states.length - 1;
    const reached = state.space.value === page.weight?.value;
    const count = `${runIsCut(page) ? "the first " : ""}${amount(page.states.length)}`;
    const ending = runIsCut(page) ? ", cut here" : ", final";
    byId("state").textContent = `State ${amount(this.#index + 1)} of ${count}`;
    byId("transition").textContent =
      (state.by === null ? "initial" : `after ${state.by}`) + (isLast ? ending : "");
    byId("space").textContent = `space ${sizeText(state.space)}${reached ? ", the weight" : ""}`;
    byId("space").className = reached ? "reached" : "";
    // A button that is really disabled would lose the keyboard's focus.
    for (const id of ["first", "back"]) byId(id).ariaDisabled = String(this.#index === 0);
    for (const id of ["forward", "last"]) byId(id).ariaDisabled = String(isLast);
  }
}

function start() {
  /** @type {Page} */
  const page = JSON.parse(byId("data").textContent ?? "");
  showHead(page);
  showLegend(page);
  const player = new Player(page);
  const { tree } = player;

  /** @type {[button: string | null, keys: string[], action: () => void][]} */
  const commands = [
    ["first", ["Home"], () => player.seek(0)],
    ["back", ["ArrowLeft"], () => player.move(-1)],
    ["play", [" "], () => player.togglePlay()],
    ["forward", ["ArrowRight"], () => player.move(1)],
    ["last", ["End"], () => player.seek(Infinity)],
    [null, ["PageUp"], () => player.move(-10)],
    [null, ["PageDown"], () => player.move(10)],
    ["witness", ["w", "W"], () => player.showWitness()],
    ["fold-all", [], () => tree.setAll(false)],
    ["unfold-all", [], () => tree.setAll(true)],
    ["zoom-out", ["-"], () => tree.zoomBy(0.8)],
    ["zoom-in", ["+", "="], () => tree.zoomBy(1.25)],
    ["fit", ["f", "F"], () => tree.fit()],
    [null, ["Shift+ArrowLeft"], () => tree.pan(-1)],
    [null, ["Shift+ArrowRight"], () => tree.pan(1)],
  ];
  for (const [button, , action] of commands) {
    if (button) byId(button).addEventListener("click", action);
  }
  // A button that was clicked would keep the focus, and with it the Space key.
  document.addEventListener("click", (event) => {
    const focused = document.activeElement;
    if (event.detail > 0 && focused instanceof HTMLButtonElement) focused.blur();
  });
  document.addEventListener("keydown", (event) => {
    const pressesButton = event.key === " " && event.target instanceof HTMLButtonElement;
    if (event.ctrlKey || event.metaKey || event.altKey || pressesButton) return;
    const isArrow = event.key.startsWith("Arrow");
    const key = event.shiftKey && isArrow ? `Shift+${event.key}` : event.key;
    const command = commands.find(([, keys]) => keys.includes(key));
    // Without a run, these keys keep their use for scrolling.
    const scrolls = key === " " || /^(Arrow|Page|Home|End)/.test(key);
    if (!command || (scrolls && page.states.length === 0)) return;
    event.preventDefault();
    command[2]();
  });
}

start();
