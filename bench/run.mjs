// `npm run bench`. USAGE lists its parts.

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { root } from "../scripts/root.mjs";
import { releases } from "../test/support/otp.mjs";
import { chart } from "./chart.mjs";
import { generatedInput, LIBRARY_INPUT, measureCompiles } from "./compile-speed.mjs";
import { editorTable, measureEditor } from "./editor-speed.mjs";
import { reportGrowth } from "./growth.mjs";
import { measureLibrary } from "./library-speed.mjs";
import { measureLogs } from "./log-speed.mjs";
import { measureProject, projectTable } from "./project-speed.mjs";
import { measureRun } from "./run-speed.mjs";
import { compileTable, libraryTable, logTable, runTable } from "./tables.mjs";

const USAGE =
  "usage: npm run bench [-- compile [LINES...] | project | run [PATTERN] | library [PATTERN] | logs [MB] | lsp | publish | growth [PATTERN]]";
const DEFAULT_LOG_MEGABYTES = 200;
const DEFAULT_SIZES = [25, 10_000, 100_000];
const FIGURES = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

const [part = "all", ...words] = process.argv.slice(2);
if (part === "growth") {
  reportGrowth(new RegExp(words[0] ?? ""));
  process.exit(0);
}
if (part === "lsp") {
  console.log(editorTable(await measureEditor()));
  process.exit(0);
}
const areNumbers = words.every((word) => /^[1-9]\d*$/.test(word));
const IS_VALID = {
  all: words.length === 0,
  publish: words.length === 0,
  project: words.length === 0,
  compile: areNumbers,
  logs: areNumbers && words.length <= 1,
  run: words.length <= 1,
  library: words.length <= 1,
};
if (IS_VALID[part] !== true) {
  console.error(USAGE);
  process.exit(2);
}

const includes = (name) => part === name || part === "all" || part === "publish";

const printed = [];
function print(text) {
  console.log(text);
  printed.push(text);
}

function reportCompiles(release) {
  const inputs =
    words.length > 0 ? words.map(Number).map(generatedInput) : [LIBRARY_INPUT, ...DEFAULT_SIZES.map(generatedInput)];
  const results = measureCompiles(release, inputs);
  print(compileTable(results));
  return results;
}

function reportRuns() {
  const results = measureRun(releases(), new RegExp(words[0] ?? ""));
  for (const group of results) print(runTable(group));
  return results;
}

function publish(compiles, runs) {
  const page = join(root, "docs", "performance.md");
  const text = readFileSync(page, "utf8");
  if (!FIGURES.test(text)) throw new Error(`${page} has lost the comments that mark its figures`);
  const figures = ["![Compile time and run time](performance.svg)\n", ...printed, ""].join("\n");
  writeFileSync(join(root, "docs", "performance.svg"), chart(compiles, runs));
  writeFileSync(
    page,
    text.replace(FIGURES, () => figures),
  );
}

try {
  const newest = releases().at(-1);
  const machine = `${cpus().length} × ${cpus()[0]?.model.trim() ?? "unknown CPU"}`;
  print(
    `Measured on ${machine}, with Node ${process.version}. Compile times are beside the \`erlc\` of OTP ${newest.name}.\n`,
  );
  const compiles = includes("compile") ? reportCompiles(newest) : null;
  if (includes("project")) print(projectTable(measureProject()));
  const runs = includes("run") ? reportRuns() : null;
  if (includes("library")) print(libraryTable(measureLibrary(releases(), new RegExp(words[0] ?? ""))));
  if (includes("logs")) print(logTable(measureLogs(newest, Number(words[0] ?? DEFAULT_LOG_MEGABYTES))));
  if (part === "publish") publish(compiles, runs);
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
