// Functions: their definitions, closures, calls, and the library's loops.
import { qualified } from "../modules.mjs";
import { arms, pattern } from "../patterns.mjs";
import { forms, oneOf } from "../template.mjs";
import { lastArm } from "./control.mjs";
import { defineLabelled } from "./labels.mjs";
import { localFunction } from "./local-function.mjs";
import { crowd, wantsCrowd } from "./pressure.mjs";

function lambdaParts(g, types, result) {
  return g.scoped(() => `${types.map((type) => g.parameter(type)).join(" ")} -> ${g.of(result)}`);
}

const lambda = (g, types, result) => `(fun ${lambdaParts(g, types, result)} end)`;

const cases = (g, held, type) => `${arms(g, () => `(${pattern(g, held, true)} : ${held})`, type)} ${lastArm(g, type)}`;

/** How a recursive function gets something smaller, and what its first call is given. */
const RECURSIONS = {
  int: { start: (g) => (g.below(2) ? g.below(6) : `(${g.of("int")} land 7)`) },
  "int list": { heads: ["@", "_ :: @", "1 :: @"], pattern: (head, rest) => `${head} :: ${rest}` },
  binary: {
    heads: ["@", "@:16/little", "1, @", "@:4, _:4", '"a", @/signed', "@, _:(@ land 1)/binary", "_/utf8, @"],
    pattern: (head, rest) => `<<${head}, ${rest}/binary>>`,
  },
};

function recursiveBinding(g, { own, next, subjectType, types, type }) {
  const parameters = types.map((each) => g.parameter(each)).join(" ");
  const subject = g.bind(subjectType);
  const last = g.of(type);
  const again = (smaller) => {
    const call = () => `${next} ${smaller} ${types.map((each) => g.of(each)).join(" ")}`;
    if (wantsCrowd(g)) return `(${g.written(crowd, "unit")}; ${call()})`;
    const way = g.below(4);
    if (way === 2) return `(if ${g.of("bool")} then ${call()} else ${g.of(type)} end)`;
    if (way !== 3) return `(${call()})`;
    const value = call();
    return `(var ${g.bind(type)} = ${value}; ${g.of(type)})`;
  };
  const head = `${own} (${subject} : ${subjectType}) ${parameters} : (${type}) =`;
  if (subjectType === "int") return `${head} (if ${subject} <= 0 then ${last} else ${again(`(${subject} - 1)`)} end)`;
  const { heads, pattern } = RECURSIONS[subjectType];
  const arm = () => {
    const taken = g.pick(heads).replaceAll("@", g.bind("int"));
    const rest = g.bind(subjectType);
    return `| ${pattern(taken, rest)}${g.guard()} -> ${again(rest)}`;
  };
  return `${head} (match ${subject} with ${g.repeat(1, 2, () => g.scoped(arm)).join(" ")} | _ -> ${last} end)`;
}

/**
 * Returns `{ text, type, call, written }`: the definition, the type of a full call, a form that makes one, and the
 * function's type. `module` is given for a top-level function.
 */
export function defineFunction(g, name, type, module) {
  const style = g.pick(["plain", "plain", "labels", "labels", "int", "int", "int list", "binary", "binary"]);
  if (style === "labels") return defineLabelled(g, name, type, module);
  const types = g.repeat(1, 3, () => g.anyType());
  const isRecursive = style !== "plain";
  const binding = (own, next) => g.scoped(() => recursiveBinding(g, { own, next, subjectType: style, types, type }));
  let text;
  if (!isRecursive)
    text = g.scoped(
      () => `def ${name} ${types.map((each) => g.parameter(each)).join(" ")} : (${type}) = ${g.of(type)}`,
    );
  else if (g.oneIn(5)) text = `def rec ${binding(name, `${name}_other`)} and ${binding(`${name}_other`, name)}`;
  else text = `def rec ${binding(name, name)}`;
  const call = () => {
    const lead = isRecursive ? [RECURSIONS[style].start?.(g) ?? g.of(style)] : [];
    const words = [qualified(g, module, name), ...lead, ...types.map((each) => g.of(each))];
    const last = words.pop();
    const rest = words.join(" ");
    const ways = [`${rest} ${last}`, `(${rest}) ${last}`, `${rest} $ ${last}`, `${last} |> ${rest}`];
    return g.oneIn(3) ? g.pick(ways) : ways[0];
  };
  const written = [...(isRecursive ? [style] : []), ...types, type].map((each) => `(${each})`).join(" -> ");
  return { text, type, call, written };
}

/** Calls a function in scope, whatever it gives. */
function anyCall(g, type) {
  const known = g.find(({ call }) => call !== undefined);
  if (known === undefined) return g.specific(type);
  const value = g.written(known.call);
  return `var ${g.bind(known.type)} = ${value}; ${g.of(type)}`;
}

/** Stages that the optimiser may fuse. Half are pure, since no two with effects can be. */
function stages(g) {
  const stage = () => {
    const [name, type, pure] = g.pick([
      ["map", "int", "x * 3 + 1"],
      ["filter", "bool", "x mod 2 = 0"],
      ["filter_map", "int option", "if x > 1 then Some (x - 1) else None end"],
    ]);
    return ` |> List.${name} ${g.below(2) ? lambda(g, ["int"], type) : `(fun x -> ${pure} end)`}`;
  };
  return `(${g.of("int list")}${g.repeat(1, 3, stage).join("")})`;
}

const fold = oneOf(
  (g, type) => `List.fold_left ${lambda(g, [type, "int"], type)} ${g.of(type)} ${stages(g)}`,
  (g, type) => `List.fold_left ${lambda(g, [type, "int"], type)} ${g.of(type)} ${g.of("int list")}`,
  (g, type) => `List.fold_left ${g.of(type)} ${g.of("int list")} do ${lambdaParts(g, [type, "int"], type)} end`,
  (g, type) => `List.fold_right ${lambda(g, ["int", type], type)} ${g.of("int list")} ${g.of(type)}`,
  (g, type) => `foldl ${lambda(g, ["int", type], type)} ${g.of(type)} ${g.of("int list")}`,
  (g, type) => `twice ${lambda(g, [type], type)} ${g.of(type)}`,
);

/** A loop whose state is a tuple, which need never be built. */
function tupleLoop(g, type) {
  const types = [type, g.anyType()];
  const pair = () => `(${types.map((each) => g.of(each)).join(", ")})`;
  const names = () => `(${types.map((each) => g.parameter(each)).join(", ")})`;
  const next = () => (g.below(2) ? `(if ${g.of("bool")} then ${pair()} else ${pair()} end)` : pair());
  const step = g.scoped(() => `fun ${names()} ${g.parameter("int")} -> ${next()} end`);
  const loop = `List.fold_left (${step}) ${pair()} ${g.of("int list")}`;
  return `var ${names()} = ${loop}; ${g.of(type)}`;
}

function byCases(g, type) {
  const held = g.anyType();
  return `(fun ${cases(g, held, type)} end) ${g.of(held)}`;
}

function polymorphic(g, type) {
  const [name, held] = [g.fresh(), g.anyType()];
  const definition = g.below(2) ? `def ${name} f x = f x in` : `var ${name} = fun f -> fun x -> f x end end;`;
  return `${definition} ${name} ${lambda(g, [held], type)} (${name} (fun x -> x end) ${g.of(held)})`;
}

export const anyType = [localFunction(defineFunction), anyCall, anyCall, fold, tupleLoop, oneOf(byCases, polymorphic)];

export const byType = {
  int: forms(
    "{int -> int} {int}",
    oneOf("{int -> int -> int} {int} {int}", "foldl {int -> int -> int} {int} {int list}"),
    oneOf(
      "{int} |> {int -> int -> int} {int}",
      "{int} |> {int -> int} |> {int -> int}",
      "{int -> int -> int} {int} $ {int -> int} $ {int}",
    ),
  ),
  bool: [
    (g) =>
      `List.${g.pick(["exists", "for_all"])} ${lambda(g, ["int"], "bool")} ${g.below(2) ? stages(g) : g.of("int list")}`,
  ],
  unit: [(g) => `List.iter ${lambda(g, ["int"], "unit")} ${g.below(2) ? stages(g) : g.of("int list")}`],
  "int list": forms(
    "List.{map|rev_map} {int -> int} {int list}",
    stages,
    "List.mapi {int -> int -> int} {int list}",
    "List.init ({int} land 7) {int -> int}",
    (g) => `List.map ${g.of("int list")} do ${cases(g, "int", "int")} end`,
    (g) => `List.filter ${lambda(g, ["int"], "bool")} ${g.of("int list")}`,
  ),
  "int option": forms("Option.map {int -> int} {int option}"),
  "int -> int": forms(
    (g) => lambda(g, ["int"], "int"),
    (g) => lambda(g, ["int"], "int"),
    "{int -> int -> int} {int}",
  ),
  "int -> int -> int": forms(
    (g) => lambda(g, ["int", "int"], "int"),
    (g) => lambda(g, ["int"], "int -> int"),
    "( {*|/|mod|land|lxor} )",
  ),
};
