import { chmodSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { blocksOf } from "../../support/manual.mjs";
import { bran, run } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";

const manifest = (lint, more) => JSON.stringify({ format: 1, name: "demo", lint, ...more });
const read = (cwd, path) => readFileSync(join(cwd, path), "utf8");
const rule = (name, visitor) => `{ name: "${name}", description: "", create: (c) => ({ ${visitor} }) }`;

function lint(cwd, ...args) {
  const { status, stdout } = bran(["lint", "--format", "json", ...args], { cwd });
  const { diagnostics, failures } = JSON.parse(stdout);
  return {
    status,
    failures,
    found: diagnostics.map((d) => `${d.file}:${d.line} ${d.severity} ${d.code}`),
    diagnostics,
  };
}

t.test("the manual's rule, settings and test", async (t) => {
  const [silenced, settings, source, test] = blocksOf("tools.md", "Linting: `bran lint`").map(({ text }) => text);
  const cwd = scratch({
    "bran.json": settings,
    "lint/prefer-is-empty.mjs": source,
    "lint/test.mjs": test,
    "src/quiet.br": silenced,
    "src/deep/jobs.br": "open Option\ndef idle jobs = List.length jobs = 0\ndef few a = List.length (a ++ a) = 0\n",
    "test/jobs_test.br": "def check x = Jobs.idle [Quiet.succeeds]\n",
  });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(root, join(cwd, "node_modules", "bran"));
  t.match(run(process.execPath, ["lint/test.mjs"], { cwd }), { status: 0, stderr: /^$/ });
  const own = [2, 3].map((line) => `src/deep/jobs.br:${line} error prefer-is-empty`);
  const { status, found } = lint(cwd);
  t.same([status, found], [1, [...own, "test/jobs_test.br:1 warning unused-name"]]);
  const github = bran(["lint", "--format", "github", "test/jobs_test.br"], { cwd, env: { GITHUB_WORKSPACE: cwd } });
  t.match(github, { status: 0, stdout: /^::warning file=test\/jobs_test.br,line=1,.*title=unused-name::.*\n$/ });
  t.match(bran(["lint", "--list"], { cwd }).stdout, /unused-open \(off, unused\).*prefer-is-empty \(error, speed\)/s);
  chmodSync(join(cwd, "src/deep/jobs.br"), 0o600);
  t.same(lint(cwd, "--fix").found, []);
  t.equal(
    read(cwd, "src/deep/jobs.br"),
    "open Option\ndef idle jobs = List.is_empty jobs\ndef few a = List.is_empty (a ++ a)\n",
  );
  t.equal(statSync(join(cwd, "src/deep/jobs.br")).mode & 0o777, 0o600);
});

t.test("a faulty rule is named, and the rest run", async (t) => {
  const rules = [
    rule("throws", 'expression() { throw new Error("oops"); }'),
    rule("stalls", "end: () => new Promise(() => {})"),
    rule("strays", 'end() { Promise.reject(new Error("lost")); }'),
    rule("misplaces", 'end() { c.report({ span: { start: 0, end: 999 }, message: "m" }); }'),
    rule(
      "waits",
      "async pattern(span) { await new Promise((go) => setTimeout(go, 1)); c.report({ span, message: c.printType(span.type) }); }",
    ),
  ];
  const cwd = scratch({
    "bran.json": manifest({ modules: ["./missing.mjs", "rules.mjs"] }),
    "rules.mjs": `export default [${rules}];`,
    "src/a.br": "def f x = x + 1\n",
  });
  const { status, failures, diagnostics } = lint(cwd);
  t.same([status, diagnostics.map(({ code, message }) => [code, message])], [1, [["waits", "int"]]]);
  t.match(failures, [
    /missing\.mjs/,
    /throws failed on src\/a.br: oops/,
    /stalls.*never settles/,
    /strays.*lost/,
    /misplaces.*span/,
  ]);
  t.equal(bran(["check"], { cwd }).status, 0, "no other command loads them");
});

t.test("a fix that breaks another module is refused, and the others are made", async (t) => {
  const drop = rule(
    "drop",
    'definition(n) { if (n.kind === "value") c.report({ span: n, message: "m", fix: [{ ...n, text: "" }] }); }',
  );
  const cwd = scratch({
    "bran.json": manifest({ modules: ["./drop.mjs"] }, { dependencies: { util: { path: "util" } } }),
    "drop.mjs": `export default ${drop};`,
    "util/bran.json": manifest({ modules: ["./never.mjs"] }, { name: "util" }),
    "util/src/util.br": "def one unused = 1\n",
    "src/a.br": "var needed = 1\nvar spare = 2\ndef f x = Util.one ()\n",
    "src/b.br": "def g () = A.needed\n",
  });
  const { diagnostics, failures } = lint(cwd, "--fix", "src/a.br");
  t.same(
    [failures, diagnostics.map(({ details }) => details)],
    [[], [["Its fix was not made: the result would not compile."]]],
  );
  t.equal(read(cwd, "src/a.br"), "var needed = 1\n\ndef f _x = Util.one ()\n");
});

t.test("files outside a project", async (t) => {
  const latin = Buffer.from("def f x = 1 # caf\xe9\n", "latin1");
  const cwd = scratch({ "a.br": latin, "b.br": "def f x = (\n" });
  const { status, stderr } = bran(["lint", "--fix", "--warnings-as-errors", "a.br"], { cwd });
  t.match({ status, stderr }, { status: 1, stderr: /`x` is never used.*not UTF-8/s });
  t.same(readFileSync(join(cwd, "a.br")), latin);
  t.equal(lint(cwd, "--fix", "b.br").status, 1);
  t.equal(read(cwd, "b.br"), "def f x = (\n");
});

t.test("a key that is close to a known one is ignored, with a warning", async (t) => {
  const rules = { "unused-nmae": "off", "discarded-result": { severty: "off", options: { strikt: true } } };
  const cwd = scratch({ "bran.json": manifest({ module: [], rules }), "src/a.br": "var x = 1\n" });
  const { status, stderr } = bran(["lint"], { cwd });
  const meant = Array.from(stderr.matchAll(/Did you mean "(.*)"/g), (match) => match[1]);
  t.strictSame([status, meant.sort()], [0, ["modules", "severity", "strict", "unused-name"]]);
});

t.test("wrong settings", async (t) => {
  for (const rules of [
    { unused: "off" },
    { "unused-name": "no" },
    { "discarded-result": { options: { strict: 1 } } },
  ]) {
    const { status, failures } = lint(scratch({ "bran.json": manifest({ rules }) }));
    t.match({ status, failures }, { status: 1, failures: [`bran.json:1: "lint.rules.${Object.keys(rules)[0]}`] });
  }
});
