// Damaged copies of the golden programs, and what the compiler owes each of them.
import { join } from "node:path";
import fc from "fast-check";
import { root } from "../../scripts/root.mjs";
import { renderDiagnostic } from "../../src/diagnostics/render.ts";
import { compileFiles } from "../support/compile.mjs";
import { filesOf, findPrograms } from "../support/golden.mjs";

/** A word, a literal or a run of signs, with the blanks after it. */
const PIECE = /(?:"(?:[^"\\]|\\.)*"|\d+\.\d+|@?[\w']+|[-+*/<>=|&^:.?]+|\S)\s*/gsu;
const STRAYS = [
  ..."\"'\\#@~?!$%_;,.|()[]{}\t\n\r\0\u00a0\u201c\u202e\ufeffé😀",
  ..."def var rec and in end type of open external attribute exception mutable fun do if then else match with when as"
    .concat(" try raise assert return perform receive after for to while ref () [] << >> [| |] %{ => -> <- := :: |> ??")
    .concat(" 'a 0 -1 0.0 1.0e308 36rzz 99999999999999999999 :0 /utf8 /float /bits -unit:0 \\x{ List. M. module_info")
    .split(" ")
    .map((word) => `${word} `),
];

const programs = findPrograms(join(root, "test", "golden")).map((program) =>
  Object.entries(filesOf(program)).map(([path, bytes]) => [
    path,
    `${bytes}`.replace(/^#.*\n/gm, "").match(PIECE) ?? [],
  ]),
);

const kindOf = (piece) =>
  piece.replace(/^(?:([a-z_])|([A-Z])|(\d)|(["'@])|.).*/s, (_, ...all) => all.findIndex(Boolean));
const isKeyword = (piece) => STRAYS.includes(`${piece.trim()} `) && /^[a-z]/.test(piece);

/** Each changes `pieces` near `at`. Swapping like for like keeps the syntax, and so reaches the later passes. */
const EDITS = {
  remove: (pieces, at, n) => pieces.splice(at, 1 + (n % 3)),
  stray: (pieces, at, n) => pieces.splice(at, n % 2, STRAYS[(n >> 1) % STRAYS.length]),
  copy: (pieces, at, n) => pieces.splice(at, 0, ...pieces.slice(n % pieces.length).slice(0, 1 + (n % 7))),
  repeat: (pieces, at, n) =>
    pieces.splice(
      at,
      0,
      pieces
        .slice(at, at + 1 + (n % 4))
        .join("")
        .repeat(n % 300),
    ),
  cut: (pieces, at, n) => pieces.splice(at, pieces.length, pieces[at].slice(0, n % 4)),
  alike(pieces, at, n) {
    const isOperand = (piece) => /^[\w"'@]/.test(piece) && !isKeyword(piece);
    const index = pieces.findIndex((piece, index) => index >= at && isOperand(piece));
    if (index < 0) return;
    const near = pieces.slice(Math.max(0, index - 25), index + 25).filter(isOperand);
    const choices = near.filter((piece) => n % 4 === 0 || kindOf(piece) === kindOf(pieces[index]));
    pieces[index] = choices[(n >> 2) % choices.length].trimEnd() + /\s*$/.exec(pieces[index])[0];
  },
};

const any = fc.noBias(fc.nat());
const edit = fc.tuple(fc.noBias(fc.constantFrom(...Object.keys(EDITS), ...Array(6).fill("alike"))), any, any);

/** The files of a program, one of them damaged, and that one's path. */
export const mutants = fc
  .tuple(any, any, fc.array(edit, { minLength: 1, maxLength: 2 }))
  .map(([which, file, edits]) => {
    const program = programs[which % programs.length];
    const [path, original] = program[file % program.length];
    const pieces = [...original];
    for (const [name, at, n] of edits) if (pieces.length > 0) EDITS[name](pieces, at % pieces.length, n);
    const files = program.map(([each, text]) => [each, Buffer.from((each === path ? pieces : text).join(""))]);
    return { path, files: Object.fromEntries(files), [fc.toStringMethod]: () => `${path}:\n${pieces.join("")}` };
  });

/** Throws unless the program compiles, or is refused with errors that can be shown. Says which. */
export function outcomeOf({ files }) {
  const { modules, diagnostics } = compileFiles(files);
  for (const diagnostic of diagnostics) {
    const { file, start, end, code } = diagnostic;
    if (!(start >= 0 && start <= end && end <= file.text.length)) throw new Error(`${code} is at ${start}..${end}`);
    const shown = renderDiagnostic(diagnostic);
    const slip = /undefined|\[object |NaN/.exec(shown.replaceAll(code, ""))?.[0];
    if (slip !== undefined && !Object.values(files).some((bytes) => bytes.includes(slip))) throw new Error(shown);
    if (/[^\P{Cc}\n]|\u202e/u.test(shown)) throw new Error(`${code} shows a raw control character`);
  }
  const hasError = diagnostics.some(({ severity }) => severity === "error");
  if (hasError === modules.every(({ isSound }) => isSound)) throw new Error("the verdict and the errors disagree");
  if (!hasError) return "compiled";
  return modules.some(({ node }) => node.tree?.diagnostics.length !== 0) ? "unparsed" : "ill-typed";
}
