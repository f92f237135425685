const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("bran").get("path");
  // On Windows npm installs a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  const server = { command: shell ? `"${command}"` : command, args: ["lsp"], options: { shell } };
  client = new LanguageClient("bran", "Bran", server, { documentSelector: [{ language: "bran" }] });
  return client.start();
};

exports.deactivate = () => client?.stop();
