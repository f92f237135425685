// The cache: what is rebuilt, and that the result is always that of a clean build.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { prebuiltLibrary } from "../../../src/build/disk/prebuilt.ts";
import { KnownHashes } from "../../../src/build/project/cache/hash.ts";
import { ModuleCompiler } from "../../../src/build/project/compiler.ts";
import { buildFolder } from "../../../src/build/project/folder.ts";
import { renderDiagnostic } from "../../../src/diagnostics/render.ts";
import { run } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";

const library = prebuiltLibrary(root);
const toolchain = {
  identity: "one",
  hashes: new KnownHashes(),
  start: (inputs) => new ModuleCompiler(inputs, library),
};
const build = (src, output, options) =>
  buildFolder({ sources: [src], searchPath: [], output }, { toolchain, ...options });
const reasons = ({ modules }) => modules.filter(({ reason }) => reason).map(({ name, reason }) => `${name}: ${reason}`);
const visible = (folder) => readdirSync(folder).filter((file) => !file.startsWith("."));
const contents = (folder) => visible(folder).map((file) => [file, readFileSync(join(folder, file), "base64")]);

t.test("only what must be is rebuilt", async (t) => {
  const src = scratch({
    "a.br": "def f () = 1",
    "b.br": "def g () = A.f ()",
    "d.br": "def h x = match x with _ -> 1 | 0 -> 2 end",
  });
  const out = scratch({ "other.beam": "x", "other.app": "y" });
  const after = async (files, options) => {
    for (const [file, text] of Object.entries(files))
      writeFileSync(file.startsWith("/") ? file : join(src, file), text);
    return reasons(await build(src, out, options));
  };
  const first = await build(src, out);
  t.equal(first.diagnostics.length, 1);
  const second = await build(src, out);
  t.same(reasons(second), []);
  t.equal(renderDiagnostic(second.diagnostics[0]), renderDiagnostic(first.diagnostics[0]));
  t.same(await after({ "a.br": "def f () = 2" }), ["A: its source changed"]);
  t.same(await after({ "a.br": 'def f () = 1 + ""' }), []);
  t.equal((await build(src, out)).ok, false);
  t.same(await after({ "a.br": "def f () = 3" }), ["A: it has not been built"]);
  t.same(await after({ "a.br": 'def f () = ""' }), ["A: its source changed", "B: the interface of A changed"]);
  t.same(await after({ [join(out, "b.beam")]: "half" }), ["B: its output was changed"]);
  t.match(await after({}, { noCache: true }), [/off/, /off/, /off/]);
  t.match(await after({}, { settings: { target: 27 } }), [/options/, /options/, /options/]);
  t.match(await after({}, { toolchain: { ...toolchain, identity: "two" } }), [/compiler/, /compiler/, /compiler/]);

  const cache = join(
    out,
    readdirSync(out).find((file) => file.endsWith(".cache")),
  );
  rmSync(join(src, "d.br"));
  // As a killed build leaves it.
  const lock = { [cache.replace(/cache$/, "lock")]: run("sh", ["-c", "echo $$"]).stdout };
  t.match(await after({ [cache]: readFileSync(cache).subarray(0, 99), ...lock }), [/damaged/, /damaged/]);
  t.same(visible(out), ["a.beam", "b.beam", "other.app", "other.beam"]);
});

const NAMES = ["a", "b", "d", "list"];
const TEXTS = [
  () => "type t = int\ndef f () : t = 1",
  () => "type t = int\ndef f () : t = 2",
  () => 'type t = string\ndef f () : t = ""',
  () => "type t = X | Y\ndef f () = X\ndef g x = match x with _ -> 1 | X -> 2 end",
  (_, name) => `attribute module = @x_${name}\ntype t = int\ndef f () = 1`,
  (other) => `type t = ${other}.t\ndef f () : t = ${other}.f ()`,
  (other) => `type t = ${other}.t\ndef f () : t = ${other}.f ()\ndef same () = f () = f ()`,
  (other) => `type t = string\ndef f () = inspect (${other}.f ())`,
  () => "type t = int\ndef f () = List.length [1]",
];
const INTERFACES = ["type t\ndef f : unit -> t", 'type t = int\nexternal f : unit -> t = "erlang:system_time"'];

t.test("random edits give what a clean build gives", async (t) => {
  const name = fc.constantFrom(...NAMES);
  const edit = fc.tuple(name, fc.nat(TEXTS.length + 5), name);
  let sound = 0;
  const property = fc.asyncProperty(fc.array(edit, { minLength: 8, maxLength: 12 }), async (edits) => {
    const src = scratch({ "a.br": TEXTS[0](), "b.br": TEXTS[5]("A"), "d.br": TEXTS[7]("B") });
    const out = scratch();
    for (const [stem, kind, other] of edits) {
      const path = join(src, `${stem}.br`);
      const rest = kind - TEXTS.length;
      if (rest < 0) writeFileSync(path, TEXTS[kind](other[0].toUpperCase() + other.slice(1), stem));
      else if (rest < 2) writeFileSync(`${path}i`, INTERFACES[rest]);
      else rmSync([path, `${path}i`, `${path}i`, join(out, `${stem}.beam`)][rest - 2], { force: true });
      const fresh = scratch();
      const builds = await Promise.all([
        build(src, out),
        build(src, fresh, { toolchain: { ...toolchain, hashes: undefined } }),
      ]);
      const [ours, clean] = builds.map(({ ok, diagnostics }, index) =>
        JSON.stringify([ok, diagnostics.map((each) => renderDiagnostic(each)), ok && contents([out, fresh][index])]),
      );
      if (ours !== clean) throw new Error(`${ours}\nis not\n${clean}`);
      if (builds[0].ok) sound++;
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.EDIT_RUNS ?? 15), endOnFailure: true });
  t.ok(sound > 20, "many of the states compile");
});
