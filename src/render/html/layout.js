// Places the boxes of a proof tree. Branches are pushed together until their outlines meet, and
// nothing recurses, since a tree may be thousands of judgments high.

const ROW_HEIGHT = 42;
const BRANCH_GAP = 14;
const TREE_MARGIN = 20;

/**
 * @typedef {object} Box
 * @property {HTMLElement} node
 * @property {number} width of its text; 0 until it is measured
 * @property {number} labelWidth
 * @property {Box[]} above
 * @property {number} x its centre
 * @property {number} y its top
 * @property {number} lineWidth of its inference line, which has the same centre
 */

/** @typedef {{left: number, right: number}[]} Outline an entry for each row, the lowest first */

/**
 * Sets the boxes side by side, with `x` counted from the first one's centre.
 * @param {Box[]} row
 * @param {Map<Box, Outline>} outlines each from its own box's centre
 * @returns {Outline}
 */
function pack(row, outlines) {
  /** @type {Outline} */
  const joined = [];
  for (const box of row) {
    const outline = outlines.get(box) ?? [];
    outlines.delete(box);
    box.x = 0;
    for (let level = 0; level < Math.min(outline.length, joined.length); level++) {
      box.x = Math.max(box.x, joined[level].right + BRANCH_GAP - outline[level].left);
    }
    outline.forEach(({ left, right }, level) => {
      joined[level] = { left: joined[level]?.left ?? left + box.x, right: right + box.x };
    });
  }
  return joined;
}

/**
 * Gives each box its place, and returns the size of the whole.
 * @param {Box[]} boxes the root first, and each before those above it
 */
function layOut(boxes) {
  /** @type {Map<Box, Outline>} */
  const outlines = new Map();
  for (const box of [...boxes].reverse()) {
    const outline = pack(box.above, outlines);
    const [first, last] = [box.above[0], box.above.at(-1)];
    const from = first ? first.x - first.width / 2 : 0;
    const to = last ? last.x + last.width / 2 : 0;
    const centre = (from + to) / 2;
    for (const premise of box.above) premise.x -= centre;
    for (const row of outline) {
      row.left -= centre;
      row.right -= centre;
    }
    box.lineWidth = Math.max(box.width, to - from);
    outline.unshift({ left: -box.lineWidth / 2, right: box.lineWidth / 2 + box.labelWidth });
    outlines.set(box, outline);
  }
  const whole = outlines.get(boxes[0]) ?? [];
  const left = Math.min(...whole.map((row) => row.left)) - TREE_MARGIN;
  const right = Math.max(...whole.map((row) => row.right)) + TREE_MARGIN;
  boxes[0].x = -left;
  boxes[0].y = TREE_MARGIN + (whole.length - 1) * ROW_HEIGHT;
  for (const box of boxes) {
    for (const premise of box.above) {
      premise.x += box.x;
      premise.y = box.y - ROW_HEIGHT;
    }
  }
  return { width: right - left, height: boxes[0].y + ROW_HEIGHT + TREE_MARGIN / 2 };
}
