// Builds on several threads: nothing that they write or say depends on how many.
import { once } from "node:events";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import fc from "fast-check";
import t from "tap";
import { generate } from "../../../bench/generate.mjs";
import { root } from "../../../scripts/root.mjs";
import { prebuiltLibrary } from "../../../src/build/disk/prebuilt.ts";
import { setHost } from "../../../src/build/graph/host.ts";
import { ModuleCompiler } from "../../../src/build/project/compiler.ts";
import { buildFolder } from "../../../src/build/project/folder.ts";
import { ThreadPool } from "../../../src/build/project/parallel/pool.ts";
import { renderDiagnostic } from "../../../src/diagnostics/render.ts";
import { releases } from "../../support/otp.mjs";
import { bran, branScript, run } from "../../support/processes.mjs";
import { userOf } from "../../support/programs.mjs";
import { scratch } from "../../support/scratch.mjs";

const library = prebuiltLibrary(root);
const realThread = (options) => new Worker(join(root, "dist", "thread.cjs"), { argv: ["builder"], ...options });
const pause = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

/** Its main thread is slow, so that helpers get their share of even the smallest modules. */
function threaded(startThread, { leastShare = 1, onCompile = () => pause(2) } = {}) {
  const seen = { workers: [], compiled: 0 };
  const pool = new ThreadPool(() => {
    const worker = startThread().on("message", (message) => message.compiled && seen.compiled++);
    seen.workers.push(worker);
    return worker;
  }, 2);
  const start = (inputs) => {
    const compiler = new ModuleCompiler(inputs, library);
    const compile = compiler.compile.bind(compiler);
    compiler.compile = (name) => {
      onCompile(name);
      return compile(name);
    };
    return compiler;
  };
  const hire = (useful, jobs) => pool.hire(Math.min(useful, jobs - 1));
  return { seen, pool, toolchain: { identity: "one", start, threads: { leastShare, hire } } };
}

const alone = threaded(realThread, { onCompile: () => {} }).toolchain;
const contents = (folder) =>
  readdirSync(folder).map((file) => [file.replace(/^\.bran-.{8}/, ""), readFileSync(join(folder, file), "base64")]);

/** All that can be seen of a build. */
async function observe(src, output, toolchain, jobs, searchPath = []) {
  const progress = [];
  const onCompile = (each) => progress.push(each);
  try {
    const built = await buildFolder({ sources: [src], searchPath, output }, { toolchain, jobs, onCompile });
    const modules = built.modules.map(({ name, reason, version }) => [name, reason, version]);
    const messages = built.diagnostics.map((each) => renderDiagnostic(each));
    return { ok: built.ok, progress, modules, messages, files: contents(output) };
  } catch (error) {
    return { progress, thrown: `${error.message}: ${error.cause?.message}`, files: contents(output) };
  }
}

const wide = (count, text = (index) => `def f () = ${index}`) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`m${index}.br`, text(index)]));

/** An unreferenced thread does not keep the test waiting for it. */
async function awaited(promise) {
  const timer = setInterval(() => {}, 1000);
  await promise.finally(() => clearInterval(timer));
}

const shared = threaded(realThread);
t.before(() => awaited(shared.pool.warm(["def f () = 1"], 1)));

const MODULES = 12;
const SOUND = [
  () => ({ br: "type t = int\ndef f () : t = 1" }),
  () => ({ br: "type t = X | Y\ndef f () = X\ndef g x = match x with _ -> 1 | X -> 2 end" }),
  (a) => ({ br: `type t = ${a}.t\ndef f () : t = ${a}.f ()` }),
  (a, b) => ({ br: `type t = ${a}.t * ${b}.t\ndef f () : t = (${a}.f (), ${b}.f ())\ndef same () = f () = f ()` }),
  (a) => ({ br: `type t = string\ndef f () = inspect (${a}.f ())` }),
  (a) => ({ br: `type t = ${a}.t\ndef f () = ${a}.f ()`, bri: "type t\ndef f : unit -> t" }),
  (a) => ({ bri: `type t = ${a}.t\nexternal f : unit -> t = "erlang:system_time"` }),
  () => ({ br: "type t = Outer.t\ndef f () = Outer.f ()" }),
];
const BROKEN = [
  (a) => ({ br: `type t = int\ndef f () = ignore (${a}.f ()); 1 + ""` }),
  () => ({ br: "type t = int\ndef f () = (" }),
  () => ({ br: "type t = int\ndef f () = Nowhere.f ()" }),
  () => ({ br: "type t = int\ndef f () = Damaged.f ()" }),
  () => ({ br: "type t = int\ndef f () = Wrong.f ()" }),
  () => ({ br: "attribute module = @same\ntype t = int\ndef f () = 1" }),
];
/** These modules come last, and often lead back. */
const CIRCULAR = () => ({ br: "type t = int\ndef f () = ignore (M1.f (), M2.f (), M3.f (), M4.f (), M5.f ()); 1" });

t.test("random graphs, and edits of them, build as on one thread", async (t) => {
  const outside = scratch({
    "outer.br": "type t = A | B\ndef f () = A",
    "wrong.br": 'def f () = 1 + ""',
    "damaged.beam": "FOR1",
  });
  const kind = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom(...SOUND) },
    { weight: 3, arbitrary: fc.constantFrom(...BROKEN) },
    { weight: 1, arbitrary: fc.constant(CIRCULAR) },
  );
  const module = fc.tuple(kind, fc.nat(), fc.nat());
  const graph = fc.array(module, { minLength: MODULES, maxLength: MODULES });
  const edits = fc.array(fc.tuple(fc.nat(MODULES - 1), module), { minLength: 3, maxLength: 3 });
  const counts = { sound: 0, broken: 0, cycles: 0, warnings: 0 };
  const property = fc.asyncProperty(graph, edits, async (modules, changes) => {
    const [src, one, several] = [scratch(), scratch(), scratch()];
    // Named backwards, so that the order of the names is not that of the imports.
    const nameOf = (index) => `M${MODULES - index}`;
    const write = (index, [make, a, b]) => {
      const texts = index === 0 ? SOUND[a % 2]() : make(nameOf(a % index), nameOf(b % index));
      for (const extension of ["br", "bri"]) {
        const path = join(src, `${nameOf(index).toLowerCase()}.${extension}`);
        if (extension in texts) writeFileSync(path, texts[extension]);
        else rmSync(path, { force: true });
      }
    };
    for (const [index, each] of modules.entries()) write(index, each);
    for (const change of [null, ...changes]) {
      if (change !== null) write(...change);
      const expected = await observe(src, one, alone, 1, [outside]);
      const found = await observe(src, several, shared.toolchain, 3, [outside]);
      if (JSON.stringify(found) !== JSON.stringify(expected))
        throw new Error(`${JSON.stringify(found)}\nis not\n${JSON.stringify(expected)}`);
      counts[expected.ok ? "sound" : "broken"]++;
      if (/form a cycle/.test(expected.messages)) counts.cycles++;
      if (/warning/.test(expected.messages)) counts.warnings++;
    }
  });
  const numRuns = Number(process.env.GRAPH_RUNS ?? 20);
  await fc.assert(property, { unbiased: true, seed: Number(process.env.GRAPH_SEED ?? 1), numRuns, endOnFailure: true });
  for (const [name, count] of Object.entries(counts)) t.ok(count > 0, `${count} builds: ${name}`);
  t.ok(shared.seen.compiled > 0, `helpers compiled ${shared.seen.compiled} modules`);
});

t.test("a thread that fails costs only time", async (t) => {
  const src = scratch(wide(20));
  const expected = await observe(src, scratch(), alone, 1);
  const dying = `require("node:worker_threads").parentPort.on("message", function (request) {
    this.build ??= request;
    if (request.kind !== "offer") return;
    for (const { rank } of request.offers) Atomics.compareExchange(this.build.claims, rank, 0, this.build.id);
    setTimeout(() => { throw new Error("lost"); }, 120);
  })`;
  const starts = {
    "cannot be made": () => {
      throw new Error("no more threads");
    },
    "cannot load": () => new Worker(join(src, "missing.cjs")),
    "never listens": () => new Worker("setInterval(() => {}, 1000)", { eval: true }),
    "has too little memory": () => realThread({ resourceLimits: { maxOldGenerationSizeMb: 4 } }),
  };
  for (const [name, start] of Object.entries(starts))
    t.same(await observe(src, scratch(), threaded(start).toolchain, 3), expected, name);

  const worker = new Worker(dying, { eval: true });
  await once(worker, "online");
  const workers = [worker];
  const { toolchain, seen } = threaded(() => workers.pop() ?? realThread(), { onCompile: () => pause(30) });
  let cause;
  worker.on("error", (error) => (cause = error.message));
  t.same(await observe(src, scratch(), toolchain, 2), expected, "dies with modules in hand");
  t.equal(cause, "lost");
  t.same(await observe(src, scratch(), toolchain, 2), expected);
  t.equal(seen.workers.length, 2, "the next build replaces it");
});

t.test("an internal error is reported in its module's turn", async (t) => {
  const src = scratch(wide(8));
  const onCompile = (name) => {
    if (name === "M3" || name === "M6") throw new Error(`fault in ${name}`);
  };
  const idle = () => new Worker("setInterval(() => {}, 1000)", { eval: true });
  const { toolchain, seen } = threaded(idle, { onCompile });
  const expected = await observe(src, scratch(), toolchain, 1);
  t.match(expected.thrown, /m3\.br: fault in M3/);
  t.same(await observe(src, scratch(), toolchain, 2), expected);
  t.equal(seen.workers.length, 1);
});

t.test("a cancelled build leaves the threads fit for the next", async (t) => {
  const [src, other] = [scratch(wide(30)), scratch(wide(30, (index) => `def f () = "${index}"`))];
  let calls = 0;
  const checkpoint = () => {
    if (++calls > 32) throw new Error("cancelled");
  };
  setHost({ checkpoint, requireOwnProcess: checkpoint });
  const cancelled = await observe(src, scratch(), shared.toolchain, 3);
  setHost(null);
  t.match(cancelled, { thrown: /cancelled/, progress: { length: 1 } });
  t.same(cancelled.files, []);
  t.same(await observe(other, scratch(), shared.toolchain, 3), await observe(other, scratch(), alone, 1));
  t.equal(shared.seen.workers.length, 2);
});

t.test("threads start only where they can gain", async (t) => {
  const threadsFor = async (src, output) => {
    const { toolchain, seen } = threaded(realThread, { leastShare: 100, onCompile: () => {} });
    await observe(src, output, toolchain, 3);
    return seen.workers.length;
  };
  const chain = wide(30, (index) => `def f () = ${index === 0 ? 1 : `M${index - 1}.f ()`}`);
  t.equal(await threadsFor(scratch(chain), scratch()), 0, "a chain");
  t.equal(await threadsFor(scratch(wide(5)), scratch()), 0, "a small build");
  const [src, output] = [scratch({ ...wide(30, () => "def f () = Base.f ()"), "base.br": "def f () = 1" }), scratch()];
  t.equal(await threadsFor(src, output), 2, "a large one");
  writeFileSync(join(src, "base.br"), "def f () = 2");
  t.equal(await threadsFor(src, output), 0, "one body");
  writeFileSync(join(src, "base.br"), 'def f () = ""');
  t.equal(await threadsFor(src, output), 2, "an interface with many users");
});

t.test("--jobs", async (t) => {
  const cwd = scratch({
    "bran.json": '{"format": 1, "name": "demo"}',
    "src/demo.br": 'def main () = print_string "ran"\ndef one_test () = ()',
  });
  const commands = [["build"], ["build", "--watch"], ["check"], ["test"], ["run"], ["src/demo.br"]];
  for (const [index, bad] of ["0", "two", "1.5", "-1", "", "1e3"].entries()) {
    const stderr = `--jobs needs a whole number, 1 or more, not "${bad}"`;
    t.match(bran([...commands[index], `--jobs=${bad}`], { cwd }), { status: 2, stderr: bad ? stderr : /--jobs needs/ });
  }
  t.match(bran(["build", "--jobs"], { cwd }), { status: 2, stderr: /--jobs needs a value/ });
  const env = userOf(releases().at(-1));
  t.match(bran(["run", "--jobs", "2"], { cwd, env }), { status: 0, stdout: "ran" });
  t.match(bran(["test", "--jobs", "99"], { cwd, env }), { status: 0, stdout: /1 passed/ });
  t.match(bran(["check", "--jobs", "1"], { cwd }), { status: 0 });
  t.match(bran(["--jobs", "2", "src/demo.br"], { cwd }), { status: 0 });
});

t.test("the command uses threads for a large build, and ends by itself", async (t) => {
  // Comments make it large at little cost.
  const text = `${"#  padding\n".repeat(10_000)}${generate("m", 4).br}def g x = match x with _ -> 1 | 0 -> 2 end\n`;
  const cwd = scratch({
    ...wide(12, (index) => (index === 5 ? `${text}def h () = 1 + ""` : text)),
    "count.cjs": 'process.on("worker", () => require("node:fs").writeSync(1, "thread\\n"));',
  });
  const build = (jobs) => {
    const words = ["build", "-v", "--src", ".", "-o", `out${jobs}`, "--jobs", jobs];
    const { stdout, ...rest } = run(process.execPath, ["-r", "./count.cjs", branScript, ...words], { cwd });
    return [stdout, { ...rest, files: contents(join(cwd, `out${jobs}`)) }];
  };
  const [[none, expected], [one, found]] = [build("1"), build("2")];
  t.same([none, one], ["", "thread\n"]);
  t.match(expected, { status: 1, stderr: /warning/, files: { length: 13 } });
  t.same(found, expected);
});
