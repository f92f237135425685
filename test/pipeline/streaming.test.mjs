// Items are compiled one at a time, yet what comes later in the file must still count.
import t from "tap";
import { compileFiles, faultsOf } from "../support/compile.mjs";

function listingOf(source, signature) {
  const files = signature === undefined ? { "m.br": source } : { "m.br": source, "m.bri": signature };
  const { modules, diagnostics } = compileFiles(files, { output: "listing" });
  t.same(diagnostics, []);
  return modules[0].listing;
}

function stagesOf(source) {
  const stages = [];
  compileFiles({ "m.br": source }, { onPass: ({ pass }) => stages.push(pass) });
  return stages.filter((stage) => stage === "parse" || stage === "lower").join(", ");
}

t.test("an item is lowered before the next is parsed", async (t) => {
  t.equal(stagesOf("def f x = x\ndef g x = x\n"), "parse, lower, parse, lower");
});

t.test("nothing is lowered after an error", async (t) => {
  t.equal(stagesOf("def f x = y\ndef g x = x\n"), "parse, parse");
});

t.test("a late syntax error leaves no output", async (t) => {
  for (const late of ["def g x = (", "// a comment"]) {
    const files = { "m.br": `def f x = x\n${late}\n` };
    t.equal(faultsOf(files).length, 1);
    t.equal(compileFiles(files).modules[0].beam, null);
  }
});

t.test("only the last definition of a name is compiled as its export", async (t) => {
  const later = ["def f x = 2", "var f = 2", "var (f, g) = (2, 3)", "def g x = f x\nand f x = 2"];
  for (const definition of later) t.notMatch(listingOf(`def f x = 123456\n${definition}\n`), "123456", definition);
  t.match(listingOf("def f x = 123456\ndef g x =\n  def h y = f y\n  and f y = y in\n  h x\n"), "123456");
});

t.test("code sees a weak type that a later definition decides", async (t) => {
  const source = "var cell = ref []\ndef show () = inspect !cell\ndef fill () = cell := ['a']\n";
  t.match(listingOf(source), /list, ?char/);
});

t.test("`inspect` knows an exception that is declared later", async (t) => {
  t.match(listingOf("def show (e : exn) = inspect e\nexception Tardy of int\n"), "Tardy");
});

t.test("a function stays specialisable through a wrapper, after its own last mention", async (t) => {
  const padding = "# a line between the definitions\n".repeat(40);
  const source = `def rec go f xs acc =
  match xs with
  | [] -> acc
  | x :: rest -> go f rest (f acc x)
  end
def total f xs = go f xs 0
${padding}def other x = x
def sum xs = total (fun a b -> a + b end) xs
`;
  t.notMatch(listingOf(source, "def sum : int list -> int\n"), /make_fun|call_fun/);
});

t.test("a private function with one use is inlined", async (t) => {
  const body = Array.from({ length: 40 }, (_, i) => `x * ${i + 2}`).join(" lxor ");
  const source = `def helper x = ${body}\ndef f x = helper x + 1\n`;
  t.notMatch(listingOf(source, "def f : int -> int\n"), "helper");
  t.match(listingOf(`${source}def g x = helper x\n`, "def f : int -> int\ndef g : int -> int\n"), "helper");
});
