// Times builds of a project of many modules, and `rebar3 compile` on its Erlang twin.
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { branScript, run } from "../test/support/processes.mjs";
import { scratch } from "../test/support/scratch.mjs";
import { env, median } from "./compile-speed.mjs";
import { generate, LINES_PER_UNIT } from "./generate.mjs";
import { must } from "./must.mjs";

const MODULES = 200;
const LINES = 500;
const TURNS = 7;
const EDITED = MODULES / 4;

/** The modules form a binary tree, in which each calls its parent. */
export function projectFiles(extension) {
  const files = {};
  for (let index = 0; index < MODULES; index++) {
    const text = generate(`m${index}`, LINES / LINES_PER_UNIT)[extension];
    const parent = (index - 1) >> 1;
    const [br, erl] = index === 0 ? ["0", "0"] : [`M${parent}.total ()`, `m${parent}:total({})`];
    files[`src/m${index}.${extension}`] =
      extension === "br"
        ? `${text}def total () = run () + ${br} + 1\n`
        : `${text.replace("[run/1]", "[run/1, total/1]")}total(_) -> run({}) + ${erl} + 1.\n`;
  }
  return files;
}

function timesOf(extension, manifest, [command, args], cleanTurns) {
  const cwd = scratch({ ...projectFiles(extension), ...manifest, "empty.cjs": "" });
  const time = (program, words) => {
    const start = performance.now();
    must(run(program, words, { cwd, env, timeout: 3_600_000 }), program);
    return performance.now() - start;
  };
  const times = { clean: [], nothing: [], edit: [], node: [] };
  for (let turn = 0; turn < cleanTurns; turn++) {
    rmSync(join(cwd, "_build"), { recursive: true, force: true });
    times.clean.push(time(command, args));
  }
  const edited = join(cwd, "src", `m${EDITED}.${extension}`);
  for (let turn = 0; turn < TURNS; turn++) {
    times.node.push(time(process.execPath, ["empty.cjs"]));
    times.nothing.push(time(command, args));
    writeFileSync(edited, readFileSync(edited, "utf8").replace(/\d+(?=\.?\n$)/, turn + 2));
    times.edit.push(time(command, args));
  }
  return Object.fromEntries(Object.entries(times).map(([name, values]) => [name, median(values)]));
}

/** Medians in milliseconds. `rebar3` is null if it is not installed. */
export function measureProject(withRebar = spawnSync("rebar3", ["version"]).error === undefined) {
  const application = { "src/big.app.src": '{application, big, [{vsn, "1"}]}.\n', "rebar.config": "{erl_opts, []}.\n" };
  return {
    bran: timesOf("br", { "bran.json": '{"format": 1, "name": "big"}' }, [process.execPath, [branScript, "build"]], 3),
    rebar3: withRebar ? timesOf("erl", application, ["rebar3", ["compile"]], 1) : null,
  };
}

export function projectTable({ bran, rebar3 }) {
  const ms = (time) => (time === undefined ? "not installed" : `${Math.round(time).toLocaleString("en")} ms`);
  const rows = Object.entries({ clean: "clean", nothing: "nothing to do", edit: "one body edited" }).map(
    ([key, label]) => `| ${label} | ${ms(bran[key])} | ${(bran[key] / bran.node).toFixed(1)} | ${ms(rebar3?.[key])} |`,
  );
  const heading = `| ${MODULES} modules of ${LINES} lines | \`bran build\` | times an empty Node | \`rebar3 compile\` |`;
  return [heading, "|---|---|---|---|", ...rows, ""].join("\n");
}
