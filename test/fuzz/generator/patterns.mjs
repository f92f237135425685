// Patterns. Writing one binds its names in the generator's scope.
import { BASE, qualified } from "./modules.mjs";
import { CONSTANT_SEGMENTS, padding, sizedFormats, wholeFormat } from "./segments.mjs";

export function segmentPattern(g, { type, suffix }) {
  const choice = g.below(8);
  if (choice === 6 && ["int", "float", "char"].includes(type))
    return `${g.literal(type).replace(/[()]/g, "")}${suffix}`;
  return `${choice === 7 ? "_" : g.bind(type)}${suffix}`;
}

function bitsPattern(g, type) {
  const formats = sizedFormats(g, 0);
  const segments = formats.map((format) => segmentPattern(g, format));
  if (g.oneIn(3)) segments.splice(g.below(segments.length + 1), 0, g.pick(CONSTANT_SEGMENTS));
  if (type === "binary") segments.push(...padding(formats).map(({ suffix }) => `_${suffix}`));
  if (!g.oneIn(5)) segments.push(segmentPattern(g, wholeFormat(g, g.below(2) ? type : undefined)));
  return `<<${segments.join(", ")}>>`;
}

/** A key is a constant, or a name from outside the pattern. */
function mapPattern(g) {
  const outside = g.scope.slice(0, g.outsidePattern).filter((each) => each.type === "int" && each.name && !each.module);
  const key = () => (g.oneIn(3) ? outside.at(-1)?.name : undefined) ?? g.below(3);
  return `%{ ${g.repeat(0, 2, () => `${key()} => ${pattern(g, "int")}`).join(", ")} }`;
}

const constant = (g, type) => g.literal(type);
const items = (g, least, most) => g.repeat(least, most, () => pattern(g, "int")).join(", ");
/** Each `@` is the same name. */
const alternatives = (text) => (g) => text.replaceAll("@", g.bind("int"));

const PATTERNS = {
  int: [constant, (g) => `${g.below(3)}`, (g) => `(${g.literal("int")} | ${g.literal("int")} | 1)`],
  float: [constant],
  bool: [constant],
  unit: [constant],
  char: [constant],
  atom: [constant],
  string: [constant, (g) => `(${g.pick(['"a"', '"ab"', '"b"'])} ^ ${pattern(g, "string")})`, () => '("" | "a" ^ _)'],
  binary: [bitsPattern, bitsPattern, bitsPattern, alternatives("(<<1, @, _/binary>> | <<@:4, _:4, _/binary>>)")],
  bitstring: [bitsPattern],
  "int list": [
    () => "[]",
    (g) => `[${items(g, 1, 3)}]`,
    (g) => `(${pattern(g, "int")} :: ${pattern(g, "int list")})`,
    alternatives("([@] | _ :: @ :: _)"),
  ],
  "int option": [() => "None", (g) => `(Some ${pattern(g, "int")})`],
  "int * float": [(g) => `(${pattern(g, "int")}, ${pattern(g, "float")})`],
  "int * int": [(g) => `(${items(g, 2, 2)})`, alternatives("((0, @) | (@, _))")],
  shape: [
    (g) => g.pick(["Dot", "Ring", "(Dot | Line _)", "(Box _)"]),
    (g) => `(${qualified(g, BASE, "Line")} ${pattern(g, "int")})`,
    (g) => `(Box (${pattern(g, "int")}, ${pattern(g, "float")}))`,
    (g) => `(Nest (${pattern(g, "shape")}, ${pattern(g, "int")}))`,
    alternatives("(Line @ | Box (@, _) | Nest (Line @, _) | Nest (_, @))"),
  ],
  point: [
    (g) => `{ z = ${pattern(g, "int")}, y = ${pattern(g, "float")} }`,
    (g) => `{ ${qualified(g, BASE, "x")} = ${pattern(g, "int")} }`,
  ],
  "(int, int) map": [mapPattern],
  "(int, string) result": [(g) => `(Ok ${pattern(g, "int")})`, (g) => `(Error ${pattern(g, "string")})`],
  exn: [
    (g) => g.pick(["Stop", "Halt", "Division_by_zero", "Not_owner", "(Exit _)", "(Throw _)", "(Match_failure _)"]),
    () => "(Not_found | Failure _ | Badarg | Invalid_argument _)",
    (g) => `(${g.pick([qualified(g, BASE, "Carry"), `Own_${g.module.stem}`])} ${pattern(g, "int")})`,
    (g) => `(Failure ${pattern(g, "string")})`,
    (g) => `(Letter ${pattern(g, "char")})`,
  ],
  counter: [(g) => `{ step = ${pattern(g, "int")} }`, (g) => `{ count = ${pattern(g, "int")} }`],
  "int array": [
    (g) => `[|${items(g, 2, 2)}|]`,
    (g) => `[|${items(g, 0, 4)}|]`,
    alternatives("([|@, _|] | [|_, _, @|])"),
  ],
};

export function pattern(g, type, isOutermost = false) {
  const choice = g.below(8);
  if (PATTERNS[type] === undefined || choice < (isOutermost ? 1 : 5)) return choice === 1 ? "_" : g.bind(type);
  const text = g.pick(PATTERNS[type])(g, type);
  return choice === 7 ? `(${text} as ${g.bind(type)})` : text;
}

export function arm(g, makePattern, type, guard = () => g.guard()) {
  return g.scoped(() => {
    g.outsidePattern = g.scope.length;
    return `| ${makePattern()}${guard()} -> ${g.of(type)}`;
  });
}

export function arms(g, makePattern, type, guard) {
  return g.repeat(1, 3, () => arm(g, makePattern, type, guard)).join(" ");
}
