// Random texts, whole and damaged, with JavaScript's JSON as the reference.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import t from "tap";
import { releases } from "../support/otp.mjs";
import { bran } from "../support/processes.mjs";
import { shell } from "../support/programs.mjs";
import { scratch } from "../support/scratch.mjs";

const cwd = scratch({ "json_echo.br": readFileSync(new URL("json_echo.br", import.meta.url)) });
t.match(bran(["-escript", "json_echo.br"], { cwd }), { status: 0, stderr: /^$/ });

let seed = 11;
function below(limit) {
  seed = (seed * 48271) % 2147483647;
  return seed % limit;
}
const pick = (items) => items[below(items.length)];
const several = (count, make) => Array.from({ length: count }, make);

// The lengths lie on both sides of where the reader stops working a number out itself.
const digits = () => several(pick([1, 2, 7, 12, 13, 14, 15, 16, 19]), () => below(10)).join("");
const exponent = () => pick(["e", "E+", "e-"]) + below(30);
const number = () =>
  pick(["", "-"]) +
  pick(["0", 1 + below(9), `${1 + below(9)}${digits()}`]) +
  pick(["", `.${digits()}`]) +
  pick(["", "", exponent()]);

const PIECES = [
  ..."a !#[]\x7fé東😀",
  "word",
  ...'n t r b f " \\ / u001f u00E9 uffff ud83d\\uDE00'.split(" ").map((e) => `\\${e}`),
];
const string = () => `"${several(below(9), () => pick(PIECES)).join("")}"`;
const spaced = (text) => pick(["", "", " ", "\r\n\t"]) + text + pick(["", "", "\n"]);

function value(depth) {
  const array = () => `[${spaced(several(below(4), () => value(depth - 1)))}]`;
  const object = () => `{${spaced(several(below(4), () => `${spaced(string())}:${value(depth - 1)}`))}}`;
  const scalars = [number, string, () => pick(["true", "false", "null"])];
  return spaced(pick(depth > 0 ? [...scalars, array, object, array, object] : scalars)());
}

function damaged(text) {
  const bytes = Buffer.from(text);
  const at = below(bytes.length);
  const byte = pick([below(256), pick([...Buffer.from('"\\,:[]{}.e-0u')])]);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(pick([[], [byte]])), bytes.subarray(at + below(2))]);
}

/** `undefined` if it is not JSON. Unlike JavaScript, Bran refuses half a surrogate pair and a float that overflows. */
function reference(bytes) {
  try {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    JSON.parse(text);
    const tokens = (text.match(/"(\\.|[^"\\])*"|-?\d[\d.eE+-]*/g) ?? []).map((token) => JSON.parse(token));
    if (tokens.some((token) => Math.abs(token) === Infinity || token.isWellFormed?.() === false)) return undefined;
    // An int has no negative zero.
    return JSON.parse(text.replace(/("(?:\\.|[^"\\])*")|(?<![eE])-(?=0(?![.eE]))/g, "$1"));
  } catch {
    return undefined;
  }
}

const texts = several(6000, (_, index) => (index % 2 ? damaged : Buffer.from)(value(below(4)))).filter((b) => b.length);
const expected = texts.map(reference);
t.ok(expected.filter((parsed) => parsed === undefined).length > 1000, "many texts are not JSON");

for (const release of releases()) {
  const input = texts.map((bytes) => `${bytes.toString("hex")}\n`).join("");
  const lines = shell(release, '"$@"', [join(cwd, "json_echo")], { input }).stdout.split("\n");
  const wrong = texts.filter((_, index) => {
    const [kind, ...written] = lines[index].split(" ");
    if (expected[index] === undefined) return kind !== "error";
    return (
      kind !== "ok" || !written.every((hex) => isDeepStrictEqual(JSON.parse(Buffer.from(hex, "hex")), expected[index]))
    );
  });
  t.strictSame(wrong.slice(0, 5).map(String), [], `on OTP ${release.name}`);
}
