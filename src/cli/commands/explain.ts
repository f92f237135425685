// `bran explain [CODE]` prints an entry of docs/errors.md, or lists the codes.
import { join } from "node:path";
import { readBytesIfPresent } from "../../build/disk/files.ts";
import { FileProblem } from "../../build/graph/file-tree.ts";
import { printable } from "../../diagnostics/cells.ts";
import { EXPLANATIONS_PAGE, type Explanation, parseExplanations } from "../../diagnostics/explanations.ts";
import { nearestName } from "../../infer/scope/near-name.ts";
import type { Installation } from "../installation.ts";
import { FAILURE, SUCCESS, withUsage } from "../options/command.ts";
import { asksForHelp } from "../options/help.ts";
import { UsageError } from "../options/options.ts";
import { writeError, writeOut } from "../terminal/output.ts";

const HELP = `Usage: bran explain [CODE]

Says what an error or a warning means, with an example and its mend. CODE is in brackets at the end of the message's
first line, as in [missing-rec]. With no CODE, lists them all.
`;

const MOST_SUGGESTIONS = 5;

/** The page's notation for what cannot be printed, with a note for an example that uses it. */
const NOTATIONS: readonly (readonly [RegExp, string])[] = [
  [/«\d+ × /, "«3 × aN » stands for the text that many times, with N counting up: a1 a2 a3."],
  [/«bytes /, "«bytes FF FE» stands for those bytes, in hexadecimal."],
];

export function explainCommand(argv: readonly string[], installation: Installation): number {
  return withUsage(() => {
    if (asksForHelp(argv)) {
      writeOut(HELP);
      return SUCCESS;
    }
    const option = argv.find((word) => word.startsWith("-"));
    if (option !== undefined) throw new UsageError(`\`bran explain\` has no option ${option}`);
    if (argv.length > 1) throw new UsageError("`bran explain` takes one code, as in `bran explain missing-rec`");
    const entries = readExplanations(installation);
    if (argv.length === 1) return explain(argv[0], entries);
    writeOut(listOf(entries));
    return SUCCESS;
  });
}

function readExplanations({ root }: Installation): Explanation[] {
  const path = join(root, EXPLANATIONS_PAGE);
  const page = readBytesIfPresent(path);
  if (page === undefined) throw new FileProblem(`${path} is missing: install Bran again`);
  return parseExplanations(new TextDecoder().decode(page));
}

function explain(given: string, entries: readonly Explanation[]): number {
  // A code is often copied with its brackets.
  const wanted = given.replace(/^\[|\]$/g, "").toLowerCase();
  const entry = entries.find(({ code }) => code === wanted);
  if (entry !== undefined) {
    writeOut(textOf(entry));
    return SUCCESS;
  }
  const close = closeCodes(wanted, entries).map((code) => `\`${code}\``);
  const guess = close.length === 0 ? "" : `: did you mean ${close.join(" or ")}?`;
  writeError(`bran: there is no code \`${printable(given)}\`${guess}\n`);
  writeError("`bran explain` lists the codes, and `bran lint --list` describes a project's own rules.\n");
  return FAILURE;
}

/** The code that `wanted` is a slip for, or else those that it is a part of. */
function closeCodes(wanted: string, entries: readonly Explanation[]): string[] {
  const codes = entries.map(({ code }) => code);
  const nearest = nearestName(wanted, codes);
  if (nearest !== null) return [nearest];
  return wanted.length < 3 ? [] : codes.filter((code) => code.includes(wanted)).slice(0, MOST_SUGGESTIONS);
}

function textOf({ code, meaning, example }: Explanation): string {
  const diff = example.map((line) => `  ${line[0]} ${line.slice(1)}`).join("\n");
  const notes = NOTATIONS.filter(([form]) => form.test(diff)).map(([, note]) => note);
  const legend = "An example, with its mend: take out what is marked -, and put in what is marked +.";
  return `${[code, meaning, legend, diff, ...notes].join("\n\n")}\n`;
}

function listOf(entries: readonly Explanation[]): string {
  const lines = entries.flatMap(({ code, section }, index) =>
    section === entries[index - 1]?.section ? `  ${code}` : [`${section}:`, `  ${code}`],
  );
  return `${lines.join("\n")}\n`;
}
