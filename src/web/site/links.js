// A text as a link. It goes after the #, which a browser sends to no server.

const mostBytes = 4 * 2 ** 20;

export async function linkTo(panel, fields) {
  const packed = new Blob([JSON.stringify(fields)]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const code = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return new URL(`#${panel}=${code.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`, location).href;
}

// Throws if the code is damaged, or unpacks to more than anyone types.
export async function fieldsOf(code) {
  const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (byte) => byte.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks = [];
  for (let size = 0, next; !(next = await reader.read()).done; chunks.push(next.value)) {
    if ((size += next.value.length) > mostBytes) throw new RangeError();
  }
  return JSON.parse(await new Blob(chunks).text());
}
