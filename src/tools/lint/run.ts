// Runs rules over a module. What one rule does wrong is told with its name, and stops no other.
import { inspect } from "node:util";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../diagnostics/source.ts";
import { printType } from "../../infer/print/type.ts";
import { type Node, type Visit, visitsOf } from "./nodes.ts";
import type { Edit, Options, Report, Rule, RuleContext, Severity, Subject } from "./rule.ts";
import { silencerOf } from "./silence.ts";

export interface ActiveRule {
  readonly rule: Rule;
  readonly options: Options;
  /** Overrides that of each report. */
  readonly severity?: Severity;
}

/** Its `code` is the rule's name. */
export interface Finding extends Diagnostic {
  readonly fix: readonly Edit[];
}

export function reasonOf(thrown: unknown): string {
  return (thrown instanceof Error ? thrown.message : inspect(thrown)).split("\n")[0];
}

export async function runRules(
  subject: Subject,
  rules: readonly ActiveRule[],
): Promise<{ findings: Finding[]; failures: string[] }> {
  const { file, module } = subject;
  const visits = visitsOf(module.definitions);
  const parents = new Map<Node, Node | undefined>(visits.map(({ node, parent }) => [node, parent]));
  const isSilenced = silencerOf(subject.syntax);
  const findings: Finding[] = [];
  const failures: string[] = [];
  for (const active of rules) {
    const { rule, options } = active;
    const own: Finding[] = [];
    const context: RuleContext = {
      ...subject,
      options,
      report: (report) => own.push(findingOf(report, active, subject)),
      textOf: ({ start, end }) => file.text.slice(start, end),
      printType: (type) => printType(type, module.interface.name),
      parentOf: (node) => parents.get(node),
    };
    try {
      await guarded(() => visitAll(rule, context, visits));
      for (const finding of own) if (!isSilenced(rule.name, finding.start)) findings.push(finding);
    } catch (thrown) {
      failures.push(`the rule ${rule.name} failed on ${file.path}: ${reasonOf(thrown)}`);
    }
  }
  return { findings: findings.sort((a, b) => a.start - b.start), failures };
}

/** Without this, a promise that never settles would end Node in silence, and a stray rejection with a stack trace. */
export async function guarded<Result>(action: () => Promise<Result>): Promise<Result> {
  let fail: (reason: unknown) => void = () => {};
  const failure = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const stall = (): void => void setImmediate(fail, new Error("it waits for a promise that never settles"));
  process.once("beforeExit", stall).on("uncaughtException", fail).on("unhandledRejection", fail);
  // Node tells of a stray rejection only at the next turn of its loop.
  const drained = action().then((result) => new Promise<Result>((resolve) => setImmediate(resolve, result)));
  try {
    return await Promise.race([drained, failure]);
  } finally {
    process.off("beforeExit", stall).off("uncaughtException", fail).off("unhandledRejection", fail);
  }
}

async function visitAll(rule: Rule, context: RuleContext, visits: readonly Visit[]): Promise<void> {
  const visitor = await rule.create(context);
  if (typeof visitor !== "object" || visitor === null) throw new Error("`create` must return a visitor");
  for (const { kind, node } of visits) {
    let outcome: unknown;
    if (kind === "definition") outcome = visitor.definition?.(node);
    else outcome = kind === "expression" ? visitor.expression?.(node) : visitor.pattern?.(node);
    if (outcome !== undefined) await outcome;
  }
  await visitor.end?.();
}

/** A project's rule is JavaScript, so nothing about its report can be taken on trust. */
function findingOf(report: Report, active: ActiveRule, { file }: Subject): Finding {
  const { span, message, hint, severity = "warning", fix = [] } = report;
  const isSpan = (each: Span | undefined): boolean =>
    each !== undefined &&
    Number.isInteger(each.start) &&
    Number.isInteger(each.end) &&
    0 <= each.start &&
    each.start <= each.end &&
    each.end <= file.text.length;
  if (!isSpan(span)) throw new Error("a report needs a `span` within the file");
  if (typeof message !== "string" || typeof (hint ?? "") !== "string")
    throw new Error("a report's `message` and `hint` must be strings");
  if (severity !== "warning" && severity !== "error") throw new Error('a `severity` is "warning" or "error"');
  if (!Array.isArray(fix) || !fix.every((edit) => isSpan(edit) && typeof edit.text === "string")) {
    throw new Error("a `fix` is a list of { start, end, text } within the file");
  }
  const { start, end } = span;
  return { code: active.rule.name, title: message, hint, severity: active.severity ?? severity, file, start, end, fix };
}
