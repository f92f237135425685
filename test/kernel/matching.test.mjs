// Random matches, run in a VM on every value of a small type, against trying each arm in turn.
import fc from "fast-check";
import t from "tap";
import { compileSource } from "../support/compile.mjs";
import { releases } from "../support/otp.mjs";
import { scratch } from "../support/scratch.mjs";
import { runJobs } from "../support/vm.mjs";

const wildcard = { text: "_", fits: () => true };
const node = (tag, ...parts) => ({
  text: parts.length === 0 ? tag : `${tag} (${parts.map(({ text }) => text).join(", ")})`,
  fits: ([own, ...items]) => own === tag && parts.every((part, i) => part.fits(items[i])),
});
const either = (a, b) => ({ text: `(${a.text} | ${b.text})`, fits: (value) => a.fits(value) || b.fits(value) });
const withOr = (pattern) =>
  fc.oneof(
    { arbitrary: fc.constant(wildcard), weight: 3 },
    { arbitrary: pattern, weight: 4 },
    fc.tuple(pattern, pattern).map(([a, b]) => either(a, b)),
  );
const bit = withOr(fc.constantFrom(node("0"), node("1")));
const column = withOr(
  fc.oneof(
    fc.constant(node("A")),
    bit.map((part) => node("B", part)),
    fc.tuple(bit, bit).map((parts) => node("C", ...parts)),
  ),
);
const arm = fc.record({
  pattern: fc.oneof(
    { arbitrary: fc.tuple(column, column, column).map((parts) => node("", ...parts)), weight: 4 },
    fc.tuple(column, column, column).map(([a, b, c]) => either(node("", a, b, c), node("", c, a, b))),
  ),
  guard: fc.constantFrom(null, null, true, false),
});

const items = [["A"], ["B", ["0"]], ["B", ["1"]], ["C", ["0"], ["1"]], ["C", ["1"], ["2"]]];
const values = items.flatMap((a) => items.flatMap((b) => items.map((c) => ["", a, b, c])));
const show = ([tag, ...parts]) => (parts.length === 0 ? tag : `${tag} (${parts.map(show).join(", ")})`);
const matches = fc.sample(fc.array(arm, { minLength: 1, maxLength: 14, size: "max" }), { seed: 7, numRuns: 150 });

// A guard prints, which shows that it runs once, and only when its pattern is the next to fit.
const definitions = matches.map((arms, index) => {
  const lines = arms.map(({ pattern, guard }, i) => {
    return `  | ${pattern.text}${guard === null ? "" : ` when guard ${i} ${guard}`} -> ${i}`;
  });
  const subject = index % 2 === 0 ? "(a, b, c)" : "whole";
  return `def f${index} ((a, b, c) as whole) =\n  match ${subject} with\n${lines.join("\n")}\n  | _ -> -1\n  end`;
});
const source = `type t = A | B of int | C of int * int
def guard n answer = print_string ("?" ^ string_of_int n); answer
def rec each f values =
  match values with
  | [] -> print_newline ()
  | value :: rest -> print_string (" " ^ string_of_int (f value)); each f rest
  end
var values = [${values.map(show).join(", ")}]
${definitions.join("\n")}
def main () =\n${matches.map((_, index) => `  each f${index} values\n`).join("")}`;

function expectedLine(arms) {
  const outcome = (value) => {
    let printed = "";
    for (const [i, { pattern, guard }] of arms.entries()) {
      if (!pattern.fits(value)) continue;
      if (guard !== null) printed += `?${i}`;
      if (guard !== false) return `${printed} ${i}`;
    }
    return `${printed} -1`;
  };
  return values.map(outcome).join("");
}

const { beam, listing, diagnostics } = compileSource("random_matches.br", source);
t.same(
  diagnostics.filter(({ severity }) => severity === "error"),
  [],
);
const job = { module: "random_matches", paths: [scratch({ "random_matches.beam": beam })] };
const [validated, ran] = runJobs(releases().at(-1), [{ listing }, job]);
t.equal(validated.verdict, "ok");
t.equal(ran.verdict, "ok");
t.same(ran.output.split("\n").slice(0, -1), matches.map(expectedLine));
