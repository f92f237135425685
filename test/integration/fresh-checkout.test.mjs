// A new user's first commands, in a copy of the checkout with nothing installed or built.
import { cpSync, existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const NOT_IN_A_CLONE = ["node_modules", "dist", ".git", ".tap"];

function freshCheckout() {
  const folder = join(scratch(), "a fresh clöne");
  const isInClone = (path) =>
    path !== join(root, "standalone") &&
    !NOT_IN_A_CLONE.includes(basename(path)) &&
    (!path.endsWith(".beam") || path.includes("liberl-prebuilt"));
  cpSync(root, folder, { recursive: true, filter: (path) => path === root || isInClone(path) });
  return folder;
}

t.test("the README's first session", async (t) => {
  const cwd = freshCheckout();
  const session = /^```console\n(.*?)^```$/ms.exec(readFileSync(join(cwd, "README.md"), "utf8"))[1];
  const [, commands, startShell, expression, answer] = /^(.*\n)\$ (erl .*)\n1> (.*)\n(.*)\n$/s.exec(session);
  const steps = [...commands.matchAll(/^\$ (.*)\n((?:[^$].*\n)*)/gm)];

  const first = run("./bran", ["-s", "examples/fib.br"], { cwd });
  t.match(first, { status: 0, stdout: /^$/, stderr: /installing dependencies/ }, "the first use installs");
  for (const release of releases()) {
    const env = { PATH: `${dirname(release.erl)}:${process.env.PATH}` };
    for (const [, command, stdout] of steps) {
      t.strictSame(run("sh", ["-c", command], { cwd, env }), { status: 0, signal: null, stdout, stderr: "" }, command);
    }
    const { stdout } = run("sh", ["-c", startShell], { cwd, env, input: `${expression}\n` });
    t.match(stdout, `1> ${answer}\n`, `${expression} on OTP ${release.name}`);
  }

  const elsewhere = scratch({ "one.br": "def one () = 1\n" });
  symlinkSync(join(cwd, "bran"), join(elsewhere, "absolute"));
  symlinkSync("absolute", join(elsewhere, "relative"));
  const linked = (...args) => run("./relative", args, { cwd: elsewhere });
  t.strictSame(linked("one.br"), { status: 0, signal: null, stdout: "", stderr: "" }, "through links, with no rebuild");
  t.ok(existsSync(join(elsewhere, "one.beam")));
  t.equal(linked("--wrong").status, 2, "the exit status is passed on");

  const entry = join(cwd, "src", "cli", "bin.ts");
  writeFileSync(entry, `console.log("edited");\n${readFileSync(entry, "utf8")}`);
  t.match(linked("-V"), { stdout: /^edited\n/, stderr: /^bran: building the compiler\n$/ }, "an edit is built");
  rmSync(join(cwd, "src", "modules", "version.ts"));
  t.match(linked("-V"), { status: 1, stdout: /^$/, stderr: /could not be built/ }, "a failed build runs nothing stale");
});

t.test("npm test", async (t) => {
  const { status, stdout } = run("npm", ["test", "--", "test/cli/prebuilt-library.test.mjs"], { cwd: freshCheckout() });
  t.equal(status, 0);
  t.match(stdout, /^# \{ total: (\d+), pass: \1 \}$/m);
  t.match(
    stdout,
    `Tested on Erlang/OTP ${releases()
      .map(({ name }) => name)
      .join(", ")}`,
  );
});
