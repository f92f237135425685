// Constants at the edges of each operand encoding, of JavaScript's numbers and of the VM's small integers, as operands
// of each kind of instruction. Each result is compared with the same sum on a number that was read at run time.
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const BITS = [3, 4, 7, 8, 10, 11, 15, 16, 23, 24, 27, 28, 31, 32, 39, 40, 47, 48, 53, 55, 56, 58, 59, 60, 63, 64, 128];
const edges = BITS.flatMap((bits) => [1n, -1n].flatMap((sign) => [-1n, 0n].map((by) => (sign << BigInt(bits)) + by)));

const sums = (c) =>
  `([${c}, ${c} + one, one - ${c}, ${c} land one, one lor ${c}, (one + 2) * ${c}, n / ${c}, one mod ${c}, ${c} asr one],` +
  ` [n = ${c}, n < ${c}, one >= ${c}], %{ ${c} => one }, <<(${c}):(one * 72)>>)`;
const checks = edges.map(
  (edge, i) => `def check${i} one n =
  var matches = match n with | 0 | 1 -> false | ${edge} -> true | _ -> false end
  if not matches || ${sums(`(${edge})`)} <> expected one n then print_endline "wrong: ${edge}" end`,
);
const source = `def expected one n = ${sums("n")}
${checks.join("\n")}
def main () =
${edges.map((edge, i) => `  check${i} (int_of_string "1") (int_of_string "${edge}")`).join("\n")}
  print_endline "done"
`;

const { beam, listing, diagnostics } = compileSource("edges.br", source);
t.same(diagnostics, []);
const paths = [scratch({ "edges.beam": beam })];
for (const release of releases()) {
  const [validated, ran] = runJobs(release, [{ listing }, { module: "edges", paths }]);
  t.same([validated.verdict, ran], ["ok", { verdict: "ok", output: "done\n" }], `OTP ${release.name}`);
}
