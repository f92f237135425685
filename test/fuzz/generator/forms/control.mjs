// Blocks, conditions, matches and local opens.
import { MODULES } from "../modules.mjs";
import { arms, pattern } from "../patterns.mjs";
import { forms, oneOf } from "../template.mjs";

/** An arm for all the rest, which now and then is missing. */
export const lastArm = (g, type) => (g.oneIn(16) ? "" : `| _ -> ${g.of(type)}`);

function match(g, type) {
  const types = g.repeat(1, 2, () => g.anyType());
  const subject = types.map((each) => g.of(each)).join(", ");
  const some = arms(g, () => `(${types.map((each) => pattern(g, each, true)).join(", ")})`, type);
  return `match (${subject}) with ${some} ${lastArm(g, type)} end`;
}

/** The name may hide another. */
function variable(g, type) {
  const held = g.anyType();
  const value = g.of(held);
  return `var ${g.bind(held, g.oneIn(6) ? g.local(held) : undefined)} = ${value}; ${g.of(type)}`;
}

function destructuring(g, type) {
  const held = g.anyType();
  const value = g.of(held);
  g.outsidePattern = g.scope.length;
  return `var (${pattern(g, held)}, ${g.bind("int")}) = (${value}, 1); ${g.of(type)}`;
}

function localOpen(g, type) {
  const earlier = MODULES.slice(0, MODULES.indexOf(g.module)).map(({ name }) => name);
  return `${g.pick(["Ref", ...earlier])}.(${g.of(type)})`;
}

export const anyType = forms(
  "if {bool} then {T} else {T} end",
  oneOf("if {bool} then {T} else {T}", "if {bool} then {T} else if {bool} then {T} else {T} end"),
  "{unit}; {T}",
  oneOf(localOpen, destructuring, "ignore {int}; {T}"),
  match,
  match,
  match,
  variable,
  variable,
);

export const byType = {
  bool: forms(oneOf("{bool} && {bool}", "{bool} && {bool} && {bool}"), "{bool} || {bool}", "not {bool}"),
  unit: forms("if {bool} then {unit} end", "collect ()"),
};
