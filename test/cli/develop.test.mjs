// `bran check`, `bran test`, `bran run` in a project, and `bran build --escript`.
import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { bran, run } from "../support/processes.mjs";
import { MANIFEST, withErlang } from "../support/projects.mjs";
import { scratch } from "../support/scratch.mjs";

const [oldest, newest] = [releases()[0], releases().at(-1)];
const WARNS = "def f x = match x with | Some y -> y end\n";
const WRONG = 'def f x = x + "100%"\n';

t.test("check writes nothing, and has three forms", async (t) => {
  const cwd = scratch({ "a,b/wrong.br": WRONG, "warns.br": WARNS, "fine.br": "var x = 1\n", "lists.br": "" });
  const check = (...args) => bran(["check", ...args], { cwd, env: { GITHUB_WORKSPACE: cwd } });
  t.strictSame(check("fine.br"), { status: 0, signal: null, stdout: "", stderr: "" });
  t.match(check("warns.br"), { status: 0, stderr: /^warns.br:1:11: warning/ });
  t.match(check("--warnings-as-errors", "warns.br"), { status: 1, stderr: /^warns.br:1:11: error/ });
  t.match(check("lists.br"), { status: 1, stderr: /^lists.br:1:1: error/ });
  for (const format of ["json", "github"]) {
    const { status, stdout, stderr } = check("--format", format, "a,b/wrong.br", "warns.br");
    t.strictSame([status, stderr], [1, ""]);
    t.matchSnapshot(stdout, format);
  }
  t.match(check("--format", "xml", "fine.br"), { status: 2, stderr: /text, json or github/ });
  t.match(check(), { status: 2, stderr: /bran.json/ });
  t.strictSame(readdirSync(cwd).sort(), ["a,b", "fine.br", "lists.br", "warns.br"]);
});

t.test("check takes a project with its tests", async (t) => {
  const cwd = scratch({ ...MANIFEST, "src/demo.br": "var x = 1\n", "test/demo_test.br": 'var y = Demo.x ^ "a"\n' });
  const { status, stdout } = bran(["check", "--format=json"], { cwd });
  t.match([status, JSON.parse(stdout).diagnostics], [1, [{ file: /^test\/demo_test.br$/, line: 1, column: 9 }]]);
  t.strictSame(readdirSync(cwd).sort(), ["bran.json", "src", "test"]);
});

const TESTED = {
  ...MANIFEST,
  "src/demo.br": `type point = { x : int, y : int }
exception Bad of point
def positive n = assert n > 0; n
def main (args : string list) = print_string (inspect args); Sys.exit 3
`,
  "test/demo_test.br": `external spawn_link : (unit -> unit) -> pid = "erlang:spawn_link"
external sleep : atom -> unit = "timer:sleep"
def passes_test () = print_endline "not shown"; assert Sys.args () = []
def equal_test () =
  def said text value = print_endline text; value in
  assert said "left" [Some 'a'] = said "right" [None]
def both_test () = assert 1 < 2 && "a" <> "a"
def plain_test () = assert List.length [1] = 2 || false
def inner_test () = assert Demo.positive 0 = 0
def caught_test () = try assert 1 = 2 with Assert_failure (file, line) -> assert (file, line) = ("demo_test.br", 10) end
def raises_test () = raise Demo.Bad { x = 1, y = 2 }
def linked_test () = var _ = spawn_link (fun () -> assert 1.5 >= 2.0 end); sleep @infinity
def exits_test () = Sys.exit 0
def helper_test n = n + 1
`,
  "test/plain_test.br": "def right_test () = assert 1 = 1\ndef wrong_test () = assert 1 = 2\n",
  "test/other_test.br": `external sleep : atom -> unit = "timer:sleep"
external halt : int -> unit = "erlang:halt"
def hangs_test () = print_string "waiting"; sleep @infinity
def halts_test () = halt 0
`,
};

t.test("test", async (t) => {
  const cwd = scratch(TESTED);
  const test = (release, ...args) => bran(["test", ...args], { cwd, env: withErlang(release) });
  const all = test(newest, "Demo_test");
  t.equal(all.status, 1);
  t.matchSnapshot(all.stdout, "report");
  t.matchSnapshot(all.stderr, "warning");
  t.equal(test(oldest, "Demo_test").stdout, all.stdout);
  t.match(test(newest, "passes", "caught"), { status: 0, stdout: /\n2 passed, 0 failed, 11 filtered out\n$/ });
  t.match(test(newest, "--timeout", "0.1", "hangs"), { status: 1, stdout: /in 100 ms.*Output:\n +waiting\n/s });
  t.match(test(newest, "halts"), { status: 1, stderr: /halted with status 0 before the tests were over/ });
  t.match(test(newest, "nothing"), { status: 1, stderr: /no test has nothing in its name/ });
  t.match(test(newest, "--timeout", "soon"), { status: 2 });

  const beam = readdirSync(cwd, { recursive: true }).find((path) => path.endsWith("demo_test.beam"));
  const libraries = bran(["env"]).stdout;
  const erl = [newest.erl, "-noshell", "-pa", dirname(beam), "-eval"];
  const script = "eunit:test(plain_test), halt().";
  const { stdout } = run("sh", ["-c", `${libraries}\n"$@"`, "sh", ...erl, script], { cwd });
  t.match(stdout, /Failed: 1\. +Skipped: 0\. +Passed: 1\./, "EUnit");
});

t.test("run and --escript in a project", async (t) => {
  const cwd = scratch(TESTED);
  const env = withErlang(newest);
  t.match(bran(["run", "-v", "a", "-b"], { cwd, env }), { status: 3, stdout: /^\["a", "-b"\]$/, stderr: /demo/i });
  t.match(bran(["run", "--", "x.br"], { cwd: join(cwd, "test"), env }), { status: 3, stdout: /^\["x.br"\]$/ });
  t.equal(bran(["build", "--escript"], { cwd, env: { PATH: "" } }).status, 0);
  t.match(run(join(cwd, "demo"), ["c"], { cwd: scratch(), env }), { status: 3, stdout: /^\["c"\]$/ });
  const library = scratch({ ...MANIFEST, "src/demo.br": "def mian () = ()\n" });
  t.match(bran(["run"], { cwd: library, env }), { status: 1, stderr: /^src\/demo.br:1:5: error: .*no `main`/m });
  t.match(bran(["run"], { cwd: scratch({ ...MANIFEST, "src/a.br": "" }), env }), { status: 1, stderr: /demo.br/ });
});
