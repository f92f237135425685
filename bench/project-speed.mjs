// Times builds of a project of many modules, cold and resident, and `rebar3 compile` and `gleam build` on its twins.
import { spawnSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { branScript, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { median } from "./compile-speed.mjs";
import { generate, LINES_PER_UNIT } from "./generate.mjs";
import { must } from "./must.mjs";
import { env, startBranServer } from "./servers.mjs";

const MODULES = 200;
const LINES = 500;
const TURNS = 11;
const EDITED = MODULES / 4;

/** The modules form a binary tree, in which each calls its parent. Each `version` has another body of `total`. */
function moduleText(extension, index, version) {
  const text = generate(`m${index}`, LINES / LINES_PER_UNIT)[extension];
  const parent = (index - 1) >> 1;
  const call = (written) => (index === 0 ? "0" : written);
  if (extension === "br") return `${text}def total () = run () + ${call(`M${parent}.total ()`)} + ${version}\n`;
  if (extension === "erl") {
    const total = `total(_) -> run({}) + ${call(`m${parent}:total({})`)} + ${version}.\n`;
    return text.replace("[run/1]", "[run/1, total/1]") + total;
  }
  const imports = index === 0 ? "" : `import m${parent}\n`;
  return `${imports}${text}pub fn total() { run(Nil) + ${call(`m${parent}.total()`)} + ${version} }\n`;
}

export function projectFiles(extension, version = 1) {
  const file = (_, index) => [`src/m${index}.${extension}`, moduleText(extension, index, version)];
  return Object.fromEntries(Array.from({ length: MODULES }, file));
}

const BRAN = {
  extension: "br",
  files: { "bran.json": '{"format": 1, "name": "big"}' },
  command: [process.execPath, [branScript, "build"]],
  output: "_build",
  cleanTurns: 5,
};
const REBAR3 = {
  extension: "erl",
  files: { "src/big.app.src": '{application, big, [{vsn, "1"}]}.\n', "rebar.config": "{erl_opts, []}.\n" },
  command: ["rebar3", ["compile"]],
  output: "_build",
  cleanTurns: 1,
};
const GLEAM = {
  extension: "gleam",
  files: { "gleam.toml": 'name = "big"\nversion = "1.0.0"\n' },
  command: ["gleam", ["build"]],
  output: "build",
  cleanTurns: 1,
};

function timesOf({ extension, files, command, output, cleanTurns }, settings = {}) {
  const cwd = scratch({ ...projectFiles(extension), ...files, "empty.cjs": "" });
  const time = (program, words) => {
    const start = performance.now();
    must(run(program, words, { cwd, env: { ...env, ...settings }, timeout: 3_600_000 }), program);
    return performance.now() - start;
  };
  const times = { clean: [], nothing: [], edit: [], node: [] };
  // No source is compiled twice.
  let version = 1;
  for (let turn = 0; turn < cleanTurns; turn++) {
    rmSync(join(cwd, output), { recursive: true, force: true });
    for (const [path, text] of Object.entries(projectFiles(extension, ++version))) writeFileSync(join(cwd, path), text);
    times.clean.push(time(...command));
  }
  for (let turn = 0; turn < TURNS; turn++) {
    times.node.push(time(process.execPath, ["empty.cjs"]));
    times.nothing.push(time(...command));
    writeFileSync(join(cwd, "src", `m${EDITED}.${extension}`), moduleText(extension, EDITED, ++version));
    times.edit.push(time(...command));
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

function residentTimes() {
  const server = startBranServer([process.execPath, [branScript]]);
  try {
    const times = timesOf(BRAN, server.env);
    if (server.served() !== BRAN.cleanTurns + 2 * TURNS) throw new Error("the server did not take every build");
    return times;
  } finally {
    server.stop();
  }
}

/** Medians in milliseconds. A peer is null if it is not installed. */
export function measureProject() {
  const peer = (tool) => (spawnSync(tool.command[0], ["--version"]).error === undefined ? timesOf(tool) : null);
  return {
    cold: timesOf(BRAN, { BRAN_SERVER: "0" }),
    resident: residentTimes(),
    rebar3: peer(REBAR3),
    gleam: peer(GLEAM),
  };
}

export function projectTable({ cold, resident, rebar3, gleam }) {
  const ms = (times, key) => (times === null ? "not installed" : `${Math.round(times[key]).toLocaleString("en")} ms`);
  const columns = [cold, resident, rebar3, gleam];
  const row = (label, cell) => `| ${label} | ${columns.map(cell).join(" | ")} |`;
  const ratio = (label, of) => row(label, (times, column) => (column < 2 ? (of(times)?.toFixed(1) ?? "–") : "–"));
  return [
    `| ${MODULES} modules of ${LINES} lines | \`bran build\`, cold | resident | \`rebar3 compile\` | \`gleam build\` |`,
    "|---|--:|--:|--:|--:|",
    row("clean", (times) => ms(times, "clean")),
    row("nothing to do", (times) => ms(times, "nothing")),
    row("one body edited", (times) => ms(times, "edit")),
    ratio("clean: `rebar3` ÷ Bran", ({ clean }) => rebar3 && rebar3.clean / clean),
    ratio("edited: Bran ÷ empty Node", ({ edit, node }) => edit / node),
    "",
  ].join("\n");
}
