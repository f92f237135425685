// Values that stay alive across other code, and are shown afterwards.
import { roundTrip } from "./bits.mjs";
import { attempt } from "./exceptions.mjs";
import { plainReceive } from "./messages.mjs";
import { shownAfter } from "./showing.mjs";

function manyValues(g, type) {
  const lines = [];
  const names = g.repeat(2, g.oneIn(8) ? 16 : 4, () => {
    const held = g.anyType();
    const value = g.oneIn(2) ? g.specific(held) : g.of(held);
    const name = g.bind(held);
    lines.push(`var ${name} = ${value}; `);
    return name;
  });
  return lines.join("") + shownAfter(g, g.of(type), names);
}

const CROWD_VALUES = [
  (n, i) => `${n} + ${i}`,
  (n, i) => `Probe.opaque (${n} lxor ${i})`,
  (n, i) => `float_of_int (${n} land 255) +. ${i}.5`,
  (n, i) => `(${n}, ${i})`,
];

/** A crowd costs as much as twenty programs. */
export const wantsCrowd = (g) => g.decide(g.withCrowds && g.roll(30) === 0);

/** Hundreds of live values, and at times more than the VM has registers. */
export function crowd(g, type) {
  const count = g.pick([2, 140, 260, 400, 760, 1100]);
  const kinds = g.repeat(1, 3, () => g.pick(CROWD_VALUES));
  const [source, prefix] = [g.local("int") ?? "1", g.fresh()];
  // The expression that they outlive may use values from before them.
  const early = ["int", "timeout"].map((use) => `var ${g.bind(use)} = Probe.opaque (${source} land 1); `).join("");
  const names = Array.from({ length: count }, (_, i) => `${prefix}_${i}`);
  const lines = names.map((name, i) => `var ${name} = ${kinds[i % kinds.length](source, i)}; `);
  const inner = g.oneIn(4) ? g.of(type) : g.written(g.pick([plainReceive, plainReceive, attempt, roundTrip]), type);
  return early + lines.join("") + shownAfter(g, inner, names);
}

export const anyType = [manyValues];

export const byType = {};
