import t from "tap";
import { body, items } from "./parse-text.mjs";

const STYLES = {
  plain: (source) => body(source),
  tabs: (source) => body(source, "\t"),
  "CRLF and trailing blanks": (source) =>
    items(`def f () =\r\n${source.replace(/^.*$/gm, "  $& \t\r")}`).replace(/^\(def f \(\) = (.*)\)$/, "$1"),
  "comments and blank lines": (source) => body(source.replaceAll("\n", " # end\n\n# else\n          ## if\n")),
};

function layouts(name, rows) {
  t.test(name, async (t) => {
    for (const [source, tree] of rows) {
      const trees = Object.entries(STYLES).map(([style, print]) => [style, print(source)]);
      t.same(
        trees,
        Object.keys(STYLES).map((style) => [style, tree]),
        JSON.stringify(source),
      );
    }
  });
}

/** Every way to fill each `~` with a space or a line break gives the same tree. */
function anyBreaks(template, tree) {
  const [head, ...pieces] = template.split("~");
  const sources = pieces.reduce((all, piece) => all.flatMap((it) => [`${it} ${piece}`, `${it}\n${piece}`]), [head]);
  t.same(
    sources.filter((source) => body(source) !== tree),
    [],
    template,
  );
}

for (const bar of ["", "|~"]) {
  anyBreaks(`match~x~with~${bar}A~->~1~| B when~g~-> 2~end`, "(match x [A -> 1] [B when g -> 2])");
  anyBreaks(`try~a~with~${bar}A ->~1~|~B -> 2~end`, "(try a [A -> 1] [B -> 2])");
  anyBreaks(`fun~${bar}0 ->~1~| _ -> 2~end`, "(cases [0 -> 1] [_ -> 2])");
  anyBreaks(`f x do~${bar}0 ->~1~| _ -> 2~end`, "(f x do:(cases [0 -> 1] [_ -> 2]))");
  anyBreaks(`receive~${bar}A ->~1~after~5 ->~2~end`, "(receive [A -> 1] after 5 2)");
}
anyBreaks("if~c~then~a~else~b~end", "(if c a b)");
anyBreaks("if~c~then~a~end", "(if c a)");
anyBreaks("if a then~1~else if b~then~2~else~3~end", "(if a 1 elif b 2 3)");
anyBreaks("for~i =~1 to~n~do~a~end", "(for i 1 to n a)");
anyBreaks("while~c~do~a~end", "(while c a)");
anyBreaks("fun~x~y~->~a~end", "(fun x y -> a)");
anyBreaks("def~rec~g x =~a~and~h y =~b~in~c", "{(def rec g x = a and h y = b); c}");
anyBreaks("perform~with~M~x <-~a;~b~end", "(perform with M x <- a; b)");
anyBreaks("perform\nx <- a\nreturn~x~end", "(perform x <- a; (return! x))");
anyBreaks("receive~in~m~with~A -> 1~end", "(receive in m [A -> 1])");
anyBreaks("[~f~a~,~b~-~c~,~]", "[(f a) (b - c)]");
anyBreaks("a~|>~b~||~c~&&~d~^~e~++~f +~g", "(a |> (b || (c && (d ^ e ++ (f + g)))))");
anyBreaks("var~x =~raise~E;~assert~not~x", "{(var x (raise! E)); (assert! (not x))}");

layouts("newlines", [
  ["f a\n  b", "{(f a); b}"],
  ["a\n-1\n(b)\n[c]\n!d", "{a; -1; b; [c]; (! d)}"],
  ["a |> return\nb", "{(a |> return); b}"],
  ["a |>\nreturn\nb", "{(a |> return); b}"],
  ["Some\nx", "{Some; x}"],
  ["a; b;\nc;", "{a; b; c}"],
  ["(f a\n  b; c)", "{(f a b); c}"],
  ["(var x = 1\n x)", "{(var x 1); x}"],
  ["g (fun x ->\n  a\n  b\nend)\nc", "{(g (fun x -> {a; b})); c}"],
  ["g (fun x -> a end\n   b)", "(g ((fun x -> a) b))"],
  ["[match f\n  x with\n | A -> a\n   b\n end, c\n d]", "[(match (f x) [A -> {a; b}]) (c d)]"],
  ["fun s -> var (x, y) = m s; def g z = z in g x end", "(fun s -> {(var (tuple x y) (m s)); (def g z = z); (g x)})"],
  ["var y =\n  a\n  b\nc", "{(var y {a; b}); c}"],
  ["var y =\na\nb", "{(var y a); b}"],
  ["def g y =\n  a\n  b\nin\nc", "{(def g y = {a; b}); c}"],
]);

layouts("rule 1: nothing around needs the end", [
  ["var y = if c then 1 else 2\n    end\ny", "{(var y (if c 1 2)); y}"],
  ["fun x -> (if c then 1 else 2\n  end) end", "(fun x -> (if c 1 2))"],
  ["if a then 1 else if b then 2 else 3 end end", "(if a 1 elif b 2 3)"],
  ["if a then 1 else if b then 2 else 3", "(if a 1 elif b 2 3)"],
  ["if a then 1 else if b then 2 else 3 end + 1", "((if a 1 elif b 2 3) + 1)"],
  ["if a then 1 else if b then 2 else 3 end + 1 end", "(if a 1 ((if b 2 3) + 1))"],
  ["if a then 1 else 2 + 3", "(if a 1 (2 + 3))"],
  ["if a then x else if b then y end\nz", "{(if a x elif b y); z}"],
]);

layouts("rule 2: the end on the same line", [
  ["fun x -> if x then 1 else 0 end", "(fun x -> (if x 1 0))"],
  ["fun x -> if x then 1 else 0 end end", "(fun x -> (if x 1 0))"],
  ["fun x ->\n  if x then 1 else 0 end\n  y\nend", "(fun x -> {(if x 1 0); y})"],
  ["fun x -> if x then 1 else 0 end + 1 end", "(fun x -> ((if x 1 0) + 1))"],
  ["fun x -> fun y -> if x then 1 else 0 end end", "(fun x -> (fun y -> (if x 1 0)))"],
  ["fun x -> if a then 1 else if b then 2 else 3 end", "(fun x -> (if a 1 elif b 2 3))"],
  ["fun x -> if a then 1 else if b then 2 else 3 end end", "(fun x -> (if a 1 elif b 2 3))"],
  ["fun x -> if a then 1 else if b then 2 else 3 end end end", "(fun x -> (if a 1 elif b 2 3))"],
  ["fun x -> if a then 1 else if b then 2 end end", "(fun x -> (if a 1 elif b 2))"],
  [
    "[fun x -> if x then 1 else 0 end, fun y -> if y then 1 else 0 end end]",
    "[(fun x -> (if x 1 0)) (fun y -> (if y 1 0))]",
  ],
  ["f do x -> if x then 1 else 0 end |> g do y -> y end", "((f do:(fun x -> (if x 1 0))) |> (g do:(fun y -> y)))"],
  [
    "for i = 1 to 2 do if a then b else c end; for j = 1 to 2 do d end",
    "{(for i 1 to 2 (if a b c)); (for j 1 to 2 d)}",
  ],
  [
    "match x with A -> if c then 1 else 2 end | B -> if d then 3 else 4 end",
    "(match x [A -> (if c 1 2)] [B -> (if d 3 4)])",
  ],
  [
    "match x with A -> if c then 1 else 2 end | B -> { p with x = 1 } end",
    "(match x [A -> (if c 1 2)] [B -> {p with x=1}])",
  ],
  [
    "match x with A -> if c then 1 else 2 end | B -> if d then e end end",
    "(match x [A -> (if c 1 2)] [B -> (if d e)])",
  ],
  ["if a then if b then 1 else 2 end", "(if a (if b 1 2))"],
  ["if a then if b then 1 else 2 end else 3", "(if a (if b 1 2) 3)"],
  ["if a then if b then 1 else 2 end\nelse 3", "(if a (if b 1 2) 3)"],
  ["if a then if b then 1 else 2 else 3", "(if a (if b 1 2) 3)"],
  ["if a then fun x -> if b then 1 else 2 end else g", "(if a (fun x -> (if b 1 2)) g)"],
  ["try fun x -> if a then 1 else 0 end with E -> g end", "(try (fun x -> (if a 1 0)) [E -> g])"],
  [
    "def g y = fun x -> if a then 1 else 0 end in if b then c else d end",
    "{(def g y = (fun x -> (if a 1 0))); (if b c d)}",
  ],
]);

layouts("rule 3: the end that starts a later line", [
  ["fun x ->\n  if c then 1 else 2\nend", "(fun x -> (if c 1 2))"],
  ["fun x ->\n  if c then 1 else 2\n  end\nend", "(fun x -> (if c 1 2))"],
  ["fun x ->\n  if c then\n    1\n  else\n    2\n  end\nend", "(fun x -> (if c 1 2))"],
  ["fun x ->\n  if c then\n    1\n  else\n    2\nend", "(fun x -> (if c 1 2))"],
  ["match x with\n| A -> if c then 1 else 2\nend", "(match x [A -> (if c 1 2)])"],
  ["match x with\n| A -> if c then 1\n       else 2\n       end\nend", "(match x [A -> (if c 1 2)])"],
  ["fun x ->\n  if a then 1\n  else if b then 2 else 3\n  end\nend", "(fun x -> (if a 1 elif b 2 3))"],
  [
    "fun x ->\n  if a then\n    p\n    q\n  else if b then\n    r\n  else\n    s\n  end\n  t\nend",
    "(fun x -> {(if a {p; q} elif b r s); t})",
  ],
  ["fun x ->\n  if a then\n    1\n  else\n    if b then 2 else 3\n  end\nend", "(fun x -> (if a 1 (if b 2 3)))"],
  ["if a then\n  if b then 1 else 2\nend", "(if a (if b 1 2))"],
]);

layouts("rule 4: the else branch goes on", [
  ["if c then a\nelse\n  b\n  d\nend\ne", "{(if c a {b; d}); e}"],
  ["if c then a\nelse b\n     d\nend", "(if c a {b; d})"],
  ["if c then a\nelse b;\n     d\nend", "(if c a {b; d})"],
  ["if c then a\nelse\n  b\nd", "{(if c a b); d}"],
  ["if c then a else\nb\nd", "{(if c a b); d}"],
  ["if c then a\nelse\n  b; d\nend", "(if c a {b; d})"],
  ["if c then a else b; d", "{(if c a b); d}"],
  ["if c then a else b; d end", "(if c a {b; d})"],
  ["if c then a; else b; end", "(if c a b)"],
  ["fun x -> if c then a else b; d end", "(fun x -> {(if c a b); d})"],
  ["fun x -> if c then a else b; d end end", "(fun x -> (if c a {b; d}))"],
  ["if c then a else b; f do x -> x end", "{(if c a b); (f do:(fun x -> x))}"],
  ["if c then a else b; if d then e else g end", "{(if c a b); (if d e g)}"],
  ["if c then a else if d then e else g end; h", "{(if c a elif d e g); h}"],
  ["if c then a\nelse if d then e end\n     h\nend", "(if c a {(if d e); h})"],
  ["if c then a else var x = 1; x end", "(if c a {(var x 1); x})"],
  ["if c then a; b else d\ne\nend", "(if c {a; b} {d; e})"],
  ["if c then a\nelse\n  if d then e else g\n  h\nend", "(if c a {(if d e g); h})"],
  ["if c then a\nelse\n  b\n  d", "error missing-end"],
]);

t.equal(
  items("def f x = a\n  b\ndef g x =\nc"),
  "(def f x = {a; b}) (def g x = c)",
  "a body may start on its def's line",
);
t.equal(body('if c then "😀" else a\n                   b\nend'), '(if c "😀" {a; b})', "columns count characters");
t.equal(body("if c then a\nelse\tb\n\td\nend", "\t"), "(if c a {b; d})", "a tab goes to the next stop");
