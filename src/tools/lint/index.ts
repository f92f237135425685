// `bran/lint`: the types for writing a rule, and a helper for testing one.
import { dirname } from "node:path";
import { prebuiltLibrary } from "../../build/disk/prebuilt.ts";
import { MemoryTree } from "../../build/graph/file-tree.ts";
import { PLAIN, renderDiagnostic } from "../../diagnostics/render.ts";
import { lint, lintAndFix } from "./lint.ts";
import type { Options, Rule, Severity } from "./rule.ts";

export type { Span } from "../../diagnostics/source.ts";
export type { Definition, Expression, Pattern, TypedModule } from "../../infer/typed-tree.ts";
export type { Type } from "../../infer/types/types.ts";
export type { Edit, Options, Report, Rule, RuleContext, RuleVisitor, Severity } from "./rule.ts";

export interface RuleTest {
  /** `text` is the source within the report's span. */
  readonly reports: { line: number; text: string; message: string; severity: Severity }[];
  /** The source as `bran lint --fix` would leave it. */
  readonly fixed: string;
}

/** Lints `source` as `example.br`, beside any other `files`. Rejects if that does not compile, or if the rule throws. */
export async function testRule<Own extends Options>(
  rule: Rule<Own>,
  source: string,
  { options, files = {} }: { options?: Partial<Own>; files?: Readonly<Record<string, string>> } = {},
): Promise<RuleTest> {
  const path = "example.br";
  const tree = new MemoryTree(Object.entries({ ...files, [path]: source }));
  // This file is built into dist/.
  const library = prebuiltLibrary(dirname(__dirname));
  const input = { files: tree, library, searchPath: [], entries: [path], targets: [path] };
  const rules = [{ rule, options: { ...rule.options, ...options } }];
  const { errors, findings, failures } = await lint(input, rules);
  const problems = errors.map((error) => renderDiagnostic(error, PLAIN)).concat(failures);
  if (problems.length > 0) throw new Error(problems.join("\n"));
  const reports = findings.map(({ file, start, end, title, severity }) => ({
    line: file.lineAt(start),
    text: file.text.slice(start, end),
    message: title,
    severity,
  }));
  return { reports, fixed: (await lintAndFix(input, rules)).changes.get(path) ?? source };
}
