// old_cells.beam was written by Bran 0.1.0 from the source beside it, and is never compiled again. It has its own copies
// of that version's functions for cells, and must be able to share cells with later code.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { allowsDirectArrays } from "../../src/modules/direct-arrays.ts";
import { compileFiles } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const old = { "old_cells.beam": readFileSync(join(root, "test", "library", "old-cells", "old_cells.beam")) };

function beamsOf(files) {
  const { modules, diagnostics } = compileFiles({ ...old, ...files });
  t.strictSame(diagnostics, []);
  return Object.fromEntries(modules.map(({ erlangName, beam }) => [`${erlangName}.beam`, beam]));
}

const SHARING = `external opaque : 'a list -> 'a = "lists:last"
def sweeps () = for n = 1 to 600 do opaque [ref 0] := n end
def shared array value =
  def expected k = List.init (Array.length array) (fun i -> value (i + k) end) in
  List.for_all [1, 2] do turn ->
    for i = 0 to Array.length array - 1 do array.(i) <- value (i + turn) end
    sweeps ()
    var is_seen = Old_cells.items array = expected turn
    Old_cells.fill array (fun i -> value (i - turn) end)
    sweeps ()
    is_seen && Array.to_list array = expected (-turn)
  end
def shared_ref cell =
  cell := 1; sweeps ()
  var seen = Old_cells.read cell
  Old_cells.write cell 2; sweeps ()
  (seen, !cell) = (1, 2)
def ended (cell : int ref) = try Old_cells.read cell < 0 with Not_owner -> true end
def check ints floats =
  var arrays = [shared ints abs, shared floats float_of_int, shared (Old_cells.new_array 500) abs, shared (Old_cells.new_literal ()) float_of_int]
  var holder = ref [ref 5]
  var scoped = Old_cells.scoped do () -> var cell = ref 0; assert shared_ref cell; cell end
  arrays ++ [shared_ref (ref 0), shared_ref (Old_cells.new_ref ()), !(List.hd (Old_cells.read holder)) = 5, ended scoped]`;

// Its arrays are made and written before the old module is loaded.
const MAIN = `def main () =
  var (ints, floats) = (Array.make 2_000 0, Array.make 500 0.0)
  Array.fill ints 0 2_000 7
  Array.fill floats 0 500 7.0
  print_string (inspect (Sharing.check ints floats))`;

// It does not import the old module, which it calls as Erlang would, after it has used arrays of its own.
const LATE = `external new_array : int -> int array = "old_cells:new_array"
external fill : int array -> (int -> int) -> unit = "old_cells:fill"
def main () =
  var own = Array.make 2 0
  own.(0) <- 1
  var theirs = new_array 2
  fill theirs (fun i -> i + 5 end)
  print_string (inspect (own, theirs, try fill own abs; "written" with Not_owner | Badarg -> "refused" end))`;

t.test("old and new code share cells, both ways", async (t) => {
  const paths = [
    scratch({ ...old, ...beamsOf({ "main.br": MAIN, "sharing.br": SHARING, "late.br": LATE }) }),
    prebuiltFolder(root),
  ];
  for (const release of releases()) {
    t.strictSame(
      runJobs(release, [
        { module: "late", paths },
        { module: "main", paths },
      ]),
      [
        { verdict: "ok", output: '([|1, 0|], [|5, 6|], "refused")' },
        { verdict: "ok", output: `[${Array(8).fill(true).join(", ")}]` },
      ],
      `OTP ${release.name}`,
    );
  }
});

t.test("a module that reaches an old one has no mark, also by way of a .beam file", async (t) => {
  const first = beamsOf({ "near.br": "def f () = Old_cells.new_array 1", "apart.br": "def f () = 1" });
  const second = beamsOf({ ...first, "far.br": "def f () = Near.f ()", "clear.br": "def f () = Apart.f ()" });
  const marked = Object.entries({ ...old, ...first, ...second }).filter(([, beam]) => allowsDirectArrays(beam));
  t.strictSame(marked.map(([name]) => name).sort(), ["apart.beam", "clear.beam"]);
});
