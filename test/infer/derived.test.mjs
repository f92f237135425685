// Types from which no JSON, decoder or order can be derived.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";

const library = prebuiltLibrary(root);

const CASES = {
  "a variable": ["derived-type-unknown", "def f x = Json.encode [x]"],
  "a function": ["not-derivable", "type t = { run : int -> int }\ndef f (x : t) = Order.derived x x"],
  "a pid": ["not-derivable", "type t = Owner of pid\ndef f (x : t) = Json.encode x"],
  "an abstract type": ["not-derivable", "def f (x : Buffer.t) = Json.encode x"],
  "a cell": ["not-derivable", "type t = { mutable n : int }\ndef f () : t Dynamic.t = Dynamic.derived"],
  "an option of an option": ["not-derivable", "def f (x : int option option) = Json.encode x"],
  "a key that is no string": ["not-derivable", "def f (x : (int, int) map) = Json.encode x"],
  "two fields of one key": ["not-derivable", "type t = { a : int = @b, b : int }\ndef f (x : t) = Json.encode x"],
  "a type that grows": [
    "not-derivable",
    "type 'a t = One of 'a | Two of ('a * 'a) t\ndef f (x : int t) = Json.encode x",
  ],
};

for (const [name, [code, source]] of Object.entries(CASES)) {
  const { diagnostics } = compileFiles({ "main.br": source }, { library, entries: ["main.br"] });
  t.strictSame(
    diagnostics.map((each) => each.code),
    [code],
    name,
  );
  t.matchSnapshot(diagnostics.map((each) => renderDiagnostic(each)).join("\n"), name);
}
