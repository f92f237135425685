// The warning of a cell that is handed to another process: where it points, and where it keeps quiet.
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltLibrary } from "../../src/build/disk/prebuilt.ts";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";

const library = prebuiltLibrary(root);

const PRELUDE = `type counter = { name : string, mutable count : int }
type message = Ping | Lend of int ref | Ask of int mailbox
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type 'a tagged = Tagged of int
type 'a nest = One of 'a | Deeper of ('a * 'a) nest
type 'a even = Even of 'a odd and 'a odd = Odd of 'a even | Last of 'a
type outer = { id : int, inner : counter }
type cells = int ref list
var shared = ref 0
def keep state _ = Actor.Continue state
def work cell () = incr cell
def prepare cell = var n = !cell; fun () -> print_int n end
`;

function diagnose(body, files = {}) {
  const source = `${PRELUDE}def f pid box actor (r : int ref) (c : counter) (o : outer) =\n  ${body}`;
  return { source, ...compileFiles({ ...files, "main.br": source }, { output: "types", library }) };
}

/** `«` and `»` mark the text that each warning must point at. */
function check(t, marked, files) {
  const { source, diagnostics } = diagnose(marked.replace(/[«»]/g, ""), files);
  t.strictSame(
    diagnostics.map(({ severity, code, start, end }) => `${severity} ${code} ${source.slice(start, end)}`),
    Array.from(marked.matchAll(/«(.*?)»/g), ([, text]) => `warning foreign-cell ${text}`),
    marked.slice(0, 120),
  );
}

const CASES = {
  "each way of handing a value over": [
    'Actor.start «{ name = "", count = 0 }» keep',
    "Actor.start 0 (fun n () -> incr «r»; Actor.Continue n end)",
    "Actor.start ~on_stop:(fun _ _ -> incr «r» end) 0 keep",
    "Actor.start_with ~init:(fun _ -> Actor.Continue «c» end) keep",
    "Actor.start_with ~init:(fun _ -> Actor.Stop end) do n () -> Actor.Continue (n + !«r») end",
    "Actor.cast actor (Lend «r»)",
    "Actor.cast_after 1 actor «r»",
    "Actor.call actor (fun reply -> («r», reply) end)",
    "Actor.try_call ~timeout:1 actor (fun reply -> (reply, «c») end)",
    "Actor.reply box «c»",
    "send pid («r», 1)",
    "Process.send_after 1 pid «r»",
    "Mailbox.send box «[|1|]»",
    "Mailbox.send_after 1 box «r»",
    "Mailbox.call box (fun reply -> («r», reply) end)",
    "spawn (fun () -> incr «r» end)",
    "Process.spawn_link do () -> «c».count <- 1 end",
    "Process.spawn_monitor (fun () -> «c».count end)",
    "Node.spawn @far (fun () -> !«r» end)",
    "Node.call @far (fun () -> !«r» end)",
    "Node.call @far (fun () -> «ref 0» end)",
    "Supervisor.task @a (fun () -> incr «r» end)",
    "Supervisor.actor @a (fun () -> Actor.start «c» keep end)",
    "Supervisor.actor @a (fun () -> Actor.start («Buffer.create 0», 1) keep end)",
    "Supervisor.process @a (fun () -> incr «r»; Ok pid end)",
    "Supervisor.supervisor @a (fun () -> incr «r»; Supervisor.start [] end)",
    "Dynamic_supervisor.start_task (Dynamic_supervisor.named @a) (fun () -> incr «r» end)",
    "Dynamic_supervisor.start_actor (Dynamic_supervisor.named @a) (fun () -> Actor.start !«r» keep end)",
    "Application.define @a (fun () -> incr «r»; Supervisor.start [] end)",
  ],
  "however the call is written": [
    "«r» |> send pid",
    "send pid $ Some «r»",
    "Actor.(cast actor «r»)",
    "List.iter («send pid») [r]",
    "var post = («send» : pid -> int ref -> unit); post pid r",
    "send pid (if true then None else Some «r» end)",
    "var m = Lend r; send pid «m»",
    "send pid «shared»",
    "send pid (fun () -> !«r» end)",
    "spawn (work «r»)",
    "spawn (work «shared»)",
    "def bump () = incr r in def twice () = bump (); bump () in spawn «twice»",
    "def rec a n = b n and b n = incr r; a n in spawn (fun () -> «a» 1 end)",
    "spawn (fun () -> «o.inner».count end)",
    "spawn (fun () -> match «c» with { count = 0 } -> 1 | _ -> 2 end end)",
    "spawn (fun () -> var { inner } = «o»; inner.count end)",
    "spawn (fun () -> var mine = ref 0; spawn (fun () -> incr «mine» end) end)",
    "var me = self (); spawn (fun () -> send me («ref 0», 1) end)",
    "var mine = Mailbox.create (); def answer () = Mailbox.send mine «[|1|]» in spawn answer",
  ],
  "sound uses": [
    "send (self ()) r",
    "var me = self (); ignore (Process.send_after 1 me r); List.iter (send me) [c]",
    "var mine = Mailbox.create (); Mailbox.send mine r",
    "Mailbox.send box r; receive in box with cell -> incr cell end",
    "Mailbox.send box r; Mailbox.take box",
    "match Mailbox.register (Mailbox.name @a) with Some mine -> Mailbox.send mine r | None -> () end",
    "Actor.start_with ~init:(fun me -> Actor.cast me (ref 0); Actor.Continue [|1|] end) keep",
    "spawn (fun () -> var mine = ref 0; def bump () = incr mine in bump (); send (self ()) mine end)",
    "spawn (fun () -> incr shared end)",
    "var n = !r; spawn (fun () -> print_int n end)",
    "spawn (prepare r)",
    "spawn (fun () -> print_string (c.name ^ o.inner.name) end)",
    "spawn (fun () -> var { name } = c; match o with { id, inner = { count = _ } } -> (id, name) end end)",
    "send pid (!r, c.count, Array.to_list [|1|])",
    "Actor.cast actor Ping; var m = Ping; Actor.cast actor m; ignore (Actor.call actor Ask + 1)",
    "Actor.call actor (fun reply -> incr r; (!r, reply) end)",
    "Actor.start ((None : int ref option), ([] : cells)) keep",
    "send pid (Obj.repr r)",
    "def send _ _ = () in send pid r",
  ],
};

for (const [name, cases] of Object.entries(CASES)) {
  t.test(name, async (t) => {
    for (const marked of cases) check(t, marked);
  });
}

t.test("types", async (t) => {
  const holding = `int array; counter; outer; message; cells; Buffer.t; (int, int) Hashtbl.t; int * (int ref option);
    (int, counter) result; (int, counter) map; counter tree; counter nest; counter even; int tree * counter tree tree;
    counter Queue.t; counter Heap.t; counter Set.t; counter Ordered_set.t; (int, counter) Ordered_map.t`;
  const free = `int tree; int nest; int even; counter tagged; counter tagged tree; counter mailbox; counter Actor.t;
    counter Mailbox.name; counter -> counter; counter Seq.t; int Queue.t; (int, counter) Ets.t; 'a; Json.t; exn`;
  for (const type of holding.split(/;\s+/)) check(t, `fun (x : ${type}) -> send pid «x» end`);
  for (const type of free.split(/;\s+/)) check(t, `fun (x : ${type}) -> send pid x end`);
});

t.test("other modules", async (t) => {
  check(t, "fun (x : Bank.account) -> send pid «x» end", { "bank.br": "type account = { mutable sum : int }" });
  const own = { "mailbox.br": "def send _ _ = ()", "hashtbl.bri": "type t" };
  check(t, "Mailbox.send box r; fun (x : Hashtbl.t) -> send pid x end", own);
});

t.test("the wording", async (t) => {
  for (const line of [
    'Actor.start { name = "", count = 0 } keep',
    "Actor.start_with ~init:(fun _ -> Actor.Continue r end) keep",
    "var table = Hashtbl.create 0; spawn (fun () -> Hashtbl.replace table 1 2 end)",
    "send pid (1, [|2|])",
    "Node.call @far (fun () -> Buffer.create 0 end)",
  ]) {
    t.matchSnapshot(
      diagnose(line)
        .diagnostics.map((each) => renderDiagnostic(each))
        .join("\n"),
      line,
    );
  }
});

t.test("long and deep definitions", async (t) => {
  check(t, `spawn (fun () -> ${"match 1 with _ -> ".repeat(1000)}incr «r»${" end".repeat(1000)} end)`);
  check(t, `spawn (fun () -> ${"def g () = ".repeat(1000)}incr «r»${" in g ()".repeat(1000)} end)`);
  const chain = Array.from({ length: 10_000 }, (_, n) => `var v${n + 1} = v${n}`).join("; ");
  check(t, `var v0 = r; ${chain}; send pid «v10000»`);
});
