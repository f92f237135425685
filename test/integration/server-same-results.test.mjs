// A command gives the same files, text and status through the server as by itself. The golden programs are compared
// in test/integration, on a server that has warmed up.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { bran, branScript, mustRun, run } from "../support/processes.mjs";
import { userOf } from "../support/programs.mjs";
import { filesIn, scratch } from "../support/scratch.mjs";
import { serverFor } from "../support/server.mjs";

const server = serverFor(t);
server.start();
const withErlang = userOf(releases().at(-1));

/** Runs the command lines in turn, both ways, in folders of one name. Returns what the last one gave. */
function compare(t, files, lines, options = {}) {
  const place = scratch();
  const cwd = join(place, "work");
  const before = server.status().served;
  const [alone, resident] = [bran, server.bran].map((command, index) => {
    renameSync(scratch(files), cwd);
    const results = lines.map((line) =>
      command(line.split(" "), { cwd, ...options, env: { ...withErlang, ...options.env } }),
    );
    const outcome = { results, files: filesIn(cwd) };
    renameSync(cwd, join(place, `${index}`));
    return outcome;
  });
  t.strictSame(resident, alone, lines.join("; "));
  t.equal(server.status().served - before, lines.length, "the server had each");
  return resident.results.at(-1);
}

const WARNED = "def f x = match x with 1 -> 2 end\n";
const MAIN = 'def main args = print_endline (String.concat "|" (read_line () :: args)); Sys.exit 7\n';

t.test("files: messages, listings, queries and wrong usage", async (t) => {
  const files = { "a.br": WARNED, "sub dir/b.br": "def g = (\n", "é.br": 'var x = 1 + "é"\n' };
  compare(t, files, ["a.br -o out", "-c -i -spec a.br", "-d a.br", "-print-type f a.br", "none.br", "--wrong"]);
  t.match(compare(t, files, ["check --format json a.br", "é.br a.br"]), { status: 1, stderr: /é\.br:1/ });
});

t.test("each request brings its own environment and mode for new files", async (t) => {
  const files = { "a.br": "var x = Far.y\n", "libs/far.br": "var y = 1\n" };
  t.equal(compare(t, files, ["a.br"], { env: { BRAN_LIBS: "libs" } }).status, 0);
  t.equal(compare(t, files, ["a.br"]).status, 1);
  const usual = process.umask(0o077);
  t.equal(compare(t, { "a.br": WARNED }, ["a.br"]).status, 0);
  process.umask(usual);
});

t.test("a program runs in the client, with its input, arguments and status", async (t) => {
  const result = compare(t, { "m.br": MAIN }, ["-escript m.br", "run m.br one two"], { input: "typed\n" });
  t.match(result, { status: 7, stdout: "typed|one|two\n" });
  t.match(compare(t, { "m.br": MAIN }, ["run m.br"], { env: { PATH: "/none" } }).stderr, "no `erl` on the PATH");
});

const PROJECT = {
  "bran.json": '{ "format": 1, "name": "demo" }\n',
  "src/demo.br": "def main () = print_int (Part.f  1)\n",
  "src/part.br": `${WARNED}def g unused = 1\n`,
};

t.test("projects", async (t) => {
  t.match(compare(t, PROJECT, ["build -v", "build", "check", "build --escript", "run"]), { status: 0, stdout: "2" });
  t.match(compare(t, PROJECT, ["fmt --check", "fmt", "lint", "lint --fix"]).stderr, "fixed src/part.br");
  t.equal(compare(t, {}, ["fmt --stdin"], { input: "def  f x=x\n" }).stdout, "def f x = x\n");
  compare(t, { ...PROJECT, "src/part.br": "def f = \n" }, ["build", "test", "run"]);
});

t.test("tests run in the client, and their verdict is its status", async (t) => {
  const cwd = scratch({ ...PROJECT, "test/all.br": "def good_test () = ()\ndef bad_test () = assert 1 = 2\n" });
  const before = server.status().served;
  t.match(server.bran(["test", "good"], { cwd, env: withErlang }), { status: 0, stdout: /1 passed/ });
  t.match(server.bran(["test"], { cwd, env: withErlang }), { status: 1, stdout: /bad_test/ });
  t.equal(server.status().served - before, 2);
});

t.test("a project's own lint rules run in the client", async (t) => {
  const rule = `export default { name: "who", description: "", create: ({ report }) =>
    ({ end: () => report({ span: { start: 0, end: 1 }, message: "parent " + process.ppid }) }) };`;
  const manifest = '{ "format": 1, "name": "demo", "lint": { "modules": ["./who.mjs"] } }';
  const cwd = scratch({ ...PROJECT, "bran.json": manifest, "who.mjs": rule });
  t.match(server.bran(["lint"], { cwd }).stderr, `parent ${process.pid} [who]\n`);
});

t.test("git runs in the client", async (t) => {
  const dependency = scratch({ "bran.json": '{ "format": 1, "name": "far" }', "src/far.br": "var y = 1\n" });
  const identity = ["-c", "user.name=A", "-c", "user.email=a@example.org"];
  for (const line of ["init -q -b main", "add .", "commit -qm first"])
    mustRun("git", [...identity, ...line.split(" ")], { cwd: dependency });
  const manifest = { format: 1, name: "demo", dependencies: { far: { git: dependency, ref: "main" } } };
  const cwd = scratch({ "bran.json": JSON.stringify(manifest), "src/demo.br": "var x = Far.y\n" });
  const git = mustRun("sh", ["-c", "command -v git"]).trim();
  writeFileSync(join(cwd, "git"), `#!/bin/sh\necho $PPID >> "$PARENTS"\nexec "${git}" "$@"\n`, { mode: 0o755 });
  const env = { ...server.env, PATH: `${cwd}:${process.env.PATH}`, PARENTS: join(cwd, "parents") };
  const { stdout, status } = run("sh", ["-c", 'echo $$; exec "$@"', "sh", process.execPath, branScript, "build"], {
    cwd,
    env,
  });
  t.equal(status, 0);
  t.same([...new Set(readFileSync(env.PARENTS, "utf8").trim().split("\n"))], [stdout.trim()]);
});

t.test("the client works as well through node:net, which it takes where it is not sure of Node", async (t) => {
  compare(t, { "a.br": WARNED }, ["a.br"], { env: { NODE_PENDING_DEPRECATION: "1" } });
});
