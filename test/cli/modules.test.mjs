// The command and the exported API, on programs of several modules.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync, statSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, erl } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const QUIET = { status: 0, signal: null, stdout: "", stderr: "" };

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file))
    .sort();

const PROGRAM = {
  "app/main.br": "def main () = print_string (Near.name ^ Included.name ^ Queue.name)",
  "app/near.br": 'var name = "beside "',
  "inc/near.br": "var name = 0",
  "inc/included.br": 'var name = "included "',
  "libs/included.br": "var name = 0",
  "libs/queue.br": 'attribute module = @my_queue\nvar name = "libs"',
};
const env = { BRAN_LIBS: ["", "nowhere", "libs"].join(delimiter) };

t.test("needed modules are found and compiled, each beside its source", async (t) => {
  const cwd = scratch(PROGRAM);
  t.strictSame(bran(["-I", "inc", "app/main.br"], { cwd, env }), QUIET);
  t.strictSame(filesIn(cwd, /beam$/), ["app/main.beam", "app/near.beam", "inc/included.beam", "libs/my_queue.beam"]);

  const inode = (path) => statSync(join(cwd, path)).ino;
  const before = inode("libs/my_queue.beam");
  t.strictSame(bran(["-Iinc", "app/main.br"], { cwd, env }), QUIET);
  t.equal(inode("libs/my_queue.beam"), before, "an output that is only needed, and the same, is left alone");

  const first = readFileSync(join(cwd, "app/main.beam"));
  for (const path of ["app/near.br", "inc/included.br", "libs/queue.br"]) rmSync(join(cwd, path));
  t.strictSame(bran(["--include", "inc", "app/main.br"], { cwd, env }), QUIET);
  t.ok(first.equals(readFileSync(join(cwd, "app/main.beam"))), "their .beam files serve as well as their sources");
});

t.test("-o gathers them", async (t) => {
  const cwd = scratch(PROGRAM);
  t.strictSame(bran(["-o", "out", "-I", "inc", "app/main.br", "app/near.br"], { cwd, env }), QUIET);
  t.equal(erl(releases()[0], "main:main()", { cwd: join(cwd, "out") }).stdout, "beside included libs");
});

t.test("a folder reached through a link holds the same modules", async (t) => {
  const cwd = scratch({
    "app/main.br": "var x = Api.x = Base.A",
    "app/base.br": "type t = A",
    "lib/api.br": "var x = Base.A",
  });
  symlinkSync("app", join(cwd, "link"));
  t.strictSame(bran(["-I", "lib", "-I", "link", "app/main.br"], { cwd }), QUIET);
});

t.test("an error in a needed module is reported once, and stops only what needs it", async (t) => {
  const cwd = scratch({
    "a.br": "var x = Bad.x",
    "b.br": "var x = (Bad.x, Good.x)",
    "bad.br": "var x = )",
    "good.br": "var x = 1",
  });
  const { status, stderr } = bran(["a.br", "b.br"], { cwd });
  t.strictSame(
    [status, stderr.match(/^\S+ error/gm), filesIn(cwd, /beam$/)],
    [1, ["bad.br:1:9: error"], ["good.beam"]],
  );
});

t.test("a needed module that cannot be read", async (t) => {
  const cwd = scratch({ "a.br": "var x = Odd.x", "odd.br/file": "" });
  const stderr =
    /^a\.br:1:9: error: cannot use module `Odd`: cannot read odd\.br: it is a folder \[unreadable-module\]\n/;
  t.match(bran(["a.br"], { cwd }), { status: 1, stderr });
});

t.test("erlc's .beam is not taken for a Bran module", async (t) => {
  const cwd = scratch({ "a.br": "var x = Plain.f ()", "plain.erl": "-module(plain)." });
  erl(releases().at(-1), "{ok, _} = compile:file(plain)", { cwd });
  t.match(bran(["a.br"], { cwd }), { status: 1, stderr: /plain\.beam holds no Bran interface/ });
});

t.test("a .bri on the command line", async (t) => {
  const cwd = scratch({
    "lists.bri": "def sum : int list -> int",
    "wrong.bri": "var x : nothing",
    "m.bri": "",
    "m.br": "",
  });
  t.strictSame(bran(["lists.bri", "m.bri", "m.br"], { cwd }), QUIET);
  t.strictSame(filesIn(cwd, /beam$/), ["m.beam"]);
  t.match(bran(["wrong.bri"], { cwd }), { status: 1, stderr: /^wrong\.bri:1:9: error: unknown type/ });
});

t.test("-s does not mind OTP's names or missing modules", async (t) => {
  t.strictSame(bran(["-s", "queue.br"], { cwd: scratch({ "queue.br": "open Nowhere" }) }), QUIET);
});

t.test("-i and -spec write for the named files only", async (t) => {
  const cwd = scratch({ "queue.br": "attribute module = @mine\ndef f x = Base.x + x", "base.br": "var x = 1" });
  t.strictSame(bran(["-i", "-spec", "queue.br"], { cwd }), QUIET);
  t.strictSame(filesIn(cwd, /(?<!\.br)$/), ["base.beam", "mine.beam", "queue.auto.bri", "queue.hrl"]);
  t.equal(readFileSync(join(cwd, "queue.auto.bri"), "utf8"), "def f : int -> int\n");
  t.match(readFileSync(join(cwd, "queue.hrl"), "utf8"), "%% -spec f(integer()) -> integer().\n");
  renameSync(join(cwd, "queue.auto.bri"), join(cwd, "queue.bri"));
  t.strictSame(bran(["--interface", "--spec", "-c", "-o", "out", "queue.br"], { cwd }), QUIET);
  t.strictSame(filesIn(join(cwd, "out"), /./), ["base.S", "mine.S", "queue.auto.bri", "queue.hrl"]);
});

t.test("-erl is accepted with a note", async (t) => {
  for (const option of [["-erl", "-W0 +debug_info"], ["--erl=+native"]]) {
    const cwd = scratch({ "one.br": "" });
    const stderr = "bran: note: -erl is ignored, since no Erlang compiler runs\n";
    t.strictSame(
      [bran([...option, "one.br"], { cwd }), existsSync(join(cwd, "one.beam"))],
      [{ ...QUIET, stderr }, true],
    );
  }
});

t.test("-print-type and -print-tycon", async (t) => {
  const cwd = scratch({
    "written.bri": "def map : ('x->'y) -> 'y  Nowhere.t -> 'y\ntype pair = int*float",
    "queue.br": "type t = A | B of unknown\nvar pair = (1, Base.Dot)",
    "array.br": "type t = A\ndef f x = (x, A)\nvar pair = (1, Base.Dot)",
    "base.br": "type t = Dot",
  });
  for (const [args, stdout] of [
    [["-print-type", "map", "written.bri"], "('x -> 'y) -> 'y Nowhere.t -> 'y"],
    [["--print-tycon", "pair", "written.bri"], "(int * float)"],
    [["-print-tycon", "t", "queue.br"], "A | B of unknown"],
    [["array.br", "--print-type=f"], "'a -> 'a * t"],
    [["-print-type", "pair", "array.br"], "(int * Base.t)"],
  ]) {
    t.strictSame(bran(args, { cwd }), { ...QUIET, stdout });
  }
  const stderr = "bran: array.br has no value `piar`: did you mean `pair`?\n";
  t.strictSame(bran(["-print-type", "piar", "array.br"], { cwd }), { ...QUIET, status: 1, stderr });
  t.match(bran(["-print-type", "pair", "queue.br"], { cwd }), { status: 1, stdout: /^$/, stderr: /unknown type/ });
  t.strictSame(filesIn(cwd, /beam$/), []);
});

t.test("the API compiles from memory what the command does from the disk", async (t) => {
  const api = createRequire(import.meta.url)(join(root, "dist", "index.cjs"));
  const { modules, diagnostics } = api.compileProgram(PROGRAM, {
    entries: ["app/main.br"],
    searchPath: ["inc", "libs"],
  });
  t.strictSame(
    [diagnostics, modules.map(({ erlangName }) => erlangName)],
    [[], ["near", "included", "my_queue", "main"]],
  );
  const cwd = scratch(PROGRAM);
  bran(["-o", "out", "-I", "inc", "app/main.br"], { cwd, env });
  for (const { erlangName, beam } of modules) t.ok(readFileSync(join(cwd, "out", `${erlangName}.beam`)).equals(beam));

  const failed = api.compile("one.br", "var a = )\nvar b = Lsit.x");
  t.equal(failed.beam, null);
  t.match(
    failed.diagnostics.map((each) => api.renderDiagnostic(each)),
    [/^one\.br:1:9: error/, /Did you mean `List`/],
  );
});
