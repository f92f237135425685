// The standalone file on a machine that has Erlang and a shell, and no Node.
import { once } from "node:events";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { startServer } from "../support/lsp.mjs";
import { exampleOf } from "../support/manual.mjs";
import { releases } from "../support/otp.mjs";
import { pathOfOnly } from "../support/path.mjs";
import { launch, bran as packaged, run, runAsync } from "../support/processes.mjs";
import { MANIFEST } from "../support/projects.mjs";
import { scratch } from "../support/scratch.mjs";
import { standaloneFile } from "../support/standalone.mjs";

const bin = join(scratch(), "my prógrams");
mkdirSync(bin);
const file = join(bin, "bran");
copyFileSync(standaloneFile(), file);

/** `erl` is a script that needs the last three. */
const shell = pathOfOnly("sh", "dirname", "basename", "sed");
const WORDS = 'def main () = print_endline (String.concat "+" (List.map string_of_int [1, 2]))\n';
const SUCCEEDS = { status: 0, signal: null, stdout: "", stderr: "" };
const PRINTS_WORDS = { ...SUCCEEDS, stdout: "1+2\n" };

/** A user with an empty home, in a folder of `files`. */
function machine(files = {}, settings = {}, release = releases().at(-1)) {
  const cwd = scratch(files);
  const env = {
    PATH: [bin, dirname(release.erl), shell].join(delimiter),
    HOME: scratch(),
    TMPDIR: scratch(),
    XDG_CACHE_HOME: "",
    XDG_RUNTIME_DIR: "",
    ...settings,
  };
  const sh = (script, input) => run("sh", ["-ec", script], { cwd, env, input, timeout: 120_000 });
  return { cwd, env, sh };
}

t.test("there is no Node", async (t) => {
  t.match(machine().sh("node --version"), { status: 127 });
});

t.test("it has the licences, with that of its runtime", async (t) => {
  t.match(machine().sh("bran licenses"), { status: 0, stdout: /The Bran authors.*^Bun \d.*^pako \d/ms });
});

t.test("it explains a code, as the package does", async (t) => {
  const { stdout } = packaged(["explain", "missing-rec"]);
  t.match(stdout, "def rec");
  t.strictSame(machine().sh("bran explain missing-rec"), { ...SUCCEEDS, stdout });
});

for (const release of releases()) {
  t.test(`running on OTP ${release.name}`, async (t) => {
    const { sh } = machine({ "words.br": WORDS }, {}, release);
    t.strictSame(sh("bran run words.br"), PRINTS_WORDS, "run");
    t.strictSame(sh("bran -escript words.br; ./words"), PRINTS_WORDS, "-escript");
    const call = 'bran words.br; eval "$(bran env)"; erl -noshell -eval "words:main({}), halt()."';
    t.strictSame(sh(call), PRINTS_WORDS, "env");
    t.match(sh("bran repl", "List.rev [1, 2]\n"), { status: 0, stdout: /int list = \[2, 1\]/ }, "repl");
  });
}

t.test("a project", async (t) => {
  const { sh, cwd } = machine();
  t.match(sh("bran new demo"), { status: 0 }, "new");
  t.match(sh("cd demo; bran build"), { status: 0 }, "build");
  t.match(sh("cd demo; bran test"), { status: 0, stdout: /[1-9]\d* passed/ }, "test");
  t.match(sh("cd demo; bran run"), { status: 0, stdout: /^Hello/ }, "run");
  t.match(sh("cd demo; bran build --escript; ./demo"), { status: 0, stdout: /^Hello/ }, "build --escript");
  t.match(sh("cd demo; bran doc"), { status: 0 }, "doc");
  t.ok(existsSync(join(cwd, "demo", "_build", "doc", "index.html")));
  t.match(sh("bran doc List.map"), { status: 0, stdout: /^def map : .*\n\n {2}\w/ }, "doc, of the library");
  t.strictSame(sh("bran fmt --stdin", "def  one ()=1"), { ...SUCCEEDS, stdout: "def one () = 1\n" }, "fmt");
});

t.test("a command that starts no VM writes only its output", async (t) => {
  const { sh, cwd, env } = machine({ "words.br": WORDS });
  t.match(sh("bran words.br; bran -escript words.br; bran disasm words.beam"), { status: 0, stdout: /call_ext/ });
  t.strictSame(
    [cwd, env.HOME, env.TMPDIR].map((folder) => readdirSync(folder).sort()),
    [["words", "words.beam", "words.br"], [], []],
  );
});

t.test("a build on several threads", async (t) => {
  const functions = Array.from({ length: 300 }, (_, n) => `def f${n} xs = List.map (fun x -> x + ${n} end) xs\n`).join(
    "",
  );
  const deep = `def deep x = ${"[".repeat(1000)}x${"]".repeat(1000)}\n`;
  const names = Array.from({ length: 24 }, (_, n) => `part${n}`);
  const files = { ...MANIFEST, ...Object.fromEntries(names.map((name) => [`src/${name}.br`, functions + deep])) };
  const code = (cwd) => names.map((name) => readFileSync(join(cwd, "_build/lib/demo/ebin", `${name}.beam`), "base64"));
  const { sh, cwd } = machine(files);
  t.match(sh("bran build --jobs 2"), { status: 0 });
  const other = scratch(files);
  packaged(["build"], { cwd: other });
  t.ok(code(cwd).join() === code(other).join(), "gives the package's code");
});

t.test("lint, with a project's own rules", async (t) => {
  const rule = (name) =>
    `{ name: "${name}", description: "", create: (c) => ({ definition(span) { c.report({ span, message: basename(c.file.path) }); } }) }`;
  const { sh, cwd } = machine({
    "bran.json": JSON.stringify({
      format: 1,
      name: "demo",
      version: "0.1.0",
      lint: { modules: ["./manual.mjs", "./old.cjs", "rules", "./stray.mjs", "./needy.mjs"] },
    }),
    "manual.mjs": exampleOf("tools.md", "Linting: `bran lint`", "js"),
    "old.cjs": `const { basename } = require("node:path");\nmodule.exports = ${rule("by-require")};\n`,
    "node_modules/rules/package.json": '{ "name": "rules", "type": "module", "exports": "./lib/rules.js" }',
    "node_modules/rules/lib/rules.js": `import { basename } from "node:path";\nexport default ${rule("in-package")};\n`,
    "stray.mjs":
      'export default { name: "stray", description: "", create: () => ({ end() { Promise.reject(new Error("lost")); } }) };\n',
    "needy.mjs": 'import "./absent.mjs";\n',
    "src/demo.br": "def idle jobs = List.length jobs = 0\n",
  });
  const { status, stdout } = sh("bran lint --format json");
  const { diagnostics, failures } = JSON.parse(stdout);
  t.strictSame(diagnostics.map(({ code }) => code).sort(), ["by-require", "in-package", "prefer-is-empty"]);
  t.match([status, failures], [1, [/needy\.mjs.*absent\.mjs/, /stray.*lost/]], "faulty ones are named");
  sh("bran lint --fix");
  t.equal(readFileSync(join(cwd, "src", "demo.br"), "utf8"), "def idle jobs = List.is_empty jobs\n");
});

t.test("lsp", async (t) => {
  const { cwd, env } = machine();
  const server = await startServer(cwd, { command: [file], env });
  t.match(await server.write("one.br", 'def one () = List.length "x"\n'), [{ severity: 1 }]);
  const at = { textDocument: { uri: server.uriOf("one.br") }, position: { line: 0, character: 20 } };
  const [{ uri, range }] = [await server.request("textDocument/definition", at)].flat();
  const line = readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line];
  t.match(line, /\blength\b/, "a definition in the library is in a file that the editor can open");
  t.equal(await server.stop(), 0);
});

t.test("run --watch", async (t) => {
  const word = (text) => `def word () = "${text}"\n`;
  const main = "def rec main () = print_endline (read_line () ^ Words.word ()); main ()\n";
  const { cwd, env } = machine({ ...MANIFEST, "src/demo.br": main, "src/words.br": word("one") });
  const child = launch(file, ["run", "--watch"], { cwd, env, timeout: 60_000 });
  const ended = once(child, "close");
  let printed = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      printed += text;
    });
  const until = async (text) => {
    while (!printed.includes(text) && child.exitCode === null && child.signalCode === null) await sleep(20);
    t.match(printed, text);
  };
  await until("watching for changes");
  child.stdin.write("1:\n");
  await until("1:one");
  writeFileSync(join(cwd, "src", "words.br"), word("two"));
  await until("loaded Words");
  child.stdin.write("2:\n");
  await until("2:two");
  child.kill();
  await ended;
  t.notOk(child.isHung, "the VM ends with it");
});

t.test("the server", async (t) => {
  const { sh, cwd } = machine({ "words.br": WORDS, "wrong.br": 'var x = 1 + "é"\n' }, { BRAN_SERVER: "1" });
  t.teardown(() => sh("bran server stop"));
  const session = 'bran words.br; bran run words.br; bran wrong.br || echo "status $?"';
  const code = () => readFileSync(join(cwd, "words.beam"), "base64");
  const alone = [sh(`export BRAN_SERVER=0; ${session}`), code()];
  t.match(alone[0], { stdout: "1+2\nstatus 1\n", stderr: /^wrong\.br:1:13: error/ });

  t.strictSame(sh("bran words.br"), SUCCEEDS);
  t.match(sh("bran server status"), { status: 0, stdout: /requests +0\n/ }, "a compile starts it");
  for (let tries = 0; tries < 600 && /warming up/.test(sh("bran server status").stdout); tries++) await sleep(100);
  rmSync(join(cwd, "words.beam"));
  t.strictSame([sh(session), code()], alone, "it changes no result");
  t.match(sh("bran server status"), { status: 0, stdout: /is warm\..*requests +3\n/s }, "and did the work");
  t.match(sh("bran server stop"), { status: 0, stdout: /^Stopped/ });
  t.match(sh("bran server status"), { status: 1 });
});

t.test("settings that are meant for Node or Bun do nothing", async (t) => {
  const { sh } = machine(
    {
      "show.br": 'def main () = print_endline (inspect (Sys.getenv_opt "SECRET", Sys.getenv_opt "BUN_OPTIONS"))\n',
      ".env": "SECRET=read\n",
      ".env.local": "SECRET=read\n",
      ".env.production": "SECRET=read\n",
      "bunfig.toml": 'preload = ["./loud.js"]\n[broken\n',
      "tsconfig.json": "{ broken",
      "loud.js": 'console.log("loaded");\n',
    },
    {
      NODE_OPTIONS: "--require ./loud.js",
      BUN_OPTIONS: "--env-file=.env",
      BUN_BE_BUN: "1",
      BUN_INSPECT_PRELOAD: "./loud.js",
    },
  );
  t.strictSame(sh("bran run show.br"), { ...SUCCEEDS, stdout: '(None, Some "--env-file=.env")\n' });
});

t.test("the unpacked library", async (t) => {
  const rootOf = ({ sh }) => sh("bran env --root").stdout.trim();
  const list = "liberl-prebuilt/bran/ebin/bran_lib_list.beam";

  await t.test("is unpacked once by many first commands", async (t) => {
    const { cwd, env } = machine({ "words.br": WORDS });
    const commands = [["run", "words.br"], ...Array(11).fill(["env", "--root"])];
    const [first, ...rest] = await Promise.all(commands.map((args) => runAsync(file, args, { cwd, env })));
    const cache = join(env.HOME, ".cache", "bran", "library");
    const folders = readdirSync(cache).map((name) => `${join(cache, name)}\n`);
    t.strictSame([first, ...rest], [PRINTS_WORDS, ...Array(11).fill({ ...SUCCEEDS, stdout: folders.join("") })]);
    for (const folder of ["lib", "liberl-prebuilt"]) {
      t.match(run("diff", ["-r", join(root, folder), join(folders[0].trim(), folder)]), { status: 0 }, folder);
    }
  });

  await t.test("is mended", async (t) => {
    const user = machine({ "words.br": WORDS });
    const folder = rootOf(user);
    writeFileSync(join(folder, list), "");
    rmSync(join(folder, "lib"), { recursive: true });
    t.strictSame(user.sh("bran run words.br"), PRINTS_WORDS);
    t.ok(
      readFileSync(join(folder, list)).equals(readFileSync(join(root, list))) &&
        existsSync(join(folder, "lib", "list.br")),
    );
  });

  // Permissions would not stop the superuser, but nobody can make a folder below a file.
  const unwritable = join(scratch({ file: "" }), "file");

  await t.test("goes to a private temporary folder if the home is read-only", async (t) => {
    const user = machine({ "words.br": WORDS }, { HOME: unwritable });
    t.strictSame(user.sh("bran run words.br"), PRINTS_WORDS);
    const cache = dirname(rootOf(user));
    t.equal(dirname(cache), user.env.TMPDIR);

    chmodSync(cache, 0o777);
    const refusal = /^bran: cannot unpack the library: .*only you can enter\. Set XDG_CACHE_HOME [^\n]*\n$/;
    for (const command of ["run words.br", "env", "repl"]) {
      t.match(
        user.sh(`bran ${command}`),
        { status: 1, stderr: refusal },
        `${command} refuses one that others can change`,
      );
    }
    t.strictSame(user.sh("bran -escript words.br; ./words"), PRINTS_WORDS, "compiling does not need it");
  });
});

const section = (language) => exampleOf("integrations.md", "With a `bran` on the PATH", language);
const TILL = exampleOf("integrations.md", undefined, "bran");
/** The tools run on the system's Erlang, which they were built for. */
const pathWith = (...tools) => [bin, pathOfOnly("erl", "escript", ...tools), shell].join(delimiter);

t.test("rebar3", async (t) => {
  const { sh, cwd } = machine(
    {
      "rebar.config": exampleOf("integrations.md", "rebar3", "erlang"),
      "rebar.config.script": section("erlang"),
      "src/shop.app.src":
        '{application, shop, [{description, ""}, {vsn, "1"}, {applications, [kernel, stdlib, bran]}]}.\n',
      "src/rates.erl": "-module(rates).\n-export([tax/1]).\ntax(Price) -> Price div 10.\n",
      "src/shop.erl": '-module(shop).\n-export([main/1]).\nmain(_) -> io:format("~s~n", [till:receipt([100, 250])]).\n',
      "src/till.br": TILL,
    },
    { PATH: pathWith("rebar3", "cp", "mkdir", "rm"), REBAR_OFFLINE: "1" },
  );
  const build = "rebar3 escriptize >&2; _build/default/bin/shop";
  t.match(sh(build), { status: 0, stdout: /^110 \+ 275\n$/ });

  const moved = scratch();
  const built = join(cwd, "_build/default/checkouts/bran/ebin/bran_lib_list.beam");
  writeFileSync(built, "an earlier version");
  t.match(sh(`export XDG_CACHE_HOME='${moved}'; ${build}`), { status: 0, stdout: /^110 \+ 275\n$/ });
  t.ok(realpathSync(join(cwd, "_checkouts", "bran")).startsWith(moved), "the links follow the library");
  t.not(readFileSync(built, "utf8"), "an earlier version", "and so does the build's copy");
});

t.test("Mix", async (t) => {
  const { sh } = machine(
    {
      "mix.exs": section("elixir"),
      "lib/rates.ex": "defmodule :rates do\n  def tax(price), do: div(price, 10)\nend\n",
      "src/till.br": TILL,
    },
    { PATH: pathWith("mix", "elixir", "readlink", "cut"), HEX_OFFLINE: "1", LC_ALL: "C.UTF-8" },
  );
  t.match(sh("mix run -e 'IO.puts(:till.receipt([100, 250]))'"), { status: 0, stdout: /^110 \+ 275\n$/m });
});
