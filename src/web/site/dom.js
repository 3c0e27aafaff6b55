// Small helpers. Strings only ever become text nodes.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.flat().filter((child) => child || child === 0));
  return made;
}

// The program's messages have code between backquotes.
export const prose = (text) =>
  text.split("`").map((part, index) => (index % 2 ? element("code", {}, part) : part));

// A panel, with the parts that all panels share.
export function panel(id) {
  const root = document.getElementById(id);
  for (const slot of root.querySelectorAll("[data-template]")) {
    slot.replaceWith(document.getElementById(slot.dataset.template).content.cloneNode(true));
  }
  return (selector) => root.querySelector(selector);
}

export function download(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

let noticeTimer;
export function notify(text) {
  const notice = document.getElementById("notice");
  notice.textContent = text;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => notice.replaceChildren(), 8000);
}

export const pause = 250; // in the typing, in milliseconds

export function afterPause(work) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(work, pause);
  };
}
