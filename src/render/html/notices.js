// The head of the page and its legend: what it shows, and what it leaves out and why.

const NO_RUN = {
  flat: "This is the multi-type form. Flattening forgets the nesting that weights measure, so it has no weights and no run.",
  open: "There is no run, because the term is open. The λIAM runs on a closed ⊢ t : ⋆.",
  type: "There is no run, because the conclusion's type is not ⋆. The λIAM runs on a closed ⊢ t : ⋆.",
  large: "There is no run, because the term is too large for the λIAM and the derivation for the TIAM.",
};

/** @param {Page} page */
function judgmentCount(page) {
  return page.judgmentsExact ? amount(page.judgments) : "over 10¹⁸";
}

/** @param {Page} page */
function runIsCut(page) {
  return page.states.length > 0 && String(page.states.length) !== page.stateCount;
}

/**
 * @param {Page} page
 * @returns {(string | false)[]}
 */
function noticesOf(page) {
  const { states, steps, witness, limits } = page;
  const first = states.at(0);
  const tokenIsCut = states.some(
    ({ token }) => token && [...token.log.entries, ...token.tape.entries].some((e) => e[1] === "cut"),
  );
  return [
    page.noRun !== null && NO_RUN[page.noRun],
    page.atoms &&
      page.weight !== null &&
      "The derivation has atoms, so its weights are lower bounds for all types that may replace them.",
    page.weight !== null &&
      !witness &&
      "No ⋆ reaches the weight, which comes from a nested [], so there is no witness.",
    runIsCut(page) &&
      `The run is cut: the page holds the first ${amount(states.length)} states of ${amount(page.stateCount)}.`,
    runIsCut(page) && witness?.state === null && "The witness lies past the cut.",
    String(steps.length) !== page.judgments &&
      `The tree is cut: the page draws ${amount(steps.length)} judgments of ${judgmentCount(page)}.`,
    witness?.star?.type === null && "The witness is in a judgment that is not drawn.",
    first?.star === null &&
      `The ⋆ is not followed in a derivation of more than ${amount(limits.followed)} judgments, so the λIAM runs alone.`,
    first?.token === null &&
      `The λIAM takes no term of more than ${amount(limits.termSize)} nodes, so the TIAM runs alone, with no log or tape.`,
    page.formulasCut &&
      `Formulas are cut at “…” after ${limits.pieces} symbols, or sooner round a mark or a ⟨·⟩.`,
    page.legendCut && `The legend is cut: it holds ${amount(page.legend.length)} abbreviations.`,
    tokenIsCut && `The log and the tape are cut at ${limits.entries} entries each, nested five deep.`,
  ];
}

/** @param {Page} page */
function showLegend(page) {
  const entries = page.legend.map(({ name, meaning }) =>
    element("li", "", ...formula(name), ...(meaning ? [" = ", ...formula(meaning)] : [" is an atom"])),
  );
  const order = new Intl.Collator("en", { numeric: true });
  entries.sort((left, right) => order.compare(left.textContent ?? "", right.textContent ?? ""));
  byId("legend").append(...entries);
}

/** @param {Page} page */
function showHead(page) {
  document.title = `${page.name} · treeweigh`;
  byId("name").textContent = page.name;
  const steps = page.reduced === "1" ? "step" : "steps";
  byId("source").textContent = [
    page.file === "-" ? "standard input" : page.file,
    page.reduced !== "0" && `after  ${amount(page.reduced)} weak head ${steps}`,
    page.noRun === "flat" && "flattened",
  ]
    .filter(Boolean)
    .join(", ");

  /** @type {[string, string | false | null][]} */
  const facts = [
    ["weight", page.weight && `${page.atoms ? "≥ " : ""}${sizeText(page.weight)}`],
    ["exactly", page.exactWeight],
    ["pointer size", page.weight && `X = ${amount(page.pointerSize)}`],
    ["term size", amount(page.termSize)],
    ["judgments", judgmentCount(page)],
    ["states", (page.noRun === null || page.noRun === "large") && amount(page.stateCount)],
  ];
  for (const [name, value] of facts) {
    if (!value) continue;
    const kind = name === "weight" ? "weight" : "";
    byId("facts").append(element("div", kind, element("dt", "", name), element("dd", "", value)));
  }
  for (const notice of noticesOf(page)) {
    if (notice) byId("notices").append(element("li", "", notice), " ");
  }
}
