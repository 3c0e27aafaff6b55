// Runs the program. A message has a request and its files, and gets the answer or a failure.
import examples from "built/examples.json";
import start from "built/treeweigh.mjs";

const utf8 = new TextEncoder();
const program = start({ printErr() {} });

function put(wasm, ...parts) {
  let at = wasm._treeweigh_room(parts.reduce((size, part) => size + part.length, 0));
  for (const part of parts) {
    wasm.HEAPU8.set(part, at);
    at += part.length;
  }
}

function answer(wasm, request, files) {
  const shipped = Object.entries(examples).map(([name, text]) => [`@examples/${name}`, text]);
  for (const [name, contents] of [...shipped, ...files]) {
    const path = utf8.encode(name);
    put(wasm, path, typeof contents === "string" ? utf8.encode(contents) : contents);
    wasm._treeweigh_keep(path.length);
  }
  put(wasm, utf8.encode(JSON.stringify(request, (_, value) => value?.toWellFormed?.() ?? value)));
  return JSON.parse(wasm.UTF8ToString(wasm._treeweigh_answer()));
}

onmessage = async ({ data: { request, files } }) => {
  let wasm;
  try {
    wasm = await program;
    const found = answer(wasm, request, files);
    postMessage({ answer: found, memory: wasm.HEAPU8.length });
  } catch (error) {
    const deep = /call stack|recursion/.test(error?.message);
    postMessage({
      failure: !wasm ? "The program could not be loaded. Reload the page, in a recent browser."
        : deep ? "This text is nested too deeply for a browser. The installed program can read it."
        : "The work ran out of memory. The installed program can use more than a browser allows.",
    });
  }
};
