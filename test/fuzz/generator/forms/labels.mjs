// Labelled and optional parameters. A function takes them in stages, with an effect after each, and a call gives them
// in any order over several applications. So it shows when, and how often, each stage runs.
import { qualified } from "../modules.mjs";
import { localFunction } from "./local-function.mjs";

const isOptional = ({ kind }) => kind === "optional" || kind === "default";
const isPlain = ({ kind }) => kind === "plain";

function parameterOf(g, kind = g.pick(["labelled", "labelled", "plain", "optional", "default"])) {
  return { kind, label: `l${g.names++}`, type: kind === "optional" || g.below(2) === 0 ? "int" : g.anyType() };
}

function parameterText(g, { kind, label, type }) {
  if (kind === "plain") return g.parameter(type);
  if (kind === "labelled") return g.below(2) ? `~${label}:${g.parameter(type)}` : `~(${g.bind(type, label)} : ${type})`;
  if (kind === "optional") return `?(${g.bind("int option", label)} : int option)`;
  const fallback = g.of(type);
  return `?(${g.bind(type, label)} = (${fallback} : ${type}))`;
}

function argumentText(g, parameter, puns) {
  const { label, type } = parameter;
  if (isPlain(parameter)) return g.of(type);
  if (isOptional(parameter) && type === "int" && g.oneIn(3)) return `?${label}:${g.of("int option")}`;
  if (!g.oneIn(8)) return `~${label}:${g.of(type)}`;
  puns.push(`${g.of(type)}`, label);
  return `~${label}`;
}

/** Some of `parameters`, and at least one. The plain ones are the first of their kind. */
function someOf(g, parameters) {
  const givesAll = !g.oneIn(2);
  const plain = parameters.filter(isPlain);
  const first = givesAll ? plain : plain.slice(0, g.below(plain.length + 1));
  const given = parameters.filter((each) =>
    isPlain(each) ? first.includes(each) : (givesAll && !isOptional(each)) || g.oneIn(2),
  );
  return given.length > 0 ? given : parameters.slice(0, 1);
}

/** Applies `callee` to some of its parameters, and what results to the others, once or twice. */
function application(g, callee, parameters, type) {
  const given = someOf(g, parameters);
  const plain = given.filter(isPlain);
  const lastPlain = parameters.indexOf(plain.at(-1));
  const left = parameters.filter((each, index) => !given.includes(each) && !(isOptional(each) && index < lastPlain));
  const puns = [];
  const args = g.shuffled(given).map((each) => argumentText(g, isPlain(each) ? plain.shift() : each, puns));
  let text = `${callee} ${args.join(" ")}`;
  for (let i = 0; i < puns.length; i += 2) text = `(fun ${puns[i + 1]} -> ${text} end) ${puns[i]}`;
  if (left.length === 0) return text;
  if (g.oneIn(3)) return application(g, `(${text})`, left, type);
  const partial = g.fresh();
  const call = () => application(g, partial, left, type);
  const effect = g.of("unit");
  const earlier = g.oneIn(2) ? g.written(call) : null;
  return `var ${partial} = (${text}); ${effect}; ${earlier === null ? "" : `var ${g.bind(type)} = ${earlier}; `}${call()}`;
}

/** As `defineFunction`. */
export function defineLabelled(g, name, type, module) {
  const stages = g.repeat(1, 3, () => g.repeat(1, 2, () => parameterOf(g)));
  const parameters = stages.flat();
  // An optional parameter can be left out only if a plain one follows it.
  if (parameters.findLastIndex(isOptional) > parameters.findLastIndex(isPlain)) {
    parameters.push(parameterOf(g, "plain"));
    stages.at(-1).push(parameters.at(-1));
  }
  const from = (index) => {
    const outer = g.scope.length;
    const head = stages[index].map((each) => parameterText(g, each)).join(" ");
    const ints = g.scope.slice(outer).filter((each) => each.type === "int");
    const effect = `print_string (inspect [${[index, ...ints.map((each) => each.name)].join(", ")}])`;
    const rest = index + 1 < stages.length ? `fun ${from(index + 1)} end` : `(${g.of(type)} : ${type})`;
    return `${head} ${index === 0 ? "=" : "->"} (${effect}; ${rest})`;
  };
  const text = g.scoped(() => `def ${name} ${from(0)}`);
  const call = () => {
    const callee = qualified(g, module, name);
    // A call that gives every argument may leave out the labels.
    if (type.includes("->") || !parameters.every((each) => !isOptional(each)) || !g.oneIn(8))
      return application(g, callee, parameters, type);
    return `${callee} ${parameters.map((each) => g.of(each.type)).join(" ")}`;
  };
  const arrow = (each) => `${isOptional(each) ? "?" : ""}${isPlain(each) ? "" : `${each.label}:`}(${each.type}) -> `;
  return { text, type, call, written: `${parameters.map(arrow).join("")}(${type})` };
}

/** Where a plain function is wanted, leading optional parameters take their defaults. */
function withoutOptionals(g) {
  const name = g.fresh();
  const head = () => `${parameterText(g, { kind: "default", label: g.fresh(), type: "int" })} ${g.parameter("int")}`;
  return `def ${name} ${g.scoped(() => `${head()} = ${g.of("int")}`)} in List.map ${name} ${g.of("int list")}`;
}

export const anyType = [localFunction(defineLabelled)];

export const byType = { "int list": [withoutOptionals] };
