// A program has a part in each of three modules. These are the declarations that all programs share.

export const WIDE_FIELDS = 40;

const wideFields = (stem, mutable) =>
  Array.from({ length: WIDE_FIELDS }, (_, i) => `${i < mutable ? "mutable " : ""}${stem}${i} : int`).join(", ");

const SHARED_TYPES = `type shape = Dot | Ring | Line of int | Box of int * float | Nest of shape * int = @nest
type point = { x : int, y : float, z : int }
type segment = { head : point, foot : point }
type counter = { mutable count : int, step : int }
type wide = { ${wideFields("wide", 0)} }
type cells = { ${wideFields("cells", 2)} }
type 'a reply = Reply of reference * 'a
type 'a pair = 'a * 'a
exception Stop
exception Carry of int
exception Letter of char = @letter
external collect : unit -> unit = "erlang:garbage_collect"
external make_ref : unit -> reference = "erlang:make_ref"
external foldl : ('a -> 'b -> 'b) -> 'b -> 'a list -> 'b = "lists:foldl"
external is_integer : _ -> bool = "erlang:is_integer"
`;

/** Each module has its own, which no interface lists. Sizes in patterns use the values, which have no effects. */
const privateHeader = (stem) => `exception Own_${stem} of int
var ${stem}_width = 8
var ${stem}_count = List.length (Probe.opaque [1, 2])
def ${stem}_share n = 16 / n
`;

/** In order: each may use those before it. Without its interface a module exports everything. */
export const MODULES = [
  {
    name: "Base",
    stem: "base",
    source: `${SHARED_TYPES}type token = Sealed of int * string
exception Halt = Stop
${privateHeader("base")}var width = 16
var depth = Probe.opaque 4
def seal n = Sealed (n, "token")
def unseal (Sealed (n, _)) = n
def twice f x = f (f x)
`,
    signature: `${SHARED_TYPES}type token
exception Halt
var width : int
var depth : int
def seal : int -> token
def unseal : token -> int
def twice : ('a -> 'a) -> 'a -> 'a
`,
  },
  {
    name: "Middle",
    stem: "middle",
    source: `attribute module = @fuzzed_middle\nopen Base\n${privateHeader("middle")}`,
    signature: "open Base\n",
  },
  {
    name: "Fuzzed",
    stem: "fuzzed",
    source: `attribute vsn = (1, [@a])\nopen Base\n${privateHeader("fuzzed")}`,
    signature: "open Base\n",
  },
];

export const BASE = MODULES[0];

/** Bindings to harness/bran_fuzz_runner.erl, which says what they do. */
export const PROBE = `attribute module = @bran_fuzz_runner
def opaque : 'a -> 'a
def ending : (unit -> 'a) -> dynamic
def fail : atom -> 'a -> int -> 'b
`;

/** How the module being written may name something of `module`'s. Every module opens Base. */
export function qualified(g, module, name) {
  if (module === undefined || module === g.module || (module === BASE && !g.oneIn(3))) return name;
  return `${module.name}.${name}`;
}
