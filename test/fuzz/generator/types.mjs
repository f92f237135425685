// The types that random programs use, with their constants.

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
  float: [
    "0.0",
    "1.0",
    "-0.0",
    "0.5",
    "-1.5",
    "2.0",
    "0.1",
    "3.25",
    "1.0e200",
    "-7.0",
    "1.0e-200",
    "65504.0",
    "1.0e-6",
  ].map(signed),
  bool: ["false", "true"],
  unit: ["()"],
  char: ["'a'", "'\\x{e9}'", "'\\x{1F600}'", "'\\001'"],
  atom: ["@a", "@b", "@ok"],
  string: ['""', '"a"', '"ab"', '"abc"', '"b\\x{e9}"', '"\\x{1F600}\\n~"'],
  binary: [
    "",
    "1",
    "1, 2, 3",
    '"abcd"',
    "1, 255, 97, 200, 0, 1, 7, 195, 169",
    "3:600",
    "0, 97, 216, 61, 222, 0, 124, 0",
  ].map((text) => `(<<${text}>> : binary)`),
  bitstring: ["", "1:1", "5:3", "1, 2, 3:4", "-3:70", "97, 1"].map((text) => `(<<${text}>> : bitstring)`),
  "int list": ["([] : int list)", "[1]", "[1, 2, 3]", "[0, -1, 576460752303423487, 1, 5]", "[2, 1]"],
  "int option": ["(None : int option)", "(Some 0)", "(Some 1)"],
  "int * float": ["(0, 0.0)", "(1, -0.0)", "(2, 1.5)"],
  "int * int": ["(0, 0)", "(1, 2)", "(-1, 1)"],
  shape: ["Dot", "Ring", "(Line 1)", "(Box (0, 0.5))", "(Nest (Line 2, 1))"],
  point: ["{ x = 0, y = 0.0, z = 0 }", "{ x = 1, y = 2.0, z = 3 }"],
  "(int, int) map": ["(%{} : (int, int) map)", "%{ 1 => 2 }", "%{ 0 => 1, 2 => 0, 1 => 7 }"],
  "(int, string) result": ["(Ok 0 : (int, string) result)", '(Error "a" : (int, string) result)'],
  exn: [
    ...["Stop", "Halt", "(Carry 1)", "(Letter 'a')", "Not_found", '(Failure "a")', "Division_by_zero"],
    ...["(Exit (Obj.magic 1))", "(Throw (Obj.magic 1))"],
  ],
  counter: ["{ count = 0, step = 1 }"],
  "int array": ["[|0, 1|]", "[|1, 2, 3, 4|]", "[|0, 0|]", "[|1, 0, 2|]"],
  "(int) ref": ["(ref 0)"],
  token: ["(seal 0)", "(seal 1)"],
  "int mailbox": ["(Mailbox.create () : int mailbox)"],
  "int -> int": ["abs", "((+) 1)", "(max 2)"],
  "int -> int -> int": ["(fun (a : int) (_ : int) -> a end)", "((+))", "((-))"],
};

export const TYPES = Object.keys(LITERALS);
/** These have an order, and mean the same outside their process. */
export const DATA = TYPES.slice(0, TYPES.indexOf("counter"));
