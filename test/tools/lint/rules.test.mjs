// Each built-in rule: what it finds, what it lets pass, and its fix.
import { createRequire } from "node:module";
import t from "tap";
import { BUILT_IN_RULES } from "../../../src/tools/lint/rules/index.ts";

const { testRule } = createRequire(import.meta.url)("bran/lint");

function casesOf(name) {
  const rule = BUILT_IN_RULES.find((each) => each.name === name);
  return async (source, texts, { fixed = source, bri, options } = {}) => {
    const result = await testRule(rule, source, { options, files: bri === undefined ? {} : { "example.bri": bri } });
    t.same(
      { texts: result.reports.map(({ text }) => text), fixed: result.fixed },
      { texts, fixed },
      `${name}: ${JSON.stringify(source)}`,
    );
  };
}

const name = casesOf("unused-name");
await name("def f x y _z = y", ["x"], { fixed: "def f _x y _z = y" });
await name("def f ~a ?(b = 1) ?c () = 0", []);
await name("def f ~a:b = 0", ["b"], { fixed: "def f ~a:_b = 0" });
await name("def f _x x = _x", ["x"]);
await name("type t = { a : int, b : int }\ndef f { a, b } = b", ["a"], {
  fixed: "type t = { a : int, b : int }\ndef f { a = _a, b } = b",
});
await name("def f ((x, 0) | (_, x)) = 1", ["x"], { fixed: "def f ((_x, 0) | (_, _x)) = 1" });
await name("def f (_ as x) = for i = 1 to 2 do () end", ["x", "i"], {
  fixed: "def f (_ as _x) = for _i = 1 to 2 do () end",
});
await name("def f () =\n  def rec g n = g n in\n  1", ["g"]);
await name("def f () = 1\ndef f () = 2\nvar v = 1", ["f"]);
await name("def rec a n = a n\nvar v = 1\ndef b () = 1\ndef c () = b ()", ["a", "v"], { bri: "def c : unit -> int" });
await name('\ufeffvar s = "😀"\r\ndef f x =\r\n  1\r\n', ["x"], {
  fixed: '\ufeffvar s = "😀"\r\ndef f _x =\r\n  1\r\n',
});
await name("def f x = 1 # lint: ignore other, unused-name -- why\n# lint: ignore unused-name\ndef g y = 1", []);
await name('def f x = "# lint: ignore unused-name" # lint: ignore other', ["x"], {
  fixed: 'def f _x = "# lint: ignore unused-name" # lint: ignore other',
});

await name("", [], { bri: 'external size : string -> int = "erlang:byte_size"' });

const open = casesOf("unused-open");
await open("open List\ndef f map = List.length map", ["open List"], { fixed: "def f map = List.length map" });
await open("open List # why\nvar x = 1", ["open List"], { fixed: "# why\nvar x = 1" });
await open("open List\ndef f xs = length xs", []);
await open("open Tcp\nvar e = Closed", []);
await open("open Option\ndef f a = perform\n  x <- a\n  return x\nend", []);

const variant = casesOf("unused-constructor");
await variant("type t = A | B\nexception E\nvar a = A", ["B", "E"], { bri: "type t\nvar a : t" });
await variant("type t = A | B", []);
await variant("type t = A = @EXIT | B", [], { bri: "type t" });
await variant('type t = A | B\nexternal f : unit -> t = "m:f"', [], { bri: "type t" });

const result = casesOf("discarded-result");
await result("def f c =\n  Ok 1\n  if c then Ok 2 end\n  ignore (Ok 3)\n  Some 4\n  Ok 5", ["Ok 1", "Ok 2"]);
await result("def f () =\n  var _ = Ok 1\n  ()", ["Ok 1"], { options: { strict: true } });

const swallowed = casesOf("swallowed-exception");
await swallowed("def f g = try g () with | Not_found -> 0 | _ -> 1 end", ["_"]);
await swallowed("def f g = try g () with e -> 1 end", ["e"]);
await swallowed("def f g = try Ok (g ()) with e -> Error e end", []);
await swallowed('def f g = try g () with _ -> failwith "no" end', []);

const cell = casesOf("cell-in-server-loop");
const WORK = "var sum = ref List.length; sum := (fun xs -> 1 + !sum xs end)";
const server = (turn, next = "serve box") => `def rec serve box =\n  var xs = Mailbox.take box\n  ${turn}\n  ${next}`;
await cell(server(WORK), ["sum"]);
await cell(server(WORK, "()"), []);
await cell(server(`Ref.scope do () -> ${WORK} end`), []);
await cell(server("var sum = ref 0; List.iter xs do x -> sum := !sum + x end"), []);
await cell(server("var a = [|1|]; var b = [|1|]; a.(0) <- b.(0)"), []);
const linked = (turn) => `type node = { mutable links : node list }\n${server(`var a = { links = [] }; ${turn}`)}`;
await cell(linked("var b = { links = [a] }; a.links <- b :: a.links"), ["a"]);
await cell(linked("var b = { links = [] }; a.links <- [b]; b.links <- [a]"), ["a", "b"]);
await cell(linked("var b = { links = [] }; a.links <- b :: a.links"), []);
await cell(`def rec again xs = ${WORK}; again xs`, []);
await cell(`def f () = Actor.start 0 do n xs -> ${WORK}; Actor.Continue n end`, ["sum"]);
await cell(`def f box = while true do var xs = Mailbox.take box; ${WORK} end`, ["sum"]);

await t.rejects(testRule(BUILT_IN_RULES[0], "def f x = y"), /example\.br/, "a source that does not compile");

t.test("a rule sees an item for every field of a record and every part of a payload", async (t) => {
  const rule = {
    name: "items",
    description: "lists the parts of each pattern",
    create: ({ report, printType }) => ({
      pattern(node) {
        const parts = node.kind === "record" ? node.items : node.args;
        if (parts) report({ span: node, message: parts.map((part) => `${part.kind} ${printType(part.type)}`).join() });
      },
    }),
  };
  const source = `type 'a t = { a : 'a, b : int, c : string }
type wide = W of ${Array(40).fill("int").join(" * ")}
def f ({ b } : float t) = b
def g (W _) = 0
`;
  t.same(
    (await testRule(rule, source)).reports.map(({ message }) => message),
    ["wildcard float,bind int,wildcard string", Array(40).fill("wildcard int").join()],
  );
});
