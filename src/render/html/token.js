// The λIAM's side of a state: its position in the term, its log and its tape.

const LONGEST_BULLET_RUN = 6;

/**
 * @param {Page} page
 * @param {"log" | "tape"} id
 * @param {Stack} stack
 */
function showStack(page, id, { size, entries }) {
  byId(`${id}-size`).textContent = `size ${size}`;
  byId(id).replaceChildren();
  const lists = [byId(id)];
  const all = [byId(id)];
  for (const [depth, kind, value] of entries) {
    if (kind === "bullets") {
      const count = Number(value);
      const text = count > LONGEST_BULLET_RUN ? `•×${count}` : "•".repeat(count);
      lists[depth].append(element("span", "bullets", text));
    } else if (kind === "cut") {
      lists[depth].append(element("span", "cut", `… ${value} more`));
    } else {
      const { variable, context } = page.occurrences[value];
      const place = element("span", "", ...formula(variable), ", ", ...formula(context), ",");
      const log = element("span", "inner");
      lists[depth].append(element("span", "logged", place, log));
      lists[depth + 1] = log;
      all.push(log);
    }
  }
  for (const list of all) if (!list.hasChildNodes()) list.append(element("span", "empty", "ε"));
}

/**
 * @param {Page} page
 * @param {State} state
 */
function showToken(page, { token, direction }) {
  if (!token) return;
  byId("term").replaceChildren(...marked(page.positions[token.position]));
  byId("direction").textContent = direction === "down" ? "↓ down" : "↑ up";
  showStack(page, "log", token.log);
  showStack(page, "tape", token.tape);
}
