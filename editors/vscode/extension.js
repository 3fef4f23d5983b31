// Starts `syntagme lsp`, which does all but the first highlighting.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = async (context) => {
  const command = vscode.workspace.getConfiguration("syntagme").get("path");
  const fileEvents = vscode.workspace.createFileSystemWatcher("**/*.gram");
  context.subscriptions.push(fileEvents);
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "gram" }));
  client = new LanguageClient("syntagme", "Syntagme", { command, args: ["lsp"] }, { documentSelector, synchronize: { fileEvents } });
  try {
    await client.start();
  } catch (error) {
    vscode.window.showErrorMessage(`Cannot start "${command} lsp". Install Syntagme, or set syntagme.path. (${error})`);
  }
};

exports.deactivate = () => (client?.isRunning() ? client.stop() : undefined);
