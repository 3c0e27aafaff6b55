// Puts the site together. Usage: node bundle.mjs ROOT WASM_BUILD SITE
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const [root, built, site] = process.argv.slice(2);
const sources = path.join(root, "src/web/site");
const modules = path.join(built, "node_modules");
const esbuild = createRequire(path.join(built, "package.json"))("esbuild");

const shipped = path.join(root, "derivations");
const examples = fs.readdirSync(shipped).sort()
  .map((name) => [name, fs.readFileSync(path.join(shipped, name), "utf8")]);
fs.writeFileSync(path.join(built, "examples.json"), JSON.stringify(Object.fromEntries(examples)));

fs.rmSync(site, { recursive: true, force: true });
const { metafile } = await esbuild.build({
  entryPoints: ["main.js", "worker.js", "player.js", "site.css"].map((name) => path.join(sources, name)),
  outdir: site,
  bundle: true,
  minify: true,
  format: "esm",
  metafile: true,
  alias: { built },
  nodePaths: [modules],
  loader: { ".tex": "text", ".deriv": "text" },
});
for (const file of ["index.html", "player.html", "icon.svg"]) {
  fs.copyFileSync(path.join(sources, file), path.join(site, file));
}
fs.copyFileSync(path.join(built, "treeweigh.wasm"), path.join(site, "treeweigh.wasm"));

// The editor's licences ask that they go with every copy.
const packages = new Set(Object.keys(metafile.inputs)
  .flatMap((input) => input.match(/node_modules\/((?:@[^/]+\/)?[^/]+)/)?.[1] ?? []));
const notices = [...packages].sort()
  .map((name) => `${name}\n\n${fs.readFileSync(path.join(modules, name, "LICENSE"), "utf8")}`);
fs.writeFileSync(path.join(site, "licences.txt"), notices.join("\n\n"));
