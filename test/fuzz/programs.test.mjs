import fc from "fast-check";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { programs } from "./arbitrary.mjs";
import { campaign } from "./campaign.mjs";
import { compareBuilds } from "./compare.mjs";
import { Machine } from "./machine.mjs";

t.setTimeout(300_000);

t.test("random programs do what the interpreter says, in every build", async (t) => {
  const { faults, ran, calls, raised } = await campaign({ seed: 1, count: 125, maxFaults: 1 });
  t.same(faults, []);
  t.ok(ran >= 125);
  t.ok(raised > 0 && raised < calls / 2, "some calls raise, and most return");
});

t.test("code that does something else is noticed", async (t) => {
  const machine = new Machine(releases().at(-1));
  t.teardown(() => machine.stop());
  const printing = (text) => ({
    source: `def main§ a b = print_string "${text}"; a + b\ndef inputs§ () = [(1, 2)]\n`,
    signature: "def main§ : int -> int -> int\ndef inputs§ : unit -> (int * int) list\n",
  });
  const run = machine.run.bind(machine);
  let firstBeam;
  machine.run = (beam, indexes) => {
    firstBeam ??= beam;
    return run(firstBeam, indexes);
  };
  t.equal((await compareBuilds([printing("a")], machine)).fault, null);
  t.match((await compareBuilds([printing("b")], machine)).fault, { message: /output b;\n.*output a;/, index: 0 });
});

t.test("a failing program shrinks to a small one", async (t) => {
  const hasNoLoop = fc.property(programs, ({ source }) => !source.includes("while"));
  const { counterexample, numShrinks } = fc.check(hasNoLoop, { seed: 1 });
  t.ok(numShrinks > 0);
  t.match(counterexample[0].source, "while");
  t.ok(counterexample[0].source.length < 1000);
});
