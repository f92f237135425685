// Every diagnostic code has an entry in docs/errors.md whose example is true, and a snapshot.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { EXPLANATIONS_PAGE, parseExplanations } from "../../src/diagnostics/explanations.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { bran } from "../support/processes.mjs";
import { userOf } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";
import { codesInSource } from "./codes.mjs";
import { commandOf, filesOf } from "./examples.mjs";

const page = readFileSync(join(root, EXPLANATIONS_PAGE), "utf8");
const entries = parseExplanations(page);
const codes = codesInSource();

/** The first lines of the diagnostics in `text`, as `severity code`. */
function headingsIn(text) {
  return Array.from(text.matchAll(/:\d+:\d+: (error|warning): .* \[([a-z0-9-]+)\]$/gm), (m) => `${m[1]} ${m[2]}`);
}

/** Only an example that names a command needs a process. */
function outcomeOf(example, sign) {
  const files = filesOf(example, sign);
  const command = commandOf(example);
  if (command !== undefined) return bran(command, { cwd: scratch(files), env: userOf(releases().at(-1)) });
  const { diagnostics, modules } = compileFiles(files, { entries: Object.keys(files).slice(0, 1) });
  const stderr = diagnostics.map((each) => renderDiagnostic(each)).join("\n");
  return { status: modules.at(-1).beam === null ? 1 : 0, stderr };
}

t.test("the page has one entry for each code", async (t) => {
  t.strictSame(entries.map(({ code }) => code).sort(), codes);
  t.equal(page.match(/^### /gm).length, entries.length, "and every heading is read as an entry");
});

t.test("each example draws its code alone, and nothing once it is mended", async (t) => {
  for (const { code, section, meaning, example } of entries) {
    const isWarning = meaning.startsWith("A warning:") || section === "Lint's rules";
    const wrong = outcomeOf(example, "-");
    const mended = outcomeOf(example, "+");
    t.strictSame(
      [headingsIn(wrong.stderr), wrong.status, headingsIn(mended.stderr), mended.status],
      [[`${isWarning ? "warning" : "error"} ${code}`], isWarning ? 0 : 1, [], 0],
      code,
      { wrong: wrong.stderr, mended: mended.stderr },
    );
    // The stages' own tests hold the snapshots of what a compile alone reports.
    if (commandOf(example) !== undefined) t.matchSnapshot(wrong.stderr, code);
  }
});

t.test("each code has a snapshot", async (t) => {
  const folder = join(root, "tap-snapshots");
  const files = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".cjs"));
  const headings = files.flatMap((path) => headingsIn(readFileSync(join(folder, path), "utf8")));
  const shown = new Set(headings.map((heading) => heading.split(" ")[1]));
  t.strictSame(
    codes.filter((code) => !shown.has(code)),
    [],
  );
  t.strictSame(
    [...shown].filter((code) => !codes.includes(code)),
    [],
    "and no snapshot has a code that the search of the sources missed",
  );
});
