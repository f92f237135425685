// Writes one program. In its text `§` stands for a suffix that keeps its names apart from other programs'.
import { defineFunction } from "./forms/functions.mjs";
import { crowd, wantsCrowd } from "./forms/pressure.mjs";
import { MODULES, qualified } from "./modules.mjs";

const INPUTS = ["int", "int", "float", "binary", "int list"];
const ROWS = 3;

const freshName = (g, prefix) => `${prefix}${g.names++}§`;

// A definition gives `{ text, entries }`. Each entry is one of the scope's, with its line for the interface.

function topFunction(g) {
  const name = freshName(g, "f");
  const { text, type, call, written } = defineFunction(g, name, g.anyType(), g.module);
  return { text, entries: [{ type, call, line: `def ${name} : ${written}` }] };
}

const valueEntry = (name, type) => ({ name, type, line: `var ${name} : ${type}` });

function topValue(g) {
  const types = g.repeat(1, g.oneIn(4) ? 2 : 1, () => (g.oneIn(4) ? "(int) ref" : g.anyType()));
  const value = (type) => g.pick([() => g.literal(type), () => g.of(type), () => `(${g.of("unit")}; ${g.of(type)})`])();
  const values = types.map(value);
  const entries = types.map((type) => valueEntry(freshName(g, "t"), type));
  const names = entries.map(({ name, type }) => `(${name} : ${type})`);
  return { text: `var (${names.join(", ")}) = (${values.join(", ")})`, entries };
}

/** Hides an earlier value of the module, which the code written so far goes on using. */
function redefinition(g) {
  const old = g.find(({ name, module }) => name !== undefined && module === g.module);
  if (old === undefined) return topValue(g);
  return { text: `var (${old.name} : ${old.type}) = (${g.of("unit")}; ${g.of(old.type)})`, entries: [] };
}

function definitions(g, most) {
  return g.repeat(0, most, () => {
    g.budget = 3;
    const { text, entries } = g.pick([topFunction, topFunction, topFunction, topValue, topValue, redefinition])(g);
    for (const entry of entries) g.scope.push({ ...entry, module: g.module });
    return text;
  });
}

/** Binds a use of a top-level definition, so that none is compiled in vain. A value may be left for a later first use. */
function use(g, { type, call, module, name }) {
  if (!g.decide(call !== undefined || g.roll(3) > 0)) return [];
  g.budget = 1;
  const value = call === undefined ? qualified(g, module, name) : g.written(call);
  return [{ value, text: g.bind(type), type }];
}

function main(g) {
  const visible = [...g.scope];
  const parameters = INPUTS.map((type) => g.parameter(type)).join(" ");
  const shown = g.part("uses", () => visible.flatMap((entry) => g.part("use", () => use(g, entry))));
  const lines = shown.map(({ text, value }) => `  var ${text} = ${value}`);
  g.budget = 3 + g.roll(7);
  const type = g.dataType();
  const body = g.part("body", () => (wantsCrowd(g) ? g.written(crowd, type) : g.of(type)));
  shown.push({ text: body, type }, { text: g.leaf("int"), type: "int" });
  const rows = Array.from({ length: ROWS }, () => `(${INPUTS.map((each) => g.literal(each)).join(", ")})`);
  return {
    texts: [
      `def main§ ${parameters} =`,
      ...lines,
      `  (${shown.map(({ text }) => text).join(", ")})`,
      `def inputs§ () = [${rows.join(", ")}]`,
    ],
    lines: [
      `def main§ : ${INPUTS.join(" -> ")} -> ${shown.map((each) => `(${each.type})`).join(" * ")}`,
      `def inputs§ : unit -> (${INPUTS.join(" * ")}) list`,
    ],
  };
}

/** Ends the module's part. The last of its definitions is exported, and any other may be private. */
function exported(g) {
  const isOwn = ({ module }) => module === g.module;
  const last = g.scope.findLast(isOwn);
  g.scope = g.scope.filter((entry) => !isOwn(entry) || entry === last || !g.oneIn(3));
  return g.scope.filter(isOwn).map(({ line }) => line);
}

export function writeProgram(g) {
  g.chooseFavourites();
  const asText = (lines) => lines.map((line) => `${line}\n`).join("");
  const parts = MODULES.map((module) =>
    g.part(module.stem, () => {
      g.module = module;
      const isLast = module === MODULES.at(-1);
      const own = g.part("definitions", () => (isLast || g.oneIn(3) ? definitions(g, 2) : []));
      const { texts, lines } = isLast ? main(g) : { texts: [], lines: g.part("exports", () => exported(g)) };
      return [module.stem, { source: asText([...own, ...texts]), signature: asText(lines) }];
    }),
  );
  return Object.fromEntries(parts);
}
