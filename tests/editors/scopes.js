// Prints the innermost TextMate scope of each character, as VS Code's own engine finds it.
// Usage: node scopes.js EXTENSION FILE…, with that engine on NODE_PATH.
"use strict";

const fs = require("fs");
const path = require("path");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

const [extension, ...files] = process.argv.slice(2);
const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");
const { languages, grammars } = JSON.parse(read(extension, "package.json")).contributes;

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
    .then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(read(extension, grammars.find((each) => each.scopeName === scope).path)),
});

async function scopes(file) {
  const { id } = languages.find((each) => each.extensions.includes(path.extname(file)));
  const grammar = await registry.loadGrammar(grammars.find((each) => each.language === id).scopeName);
  let state = textmate.INITIAL;
  return read(file).trimEnd().split("\n").map((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.flatMap((token) =>
      [...line.slice(token.startIndex, token.endIndex)].map(() => token.scopes.at(-1)));
  });
}

Promise.all(files.map(scopes)).then((all) => console.log(JSON.stringify(all)));
