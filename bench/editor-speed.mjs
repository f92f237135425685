// Times the language server from a keystroke to its answer, over JSON-RPC.
import { positionIn, startServer } from "../test/support/lsp.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { median } from "./compile-speed.mjs";
import { generate, LINES_PER_UNIT } from "./generate.mjs";
import { projectFiles } from "./project-speed.mjs";

const LINES = 1000;
const TURNS = 30;

/** Milliseconds, by what was waited for. The edited module needs all the others, directly or not. */
export async function measureEditor() {
  const files = projectFiles("br");
  const count = Object.keys(files).length;
  const name = `src/m${count - 1}.br`;
  const uses = Array.from({ length: count - 1 }, (_, index) => `M${index}.total`).join(", ");
  const text = `${generate(`m${count - 1}`, LINES / LINES_PER_UNIT).br}var all = [${uses}]\ndef total () = run () + 1\n`;
  const server = await startServer(scratch({ ...files, [name]: text, "bran.json": '{"format": 1, "name": "big"}' }));
  const times = { "first opening": [], "diagnostics after an edit": [], completion: [] };
  const time = async (label, action, isRight) => {
    const start = performance.now();
    const answer = await action();
    times[label].push(performance.now() - start);
    if (!isRight(answer)) throw new Error(`wrong answer for ${label}: ${JSON.stringify(answer)}`);
  };
  await time(
    "first opening",
    () => server.write(name, text),
    ({ length }) => length === 0,
  );
  const range = { start: positionIn(text, text.length - 2), end: positionIn(text, text.length - 1) };
  const cursor = { textDocument: { uri: server.uriOf(name) }, position: range.start };
  for (let turn = 0; turn < TURNS; turn++) {
    const errors = (turn + 1) % 2;
    await time(
      "diagnostics after an edit",
      () => server.write(name, errors ? "q" : "1", range),
      ({ length }) => length === errors,
    );
    await time(
      "completion",
      () => server.request("textDocument/completion", cursor),
      (items) => items.some(({ label }) => label === "all"),
    );
  }
  await server.stop();
  return { count, times };
}

export function editorTable({ count, times }) {
  const rows = Object.entries(times).map(
    ([label, values]) => `| ${label} | ${Math.round(median(values))} ms | ${Math.round(Math.max(...values))} ms |`,
  );
  return [`| \`bran lsp\`, ${LINES} lines in ${count} modules | median | slowest |`, "|---|---|---|", ...rows, ""].join(
    "\n",
  );
}
