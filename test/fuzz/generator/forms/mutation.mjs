// Loops, refs, arrays, mutable fields and scopes.
import { forms, oneOf } from "../template.mjs";
import { attempt } from "./exceptions.mjs";
import { shownAfter } from "./showing.mjs";

function listLoop(g) {
  const list = g.of("int list");
  return `for ${g.oneIn(8) ? "_" : g.bind("int")} in ${list} do ${g.of("unit")}; ${g.assignment()} end`;
}

function forLoop(g) {
  if (g.oneIn(3)) return listLoop(g);
  const from = (g.below(2) ? g.local("int") : undefined) ?? g.below(3);
  const [word, sign] = g.below(2) ? ["downto", "-"] : ["to", "+"];
  const steps = g.below(2) ? `(${g.of("int")} mod 5)` : g.below(5);
  const counter = g.oneIn(8) ? "_" : g.bind("int");
  return `for ${counter} = ${from} ${word} ${from} ${sign} ${steps} do ${g.of("unit")}; ${g.assignment()} end`;
}

function whileLoop(g) {
  const fuel = g.fresh();
  const head = `var ${fuel} = ref ${g.below(5)}; while !${fuel} > 0 && ${g.of("bool")}`;
  return `${head} do decr ${fuel}; ${g.of("unit")}; ${g.assignment()} end`;
}

const assignment = (g) => g.assignment();

function refs(g, type) {
  const lines = [];
  const contents = g.repeat(1, 3, () => {
    const held = g.anyType().replace("unit", "int");
    const value = g.of(held);
    const name = g.bind(`(${held}) ref`);
    lines.push(`var ${name} = ref (${value} : ${held}); `);
    return `!${name}`;
  });
  const statements = g.repeat(1, 2, () => `${g.written(g.pick([assignment, forLoop, whileLoop, attempt]), "unit")}; `);
  return lines.join("") + statements.join("") + shownAfter(g, g.of(type), contents);
}

/** A value that only a chain of cells holds, while cells that point into the chain become garbage. */
function chain(g, type) {
  const [outer, items] = [g.fresh(), g.fresh()];
  const build = `var ${items} = [|(${g.of(type)} : ${type}), ${g.of(type)}|]; ${items}.(1) <- ${g.of(type)}; ref ${items}`;
  const garbage = `for _ = 0 to ${g.below(5)} do Probe.opaque (ref []) := [!${outer}] end`;
  const read = `(!(!${outer})).(${1 - g.below(2)})`;
  return `var ${outer} = Probe.opaque (ref (Probe.opaque (${build}))); ${garbage}; ${g.of("unit")}; ${read}`;
}

export const anyType = forms(refs, refs, chain, oneOf(refs, "Ref.scope do () -> {unit}; {T} end"));

export const byType = {
  int: [
    oneOf(
      "{counter}.{count|step}",
      "{int array}.({int} land 1)",
      "{int array}.({int})",
      "Array.length {int array}",
      "!{(int) ref}",
    ),
  ],
  bool: [oneOf("{int array} = {int array}", "{(int) ref} <> {(int) ref}", "{counter} = {counter}")],
  unit: forms(
    oneOf("{counter}.count <- {int}", "{int array}.({int} land 1) <- {int}", "{incr|decr} {(int) ref}"),
    assignment,
    forLoop,
    whileLoop,
  ),
  "int list": forms("Array.to_list {int array}"),
  counter: forms("{ count = {int}, step = {int} }", "{ {counter} with {step|count} = {int} }"),
  "int array": forms("[|{int}, {int}, {int}|]", "[|{int}, {int}|]", "Array.make 2 {int}"),
  "(int) ref": forms("ref {int}"),
};
