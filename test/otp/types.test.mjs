// Handles and names carry their types, so each of these mistakes is found at compile time.
import t from "tap";
import { faultsOf } from "../support/compile.mjs";

const service = `type request = Add of int | Total of int mailbox
var name : request Actor.name = Actor.name @counter
var counter = Actor.named name
var inbox : int Mailbox.name = Mailbox.name @inbox
var scores : (string, int) Ets.name = Ets.name @scores
`;

/** A right use, and the change that makes it wrong. */
const USES = [
  ["Actor.cast counter (Add 1)", "(Add 1)", "1"],
  ["print_int (Actor.call counter do r -> Total r end)", "print_int", "print_string"],
  ["Actor.start ~name 0 do n (_ : request) -> Actor.Continue n end", "request", "string"],
  ["Actor.start 0 do n (_ : request) -> Actor.Continue 1 end", "Continue 1", "Continue 1.0"],
  ["fun | Total r -> Actor.reply r 1 | Add _ -> () end", "r 1", "r true"],
  ["Actor.start 0 do n (_ : request) -> Actor.Select (n, Selector.other do _ -> Add 1 end) end", "Add 1", "1"],
  ["Mailbox.send (Mailbox.named ~node:@far inbox) 1", ") 1", ") @one"],
  ['Ets.replace (Ets.named scores) "a" 1', '"a" 1', '1 "a"'],
  ["fun listener -> Tcp.accept listener end", "listener end", "listener; Tcp.read listener end"],
];

const faults = (use) => faultsOf({ "service.br": service, "client.br": `open Service\ndef use () = ${use}\n` });

for (const [use, right, wrong] of USES) {
  t.strictSame(faults(use), [], use);
  t.ok(faults(use.replace(right, wrong)).includes("client.br:2 type-mismatch"), `not with ${wrong}`);
}

t.test("a name has one type, even without an annotation", async (t) => {
  const name = "var box = Mailbox.named (Mailbox.name @box)\n";
  const uses = (box) => `def a () = Mailbox.send ${box} 1\ndef b () = Mailbox.send ${box} "one"\n`;
  t.strictSame(faultsOf({ "one.br": name + uses("box") }), ["one.br:3 type-mismatch"]);
  t.not(faultsOf({ "one.br": name, "two.br": uses("One.box") }).length, 0, "across modules too");
});
