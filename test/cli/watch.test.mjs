// `--watch`, with real saves and a real VM.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { branScript, launch } from "../support/processes.mjs";
import { MANIFEST, withErlang } from "../support/projects.mjs";
import { scratch } from "../support/scratch.mjs";

const IDLE = /watching for changes\n/;

function watch(t, args, files) {
  const cwd = scratch(files);
  const child = launch(process.execPath, [branScript, ...args], {
    cwd,
    env: withErlang(releases().at(-1)),
    timeout: 60_000,
  });
  t.teardown(() => child.kill());
  let unread = "";
  let look = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      unread += text;
      look();
    });
  }
  /** All that was printed since the last call, once it matches. */
  const until = (pattern) =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error(`no ${pattern} in: ${unread}`));
      child.once("exit", fail);
      look = () => {
        if (!pattern.test(unread)) return;
        child.off("exit", fail);
        look = () => {};
        resolve(unread);
        unread = "";
      };
      look();
    });
  return {
    until,
    /** As many editors do, by renaming. */
    save(path, text, pattern = IDLE) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, `${path}.new`), text);
      renameSync(join(cwd, `${path}.new`), join(cwd, path));
      return until(pattern);
    },
    ask(pattern = /\d: \w+\n/) {
      child.stdin.write("\n");
      return until(pattern);
    },
  };
}

const MAIN = `def rec loop n = var _ = read_line (); print_endline (inspect n ^ ": " ^ Words.word ()); loop (n + 1)
def main () = loop 1
`;
const word = (text) => `def word () = "${text}"\n`;

t.test("run loads new code into the running program", async (t) => {
  const run = watch(t, ["run", "--watch"], { ...MANIFEST, "src/demo.br": MAIN, "src/words.br": word("one") });
  await run.until(IDLE);
  t.match(await run.ask(), /1: one/);
  t.match(await run.save("src/words.br", word("two")), /loaded Words\n/);
  t.match(await run.ask(), /2: two/, "the count goes on");
  t.match(await run.save("src/words.br", "def word () = 1 +\n"), /words.br:\d+:\d+: error.*goes on with its earlier/s);
  t.match(await run.ask(), /3: two/);
  t.match(await run.save("src/words.br", `${word("three")}var extra = 1\n`), /loaded Words\n/);
  t.match(await run.ask(), /4: three/);
  t.match(await run.save("src/words.br", `${word("four")}var extra = "1"\n`), /restarting, since Words.extra/);
  t.match(await run.ask(), /1: four/);
  t.match(await run.save("src/demo.br", MAIN.replace("loop 1", "loop 5")), /still running the old code/);
  t.match(await run.save("src/demo.br", MAIN.replace("loop 1", "loop 7")), /restarting, since the VM cannot/);
  t.match(await run.ask(), /7: four/);
});

for (const [way, args, folder] of [
  ["a project", [], "src/"],
  ["files", ["demo.br"], ""],
]) {
  t.test(`run restarts ${way} when what a module keeps private has another layout`, async (t) => {
    const words = (fields, kept, text) =>
      `type t = { ${fields} }\nvar kept = ref ${kept}\ndef word () = ignore !kept; "${text}"\n`;
    const path = `${folder}words.br`;
    const files = { [`${folder}demo.br`]: MAIN, [path]: words("a : int, b : int", 1, "one") };
    const run = watch(t, ["run", "--watch", ...args], {
      ...(folder ? MANIFEST : {}),
      ...files,
      [`${path}i`]: "type t\ndef word : unit -> string\n",
    });
    await run.until(IDLE);
    t.match(await run.ask(), /1: one/);
    t.match(await run.save(path, words("a : int, b : int", 1, "two")), /loaded Words\n/);
    t.match(await run.ask(), /2: two/);
    t.match(await run.save(path, words("b : int, a : int", 1, "two")), /restarting, since the definition of Words.t/);
    t.match(await run.ask(), /1: two/);
    t.match(await run.save(path, words("b : int, a : int", "1.5", "three")), /restarting, since Words.kept/);
    t.match(await run.ask(), /1: three/);
    const edited = `${MAIN}def more () = Words.word ()\n`;
    t.match(await run.save(`${folder}demo.br`, edited), /loaded Demo/, "a module that uses an unchanged one");
  });
}

t.test("run starts a file's program again once it has ended", async (t) => {
  const run = watch(t, ["run", "--watch", "app.br"], { "app.br": 'def main () = print_endline "first"' });
  t.match(await run.until(/ended with status 0/), /first/);
  t.match(await run.save("app.br", "def main () = Sys.exit 4", /ended with/), /status 4/);
});

t.test("build, check and test see a new file in a new folder", async (t) => {
  for (const [command, path, text, expected] of [
    ["build", "src/more.br", 'var x = 1 + "a"', /more.br:1:13: error/],
    ["check", "test/more.br", 'var x = 1 + "a"', /more.br:1:13: error/],
    ["test", "test/more.br", "def a_test () = ()", /1 passed/],
  ]) {
    const watcher = watch(t, [command, "--watch"], { ...MANIFEST, "src/demo.br": "var x = 1\n" });
    await watcher.until(IDLE);
    t.match(await watcher.save(path, text), expected, command);
  }
});
