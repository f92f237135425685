import fc from "fast-check";
import t from "tap";
import { root } from "../../scripts/root.mjs";
import { releases } from "../support/otp.mjs";
import { run } from "../support/processes.mjs";
import { programs } from "./generator/arbitrary.mjs";
import { buildsFor } from "./harness/builds.mjs";
import { campaign } from "./harness/campaign.mjs";
import { compare, prepare } from "./harness/compare.mjs";
import { Machine } from "./harness/machine.mjs";
import { Totals } from "./harness/totals.mjs";

t.setTimeout(300_000);

const NOTHING = { source: "", signature: "" };

/** A program whose `main` has this body, ready to be run. */
function preparedWith(body) {
  const source = `def main§ (a : int) (b : int) = ${body}\ndef inputs§ () = [(1, 2)]\n`;
  return prepare([{ modules: { base: NOTHING, middle: NOTHING, fuzzed: { source } } }], [{ options: {} }]);
}

t.test("random programs do what the interpreter says, in every build", async (t) => {
  const totals = new Totals();
  for await (const result of campaign([1, 2, 3, 4, 5], { size: 50 })) totals.add(result);
  const { ran, written, calls, raised } = totals.counts;
  t.same(totals.faults, []);
  t.ok(ran > written * 0.95, "few programs are left out");
  t.ok(raised > 0 && raised < calls / 2, "some calls raise, and most return");
});

t.test("code that does something else is noticed", async (t) => {
  const machine = new Machine(releases().at(-1), 2000);
  t.teardown(() => machine.stop());
  const expected = preparedWith('print_string "a"; a + b');
  const instead = (body) => compare({ ...expected, compiled: preparedWith(body).compiled }, machine, 300);
  t.equal(await compare(expected, machine), null);
  t.match(await instead('print_string "b"; a + b'), { message: /output a;\n.*output b;/, index: 0 });
  t.match(await instead('print_string "a"; send (self ()) 1; 3'), { message: /found .* messages \[1\]/ });
  t.match(await instead("receive (n : int) -> n end"), { message: /found killed/ });

  process.kill(machine.child.pid, "SIGSTOP");
  t.match(await compare(expected, machine, 1), { message: /the VM hung/ });
  t.equal(await compare(expected, machine), null, "a new VM takes over");
});

t.test("each kind of build meets each release", async (t) => {
  const kindOf = ({ options, files }) =>
    files === undefined
      ? `optimise ${options.optimise !== false}, spills ${options.registerLimit !== undefined}`
      : `apart ${files.apart}, interfaces ${files.withInterface.length}`;
  for (let turn = 0; turn < 5; turn++) {
    const builds = Array.from({ length: 100 }, (_, n) => buildsFor(turn + 5 * n, { name: "27" })).flat();
    t.equal(new Set(builds.map(kindOf)).size, 4 + 2 * 4);
  }
});

t.test("a failing program shrinks to a small one", async (t) => {
  const hasNoLoop = fc.property(programs, ({ modules }) => !JSON.stringify(modules).includes("while"));
  const { counterexample, numShrinks } = fc.check(hasNoLoop, { seed: 1 });
  t.ok(numShrinks > 0);
  t.match(JSON.stringify(counterexample[0].modules), "while");
  t.ok(counterexample[0].length < 700);
});

t.test("`npm run fuzz` shares the seeds among its jobs", async (t) => {
  const fuzz = (...args) => run(process.execPath, ["scripts/fuzz.mjs", ...args], { cwd: root });
  t.match(fuzz("6", "101", "--jobs", "2"), { status: 0, stdout: /programs agree.*; 0 faults\nseeds: 6 to 7\n/ });
  t.match(fuzz("--jobs", "0"), { status: 2, stderr: /"0" is not a whole number from 1 up\nusage/ });
});
