import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import t from "tap";
import { releases } from "../support/otp.mjs";
import {
  atom,
  atomTable,
  beam,
  body,
  half,
  integer,
  list,
  literal,
  literalTable,
  op,
  SAMPLE_SOURCE,
  sample,
  unsigned,
  words,
  x,
} from "./assemble.mjs";
import { compileErlang, disasm } from "./fixtures.mjs";

/** Runs the command in a new folder that holds `files`, and shows everything that it does. */
function session(t, files, ...commands) {
  const home = process.cwd();
  process.chdir(t.testdir(files));
  try {
    return commands
      .map((command) => {
        const { status, output, errors } = disasm(command.split(" ").filter(Boolean));
        return `$ ${`bran disasm ${command}`.trim()}\n${errors}${output}[exit ${status}]`;
      })
      .join("\n\n");
  } finally {
    process.chdir(home);
  }
}

/** A module whose one instruction is on line 1 of `file`. */
function locatedIn(file, changes = {}) {
  const Line = [words(0, 0, 1, 1, 1), atom(1), integer(1), half(Buffer.byteLength(file)), file];
  return beam({ Code: body(op("line", unsigned(1))), Line, ...changes });
}

t.test("the listing", async (t) => {
  t.matchSnapshot(session(t, { "sample.beam": sample() }, "sample.beam"));
});

t.test("--json", async (t) => {
  t.matchSnapshot(session(t, { "sample.beam": sample() }, "--json sample.beam"));
});

t.test("--json refuses a long literal that is used too often, and prints nothing", async (t) => {
  const LitT = [words(0), literalTable([109, words(1e6), Buffer.alloc(1e6, "a")])];
  const Code = body(op("put_tuple2", x(0), list(...Array(70).fill(literal(0)))));
  t.matchSnapshot(session(t, { "m.beam": beam({ LitT, Code }) }, "m.beam --json"));
});

t.test("--function", async (t) => {
  const file = join(t.testdir({ "sample.beam": sample() }), "sample.beam");
  const picked = (wanted) =>
    JSON.parse(disasm([file, "--json", "--function", wanted]).output).functions.map((f) => `${f.name}/${f.arity}`);
  t.same(picked("pick"), ["pick/1", "pick/0"]);
  t.same(picked("pick/0"), ["pick/0"]);
  for (const wanted of ["-pick/1-fun-0-", "-pick/1-fun-0-/2", "'-pick/1-fun-0-'/2"]) {
    t.same(picked(wanted), ["-pick/1-fun-0-/2"], wanted);
  }
});

t.test("--source", async (t) => {
  const files = {
    beside: { "sample.beam": sample(), "sample.br": `\ufeff${SAMPLE_SOURCE.replaceAll("\n", "\r\n")}` },
    app: { ebin: { "m.beam": locatedIn("/build/m.br") }, src: { "m.br": "in ../src" } },
    out: {
      "here.beam": locatedIn("here.br"),
      "mix.beam": locatedIn("lib/mix.ex"),
      "lost.beam": locatedIn("lost.br"),
      "outside.beam": locatedIn("out/../lib/mix.ex"),
      "stripped.beam": beam(),
      "sample.beam": sample(),
      "sample.br": "edited",
    },
    "here.br": Buffer.from("\ufeffin the current folder, as UTF-16", "utf16le"),
    lib: { "mix.ex": "under the current folder" },
  };
  const others = ["here", "mix", "lost", "outside", "stripped"].map((name) => `out/${name}`);
  t.matchSnapshot(
    session(
      t,
      files,
      "beside/sample.beam --source --function pick/0",
      "beside/sample.beam --source --function -pick/1-fun-0-",
      "out/sample.beam --source --function -pick/1-fun-0-",
      ...["app/ebin/m", ...others].map((name) => `${name}.beam --source --function f`),
    ),
  );
});

t.test("wrong usage and bad files", async (t) => {
  t.matchSnapshot(
    session(
      t,
      { "sample.beam": sample(), "cut.beam": sample().subarray(0, 100), "notes.txt": "hello", folder: {} },
      "--help",
      "",
      "a.beam b.beam",
      "--colour sample.beam",
      "sample.beam --function",
      "sample.beam --json --source",
      "sample.beam --function pikc",
      "sample.beam --function pick/7",
      "sample.beam --function unheard_of",
      "missing.beam",
      "folder",
      "cut.beam",
      "notes.txt",
    ),
  );
});

t.test("colour", async (t) => {
  const file = join(t.testdir({ "sample.beam": sample() }), "sample.beam");
  const plain = disasm([file]).output;
  const onTerminal = (environment, ...options) => disasm([file, ...options], { interactive: true, environment }).output;
  t.not(onTerminal({}), plain, "on a terminal");
  t.equal(stripVTControlCharacters(onTerminal({})), plain, "adds only colour");
  t.equal(onTerminal({ NO_COLOR: "1" }), plain);
  t.equal(onTerminal({ NO_COLOR: "" }), onTerminal({}));
  t.equal(onTerminal({ TERM: "dumb" }), plain);
  t.equal(onTerminal({}, "--json"), disasm([file, "--json"]).output);
});

t.test("control characters are escaped wherever they come from", async (t) => {
  const hostile = "\x1b[2J\x9b\x7f\u202e";
  const files = {
    "a.beam": locatedIn(hostile, { AtU8: atomTable(hostile, hostile), "\x1b[2J": [] }),
    "b.beam": locatedIn("b.br"),
    "b.br": hostile,
  };
  const shown = session(
    t,
    files,
    "a.beam --source",
    "a.beam --json",
    "a.beam --function g",
    "b.beam --source --function f",
  );
  t.notMatch(shown.replaceAll("\n", ""), /[\p{Cc}\p{Cf}]/u);
  t.matchSnapshot(shown);
});

for (const release of releases()) {
  t.test(`a compressed module from OTP ${release.name}, with its source`, async (t) => {
    const source = "-module(double).\n-export([it/1]).\nit(N) ->\n    N * 2.\n";
    const file = compileErlang(release, t.testdir(), "double", source, ["+compressed"]);
    const { status, output, errors } = disasm([file, "--source"]);
    t.same({ status, errors }, { status: 0, errors: "" });
    t.match(output, "once unpacked from gzip");
    t.match(output, "% 4 |     N * 2.\n    line double.erl:4\n    gc_bif2 L0, 1, erlang:'*'/2, x(0), 2, x(0)\n");
  });
}

t.test("through a pipe", async (t) => {
  const folder = t.testdir({ "long.beam": beam({ Code: body(Buffer.alloc(200_000, op("return")[0])) }) });
  const [file, script] = [join(folder, "long.beam"), join(folder, "disasm.mjs")];
  writeFileSync(
    script,
    `import { disasmCommand } from ${JSON.stringify(new URL("../../src/cli/commands/disasm.ts", import.meta.url))};
     process.exitCode = disasmCommand(process.argv.slice(2));`,
  );
  const run = async (read) => {
    const child = spawn(process.execPath, ["--import", "tsx", script, file]);
    const [output, errors, [status]] = await Promise.all([
      read(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    t.same({ status, errors }, { status: 0, errors: "" });
    return output;
  };
  t.ok((await run(text)) === disasm([file]).output, "all of a long listing arrives, without colour");
  await run((output) => once(output, "data").then(() => output.destroy()));
});
