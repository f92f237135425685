// The built package: its code cache, what it loads, and how it fails when it is itself at fault.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

/** A copy of what the package ships, with no node_modules near it, that a test may damage. */
function install() {
  const cwd = scratch({ "one.br": "def main () = print_int 1\n" });
  for (const folder of ["dist", "liberl-prebuilt"]) cpSync(join(root, folder), join(cwd, folder), { recursive: true });
  const bundle = join(cwd, "dist", "compile.bundle.js");
  const bran = (args, { flags = [], env } = {}) =>
    run(process.execPath, [...flags, "dist/bran.cjs", ...args], { cwd, env });
  return { cwd, bundle, cache: `${bundle}.cache`, bran };
}

const SPY = `
const vm = require("node:vm");
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const state = options.cachedData === undefined ? "none" : this.cachedDataRejected ? "rejected" : "used";
    require("node:fs").writeSync(1, require("node:path").basename(options.filename) + " " + state + "\\n");
  }
};`;
const spy = ["--require", join(scratch({ "spy.cjs": SPY }), "spy.cjs")];

t.test("a compile loads one bundle, from its cache", async (t) => {
  const { bran, bundle } = install();
  t.match(bran(["one.br"], { flags: spy }), { status: 0, stdout: /^compile\.bundle\.js used\n$/ });
  const text = (name) => readFileSync(join(bundle, "..", name), "utf8");
  for (const [owner, mark] of [
    ["colour.bundle.js", "FORCE_COLOR"],
    ["launch.bundle.js", "/usr/bin/env escript"],
    ["disasm.bundle.js", "invalid distance too far back"],
  ]) {
    t.ok(text(owner).includes(mark) && !text("compile.bundle.js").includes(mark), `only ${owner} holds "${mark}"`);
  }
});

t.test("a missing, cut or rejected cache only costs time", async (t) => {
  const { bran, cache } = install();
  const check = (state, flags = []) => {
    const result = bran(["one.br"], { flags: [...flags, ...spy] });
    t.strictSame(result, { status: 0, signal: null, stdout: `compile.bundle.js ${state}\n`, stderr: "" });
  };
  check("rejected", ["--no-opt"]);
  for (const length of [2000, 3]) {
    writeFileSync(cache, readFileSync(cache).subarray(0, length));
    check("none");
  }
  rmSync(cache);
  check("none");
});

t.test("an old cache is not used for a new bundle of the same length", async (t) => {
  const { bran, bundle } = install();
  const text = readFileSync(bundle, "utf8");
  writeFileSync(bundle, text.replace(/^\/\/ ./, "// -").replace("Usage: bran", "USAGE: bran"));
  t.match(bran(["-help"]).stdout, /^USAGE: bran/);
});

t.test("a fault of the compiler's own is one short message and no file", async (t) => {
  const { bran, cwd } = install();
  rmSync(join(cwd, "liberl-prebuilt"), { recursive: true });
  const { status, stderr } = bran(["one.br"]);
  t.equal(status, 1);
  t.match(
    stderr,
    /^bran: internal error while compiling one\.br: .+\nThis is a fault in the compiler.*\nPlease report .*\n$/,
  );
  t.notOk(existsSync(join(cwd, "one.beam")));
  t.match(bran(["one.br"], { env: { BRAN_DEBUG: "1" } }).stderr, /\n {4}at /, "BRAN_DEBUG=1 adds the stack");
});

t.test("--verify stops a faulty code generator", async (t) => {
  const { bran, bundle, cwd } = install();
  writeFileSync(join(cwd, "pairs.br"), "def pairs a b = ((a, b), (b, a))\n");
  t.match(bran(["--verify", "pairs.br"]), { status: 0, stderr: /^$/ });
  rmSync(join(cwd, "pairs.beam"));

  // A heap check no longer grows to cover later allocations.
  const text = readFileSync(bundle, "utf8");
  writeFileSync(bundle, text.replace(/^\/\/ ./, "// -").replace(/\.words ?\+=/, ".words|="));
  const { status, stderr } = bran(["--verify", "pairs.br"]);
  t.equal(status, 1);
  t.match(
    stderr,
    /^bran: internal error while compiling pairs\.br: the verifier refused the code: more heap .*\(pairs\/2, .*\nThis is a fault in the compiler.*\nPlease report .*\n$/,
  );
  t.notOk(existsSync(join(cwd, "pairs.beam")));
});
