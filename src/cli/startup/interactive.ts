// The bundle of the commands that go on running, so that the time to load one of them does not matter.
export { lspCommand } from "../commands/lsp.ts";
export { replCommand } from "../commands/repl.ts";
