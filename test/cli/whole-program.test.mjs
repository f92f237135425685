// `--whole-program`: what is inlined, what is dropped, and what must stay.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { compileFiles } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { bran, run } from "../support/processes.mjs";
import { userOf } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const env = userOf(releases().at(-1));

const OTHER = `exception Odd of int
def double n = n * 2
def rec each f n = if n > 0 then f n; each f (n - 1) end
def share n =
  100 / n
def refuse n = raise (Odd n)
def unused () = print_endline "never reached"
`;
const MAIN = `def main () =
  var total = ref 0
  Other.each (fun n -> total := !total + Other.double n end) 4
  print_int !total
`;

function listings(files) {
  const roots = (path) => path === "main.br";
  const { modules, diagnostics } = compileFiles({ "other.br": OTHER, ...files }, { roots, withListings: true });
  t.strictSame(diagnostics, []);
  return Object.fromEntries(modules.map(({ erlangName, listing }) => [erlangName, listing]));
}

t.test("functions are inlined and specialised across modules, and the rest is dropped", async (t) => {
  const { main, other } = listings({ "main.br": MAIN });
  t.notMatch(main, /extfunc,other|make_fun3|runtime_cells/);
  t.notMatch(other, /\{function, (double|each|unused),/);
  t.match(listings({ "main.br": "def main () = [Other.unused]" }).other, "{function, unused, 1", "a fun keeps it");
  const external = 'external twice : int -> int = "other:double"\ndef main () = twice (Other.share 1)';
  t.match(listings({ "main.br": external }).other, "{function, double, 1", "and so does an external");
});

t.test("nothing is dropped that may be called by name", async (t) => {
  const cases = {
    apply: { "main.br": `${MAIN}def call m f = Erlang.apply m f []` },
    eval: { "main.br": `${MAIN}def call text = Erlang.eval text` },
    "foreign code": { "main.br": `${MAIN}external go : unit -> unit = "plugin:go"` },
    OTP: { "main.br": `${MAIN}external go : atom -> int -> int list -> pid = "gen_server:start_link"` },
    attribute: { "main.br": MAIN, "other.br": `attribute behaviour = @gen_event\n${OTHER}` },
  };
  for (const [name, files] of Object.entries(cases)) t.match(listings(files).other, "{function, unused, 1", name);
});

t.test("a module that runs code as it loads is called, not inlined", async (t) => {
  const other = `attribute on_load = start\ndef start () = ()\n${OTHER}`;
  t.match(listings({ "main.br": MAIN, "other.br": other }).main, "extfunc,other,double,1");
});

t.test("a copy of a loop over bits never passes its match context to another module", async (t) => {
  const other = `def rec count (data : binary) (cell : int ref) =
  match data with
  | <<0, rest/binary>> -> count rest (ref 10)
  | <<_, rest/binary>> -> incr cell; count rest cell
  | _ -> !cell
  end`;
  const cwd = scratch({ "other.br": other, "main.br": "def main () = print_int (Other.count <<1, 0, 1>> (ref 0))" });
  t.match(bran(["run", "--whole-program", "--verify", "main.br"], { cwd, env }), { status: 0, stdout: "11" });
});

t.test("more source files than a module's line table has room for", async (t) => {
  const names = Array.from({ length: 270 }, (_, i) => `m${i}`);
  const files = Object.fromEntries(names.map((name, i) => [`${name}.br`, `def f n = n + ${i}`]));
  const uses = names.map((_, i) => `def g${i} n = M${i}.f n\n`).join("");
  const cwd = scratch({ ...files, "main.br": `${uses}def main () = print_int (g269 1 + g0 1)` });
  t.match(bran(["run", "--whole-program", "--verify", "main.br"], { cwd, env }), { status: 0, stdout: "271" });
});

t.test("an executable is a whole program unless it is told not to be", async (t) => {
  const cwd = scratch({ "main.br": MAIN, "other.br": OTHER });
  const sizeWith = (...flags) => {
    t.match(bran(["-escript", ...flags, "main.br"], { cwd }), { status: 0, stderr: "" });
    t.match(run(join(cwd, "main"), [], { env }), { status: 0, stdout: "20" });
    return readFileSync(join(cwd, "main")).length;
  };
  const [whole, apart] = [sizeWith(), sizeWith("--no-whole-program")];
  t.ok(whole < apart, `${whole} bytes, and ${apart} with the modules apart`);
  t.match(bran(["--whole-program", "--no-whole-program", "main.br"], { cwd }), { status: 2 });
  t.match(bran(["run", "--watch", "--whole-program", "main.br"], { cwd }), { status: 2, stderr: /reloads/ });
});

t.test("a failure names the other module's file, line and exception", async (t) => {
  const main = `def main () =
  if Sys.args () = [] then print_int (Other.share (List.length (Sys.args ()))) else Other.refuse 3 end`;
  const cwd = scratch({ "main.br": main, "other.br": OTHER });
  const failure = (...args) => bran(["run", "--whole-program", "main.br", ...args], { cwd, env }).stderr;
  t.match(failure(), /other\.br:5\)/);
  t.match(failure("x"), /Odd 3\n.*Other\.refuse \(other\.br:6\)/);
});

t.test("a project, whose dependency has its own idea of what a name means", async (t) => {
  const cwd = scratch({
    "app/bran.json": '{"format": 1, "name": "demo", "dependencies": {"util": {"path": "../util"}}}',
    "app/src/demo.br": `${MAIN}  print_int (Option.mine + Util.or_zero (Some 5))`,
    "app/src/deep/option.br": "var mine = 100",
    "util/bran.json": '{"format": 1, "name": "util"}',
    "util/src/other.br": OTHER,
    "util/src/util.br": "def or_zero o = if Option.is_some o then 5 else 0 end",
  });
  const options = { cwd: join(cwd, "app"), env };
  const beam = () => readFileSync(join(cwd, "app/_build/lib/util/ebin/other.beam"));
  const PRINTS = { status: 0, stdout: "20105" };
  t.match(bran(["build", "--escript"], options), { status: 0 });
  t.match(run(join(cwd, "app/demo"), [], { env }), PRINTS);
  const ordinary = beam();
  t.ok(ordinary.includes("unused"), "_build has the usual modules");
  t.match(bran(["run", "--whole-program"], options), PRINTS);
  t.match(bran(["build", "--whole-program"], options), { status: 0 });
  t.notOk(beam().includes("unused"));
  t.match(bran(["run"], options), PRINTS);
  t.ok(beam().equals(ordinary), "the next build puts them back");
});
