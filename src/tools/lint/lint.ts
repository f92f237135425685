// Lints a set of sources, and works out their fixes. Writes nothing.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { Analysis, type Changes, type LintInput } from "./analysis.ts";
import { applyEdits, editableText, overlap } from "./edits.ts";
import type { Edit } from "./rule.ts";
import { type ActiveRule, type Finding, runRules } from "./run.ts";

/** A fix can make room for another, but two rules could also undo each other for ever. */
const MOST_ROUNDS = 10;

export interface Outcome {
  /** The compiler's. A module that has one, or needs a module that has, is not linted. */
  readonly errors: Diagnostic[];
  readonly findings: Finding[];
  readonly failures: string[];
  /** The rest describes the sources with these made. */
  readonly changes: Changes;
}

async function examine(analysis: Analysis, rules: readonly ActiveRule[], changes: Changes): Promise<Outcome> {
  const results: Pick<Outcome, "findings" | "failures">[] = [];
  for (const subject of analysis.subjects()) results.push(await runRules(subject, rules));
  const findings = results.flatMap((each) => each.findings);
  return { errors: analysis.errors, findings, failures: results.flatMap((each) => each.failures), changes };
}

export function lint(input: LintInput, rules: readonly ActiveRule[]): Promise<Outcome> {
  return examine(new Analysis(input, new Map(), "types"), rules, new Map());
}

/** Takes only fixes after which all the sources still compile. */
export async function lintAndFix(input: LintInput, rules: readonly ActiveRule[]): Promise<Outcome> {
  let changes: Changes = new Map();
  let analysis = new Analysis(input, changes, "beam");
  for (let round = 0; ; round++) {
    const outcome = await examine(analysis, rules, changes);
    if (outcome.errors.length > 0) return withReasons(outcome, () => "there are errors to mend first");
    if (round === MOST_ROUNDS) return withReasons(outcome, () => `${MOST_ROUNDS} rounds of fixes did not settle`);
    const before = changes;
    const textOf = (path: string): string | undefined => before.get(path) ?? editableText(input.files.read(path));
    const texts = new Map(
      [...new Set(outcome.findings.map(({ file }) => file.path))].map((path) => [path, textOf(path)]),
    );
    let taken: Finding[] = [];
    // All at once, which nearly always works, and otherwise by halves.
    const batches = [outcome.findings.filter(({ fix, file }) => fix.length > 0 && texts.get(file.path) !== undefined)];
    for (const batch of batches) {
      const { chosen, edits } = compatible(taken.concat(batch));
      if (chosen.length === taken.length) continue;
      const trial = new Map(before);
      for (const [path, own] of edits) trial.set(path, applyEdits(texts.get(path) ?? "", own));
      const tried = new Analysis(input, trial, "beam");
      if (tried.errors.length === 0) [taken, changes, analysis] = [chosen, trial, tried];
      else if (batch.length > 1) batches.push(batch.slice(0, batch.length >> 1), batch.slice(batch.length >> 1));
    }
    if (taken.length > 0) continue;
    return withReasons(outcome, ({ file }) =>
      texts.get(file.path) === undefined ? "the file is not UTF-8" : "the result would not compile",
    );
  }
}

/** Leaves out each finding whose fix overlaps an earlier one, or itself. */
function compatible(findings: readonly Finding[]): { chosen: Finding[]; edits: Map<string, Edit[]> } {
  const edits = new Map<string, Edit[]>();
  const chosen = findings.filter(({ file, fix }) => {
    const earlier = edits.get(file.path) ?? [];
    const all = earlier.concat(fix);
    const isClear = fix.every((edit, i) => all.every((other, j) => j === earlier.length + i || !overlap(edit, other)));
    if (isClear) edits.set(file.path, all);
    return isClear;
  });
  return { chosen, edits };
}

function withReasons(outcome: Outcome, why: (finding: Finding) => string): Outcome {
  const findings = outcome.findings.map((each) =>
    each.fix.length === 0 ? each : { ...each, details: [`Its fix was not made: ${why(each)}.`] },
  );
  return { ...outcome, findings };
}
