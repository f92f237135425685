// Building bitstrings, and matching what was built.
import { arm, pattern, segmentPattern } from "../patterns.mjs";
import { CONSTANT_SEGMENTS, padding, sizedFormat, sizedFormats, wholeFormat } from "../segments.mjs";
import { oneOf } from "../template.mjs";
import { show } from "./showing.mjs";

/** A size may be more than the value has, which raises. Most values are long enough. */
function segment(g, { type, suffix }) {
  const isCut = suffix.startsWith(":") && ["binary", "bitstring", "string"].includes(type) && !g.oneIn(8);
  if (!isCut) return `${g.of(type)}${suffix}`;
  const long =
    type === "string" ? `(${g.of(type)} ^ "\\x{e9}abcdefghijklmnop")` : `(<<${g.of(type)}/${type}, -3:256>> : ${type})`;
  return `${long}${suffix}`;
}

/** A `binary` must be whole bytes whatever its sizes come to. */
function formatFor(g, type, make) {
  const format = make(g);
  return type === "binary" && format.oddBits === null ? wholeFormat(g, "binary") : format;
}

const withEffects = oneOf("{int}:({int} land 3)/unit:8", "{int}:({int} mod 3)/little-unit:16");

function segments(g, type) {
  const formats = [];
  const texts = g.repeat(1, 3, () => {
    if (g.oneIn(6)) return g.oneIn(2) ? withEffects(g) : g.pick(CONSTANT_SEGMENTS);
    formats.push(formatFor(g, type, g.oneIn(4) ? wholeFormat : sizedFormat));
    return segment(g, formats.at(-1));
  });
  return [...texts, ...(type === "binary" ? padding(formats) : []).map((each) => segment(g, each))].join(", ");
}

const build = (g, type) => `<<${segments(g, type)}>> : ${type}`;
const append = (g, type) => `<<${g.variable(type) ?? g.of(type)}/${type}, ${segments(g, type)}>> : ${type}`;

/** Grows a binary from nothing, while any of its states may be used elsewhere. */
function appendLoop(g, type) {
  const step = g.scoped(() => {
    const head = `fun ${g.parameter(type)} ${g.parameter("int")}`;
    const grown = `(${append(g, type)})`;
    if (!g.oneIn(2)) return `${head} -> ${grown} end`;
    const kept = `var ${g.bind(type)} = ${grown}; ${g.of("unit")}`;
    return `${head} -> (${kept}; (if ${g.of("bool")} then ${g.of(type)} else (${append(g, type)}) end)) end`;
  });
  return `List.fold_left (${step}) <<>> ${g.of("int list")}`;
}

/**
 * A bitstring, and arms of which one has its layout, since a random pattern seldom fits. That arm shows what it binds.
 * Returns `{ value, arms }`.
 */
export function fittingArms(g, type, guard) {
  const formats = sizedFormats(g, 1);
  if (g.oneIn(2)) formats.push(wholeFormat(g));
  const built = `<<${formats.map((each) => segment(g, each)).join(", ")}>>`;
  const value = `(try ${built} with Badarg | Division_by_zero -> <<1, 195, 169, 255:100>> end : bitstring)`;
  const before = g.repeat(0, 1, () => arm(g, () => pattern(g, "bitstring", true), type, guard));
  const fitting = g.scoped(() => {
    const outer = g.scope.length;
    const text = formats.map((each) => segmentPattern(g, each)).join(", ");
    const names = g.scope.slice(outer).map(({ name }) => name);
    return `| <<${text}>>${guard()} -> ${show(["0", ...names])}; ${g.of(type)}`;
  });
  return { value, arms: [...before, fitting].join(" ") };
}

export function roundTrip(g, type) {
  const { value, arms } = fittingArms(g, type, () => g.guard());
  return `match ${value} with ${arms} | _ -> ${g.of(type)} end`;
}

export const anyType = [roundTrip, roundTrip];

export const byType = {
  int: [oneOf("Binary.length {binary}", "Bitstring.length {bitstring}")],
  binary: [build, append, appendLoop],
  bitstring: [build, append, appendLoop],
};
