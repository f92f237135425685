// The JIT fuses neighbouring instructions, and specialises arithmetic on the ranges in typed operands, expecting code
// like erlc's. Every pair of comparisons or of operators, and every operator on ranged operands, is checked against JavaScript.

import t from "tap";
import { root } from "../../scripts/root.mjs";
import { prebuiltFolder } from "../../src/build/disk/prebuilt.ts";
import { beamOf } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const INPUTS = [-(2n ** 64n), -(2n ** 59n), -9n, -1n, 0n, 1n, 2n, 3n, 7n, 255n, 2n ** 59n - 1n, 2n ** 64n + 1n];
const SUBJECTS = { x: (x) => x, "x mod 4": (x) => x % 4n, "x land 255": (x) => x & 255n, "x / 1": (x) => x };
const RELATIONS = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "=": (a, b) => a === b,
};
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  mod: (a, b) => a % b,
  land: (a, b) => a & b,
  lor: (a, b) => a | b,
  lxor: (a, b) => a ^ b,
  lsl: (a, b) => a << b,
  asr: (a, b) => a >> b,
};

const cases = [];
for (const [subject, value] of Object.entries(SUBJECTS)) {
  const add = (body, compute) =>
    cases.push({ body: `var v = ${subject}; ${body}`, compute: (x) => compute(value(x), x) });
  for (const [first, p] of Object.entries(RELATIONS)) {
    for (const [second, q] of Object.entries(RELATIONS)) {
      for (const bound of [0n, 1n, 2n]) {
        const [a, b] = [`v ${first} 1`, `v ${second} ${bound}`];
        add(`if ${a} then (if ${b} then 1 else 2 end) else 3 end`, (v) => (p(v, 1n) ? (q(v, bound) ? 1 : 2) : 3));
        add(`if ${a} && ${b} then 1 else 2 end`, (v) => (p(v, 1n) && q(v, bound) ? 1 : 2));
        add(`if ${a} || ${b} then 1 else 2 end`, (v) => (p(v, 1n) || q(v, bound) ? 1 : 2));
      }
    }
  }
  for (const [operator, f] of Object.entries(OPERATORS)) {
    const constants =
      operator === "lsl" || operator === "asr"
        ? [0n, 1n, 52n, 59n, 64n, -1n]
        : [1n, -1n, 2n, -8n, 2n ** 52n, 2n ** 59n];
    for (const c of constants) add(`v ${operator} (${c})`, (v) => f(v, c));
    add(`v ${operator} ((x land 3) + 1)`, (v, x) => f(v, (x & 3n) + 1n));
  }
}

// Two operators in a row, with their operands and results shared in each way.
const IN_A_ROW = ["+", "-", "*", "/", "mod", "land"];
for (const first of IN_A_ROW) {
  for (const second of IN_A_ROW) {
    for (const [left, right] of ["pp", "px", "xp", "py", "yp", "xy", "yx"]) {
      for (const result of ["q", "q + p * 3"]) {
        const divisor = second === "/" || second === "mod";
        if (divisor && right !== "y") continue;
        const compute = (x) => {
          const y = (x * x) | 1n;
          const known = { x, y, p: OPERATORS[first](x, y) };
          const q = OPERATORS[second](known[left], known[right]);
          return result === "q" ? q : q + known.p * 3n;
        };
        cases.push({
          body: `var y = (x * x) lor 1; var p = x ${first} y; var q = ${left} ${second} ${right}; ${result}`,
          compute,
        });
      }
    }
  }
}

const source = `${cases.map(({ body }, i) => `def f${i} x = ${body}`).join("\n")}
def show f = print_endline (String.concat " " (List.map (fun x -> string_of_int (f x) end) [${INPUTS}]))
def main () = List.iter show [${cases.map((_, i) => `f${i}`)}]
`;
const paths = [scratch({ "ranges.beam": beamOf({ "ranges.br": source }, "ranges") }), prebuiltFolder(root)];
for (const release of releases()) {
  const [{ verdict, output }] = runJobs(release, [{ module: "ranges", paths }]);
  const lines = output.split("\n");
  const wrong = cases.filter(({ compute }, i) => lines[i] !== INPUTS.map(compute).join(" ")).map(({ body }) => body);
  t.same([verdict, wrong], ["ok", []], `${cases.length} functions on OTP ${release.name}`);
}
