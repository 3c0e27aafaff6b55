// The tabs, and what reaches the page from outside: links and dropped files.
import { costPanel } from "./cost.js";
import { derivationPanel } from "./derivation.js";
import { notify } from "./dom.js";
import { decode } from "./editor.js";
import { fieldsOf } from "./links.js";
import { paperPanel } from "./paper.js";
import { recall, remember } from "./storage.js";

const makers = { cost: costPanel, derivation: derivationPanel, paper: paperPanel };
const names = Object.keys(makers);
const panels = {};
const tab = (name) => document.getElementById(`${name}-tab`);

// A panel starts its work when it is first seen.
function select(chosen) {
  for (const name of names) {
    tab(name).setAttribute("aria-selected", name === chosen);
    tab(name).tabIndex = name === chosen ? 0 : -1;
    document.getElementById(name).hidden = name !== chosen;
  }
  remember("tab", chosen);
  if (!panels[chosen]) (panels[chosen] = makers[chosen]()).open();
  return panels[chosen];
}

names.forEach((name, index) => {
  tab(name).onclick = () => select(name);
  tab(name).onkeydown = ({ key }) => {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[key];
    if (!step) return;
    const next = names[(index + step) % names.length];
    select(next);
    tab(next).focus();
  };
});

async function followLink() {
  const [, name, code] = location.hash.match(/^#(cost|derivation)=(.*)/) ?? [];
  if (!name) return;
  history.replaceState(null, "", location.pathname + location.search);
  try {
    const fields = await fieldsOf(code);
    select(name).openShared(fields);
  } catch {
    notify("This link is damaged or cut short, so it was not opened.");
  }
}

const hasFiles = (event) => event.dataTransfer.types.includes("Files");
addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
addEventListener("drop", async (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  event.stopPropagation();
  const [file, ...others] = event.dataTransfer.files;
  if (others.length > 0 || !/\.deriv$/i.test(file?.name)) select("paper").drop(event.dataTransfer);
  else select("derivation").openShared({ text: decode(new Uint8Array(await file.arrayBuffer())) }, file.name);
}, { capture: true });

addEventListener("hashchange", followLink);
select(names.find((name) => name === recall("tab")) ?? names[0]);
followLink();
