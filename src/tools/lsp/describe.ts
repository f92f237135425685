// Types and documentation for the reader: hovers and inlay hints.
import { type Hover, type InlayHint, InlayHintKind } from "vscode-languageserver";
import type { SourceFile, Span } from "../../diagnostics/source.ts";
import type { Meaning } from "../../infer/observer.ts";
import { TypePrinter } from "../../infer/print/type.ts";
import { errorType, exnType } from "../../infer/types/builtins.ts";
import { somePart } from "../../infer/types/expand.ts";
import { resolve, type Type } from "../../infer/types/types.ts";
import { type Analyser, type Analysis, treesOf } from "./analyser.ts";
import { definitionsOf, nameAt } from "./navigation.ts";
import { type Cursor, positionAt, rangeOf } from "./places.ts";
import { declarationsOf } from "./symbols.ts";

const PARTS_SHOWN = 200;
const PARTS_IN_A_HINT = 12;

export function signatureOf(meaning: Meaning, module: string): string {
  const printer = new TypePrinter(module, PARTS_SHOWN);
  if ("body" in meaning) return `type ${printer.declaration(meaning)}`;
  if (!("owner" in meaning)) return `${meaning.name} : ${printer.print(meaning.type)}`;
  if ("index" in meaning) return printer.naming(meaning.owner.parameters).field(meaning);
  const { owner } = meaning;
  if (owner === exnType.declaration) return `exception ${printer.variant(meaning)}`;
  const result = printer.print({ kind: "named", declaration: owner, args: owner.parameters });
  return `${printer.variant(meaning)} : ${result}`;
}

/** The interface's words come before the implementation's. */
function documentationOf(analyser: Analyser, analysis: Analysis, meaning: Meaning): string | undefined {
  for (const { file, start } of definitionsOf(analyser, analysis, meaning).reverse()) {
    const tree = treesOf(analyser.parse(file.path)).find((each) => each.file.path === file.path);
    const found =
      tree && declarationsOf(tree).find((each) => [each, ...each.members].some(({ name }) => name.start === start));
    if (found?.documentation) return found.documentation;
  }
  return undefined;
}

export function hoverAt(analyser: Analyser, cursor: Cursor): Hover | null {
  const found = nameAt(analyser, cursor);
  if (found === undefined) return null;
  const { analysis, occurrence } = found;
  const { name } = analysis.module;
  const general = signatureOf(occurrence.meaning, name);
  const here = occurrence.type && new TypePrinter(name, PARTS_SHOWN).print(occurrence.type);
  const code = here === undefined || general.endsWith(` : ${here}`) ? general : `${general}\n# here: ${here}`;
  const words = documentationOf(analyser, analysis, occurrence.meaning);
  const value = `\`\`\`bran\n${code}\n\`\`\`${words === undefined ? "" : `\n\n${words}`}`;
  return { contents: { kind: "markdown", value }, range: rangeOf(cursor.file, occurrence) };
}

/** After each variable and parameter that has no annotation. */
export function inlayHints({ names, module }: Analysis, file: SourceFile, shown: Span): InlayHint[] {
  const hints: InlayHint[] = [];
  let printer = new TypePrinter(module.name, PARTS_IN_A_HINT);
  const items = module.tree?.items ?? [];
  let item = 0;
  for (const { meaning, defines, start, end, file: holder } of names.occurrences) {
    if (!defines || holder.path !== file.path || "owner" in meaning || "body" in meaning) continue;
    // Within a definition, a type variable keeps its name.
    for (; item < items.length && items[item].end < start; item++)
      printer = new TypePrinter(module.name, PARTS_IN_A_HINT);
    const isFunction = /\b(def|rec|and) +$/.test(file.text.slice(Math.max(0, start - 12), start));
    if (isFunction || /^ *:(?![:=])/.test(file.text.slice(end, end + 12)) || hasError(meaning.type)) continue;
    const label = `: ${printer.print(meaning.type)}`;
    if (shown.start <= end && end <= shown.end)
      hints.push({ position: positionAt(file, end), label, kind: InlayHintKind.Type });
  }
  return hints;
}

function hasError(type: Type): boolean {
  return somePart(resolve(type), (part) => part === errorType);
}
