import { mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import t from "tap";
import { releases } from "../../support/otp.mjs";
import { bran } from "../../support/processes.mjs";
import { scratch } from "../../support/scratch.mjs";

/** Each input, what it prints, and what its complaint must hold. */
const SESSION = [
  ["[1, 2]", "- : int list = [1, 2]"],
  ["def twice f x = f (f x)", "def twice : ('a -> 'a) -> 'a -> 'a = <fun>"],
  ['var (n, s) = (1, "é")', 'var n : int = 1\nvar s : string = "é"'],
  ["def old () = n", "def old : unit -> int = <fun>"],
  ["var n = n + 1", "var n : int = 2"],
  ["(old (), n)", "- : int * int = (1, 2)"],
  ["type t =\n  | A\n  | B of int", "type t = A | B of int"],
  ["var b = B 1", "var b : t = B 1"],
  ["type t = C", "type t = C"],
  ["(b, C)", "- : t/1 * t = (B 1, C)"],
  [
    "def rec even n = n = 0 || odd (n - 1)\nand odd n = n <> 0 && even (n - 1)",
    "def even : int -> bool = <fun>\ndef odd : int -> bool = <fun>",
  ],
  ["def sum x =\n  var y = x + 1\n\n  x + y", "def sum : int -> int = <fun>"],
  ['match sum 1 with\n| 3 -> "a\n\nb"\n| _ -> ""\nend', '- : string = "a\\n\\nb"'],
  ["var r = ref []", "var r : '_a list ref = ref []"],
  ['r := ["a"]; 1 + true', "", /input:1:17: error: /],
  [":type r := [1.0]", "- : unit"],
  ['r := [1]; failwith "late"', "", /Uncaught exception: Failure "late"/],
  ["!r", "- : int list = [1]"],
  ["var n = 1 / 0", "", /Uncaught exception: Division_by_zero/],
  ["n", "- : int = 2"],
  ["exception E of int", "exception E of int"],
  ["def boom () = raise E 1", "def boom : unit -> 'a = <fun>"],
  ["exception E of string", "exception E of string"],
  ["try boom () with E s -> s end", "", /Uncaught exception: E 1\n {2}at Shell.boom \(input:1\)/],
  ['var once = print_endline "now"; 7', "now\nvar once : int = 7"],
  ["def echo () = receive (from, k) -> print_int k; send from (k + once) end", "def echo : unit -> unit = <fun>"],
  ["var () = send (spawn echo) (self (), 1)\nreceive (k : int) -> k end", "1- : int = 8"],
  ["var () = ignore (Process.spawn_link (fun () -> exit @oops end)); receive after 50 -> () end", "", /died: @oops/],
  ["!(Ref.scope (fun () -> ref 0 end))", "", /Uncaught exception: Not_owner\n.*only in the process that made it/s],
  ["def get () = !r", "def get : unit -> int list = <fun>"],
  ['external kill : pid -> atom -> unit = "erlang:exit"', "external kill : pid -> atom -> unit = <fun>"],
  ["kill (self ()) @kill; receive after 9000 -> () end", "", /has been replaced/],
  ["r := 2 :: !r; get ()", "- : int list = [2, 1]"],
  ["open List\nlength [1]", "- : int = 1"],
  [":type length", "- : 'a list -> int"],
  ["Shapes.square 2", "- : Shapes.shape = Square 2"],
  ["Shapes.area (Far.unit_square)", "- : int = 1"],
  ["Broken.x", "", /broken.br:1:13: error: /],
  ["Nowhere.x", "", /error: .*Nowhere/],
  [":load script.br", "var a : int = 1\nvar a : int = 2\ndef f : unit -> int = <fun>"],
  [":load failing.br", "", /Failure "half"/],
  ["(a, f ())", "- : int * int = (2, 2)"],
  [":load none.br", "", /cannot read none.br/],
  [":what", "", /There is no command :what/],
  ["(1 +", "", /input:1:\d+: error: /],
  [":quit\n1", ""],
];

const cwd = scratch({
  "shapes.br": "type shape = Square of int\ndef square n = Square n\ndef area (Square n) = n * n\n",
  "broken.br": "var x = 1 + true\n",
  "script.br": "var a = 1\nvar a = a + 1\ndef f () = a\n",
  "failing.br": 'var a = "new"\nvar () = failwith "half"\n',
  "far/far.br": "var unit_square = Shapes.square 1\n",
});

for (const release of releases()) {
  t.test(`a piped session on OTP ${release.name}`, async (t) => {
    const input = SESSION.map(([text]) => `${text}\n`).join("");
    const env = { PATH: dirname(release.erl) + delimiter + process.env.PATH };
    const { status, stdout, stderr } = bran(["repl", "-I", "far", "-I", "."], { cwd, input, env, timeout: 60_000 });
    t.equal(stdout, SESSION.map(([, answer]) => answer && `${answer}\n`).join(""));
    for (const [text, , complaint] of SESSION) if (complaint) t.match(stderr, complaint, text);
    t.notMatch(stderr, /internal error|at lists:/);
    t.equal(status, 0);
  });
}

t.test("a project's modules are in scope, and a loaded file shares them", async (t) => {
  const parent = scratch();
  bran(["new", "demo"], { cwd: parent });
  const cwd = join(parent, "demo");
  writeFileSync(join(cwd, "src/kinds.br"), "type kind = Big\n");
  writeFileSync(join(cwd, "src/uses.br"), "def make () = Kinds.Big\n");
  const input = "var k = Uses.make ()\n:load src/uses.br\nmake () = k\nSys.exit 3\n";
  const env = { PATH: dirname(releases()[0].erl) + delimiter + process.env.PATH };
  const stdout = "var k : Kinds.kind = Big\ndef make : unit -> Kinds.kind = <fun>\n- : bool = true\n";
  t.same(bran(["repl"], { cwd, input, env, timeout: 60_000 }), { status: 3, signal: null, stdout, stderr: "" });
});

t.test("without Erlang it says how to install it", async (t) => {
  const PATH = join(cwd, "empty");
  mkdirSync(PATH);
  t.match(bran(["repl"], { input: "1\n", env: { PATH } }), { status: 1, stderr: /no `erl` on the PATH/ });
});
