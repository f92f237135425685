// Arithmetic.
import { forms, oneOf } from "../template.mjs";

/** Arithmetic on integers whose bounds the compiler can know. */
export function ranged(g, depth = 2) {
  if (depth > 0 && g.below(4)) {
    const left = ranged(g, depth - 1);
    if (!g.oneIn(4)) {
      const operator = g.pick(["+", "-", "*", "+", "-", "*", "land", "lor", "lxor", "/", "mod"]);
      return `(${left} ${operator} ${ranged(g, depth - 1)})`;
    }
    const shift = g.below(2) ? g.pick([0, 1, 5, 6, 7, 27, 52, 58, 64]) : `(${g.leaf("int")} land 7)`;
    return `(${left} ${g.pick(["lsl", "asr"])} ${shift})`;
  }
  return g.below(4)
    ? `(${g.leaf("int")} ${g.pick(["land", "land", "mod"])} ${g.literal("int").replace(/^0$/, "255")})`
    : g.literal("int");
}

export const anyType = [];

export const byType = {
  int: forms(
    "{int} {+|-|*} {int}",
    "{int} {+|-} {int} {+|-} {int}",
    "{int} {*|/|mod|land|lor|lxor} {int}",
    "{int} {lsl|asr} ({int} mod 64)",
    oneOf("{-|abs} {int}", "int_of_float {float}", "{min|max|compare} {int} {int}"),
    ...Array(4).fill((g) => ranged(g)),
  ),
  float: forms(
    "{float} {+.|-.|*.|/.} {float}",
    "{float} {+.|-.} {float} {+.|-.} {float}",
    "({float} *. {float}) +. {float}",
    oneOf("-. {float}", "-. {float}", "sqrt {float}"),
    "float_of_int {int}",
    "{min|max} {float} {float}",
  ),
  bool: [(g) => `${ranged(g, 1)} ${g.pick(["<", "=", ">=", ">"])} ${ranged(g, 1)}`],
};
