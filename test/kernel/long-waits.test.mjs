// Nobody can wait 49 days, so the length of one wait is changed in the instructions before they are written.
import t from "tap";
import { Kind } from "../../src/kernel/ir/constant.ts";
import { LONGEST_WAIT } from "../../src/kernel/ir/ir.ts";
import { beamOf } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const SOURCE = `external now : atom -> int = "erlang:monotonic_time"
external send_after : int -> pid -> 'a -> unit = "erlang:send_after"
def wait time kept = receive (n : int) -> kept + n after time -> kept end
def lasts time = var start = now @millisecond; wait time 7 = 7 && now @millisecond - start >= time
def main () =
  send (self ()) "passed over on each wait"
  print_endline (inspect [lasts 10, lasts 11, lasts 30, lasts 47])
  send_after 35 (self ()) 1
  print_endline (inspect (wait 1_000_000 7))
`;

t.test("a timeout that takes several waits lasts for all of them, and a message still ends it", async (t) => {
  let changed = 0;
  const shorten = (arg) => {
    if (arg.kind !== Kind.Integer || arg.value !== LONGEST_WAIT) return arg;
    changed++;
    return { ...arg, value: 10 };
  };
  const onPass = ({ assembled }) => {
    for (const one of assembled?.code ?? []) one.args = one.args.map(shorten);
  };
  // Without the optimiser no range is worked out from the real length.
  const beam = beamOf({ "waits.br": SOURCE }, "waits", { onPass, optimise: false });
  t.ok(changed > 0);
  const job = { module: "waits", paths: [scratch({ "waits.beam": beam })] };
  for (const release of releases())
    t.same(runJobs(release, [job]), [{ verdict: "ok", output: "[true, true, true, true]\n8\n" }], release.name);
});
