// The package as users get it, outside the checkout: from `npm pack`'s tarball.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { blocksOf, exampleOf } from "../support/manual.mjs";
import { releases } from "../support/otp.mjs";
import { pathOfOnly } from "../support/path.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const QUIET = { npm_config_audit: "false", npm_config_fund: "false", npm_config_update_notifier: "false" };
const otp = dirname(releases().at(-1).erl);

/** Its standard output. Throws if it fails. */
function must(command, args, { cwd, env }) {
  const { status, stdout, stderr } = run(command, args, { cwd, env: { ...QUIET, ...env } });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} ended with ${status}\n${stdout}${stderr}`);
  return stdout;
}

const pathWith = (bin) => ({ PATH: [bin, otp, process.env.PATH].join(delimiter) });

const packed = scratch();
must("npm", ["pack", "--pack-destination", packed], { cwd: root });
const tarball = join(packed, readdirSync(packed)[0]);

const prefix = join(scratch(), "a préfix");
must("npm", ["install", "--global", "--offline", "--prefix", prefix, tarball], { cwd: packed });
const installed = join(prefix, "lib", "node_modules", "bran");
const env = pathWith(join(prefix, "bin"));

t.test("what is installed", async (t) => {
  for (const path of ["integrations/mix/mix.exs", "integrations/rebar3_bran/src/rebar3_bran.erl", "docs/tour.md"]) {
    t.ok(existsSync(join(installed, path)), path);
  }
  t.notMatch(must("tar", ["-tzf", tarball], {}), /\.cache$/m, "the tarball has no code cache");
  t.ok(existsSync(join(installed, "dist", "compile.bundle.js.cache")), "installing makes one");
});

t.test("it has the licences", async (t) => {
  t.ok(existsSync(join(installed, "LICENSE")));
  t.match(must("bran", ["licenses"], { cwd: scratch(), env }), /The Bran authors.*^pako \d/ms);
});

t.test("it explains a code", async (t) => {
  t.match(must("bran", ["explain", "missing-rec"], { cwd: scratch(), env }), "def rec");
});

t.test("the library's reference", async (t) => {
  const cwd = scratch();
  t.match(must("bran", ["doc", "List.map"], { cwd, env }), /^def map : .*\n\n {2}\w/);
  must("bran", ["doc", "--library"], { cwd, env });
  t.ok(existsSync(join(cwd, "doc", "library", "list.br.html")));
});

t.test("docs/tour.md", async (t) => {
  let cwd = scratch();
  for (const { language, text } of blocksOf("tour.md")) {
    if (language === "bran") {
      const [, name, source] = /^# (\S+)\n(.*)$/s.exec(text);
      writeFileSync(join(cwd, name.endsWith("_test.br") ? "test" : "src", name), source);
    }
    if (language !== "console") continue;
    for (const [, command, shown] of text.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
      if (command.startsWith("cd ")) cwd = join(cwd, command.slice(3));
      else t.equal(run("sh", ["-c", `${command} 2>&1`], { cwd, env }).stdout, shown, command);
    }
  }
});

t.test("a project that has the tarball as a dependency", async (t) => {
  const parent = scratch();
  must("bran", ["new", "demo"], { cwd: parent, env });
  const cwd = join(parent, "demo");
  writeFileSync(join(cwd, "package.json"), "{}\n");
  must("npm", ["install", "--save-dev", "--offline", "--ignore-scripts", tarball], { cwd });

  await t.test("the CI jobs of docs/integrations.md", async (t) => {
    const [, build, last] = exampleOf("integrations.md", "CI", "yaml").split("\n\n");
    const script = (job) => [...job.matchAll(/^ {4}- (.*)$/gm)].map(([, command]) => command).join("\n");
    const onlyNode = { PATH: pathOfOnly("sh", "node", "npm", "npx"), npm_config_offline: "true" };
    must("sh", ["-ec", script(build)], { cwd, env: { ...onlyNode, npm_config_ignore_scripts: "true" } });

    const [, artifact] = /paths: \[(.*)\]/.exec(build);
    const elsewhere = scratch();
    cpSync(join(cwd, artifact), join(elsewhere, artifact));
    const tools = pathOfOnly("sh", "dirname", "basename", "sed");
    for (const release of releases()) {
      const onlyErlang = { PATH: [dirname(release.erl), tools].join(delimiter) };
      t.match(must("sh", ["-ec", script(last)], { cwd: elsewhere, env: onlyErlang }), /^Hello/, `OTP ${release.name}`);
    }
  });

  await t.test("the example of docs/api.md, by import and by require", async (t) => {
    const misuse = "// @ts-expect-error\nconst wrong: number = modules[0].erlangName;\n";
    for (const name of ["use.mts", "use.cts"])
      writeFileSync(join(cwd, name), exampleOf("api.md", undefined, "ts") + misuse);
    const tsc = [join(root, "node_modules", "typescript", "bin", "tsc"), "--strict", "--module", "node16"];
    must(process.execPath, [...tsc, "--skipDefaultLibCheck", "use.mts", "use.cts"], { cwd });
    t.match(readFileSync(join(cwd, "use.cjs"), "utf8"), 'require("bran")');
    for (const name of ["use.mjs", "use.cjs"]) {
      t.match(must(process.execPath, [name], { cwd }), /^answer\.beam \d+\nmain\.beam \d+\n$/, name);
    }
  });
});
