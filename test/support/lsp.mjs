// A language client that talks JSON-RPC to `bran lsp` over its standard streams.
import { spawn } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node.js";
import { branScript, plainEnvironment } from "./processes.mjs";

export function positionIn(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

/** `command` is the program and the words before `lsp`. */
export async function startServer(folder, { command = [process.execPath, branScript], env } = {}) {
  const options = {
    env: { ...plainEnvironment, ...env },
    stdio: ["pipe", "pipe", "inherit"],
    timeout: 120_000,
    killSignal: "SIGKILL",
  };
  const child = spawn(command[0], [...command.slice(1), "lsp", "--stdio"], options);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const waiting = new Map();
  const versions = new Map();
  connection.onClose(() => connection.dispose());
  connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
    if (version === versions.get(uri)) waiting.get(uri)?.(diagnostics);
  });
  connection.listen();
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const nextDiagnostics = (name) =>
    new Promise((resolve, reject) => {
      waiting.set(uriOf(name), resolve);
      exited.then(() => reject(new Error("the server ended")));
    });
  await connection.sendRequest("initialize", { processId: null, rootUri: uriOf(""), capabilities: {} });
  await connection.sendNotification("initialized", {});
  return {
    uriOf,
    nextDiagnostics,
    request: (method, params) => connection.sendRequest(method, params),
    /** Opens or changes the document, and gives its diagnostics. With a `range`, the text replaces only that. */
    write(name, text, range) {
      const uri = uriOf(name);
      const version = (versions.get(uri) ?? 0) + 1;
      versions.set(uri, version);
      if (version === 1)
        connection.sendNotification("textDocument/didOpen", {
          textDocument: { uri, version, languageId: "bran", text },
        });
      else
        connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [{ text, range }],
        });
      return nextDiagnostics(name);
    },
    /** Gives the exit status. */
    async stop() {
      await connection.sendRequest("shutdown");
      await connection.sendNotification("exit");
      return exited;
    },
  };
}
