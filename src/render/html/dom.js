// Makes elements. Strings only ever become text nodes, so no name is read as markup.

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {Formula} runs
 * @returns {(Node | string)[]}
 */
function formula(runs) {
  return runs.flatMap((run) => {
    const text = run.slice(1);
    if (run[0] === "s") {
      return text.split(/(⋆)/).map((part) => (part === "⋆" ? element("span", "star", part) : part));
    }
    if (run[0] === "v") return element("var", "", text);
    return element("span", run[0] === "a" ? "abbreviation" : "cut", text);
  });
}

/**
 * @param {Marked} parts
 * @param {string} label shown beside the mark
 */
function marked([before, focus, after], label = "") {
  const mark = element("mark", "", ...formula(focus));
  mark.dataset.label = label;
  return [...formula(before), mark, ...formula(after)];
}

/**
 * With separators, or rounded once it is too long to read.
 * @param {string | number} count
 */
function amount(count) {
  const digits = String(count);
  if (digits.length <= 15) return digits.replace(/\B(?=(\d{3})+$)/g, ",");
  const [lead, carry] = Number(`${digits[0]}.${digits.slice(1, 15)}`).toExponential(2).split("e");
  const exponent = String(digits.length - 1 + Number(carry));
  return `about ${lead}×10${exponent.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)])}`;
}

/**
 * Such as `3X = 12`, or `2` where there is no X.
 * @param {Size} size
 */
function sizeText({ text, value }) {
  return text === value ? amount(value) : `${text} = ${amount(value)}`;
}
