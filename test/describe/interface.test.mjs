import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { interfaceText } from "../../src/describe/interface-text.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { encodeInterface } from "../../src/infer/interface/stored-interface.ts";
import { compileFiles } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";

function errorsOf(modules) {
  return modules
    .flatMap(({ diagnostics }) => diagnostics)
    .flatMap((each) => (each.severity === "error" ? renderDiagnostic(each) : []))
    .join("\n");
}

/** Compiles a program, and then again with each module's inferred interface as its `.bri`. */
function roundTrip(files, options) {
  const first = compileFiles(files, { output: "types", ...options });
  const texts = {};
  for (const { path, node, inferred } of first.modules.filter(({ path }) => path.endsWith(".br"))) {
    texts[`${path}i`] = interfaceText({
      tree: node.tree,
      inferred,
      findModule: (name) => first.workspace.moduleNamed(name, node),
    });
  }
  const second = compileFiles({ ...files, ...texts }, { output: "types", ...options });
  // A `.bri` that has been replaced may have had externals of its own, which other modules now miss.
  const replaced = second.modules.filter(({ path }) => `${path}i` in files);
  return {
    texts,
    first,
    second,
    errors: errorsOf(first.modules) + errorsOf(replaced.length > 0 ? replaced : second.modules),
  };
}

t.test("every golden program satisfies its inferred interfaces, and they say all that it did", async (t) => {
  for (const program of findPrograms(join(root, "test", "golden"))) {
    const { texts, first, second, errors } = roundTrip(filesOf(program));
    t.equal(errors, "", program.name);
    // A `.bri` of the program's own said less.
    if (first.modules.some(({ node }) => node.signature !== null)) continue;
    for (const [index, before] of first.modules.entries()) {
      // An alias for a hidden type is another way to say the same.
      const text = texts[`${before.path}i`];
      if (text === undefined || /^type .*\w'\d/m.test(text)) continue;
      t.equal(
        encodeInterface(second.modules[index].interface),
        encodeInterface(before.interface),
        `${before.path} is the same`,
      );
    }
  }
});

const CASES = {
  "every kind of item": {
    "m.br": `open Base
## A tree.
##
## It may be empty.
type 'a tree = Leaf | Node of 'a forest * ('a * int) = @"a node"
and 'a forest = { mutable trees : 'a tree list, walk : 'a -> unit }
type handle
exception Bad of (int -> int) * string = @bad
exception Qualified = Base.Gone
exception Opened = Gone
exception Again = Bad
attribute vsn = 1
## Both halves.
var (left, right) = (1, Dot)
def hidden () = 1
def hidden ~name ?(times = 1) ?mark () = (name ^ (mark ?? ""), times)
var pair = fun x -> (x, x) end
external fold : ('a -> 'b -> 'b) -> 'b -> 'a list -> 'b = "lists:foldl"`,
    "base.br": "type t = Dot\nexception Gone of t",
  },
  "types hidden by later ones": {
    "m.br": `type 'a t = Old of 'a
var old = Old 1
var late = ref []
type t'1 = Taken
type t = New
def both () = (late := [New]; (old, New))
type list = Mine
def wrap x = ([x], Mine)`,
  },
  "types that cannot be named": {
    "m.br": "var old = Base.old\nvar far = Api.far\nvar weak = ref []\nvar fine = 1",
    "m.bri": "",
    "base.br": "type t = Old\nvar old = Old\ntype t = New",
    "lib/api.br": "var far = Base.Far",
    "lib/base.br": "attribute module = @far\ntype t = Far",
  },
};

for (const [name, files] of Object.entries(CASES)) {
  const { texts, errors } = roundTrip(files, { searchPath: ["lib"] });
  t.equal(errors, "", name);
  t.matchSnapshot(texts["m.bri"], name);
}
