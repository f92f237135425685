import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { bran, branScript, erl, run } from "../support/processes.mjs";
import { scratch } from "../support/scratch.mjs";

const GOOD = "def double n = n * 2\n";
const ILL_TYPED = 'def f x = x + 1\ndef g () = f "a"\n';
const VARIED = readFileSync(join(root, "scripts", "warm_up.br"), "utf8");
const QUIET = { status: 0, signal: null, stdout: "", stderr: "" };

const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

/** Runs the command in a new folder that holds `files`. `created` lists what it added. */
function branWith(files, args, options) {
  const cwd = scratch(files);
  const before = filesIn(cwd);
  const result = bran(args, { cwd, ...options });
  return { result, ...result, cwd, created: filesIn(cwd).filter((file) => !before.includes(file)) };
}

t.test("each output is written beside its source, silently, with no Erlang at hand", async (t) => {
  const files = { "one.br": GOOD, "é x/two.br": GOOD };
  const { result, created } = branWith(files, ["one.br", "é x/two.br", "./one.br"], { env: { PATH: "" } });
  t.strictSame(result, QUIET);
  t.strictSame(created, ["one.beam", "é x/two.beam"]);
});

t.test("-o creates its folder", async (t) => {
  for (const option of [["-o", "a/b"], ["--output", "a/b"], ["--output=a/b"], ["-output", "a/b"]]) {
    t.strictSame(branWith({ "one.br": GOOD }, ["one.br", ...option]).created, ["a", "a/b", "a/b/one.beam"]);
  }
});

t.test("the output prints UTF-8 on a plain VM", async (t) => {
  const { cwd } = branWith({ "say.br": 'def main () = print_endline "é λ ~p"; prerr_endline "oh"\n' }, ["say.br"]);
  for (const release of releases()) {
    const result = erl(release, "io:setopts([{encoding, unicode}]), say:main()", { cwd });
    t.strictSame(result, { ...QUIET, stdout: "é λ ~p\n", stderr: "oh\n" }, `OTP ${release.name}`);
  }
});

t.test("the same source gives the same bytes in any folder, company and environment", async (t) => {
  const first = branWith({ "varied.br": VARIED }, ["varied.br"]);
  const elsewhere = scratch({ "a/ü/varied.br": VARIED, "one.br": GOOD });
  const env = { TZ: "Asia/Tokyo", LC_ALL: "tr_TR.UTF-8" };
  const second = branWith({}, ["-o", ".", join(elsewhere, "one.br"), join(elsewhere, "a/ü/varied.br")], { env });
  t.ok(readFileSync(join(first.cwd, "varied.beam")).equals(readFileSync(join(second.cwd, "varied.beam"))));
});

t.test("an error keeps the earlier output and does not stop other files", async (t) => {
  const files = { "bad.br": ILL_TYPED, "bad.beam": "earlier", "one.br": GOOD };
  const { status, stdout, stderr, created, cwd } = branWith(files, ["bad.br", "one.br"]);
  t.strictSame({ status, stdout, created }, { status: 1, stdout: "", created: ["one.beam"] });
  t.match(stderr, /^bad\.br:2:14: error: .*\n 2 \| def g \(\) = f "a"\n {3}\| {14}\^{3}\n/);
  t.equal(readFileSync(join(cwd, "bad.beam"), "utf8"), "earlier");
});

t.test("a warning does not fail the compile", async (t) => {
  const { status, stderr, created } = branWith({ "one.br": "def f x = match x with | Some y -> y end\n" }, ["one.br"]);
  t.strictSame({ status, created }, { status: 0, created: ["one.beam"] });
  t.match(stderr, /^one\.br:1:\d+: warning: /);
});

t.test("-s judges syntax only and writes nothing", async (t) => {
  const files = { "bad.br": ILL_TYPED, "bad.bri": "def f : nowhere -> int\n", "broken.br": "def f = (\n" };
  const checked = branWith(files, ["-s", "-o", "out", "bad.br", "bad.bri"]);
  t.strictSame([checked.result, checked.created], [QUIET, []]);
  t.match(branWith(files, ["--syntax-only", "broken.br"]), { status: 1, stderr: /^broken\.br:\d+:\d+: error: / });
});

t.test("-c writes a listing that erlc assembles", async (t) => {
  const { result, created, cwd } = branWith({ "varied.br": VARIED }, ["-c", "varied.br"]);
  t.strictSame([result, created], [QUIET, ["varied.S"]]);
  for (const release of releases()) {
    t.strictSame(run(release.erlc, ["varied.S"], { cwd }), QUIET, `erlc ${release.name}`);
    t.equal(erl(release, 'io:format("~p", [varied:fib(10)])', { cwd }).stdout, "55");
  }
});

t.test("-v times each pass and -d prints each form", async (t) => {
  const verbose = branWith({ "one.br": GOOD }, ["-v", "one.br"]);
  t.match(verbose.stderr, /^compiling one\.br\n( {2}\S.* \d+\.\d ms\n){3,}wrote one\.beam\n$/);
  t.equal(verbose.stdout, "");
  const debug = branWith({ "one.br": GOOD }, ["-d", "one.br"]);
  t.match(debug.stdout, /^=== one\.br: .*double.*\n=== one\.br: .*double/s);
  const [, first] = debug.stdout.split(/^=== one\.br: /m);
  t.match(first, "read and parse\n(def double n = (n * 2))\n", "the syntax tree comes first");
  t.strictSame([debug.stderr, debug.created], ["", ["one.beam"]]);
});

t.test("version and help", async (t) => {
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  for (const option of ["-V", "--version"]) t.strictSame(bran([option]), { ...QUIET, stdout: `bran ${version}\n` });
  for (const option of ["-h", "-help", "--help"]) t.match(bran([option]), { status: 0, stdout: /^Usage: bran / });
  const manual = readFileSync(join(root, "docs", "cli.md"), "utf8");
  for (const option of bran(["-help"]).stdout.match(/--[a-z-]+/g)) t.match(manual, option, `the manual has ${option}`);
});

t.test("wrong usage", async (t) => {
  const files = { "one.br": GOOD, "one.bri": "", "one.beam": "", "one.ml": "", "sub/one.br": GOOD };
  const cases = [
    [[], "no input file. Usage: bran [options] FILE..."],
    [["-x", "one.br"], "unknown option -x"],
    [["-wrong", "one.br"], "unknown option -wrong"],
    [["--wrong", "one.br"], "unknown option --wrong"],
    [["one.br", "-o"], "-o needs a value"],
    [["one.br", "-o", ""], "-o needs the name of a folder"],
    [["-sc", "one.br"], "-s writes nothing and -c writes a listing: give only one of them"],
    [["sub/one.br", "none.br"], "cannot read none.br: there is no such file"],
    [["--", "-help.br"], "cannot read -help.br: there is no such file"],
    [["\x1b.br"], "cannot read <U+001B>.br: there is no such file"],
    [["sub"], "sub is a folder: name the files in it, as in sub/*.br"],
    [["one"], "one is not a Bran source file: did you mean one.br?"],
    [["one.ml"], "one.ml is not a Bran source file: its name must end in .br"],
    [["one.beam"], "one.beam is not a Bran source file: `bran disasm one.beam` shows what it holds"],
    [["-s", "-i", "one.br"], "-s writes nothing and -i writes an interface: give only one of them"],
    [
      ["-print-type", "f", "-spec", "one.br"],
      "-print-type writes nothing and -spec writes a header: give only one of them",
    ],
    [["-print-tycon", "t", "one.br", "one.bri"], "-print-tycon takes one file"],
    [["-print-type", "f", "-print-tycon", "t", "one.br"], "give only one of -print-type and -print-tycon"],
    [["one.br", "-I", ""], "-I needs the name of a folder"],
    [["one.br", "-erl"], "--erl needs a value"],
    [
      ["-o", "out", "one.br", "sub/one.br"],
      "one.br and sub/one.br would both write out/one.beam: rename one, or compile them apart",
    ],
  ];
  for (const [args, message] of cases) {
    const { status, stdout, stderr, created } = branWith(files, args);
    const expected = { status: 2, stdout: "", stderr: `bran: ${message}\nTry \`bran -help\`.\n`, created: [] };
    t.strictSame({ status, stdout, stderr, created }, expected, message);
  }
});

t.test("files that cannot be read or written", async (t) => {
  const cwd = scratch({ "one.br": GOOD, taken: "" });
  mkdirSync(join(cwd, "one.beam"));
  symlinkSync("loop.br", join(cwd, "loop.br"));
  const failure = (message) => ({ ...QUIET, status: 1, stderr: `bran: ${message}\n` });
  t.strictSame(bran(["one.br"], { cwd }), failure("cannot write one.beam: it is a folder"));
  t.strictSame(
    bran(["-o", "taken/out", "one.br"], { cwd }),
    failure("cannot create the folder taken/out: part of that path is a file, not a folder"),
  );
  t.strictSame(bran(["loop.br"], { cwd }), failure("cannot read loop.br: its symbolic links form a loop"));
  t.strictSame(filesIn(cwd), ["loop.br", "one.beam", "one.br", "taken"], "no temporary file is left");
});

t.test("diagnostics are coloured on a terminal only", async (t) => {
  const cwd = scratch({ "bad.br": ILL_TYPED });
  const command = '"$NODE" "$BRAN" bad.br';
  // `script` runs a command on a new terminal. Its BSD and Linux forms differ.
  const args = process.platform === "linux" ? ["-qc", command, "/dev/null"] : ["-q", "/dev/null", "sh", "-c", command];
  const onTerminal = (more) => {
    const env = { NODE: process.execPath, BRAN: branScript, TERM: "xterm", ...more };
    return run("script", args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] }).stdout;
  };
  t.ok(onTerminal({}).includes("\x1b[31merror:"));
  t.match(onTerminal({ NO_COLOR: "1" }), /^bad\.br:2:14: error: /);
  t.match(onTerminal({ TERM: "dumb" }), /^bad\.br:2:14: error: /);
  t.match(bran(["bad.br"], { cwd, env: { TERM: "xterm" } }).stderr, /^bad\.br:2:14: error: /);
});

t.test("disasm reads what the compiler wrote", async (t) => {
  const { cwd } = branWith({ "one.br": GOOD }, ["one.br"]);
  t.equal(JSON.parse(bran(["disasm", "--json", "one.beam"], { cwd }).stdout).module, "one");
});
