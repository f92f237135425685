// The types that random programs use, with their constants and patterns.

export const DECLARATIONS = `type shape = Dot | Ring | Line of int | Box of int * float | Nest of shape * int
type point = { x : int, y : float, z : int }
type counter = { mutable count : int, step : int }
exception Stop
exception Carry of int
external collect : unit -> unit = "erlang:garbage_collect"
`;

const EDGES = [8n, 11n, 16n, 27n, 31n, 32n, 48n, 52n, 53n, 58n, 59n, 60n, 63n, 64n].flatMap((bits) => [
  2n ** bits - 1n,
  2n ** bits,
  -(2n ** bits),
]);
const SMALL = [0, 1, 2, 3, -1, 4, 5, 7, -2, 10, 15, 97, -7];
const signed = (number) => (`${number}`.startsWith("-") ? `(${number})` : `${number}`);

/** The first of each is the simplest. */
export const LITERALS = {
  int: [...SMALL, ...SMALL, ...SMALL, ...SMALL, 0, 1, 0, 1, 2, ...EDGES].map(signed),
  float: ["0.0", "1.0", "-0.0", "0.5", "-1.5", "2.0", "0.1", "3.25", "1.0e200", "-7.0", "1.0e-200"].map(signed),
  bool: ["false", "true"],
  unit: ["()"],
  char: ["'a'", "'\\x{e9}'", "'\\x{1F600}'", "'\\001'"],
  atom: ["@a", "@b", "@ok"],
  string: ['""', '"a"', '"ab"', '"abc"', '"b\\x{e9}"'],
  binary: ["", "1", "1, 2, 3", '"abcd"', "1, 255, 97, 200, 0, 1, 7, 195, 169", "3:600"].map(
    (text) => `(<<${text}>> : binary)`,
  ),
  bitstring: ["", "1:1", "5:3", "1, 2, 3:4", "-3:70", "97, 1"].map((text) => `(<<${text}>> : bitstring)`),
  "int list": ["([] : int list)", "[1]", "[1, 2, 3]", "[0, -1, 576460752303423487, 1, 5]", "[2, 1]"],
  "int option": ["(None : int option)", "(Some 0)", "(Some 1)"],
  "int * float": ["(0, 0.0)", "(1, -0.0)", "(2, 1.5)"],
  "int * int": ["(0, 0)", "(1, 2)", "(-1, 1)"],
  shape: ["Dot", "Ring", "(Line 1)", "(Box (0, 0.5))", "(Nest (Line 2, 1))"],
  point: ["{ x = 0, y = 0.0, z = 0 }", "{ x = 1, y = 2.0, z = 3 }"],
  "(int, int) map": ["(%{} : (int, int) map)", "%{ 1 => 2 }", "%{ 0 => 1, 2 => 0, 1 => 7 }"],
  counter: ["{ count = 0, step = 1 }"],
  "int array": ["[|0, 1|]", "[|1, 2, 3, 4|]"],
  "int -> int": ["abs", "((+) 1)", "(max 2)"],
  "int -> int -> int": ["(fun (a : int) (_ : int) -> a end)", "((+))", "((-))"],
};

export const TYPES = Object.keys(LITERALS);
/** These can be compared, and shown outside their process. */
export const DATA = TYPES.slice(0, TYPES.indexOf("counter"));

function bitsPattern(g, type) {
  const segment = () => {
    const ending = g.pick(["", "", "/little", "/signed", "/signed-little"]);
    const size = g.pick([8, 8, 1, 3, 4, 16, 12, 32, 53, 59, 60, 64, 0]);
    const computed = () => g.pick([(name) => `(${name} land 15)`, (name) => `(${name} mod 9)`])(g.variable("int") ?? 8);
    return g.pick([
      () => `${g.bind("int")}:${size}${ending}`,
      () => `${g.bind("int")}${ending}`,
      () => `${g.pick([0, 1, 97])}`,
      () => `_:${size}`,
      () => ((bits) => `${g.bind("int")}:${bits}${ending}`)(computed()),
      () => ((bytes) => `${g.bind("binary")}:${bytes}/binary`)(g.below(2) ? g.below(3) : computed()),
      () => `${g.bind("bitstring")}:${size}/bits`,
      () => (g.below(2) ? `${g.bind("float")}/float` : `${g.bind("char")}/utf8`),
    ])();
  };
  const segments = g.repeat(0, 3, segment);
  const fixedBits = segments.reduce((sum, text) => sum + Number(/:(\d+)\b(?!\/binary)/.exec(text)?.[1] ?? 0), 0);
  if (type === "binary" && fixedBits % 8 !== 0) segments.push(`_:${8 - (fixedBits % 8)}`);
  const rest = g.pick([
    () => [],
    () => ["_/bits"],
    () => [`${g.bind("bitstring")}/bits`],
    () => [`${g.bind(type)}/${type}`],
  ]);
  return `<<${[...segments, ...rest()].join(", ")}>>`;
}

const constant = (g, type) => g.literal(type);
const PATTERNS = {
  int: [constant, (g) => `${g.below(3)}`, (g) => `(${g.literal("int")} | ${g.literal("int")} | 1)`],
  float: [constant],
  bool: [constant],
  char: [constant],
  atom: [constant],
  string: [constant, (g) => `(${g.pick(['"a"', '"ab"', '"b"'])} ^ ${g.bind("string")})`],
  binary: [bitsPattern],
  bitstring: [bitsPattern],
  "int list": [
    () => "[]",
    (g) => `[${g.repeat(1, 3, () => pattern(g, "int")).join(", ")}]`,
    (g) => `(${pattern(g, "int")} :: ${pattern(g, "int list")})`,
    (g) => "([@] | _ :: @ :: _)".replaceAll("@", g.bind("int")),
  ],
  "int option": [() => "None", (g) => `(Some ${pattern(g, "int")})`],
  "int * float": [(g) => `(${pattern(g, "int")}, ${pattern(g, "float")})`],
  "int * int": [
    (g) => `(${pattern(g, "int")}, ${pattern(g, "int")})`,
    (g) => "((0, @) | (@, _))".replaceAll("@", g.bind("int")),
  ],
  shape: [
    (g) => g.pick(["Dot", "Ring", "(Dot | Line _)"]),
    (g) => `(Line ${pattern(g, "int")})`,
    (g) => `(Box (${pattern(g, "int")}, ${pattern(g, "float")}))`,
    (g) => `(Nest (${pattern(g, "shape")}, ${pattern(g, "int")}))`,
    (g) => "(Line @ | Box (@, _) | Nest (Line @, _) | Nest (_, @))".replaceAll("@", g.bind("int")),
  ],
  point: [(g) => `{ z = ${pattern(g, "int")}, y = ${pattern(g, "float")} }`, (g) => `{ x = ${pattern(g, "int")} }`],
  "(int, int) map": [(g) => `%{ ${g.below(3)} => ${pattern(g, "int")} }`],
  counter: [(g) => `{ step = ${pattern(g, "int")} }`],
};

/** Binds the pattern's names in the generator's scope. */
export function pattern(g, type, isOutermost = false) {
  const choice = g.below(8);
  if (PATTERNS[type] === undefined || choice < (isOutermost ? 1 : 5)) return choice === 1 ? "_" : g.bind(type);
  const text = g.pick(PATTERNS[type])(g, type);
  return choice === 7 ? `(${text} as ${g.bind(type)})` : text;
}
