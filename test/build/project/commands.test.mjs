// `bran new`, `build` and `clean`, with each kind of dependency.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../../scripts/root.mjs";
import { loadProject } from "../../../src/build/project/settings/manifest.ts";
import { releases } from "../../support/otp.mjs";
import { bran, branScript, erl, run, runAsync } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";

const manifest = (name, more) => JSON.stringify({ format: 1, name, ...more });

t.test("a project with dependencies is an OTP application", async (t) => {
  const top = scratch({
    "util/bran.json": manifest("util"),
    "util/src/deep/util.br": "def one () = 1",
    "far/bran.json": manifest("far"),
    "old/ebin/old.app": '{application, old, [{vsn, "1"}]}.',
  });
  const commit = (value) => {
    writeFileSync(join(top, "far/src/far.br"), `def value () = ${value}`);
    const script = "git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm change";
    t.equal(run("sh", ["-c", script], { cwd: join(top, "far") }).status, 0);
  };
  run("mkdir", [join(top, "far/src")]);
  commit(10);
  t.equal(bran(["new", "demo"], { cwd: top }).status, 0);
  t.match(bran(["new", "demo"], { cwd: top }), { status: 1, stderr: /exists already/ });
  const cwd = join(top, "demo");
  const dependencies = { util: { path: "../util" }, far: { git: "../far" }, old: { otp: "../old" } };
  writeFileSync(join(cwd, "bran.json"), manifest("demo", { description: '"é\\', dependencies, lint: {} }));
  writeFileSync(join(cwd, "src/sum.br"), "def sum () = Util.one () + Far.value ()");
  const together = await Promise.all([1, 2].map(() => runAsync(process.execPath, [branScript, "build"], { cwd })));
  t.match(together, [{ status: 0 }, { status: 0 }]);

  commit(20);
  bran(["clean"], { cwd });
  t.notOk(existsSync(join(cwd, "_build")));
  t.equal(bran(["build"], { cwd: join(cwd, "src") }).status, 0);
  const env = { ERL_LIBS: `_build/lib:${join(root, "liberl-prebuilt")}` };
  const show = '{ok, As} = application:ensure_all_started(demo), io:format("~w", [{lists:sort(As), sum:sum({})}])';
  t.equal(erl(releases()[0], show, { cwd, env }).stdout, "{[bran,demo,far,old,util],11}", "the lock holds");
  const lock = readFileSync(join(cwd, "bran.lock"), "utf8");
  t.equal(bran(["build", "--update", "-v"], { cwd }).stderr.match(/^compiling/gm).length, 1);
  t.not(readFileSync(join(cwd, "bran.lock"), "utf8"), lock);
  writeFileSync(join(top, "util/src/deep/util.br"), 'def one () = "1"');
  t.match(bran(["build"], { cwd }), { status: 1, stderr: /sum\.br/ });
});

t.test("a wrong bran.json is explained", async (t) => {
  const needing = (far) => manifest("demo", { dependencies: { far } });
  for (const [text, message] of [
    ["{\n,", /not valid JSON/],
    ['{"format": 2}', /install a newer one/],
    [manifest("../x"), /"name" must be/],
    [needing({ git: "--help" }), /the URL or the path/],
    [needing({ git: "ext::true" }), /the URL or the path/],
    [needing({ git: "../far", ref: "--help" }), /a branch, a tag or a commit/],
    [needing({ git: "../far", path: "../far" }), /one of/],
  ]) {
    t.throws(() => loadProject(scratch({ "bran.json": text })), message);
  }
});
