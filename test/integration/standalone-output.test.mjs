// The standalone file is the compiler run by another engine, as machine code, so what it writes is compared with what
// the package writes. No VM is needed, and the release workflow runs this on every system. `STANDALONE_PROGRAMS=2000`
// compares more random programs.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { programs } from "../fuzz/generator/arbitrary.mjs";
import { filesOf as randomFiles } from "../fuzz/harness/sources.mjs";
import { PROGRAMS } from "../size/programs.mjs";
import { compileFiles } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";
import { bran, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";
import { standaloneFile } from "../support/standalone.mjs";

const file = standaloneFile();
const env = { BRAN_SERVER: "0" };
const digest = (bytes) => createHash("sha256").update(bytes).digest("hex");

function digestsIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, digest(readFileSync(join(folder, name)))]));
}

/** Against the compiler in this process, which saves starting Node for each program. */
function compareCode(t, name, files, optimise = true) {
  const { modules } = compileFiles(files, { optimise, verify: false });
  const written = modules.filter(({ beam }) => beam !== null);
  const expected = Object.fromEntries(written.map(({ erlangName, beam }) => [`${erlangName}.beam`, digest(beam)]));
  const cwd = scratch(files);
  const output = scratch();
  const sources = Object.keys(files).filter((path) => /\.bri?$/.test(path));
  const { status } = run(file, [...(optimise ? [] : ["-O0"]), "-o", output, ...sources], { cwd, env });
  t.strictSame({ status, code: digestsIn(output) }, { status: 0, code: expected }, name);
}

/** Gives the file's outcome, which must be the package's, as must the files that it leaves. */
function compareCommand(t, args, files) {
  const [own, packaged] = [(options) => run(file, args, options), (options) => bran(args, options)].map((command) => {
    const cwd = scratch(files);
    return { ...command({ cwd, env }), files: digestsIn(cwd) };
  });
  t.strictSame(own, packaged, `bran ${args.slice(0, 3).join(" ")}`);
  return own;
}

const golden = findPrograms(join(root, "test", "golden"));

t.test("golden programs", async (t) => {
  t.ok(golden.length > 100);
  for (const program of golden) compareCode(t, program.name, filesOf(program));
});

t.test("random programs", async (t) => {
  const BATCH = 20;
  for (let seed = 0; seed < Number(process.env.STANDALONE_PROGRAMS ?? 60) / BATCH; seed++) {
    const files = randomFiles(fc.sample(programs, { seed, numRuns: BATCH }));
    for (const optimise of [true, false]) compareCode(t, `seed ${seed}${optimise ? "" : " at -O0"}`, files, optimise);
  }
});

t.test("long and deeply nested programs", async (t) => {
  for (const [name, { size, source }] of Object.entries(PROGRAMS)) {
    compareCode(t, name, { "large.br": source(Math.min(size, 1500)) });
  }
  const tooDeep = compareCommand(t, ["deep.br"], { "deep.br": `var x = ${"[".repeat(50_000)}${"]".repeat(50_000)}\n` });
  t.match(
    tooDeep,
    { status: 1, stderr: /^deep\.br:1:\d+: error: .*(deep|nest)/ },
    "what is too deep is refused in words",
  );
});

t.test("messages, and the tools", async (t) => {
  const files = Object.assign({}, ...golden.map(filesOf));
  const paths = Object.keys(files);
  // One wrong operator gives an error of syntax or of types.
  const damaged = Object.fromEntries(
    paths.map((path, index) => [path, String(files[path]).replace(index % 2 ? / \+ / : / = /, " ^ ")]),
  );
  const folder = relative(root, join(root, "test", "golden", "matching"));
  const some = paths.filter((path) => join(path, "..") === folder);
  t.equal(compareCommand(t, ["check", ...some], damaged).status, 1);
  t.equal(compareCommand(t, ["fmt", ...paths], files).status, 0);
  t.match(compareCommand(t, ["lint", "idle.br", ...some], { ...files, "idle.br": "def f x = 1\n" }).stderr, /warning/);
  t.equal(compareCommand(t, ["-escript", "-i", "-spec", some[0]], files).status, 0);
  t.equal(compareCommand(t, ["doc", "--library"], {}).status, 0);
  const list = join(root, "liberl-prebuilt", "bran", "ebin", "bran_lib_list.beam");
  t.equal(compareCommand(t, ["disasm", list], {}).status, 0);
});
