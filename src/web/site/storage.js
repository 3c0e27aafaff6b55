// What survives a reload. It all stays in the browser.
import { notify } from "./dom.js";

const prefix = "treeweigh ";
const unsaved = () => notify("This browser would not store your work, so a reload will lose it.");

// Stands in where the browser stores nothing.
const memory = new Map();

export function recall(key) {
  try {
    return memory.get(key) ?? JSON.parse(localStorage.getItem(prefix + key));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  memory.delete(key);
  try {
    if (value === null) localStorage.removeItem(prefix + key);
    else localStorage.setItem(prefix + key, JSON.stringify(value));
  } catch {
    if (value !== null) memory.set(key, value);
    unsaved();
  }
}

export function keysFrom(start) {
  const keys = new Set(memory.keys());
  try {
    for (const key of Object.keys(localStorage)) {
      if (key.startsWith(prefix)) keys.add(key.slice(prefix.length));
    }
  } catch {
    // Then all is in memory.
  }
  return [...keys].filter((key) => key.startsWith(start)).sort();
}

// A paper may be too large for localStorage.
function withPapers(mode, use) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("treeweigh");
    opening.onupgradeneeded = () => opening.result.createObjectStore("papers");
    opening.onerror = reject;
    opening.onsuccess = () => {
      const work = opening.result.transaction("papers", mode);
      const request = use(work.objectStore("papers"));
      work.oncomplete = () => resolve(request.result);
      work.onabort = reject;
    };
  });
}

export const recallPaper = () => withPapers("readonly", (papers) => papers.get("last")).catch(() => null);
export const rememberPaper = (paper) =>
  withPapers("readwrite", (papers) => papers.put(paper, "last")).catch(unsaved);
