// Starts `treeweigh lsp`. All that the editor shows, apart from colours, comes from that server.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;
// Each restart waits for the one before, so two quick changes of a setting leave one server.
let restarting = Promise.resolve();

async function stop() {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}

async function start(options) {
  const settings = vscode.workspace.getConfiguration("treeweigh");
  const command = settings.get("path");
  const documentSelector = [
    // Other schemes show old versions, as in a diff, whose errors are of no use.
    ...["file", "untitled"].flatMap((scheme) => [
      { language: "deriv", scheme },
      { language: "lam", scheme },
    ]),
    ...(settings.get("checkLatex") ? [{ pattern: "**/*.tex", scheme: "file" }] : []),
  ];
  const server = { command, args: ["lsp"] };
  client = new LanguageClient("treeweigh", server, { ...options, documentSelector });
  try {
    await client.start();
  } catch {
    const message = `Could not start "${command} lsp". Set treeweigh.path to the program.`;
    vscode.window.showErrorMessage(message, "Open settings").then((chosen) => {
      if (chosen) vscode.commands.executeCommand("workbench.action.openSettings", "treeweigh.path");
    });
  }
}

exports.activate = (context) => {
  const outputChannel = vscode.window.createOutputChannel("treeweigh");
  // An import that is not open can change on disk, as it does at a checkout.
  const fileEvents = vscode.workspace.createFileSystemWatcher("**/*.deriv");
  const restart = () => {
    const again = () => start({ outputChannel, synchronize: { fileEvents } });
    return (restarting = restarting.then(stop).then(again, again));
  };
  context.subscriptions.push(
    outputChannel,
    fileEvents,
    vscode.commands.registerCommand("treeweigh.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("treeweigh")) restart();
    }),
  );
  return restart();
};

exports.deactivate = () => restarting.then(stop);
