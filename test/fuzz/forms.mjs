// The ways to write an expression. Every loop is bounded, and a function calls itself only on something smaller.
import { DATA, LITERALS, pattern } from "./types.mjs";

/** In a template, `{T}` is an expression of type T, and `{a|b}` is one of those words. */
function template(text) {
  const fill = (g, hole) => (hole in LITERALS ? g.of(hole) : g.pick(hole.split("|")));
  return (g, type) => text.replace(/\{(\S[^{}]*)\}/g, (_, hole) => fill(g, hole === "T" ? type : hole));
}

const forms = (...items) => items.map((item) => (typeof item === "string" ? template(item) : item));

function lambda(g, types, result) {
  return g.scoped(() => `(fun ${types.map((type) => g.parameter(type)).join(" ")} -> ${g.of(result)} end)`);
}

function arms(g, makePattern, type, guard = () => g.guard()) {
  return g.repeat(1, 3, () => g.scoped(() => `| ${makePattern()}${guard()} -> ${g.of(type)}`)).join(" ");
}

function match(g, type) {
  const types = g.repeat(1, 2, () => g.anyType());
  const subject = types.map((each) => g.of(each)).join(", ");
  const some = arms(g, () => `(${types.map((each) => pattern(g, each, true)).join(", ")})`, type);
  return `match (${subject}) with ${some} ${g.below(16) === 15 ? "" : `| _ -> ${g.of(type)}`} end`;
}

function variable(g, type) {
  const held = g.anyType();
  const value = g.of(held);
  return `var ${g.bind(held)} = ${value}; ${g.of(type)}`;
}

/** Keeps the values alive to the end, and shows them there. */
function shownAfter(g, type, values) {
  const result = g.of(type);
  const name = g.fresh();
  const shown = values.filter((each) => DATA.includes(each.type)).map(({ text }) => text);
  return `var ${name} = ${result}; send (self ()) (@seen, [${shown.map((text) => `(Obj.magic ${text} : dynamic)`).join(", ")}]); ${name}`;
}

function manyValues(g, type) {
  const lines = [];
  const values = g.repeat(2, g.below(6) === 5 ? 20 : 5, () => {
    const held = g.anyType();
    const value = g.below(2) ? g.of(held) : g.scoped(() => `(${g.pick(BY_TYPE[held])(g, held)})`);
    const text = g.bind(held);
    lines.push(`var ${text} = ${value}; `);
    return { type: held, text };
  });
  return lines.join("") + shownAfter(g, type, values);
}

function refs(g, type) {
  const lines = [];
  const values = g.repeat(1, 3, () => {
    const picked = g.anyType();
    const held = picked === "unit" ? "int" : picked;
    const value = g.of(held);
    const name = g.bind(`(${held}) ref`);
    lines.push(`var ${name} = ref (${value} : ${held}); `);
    return { type: held, text: `(!${name})` };
  });
  const statements = g.repeat(1, 2, () =>
    g.scoped(() => `(${g.pick([forLoop, whileLoop, attempt, () => g.assignment()])(g, "unit")}); `),
  );
  return lines.join("") + statements.join("") + shownAfter(g, type, values);
}

function forLoop(g) {
  const from = g.below(2) ? g.leaf("int").replace(/^\(!.*/, "0") : g.below(3);
  const [word, sign] = g.pick([
    ["to", "+"],
    ["downto", "-"],
  ]);
  const steps = g.below(2) ? g.below(5) : `(${g.of("int")} mod 5)`;
  return g.scoped(
    () => `for ${g.bind("int")} = ${from} ${word} ${from} ${sign} ${steps} do ${g.of("unit")}; ${g.assignment()} end`,
  );
}

function whileLoop(g) {
  const fuel = g.fresh();
  return `var ${fuel} = ref ${g.below(5)}; while !${fuel} > 0 && ${g.of("bool")} do decr ${fuel}; ${g.of("unit")}; ${g.assignment()} end`;
}

function attempt(g, type) {
  const caught = () =>
    g.pick([
      () => "Stop",
      () => `Carry ${pattern(g, "int")}`,
      () => "Division_by_zero",
      () => "(Not_found | Failure _ | Badarg)",
      () => "_",
    ])();
  const body = `${g.of("unit")}; (if ${g.of("bool")} then ${raising(g)} end); ${g.of(type)}`;
  return `try ${body} with ${arms(g, caught, type)} ${g.below(4) ? `| _ -> ${g.of(type)}` : ""} end`;
}

const raising = (g) =>
  `(${g.pick(forms("raise Stop", "raise (Carry {int})", "failwith {string}", "exit {int}", "raise Not_found"))(g)})`;

function receive(g, type) {
  const sent = g.pick(["int", "shape"]);
  const sends = g.repeat(0, 2, () => `send (self ()) ${g.of(sent)}; `).join("");
  // These guards leave the queue alone.
  const guard = () =>
    g.pick([
      () => "",
      () => ` when ${ranged(g, 1)} > ${g.leaf("int")}`,
      () => ` when ${g.literal("int -> int")} ${g.leaf("int")} > 1`,
    ])();
  return `${sends}receive ${arms(g, () => `(${pattern(g, sent, true)} : ${sent})`, type, guard)} after 0 -> ${g.of(type)} end`;
}

function localFunction(g, type) {
  const held = g.below(2) ? type : g.anyType();
  const { text, call } = g.define(g.fresh(), held);
  const value = call();
  return `${text} in var ${g.bind(held)} = ${value}; ${held === type && g.below(2) ? g.scope.at(-1).name : g.of(type)}`;
}

function fold(g, type) {
  return g.below(3)
    ? `List.fold_left ${lambda(g, [type, "int"], type)} ${g.of(type)} ${g.of("int list")}`
    : `List.fold_right ${lambda(g, ["int", type], type)} ${g.of("int list")} ${g.of(type)}`;
}

/** A loop whose state is a tuple, which need never be built. */
function tupleLoop(g, type) {
  const types = [type, g.anyType()];
  const pair = () => `(${types.map((each) => g.of(each)).join(", ")})`;
  const names = () => `(${types.map((each) => g.parameter(each)).join(", ")})`;
  const step = g.scoped(
    () =>
      `fun ${names()} ${g.parameter("int")} -> ${g.below(2) ? pair() : `(if ${g.of("bool")} then ${pair()} else ${pair()} end)`} end`,
  );
  const loop = `List.fold_left (${step}) ${pair()} ${g.of("int list")}`;
  return `var ${names()} = ${loop}; ${g.of(type)}`;
}

function segments(g, type) {
  const whole = forms(
    "{int}",
    "{int}:{16|32|64|0|72}/{big|little}",
    "{binary}/binary",
    "{float}/float",
    "{char}/utf8",
    "{string}/string",
    "{int}:4, {int}:12",
    '"ab"',
    "{int}:({int} land 3)/unit:8",
  );
  const ragged = forms("{int}:{1|3|7|13|59|65}/{big|little}", "{bitstring}/bits", "{int}:({int} land 15)");
  return g.repeat(1, 3, () => g.pick(type === "bitstring" && g.below(2) ? ragged : whole)(g)).join(", ");
}

const build = (g, type) => `<<${segments(g, type)}>> : ${type}`;
const append = (g, type) => `<<${g.variable(type) ?? g.of(type)}/${type}, ${segments(g, type)}>> : ${type}`;

/** Grows a binary from nothing, while any of its states may be used elsewhere. */
function appendLoop(g, type) {
  const step = g.scoped(() => {
    const head = `fun ${g.parameter(type)} ${g.parameter("int")}`;
    const grown = `(${append(g, type)})`;
    if (g.below(2)) return `${head} -> ${grown} end`;
    return `${head} -> (var ${g.bind(type)} = ${grown}; ${g.of("unit")}; (if ${g.of("bool")} then ${g.of(type)} else (${append(g, type)}) end)) end`;
  });
  return `List.fold_left (${step}) <<>> ${g.of("int list")}`;
}

/** Arithmetic on integers whose bounds the compiler can know. */
function ranged(g, depth = 2) {
  if (depth > 0 && g.below(4)) {
    const left = ranged(g, depth - 1);
    if (g.below(4) === 0)
      return `(${left} ${g.pick(["lsl", "asr"])} ${g.below(2) ? g.pick([0, 1, 5, 6, 7, 27, 52, 58, 64]) : `(${g.leaf("int")} land 7)`})`;
    return `(${left} ${g.pick(["+", "-", "*", "+", "-", "*", "land", "lor", "lxor", "/", "mod"])} ${ranged(g, depth - 1)})`;
  }
  return g.below(4)
    ? `(${g.leaf("int")} ${g.pick(["land", "land", "mod"])} ${g.literal("int").replace(/^0$/, "255")})`
    : g.literal("int");
}

function comparison(g) {
  const type = g.dataType();
  return `${g.of(type)} ${g.pick(type.endsWith("map") ? ["=", "<>"] : ["=", "<>", "<", "<=", ">", ">="])} ${g.of(type)}`;
}

function perform(g, type, monad) {
  const actions = g.repeat(1, 2, () => {
    const action = g.of(type);
    return `${g.bind("int")} <- ${action}; `;
  });
  return `perform with ${monad}\n      ${actions.join("")}return ${g.of("int")} end`;
}

export const ANY_TYPE = forms(
  "if {bool} then {T} else {T} end",
  "if {bool} then {T} else {T} end",
  "{unit}; {T}",
  (g, type) => `if ${g.of("bool")} && ${g.of("bool")} then ${raising(g)} else ${g.of(type)} end`,
  (g, type) => g.pick(BY_TYPE[type])(g, type),
  (g, type) => g.pick(BY_TYPE[type])(g, type),
  ...[
    match,
    match,
    match,
    variable,
    variable,
    manyValues,
    refs,
    refs,
    attempt,
    receive,
    localFunction,
    fold,
    tupleLoop,
  ],
);

export const BY_TYPE = {
  int: forms(
    "{int} {+|-|*} {int}",
    "{int} {+|-} {int} {+|-} {int}",
    "{int} {*|/|mod|land|lor|lxor} {int}",
    "{int} {lsl|asr} ({int} mod 64)",
    "{-|abs} {int}",
    ...Array(4).fill((g) => ranged(g)),
    "{int -> int} {int}",
    "{int -> int -> int} {int} {int}",
    "{int} |> {int -> int -> int} {int}",
    "{min|max|compare} {int} {int}",
    "{int option} ?? {int}",
    (g) =>
      g.pick(
        forms(
          "{point}.{x|z}",
          "{counter}.{count|step}",
          "{int array}.({int} land 1)",
          "{int array}.({int})",
          "{fst|snd} {int * int}",
        ),
      )(g),
    (g) =>
      g.pick(
        forms(
          "List.{length|length|hd} {int list}",
          "Binary.length {binary}",
          "Bitstring.length {bitstring}",
          "int_of_float {float}",
          "Map.cardinal {(int, int) map}",
        ),
      )(g),
  ),
  float: forms(
    "{float} {+.|-.|*.|/.} {float}",
    "{float} {+.|-.} {float} {+.|-.} {float}",
    "({float} *. {float}) +. {float}",
    "-. {float}",
    "float_of_int {int}",
    "{point}.y",
    "snd {int * float}",
    "{min|max} {float} {float}",
  ),
  bool: forms(
    comparison,
    comparison,
    comparison,
    (g) => `${ranged(g, 1)} ${g.pick(["<", "=", ">=", ">"])} ${ranged(g, 1)}`,
    "{bool} && {bool}",
    "{bool} || {bool}",
    "not {bool}",
    (g) => `List.${g.pick(["exists", "for_all"])} ${lambda(g, ["int"], "bool")} ${g.of("int list")}`,
  ),
  unit: forms(
    "print_int {int}",
    "print_string {string}",
    "collect ()",
    "if {bool} then {unit} end",
    "assert {bool} || {bool}",
    "{counter}.count <- {int}",
    "{int array}.({int} land 1) <- {int}",
    (g) => g.assignment(),
    (g) => `List.iter ${lambda(g, ["int"], "unit")} ${g.of("int list")}`,
    forLoop,
    whileLoop,
  ),
  char: forms("max {char} {char}"),
  atom: forms("min {atom} {atom}"),
  string: forms("{string} ^ {string}", "{string} ^ {string} ^ {string}", "string_of_int {int}"),
  binary: [build, append, appendLoop],
  bitstring: [build, append, appendLoop],
  "int list": forms(
    "{int} :: {int list}",
    "[{int}, {int}, {int}]",
    "{int list} ++ {int list}",
    "List.rev {int list}",
    "List.{map|rev_map} {int -> int} {int list}",
    "List.mapi {int -> int -> int} {int list}",
    "List.init ({int} land 7) {int -> int}",
    "Array.to_list {int array}",
    (g) => `List.filter ${lambda(g, ["int"], "bool")} ${g.of("int list")}`,
    (g, type) => perform(g, type, "List"),
  ),
  "int option": forms(
    "Some {int}",
    "Option.map {int -> int} {int option}",
    "Map.find_opt {int} {(int, int) map}",
    (g, type) => perform(g, type, "Option"),
  ),
  "int * float": forms("{int}, {float}"),
  "int * int": forms("{int}, {int}"),
  shape: forms("Line {int}", "Box ({int}, {float})", "Nest ({shape}, {int})"),
  point: forms(
    "{ z = {int}, x = {int}, y = {float} }",
    "{ {point} with {x|z} = {int} }",
    "{ {point} with y = {float}, x = {int} }",
  ),
  "(int, int) map": forms(
    "%{ ({int}) => {int}, 1 => {int} }",
    "Map.add {int} {int} {(int, int) map}",
    "Map.remove {int} {(int, int) map}",
  ),
  counter: forms("{ count = {int}, step = {int} }"),
  "int array": forms("[|{int}, {int}, {int}|]", "Array.make 2 {int}"),
  "int -> int": forms(
    (g) => lambda(g, ["int"], "int"),
    (g) => lambda(g, ["int"], "int"),
    "{int -> int -> int} {int}",
  ),
  "int -> int -> int": [(g) => lambda(g, ["int", "int"], "int"), (g) => lambda(g, ["int"], "int -> int")],
};
