// `npm run unicode`: writes lib/runtime/runtime_unicode_tables.br, which lib/runtime/runtime_unicode.br reads. Properties come from
// Node, and case mappings from OTP, since JavaScript has no title case or folding. Both must know this version.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { formatSource } from "../src/tools/format/format.ts";
import { cachedRelease } from "./otp-cache.mjs";
import { root } from "./root.mjs";

const VERSION = "17.0";
const CODE_POINTS = 0x110000;
const MAPPINGS = ["upper", "lower", "title", "fold"];

/** A char's kind is the index of the first that it matches. */
const KINDS = [/\p{Uppercase}/u, /\p{Lowercase}/u, /\p{Lt}/u, /\p{Alphabetic}/u, /\p{N}/u, /\p{P}/u, /^/];

const segmenter = new Intl.Segmenter("en");
const isCluster = (text) => segmenter.segment(text).containing(0).segment === text;
const [KA, VIRAMA, ZWJ, FACE] = ["\u0915", "\u094d", "\u200d", "\u{1f600}"];

/** JavaScript does not expose a char's part in grapheme clusters, so this finds it by trial. In `role`'s order. */
const ROLES = [
  ["Pictograph", (c) => /\p{Extended_Pictographic}/u.test(c)],
  ["Other", (c) => /[\p{Cn}\p{Co}\p{Cs}]/u.test(c) && !/\p{Default_Ignorable_Code_Point}/u.test(c)],
  ["Control", (c) => !isCluster(`${c}\u0301`)],
  ["Regional", (c) => /\p{Regional_Indicator}/u.test(c)],
  ["Joiner", (c) => c === ZWJ],
  ["Spacing", (c) => isCluster(`a${c}`) && !isCluster(FACE + c + ZWJ + FACE)],
  ["Linker", (c) => isCluster(`a${c}`) && isCluster(KA + c + KA)],
  ["Extend", (c) => isCluster(`a${c}`) && isCluster(KA + VIRAMA + c + KA)],
  ["Non_joiner", (c) => isCluster(`a${c}`)],
  ["Prepend", (c) => isCluster(`${c}a`)],
  ["Syllable", (c) => c >= "\uac00" && c <= "\ud7a3"],
  ["Leading", (c) => isCluster(`${c}\u1100`)],
  ["Trailing", (c) => isCluster(`\u11a8${c}`)],
  ["Vowel", (c) => isCluster(`\u1161${c}`)],
  ["Consonant", (c) => isCluster(KA + VIRAMA + c)],
];

const hex = (number, digits) => number.toString(16).padStart(digits, "0");

function propertyRows() {
  const rows = [];
  for (let code = 0, last = -1; code < CODE_POINTS; code++) {
    const c = String.fromCodePoint(code);
    const role = ROLES.findIndex(([, test]) => test(c));
    const ignorable = /\p{Case_Ignorable}/u.test(c) ? 8 : 0;
    const value = (role < 0 ? 1 : role) * 16 + ignorable + KINDS.findIndex((kind) => kind.test(c));
    if (value !== last) rows.push(hex(code, 6) + hex(value, 2));
    last = value;
  }
  return rows;
}

/** For each of `MAPPINGS`, a map from a code point that it changes to those that it gives. */
function caseMappings() {
  const program = `io:format("~w.~w~n", tuple_to_list(unicode_util:spec_version())),
    [io:format("~w~n", [[C | lists:flatten([To])]]) || Name <- [${MAPPINGS}],
      {C, To} <- [{-1, []} | [{C, maps:get(Name, unicode_util:get_case(C))} || C <- lists:seq(0, ${CODE_POINTS - 1})]],
      To =/= C], halt().`;
  const erl = cachedRelease("latest")?.erl ?? "erl";
  const limits = { timeout: 300_000, killSignal: "SIGKILL" };
  const [version, ...lines] = execFileSync(erl, ["-noshell", "-eval", program], limits).toString().trim().split("\n");
  requireVersion("OTP", version);
  const mappings = [];
  for (const [code, ...to] of lines.map((line) => JSON.parse(line))) {
    if (code < 0) mappings.push(new Map());
    else mappings.at(-1).set(code, to);
  }
  return mappings;
}

/** Runs of chars that move by one distance: each of them, or every second one. */
function distanceRows(mapping) {
  const distance = (code) => (mapping.get(code)?.length === 1 ? mapping.get(code)[0] - code : 0);
  const rows = [];
  for (let code = 0; code < CODE_POINTS; ) {
    const [start, moved] = [code, distance(code)];
    const alternates = moved !== 0 && distance(code + 1) === 0;
    while (code < CODE_POINTS && distance(code) === (alternates && (code - start) % 2 === 1 ? 0 : moved)) code++;
    rows.push(hex(start, 6) + hex((moved * 2 + Number(alternates)) & 0xffffff, 6));
  }
  return rows;
}

function inGroups(items, size) {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

const inLines = (items, perLine) =>
  `  ${inGroups(items, perLine)
    .map((line) => line.join(", "))
    .join(",\n  ")}`;

/** A segment of 48 digits is narrow enough for the compiler to make the table a literal. */
function table(rows) {
  const segments = inGroups(rows, 48 / rows[0].length).map(
    (some) => `16r${some.join("_")}:${4 * some.join("").length}`,
  );
  return `<<\n${inLines(segments, 2)}\n>>`;
}

function expansions(mapping) {
  const escaped = (codes) => codes.map((code) => `\\x{${hex(code, 1)}}`).join("");
  const entries = [...mapping].filter(([, to]) => to.length > 1);
  const written = entries.map(([code, to]) => `'${escaped([code])}' => "${escaped(to)}"`);
  return `%{\n${inLines(written, 3)}\n}`;
}

function requireVersion(source, version) {
  if (version === VERSION) return;
  console.error(`The tables are of Unicode ${VERSION}, but this ${source} has Unicode ${version}.`);
  process.exit(1);
}

requireVersion("Node", process.versions.unicode);
const definitions = [
  `# Unicode ${VERSION}. Written by \`npm run unicode\`; runtime_unicode.br describes the rows.`,
  `var properties = ${table(propertyRows())}`,
  ...caseMappings().flatMap((mapping, index) => [
    `var ${MAPPINGS[index]}_distances = ${table(distanceRows(mapping))}`,
    `var ${MAPPINGS[index]}_expansions = ${expansions(mapping)}`,
  ]),
];
const path = join(root, "lib", "runtime", "runtime_unicode_tables.br");
writeFileSync(path, formatSource(path, definitions.join("\n\n")));
