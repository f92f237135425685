// Values that stay alive across other code, and are shown afterwards. A crowd is so many that the compiler takes another way.
import { WIDE_FIELDS } from "../modules.mjs";
import { roundTrip } from "./bits.mjs";
import { attempt } from "./exceptions.mjs";
import { plainReceive } from "./messages.mjs";
import { show, shownAfter } from "./showing.mjs";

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
export const wantsCrowd = (g) => g.decide(g.withCrowds && g.roll(15) === 0);

/** Hundreds of live values, and at times more than the VM has registers. */
function liveCrowd(g, type) {
  const count = g.pick([2, 70, 140, 260, 400, 760, 1100]);
  const kinds = g.repeat(1, 3, () => g.pick(CROWD_VALUES));
  const [source, prefix] = [g.local("int") ?? "1", g.fresh()];
  // The expression that they outlive may use values from before them.
  const early = ["int", "timeout"].map((use) => `var ${g.bind(use)} = Probe.opaque (${source} land 1); `).join("");
  const names = Array.from({ length: count }, (_, i) => `${prefix}_${i}`);
  const lines = names.map((name, i) => `var ${name} = ${kinds[i % kinds.length](source, i)}; `);
  const inner = g.oneIn(4) ? g.of(type) : g.written(g.pick([plainReceive, plainReceive, attempt, roundTrip]), type);
  return early + lines.join("") + g.pick(CAPTURES)(g, shownAfter(g, inner, names), names);
}

/** Ways to run `body`, which uses all of `names`, where they are captured. */
const CAPTURES = [
  (_, body) => body,
  (_, body) => body,
  (_, body) => `(Probe.opaque (fun () -> ${body} end)) ()`,
  (g, body, names) => {
    const [first, second] = [g.fresh(), g.fresh()];
    const half = show(names.slice(names.length >> 1));
    return `def rec ${first} n = if n = 0 then (${body}) else ${second} n end and ${second} n = (${half}; ${first} (n - 1)) in ${first} 2`;
  },
];

/** Many refs, of which each arm of a `match` writes one. */
function refCrowd(g, type) {
  const [count, prefix] = [g.pick([2, 70, 130, 210]), g.fresh()];
  const source = g.local("int") ?? "1";
  const names = Array.from({ length: count }, (_, i) => `${prefix}_${i}`);
  const arms = names.map((name, i) => `| ${i} -> ${name} := !${name} + !${names[(i * 7) % count]} `).join("");
  const write = (key) => `(match (${key}) land 255 with ${arms}| _ -> ${g.pick(["()", "raise Stop"])} end)`;
  const loop = () => `for ${prefix} = 0 to 3 do ${write(`${source} + ${prefix} * 65`)} end`;
  const writes = g.repeat(1, 2, () => {
    const text = g.below(2) ? loop() : write(source);
    return g.below(2) ? `(try ${text}; ${g.of("unit")} with _ -> () end); ` : `${text}; `;
  });
  const contents = names.map((name) => `!${name}`);
  return (
    names.map((name, i) => `var ${name} = ref ${i}; `).join("") + writes.join("") + shownAfter(g, g.of(type), contents)
  );
}

/** A few fields of a wide record are updated. The copy must share no mutable field with it. */
function wideRecord(g, type) {
  const [stem, old, changed] = [g.pick(["wide", "cells"]), g.fresh(), g.fresh()];
  const fields = Array.from({ length: WIDE_FIELDS }, (_, i) => `${stem}${i}`);
  const changes = g.shuffled(fields.filter((_, i) => i % 13 === 0)).slice(0, 1 + g.below(3));
  const lines = [
    `var ${old} = Probe.opaque { ${fields.map((field, i) => `${field} = ${i}`).join(", ")} }`,
    `var ${changed} = { ${old} with ${changes.map((field) => `${field} = ${g.of("int")}`).join(", ")} }`,
    ...(stem === "cells" ? [`${old}.cells0 <- -1`, `${changed}.cells1 <- -2`] : []),
  ];
  const shown = [old, changed].flatMap((record) => fields.map((field) => `${record}.${field}`));
  return `${lines.join("; ")}; ${shownAfter(g, g.of(type), shown)}`;
}

/** A constant too large to be copied into others. */
function largeConstant(g, type) {
  const name = g.bind("int list");
  const uses = [`Some ${name}`, `1 :: ${name}`, `[${name}, []]`, `%{ 1 => ${name} }`];
  return `var ${name} = [${Array.from({ length: 300 }, (_, i) => i)}]; ${shownAfter(g, g.of(type), uses)}`;
}

export const crowd = (g, type) =>
  g.pick([liveCrowd, liveCrowd, liveCrowd, refCrowd, wideRecord, largeConstant])(g, type);

export const anyType = [manyValues];

export const byType = {};
