import t from "tap";
import { formatSource, formatText } from "../../../src/tools/format/format.ts";

const long = (letter) => letter.repeat(50);
const [a, b, c] = [long("a"), long("b"), long("c")];

const CASES = [
  ["nothing", "\n\n", ""],
  ["only comments", "\n# a  \n\n\n# b", "# a\n\n# b\n"],
  ["spaces", "def  f x=x+1\r\n\r\n\r\nvar r={a=1;b=[1,2,]}", "def f x = x + 1\n\nvar r = { a = 1, b = [1, 2] }\n"],
  [
    "literals",
    "var x=(16rFF,1_000,'\\^a',\"a  \n b\",- x,-1)",
    "var x =\n  (\n    16rFF,\n    1_000,\n    '\\^a',\n    \"a  \n b\",\n    -x,\n    -1,\n  )\n",
  ],
  ["holes are left as written", 'var x="\\{ a+1 %4d} \\{b # c\n}"', 'var x =\n  "\\{ a+1 %4d} \\{b # c\n}"\n'],
  ["nested fields", "var x={r with a.b=c?.d;e.f}", "var x = { r with a.b = c?.d, e.f }\n"],
  [
    "lists and exceptions",
    "def f a=for(x,y)in a do match g x with exception E->()|_->() end end",
    "def f a = for (x, y) in a do match g x with | exception E -> () | _ -> () end end\n",
  ],
  ["segments", "var x = << a : 8 / sint - little , (b) / bytes >>", "var x = <<a:8/sint-little, (b)/bytes>>\n"],
  ["`end`", "def f x = if x then 1 else 2", "def f x = if x then 1 else 2 end\n"],
  [
    "arms",
    "def f x = match x with\n A->1 # one\n      # two\n |B->2 end",
    "def f x =\n  match x with\n  | A -> 1 # one\n  # two\n  | B -> 2\n  end\n",
  ],
  [
    "a tuple that starts an arm",
    "def f x = match x with\n|(a,b)->1 end",
    "def f x =\n  match x with\n  | (a, b) -> 1\n  end\n",
  ],
  ["a long list", `var x = [${a}, ${b}, ${c}]`, `var x = [\n  ${a},\n  ${b},\n  ${c},\n]\n`],
  ["a long pipeline", `var x = ${a} |> ${b} |> ${c}`, `var x =\n  ${a}\n  |> ${b}\n  |> ${c}\n`],
  ["a long sum", `var x = ${a} + ${b} + ${c}`, `var x =\n  ${a} + ${b} +\n    ${c}\n`],
  ["a comment in empty brackets", "var x = [ # none\n]", "var x = [] # none\n"],
];

for (const [name, before, after] of CASES) t.equal(formatSource("a.br", before), after, name);

t.equal(formatSource("a.bri", "def f:?n:int->('a->'b)->unit"), "def f : ?n:int -> ('a -> 'b) -> unit\n");
t.equal(formatSource("a.br", "def f x = ("), null);

t.test("a printer's fault is refused", async (t) => {
  const printing = (text) => formatText("a.br", "var x = 0.0 # zero\n", () => text).kind;
  t.equal(printing("var x =  0.0 # zero\n"), "formatted");
  for (const text of ["var x = -0.0 # zero\n", "var x = 0.0\n", "var x = # zero\n"]) t.equal(printing(text), "refused");
});
