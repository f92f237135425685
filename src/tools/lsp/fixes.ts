// Quick fixes for diagnostics.
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { lex } from "../../front/lex/lexer.ts";
import { Token } from "../../front/lex/tokens.ts";
import type { Analyser } from "./analyser.ts";
import { type Edit, edited } from "./places.ts";

export interface Fix {
  readonly title: string;
  readonly edit: Edit;
}

/** Each arm costs a check of the module. */
const MOST_ARMS = 30;

export function fixFor(analyser: Analyser, diagnostic: Diagnostic): Fix | undefined {
  if (diagnostic.code === "missing-rec") return addRec(analyser, diagnostic);
  if (diagnostic.code === "missing-case") return addArms(analyser, diagnostic);
  const near = /^Did you mean `([\w'.~?]+)`\?/.exec(diagnostic.hint ?? "")?.[1];
  if (near === undefined) return undefined;
  // Only the name changes, not the module or the mark before it, nor a label's value.
  const text = near.replace(/^.*[.~?]/, "");
  const written = /^([~?]|[A-Z][\w']*\.|)([\w']+)/.exec(diagnostic.file.text.slice(diagnostic.start, diagnostic.end));
  if (written === null) return undefined;
  const start = diagnostic.start + written[1].length;
  return { title: `Change to \`${near}\``, edit: { start, end: start + written[2].length, text } };
}

/** Tries the nearest `def` of that name first, since an earlier one may not be the one that encloses the use. */
function addRec(analyser: Analyser, { file, start, end }: Diagnostic): Fix | undefined {
  const name = file.text.slice(start, end);
  const { kinds, starts, ends, count } = lex(file.text.slice(0, start));
  for (let token = count - 2; token > 0; token--) {
    if (kinds[token - 1] !== Token.Def && kinds[token - 1] !== Token.TopDef) continue;
    if (file.text.slice(starts[token], ends[token]) !== name) continue;
    const edit = { start: starts[token], end: starts[token], text: "rec " };
    const { diagnostics } = analyser.tryOut(file.path, edited(file.text, [edit]));
    if (!diagnostics.some((each) => each.code === "missing-rec" && each.start === start + edit.text.length))
      return { title: `Add \`rec\` to \`${name}\``, edit };
  }
  return undefined;
}

/** Adds the checker's example of a missing value, until it has no more. */
function addArms(analyser: Analyser, first: Diagnostic): Fix | undefined {
  const { file } = first;
  const end = closingEnd(analyser, first);
  if (end === undefined) return undefined;
  const line = file.lineAt(end);
  const indentation = /^[ \t]*/.exec(file.lineText(line))?.[0] ?? "";
  const startsLine = file.lineStart(line) + indentation.length === end;
  const lastArm = [...file.text.slice(first.start, end).matchAll(/^([ \t]*)\|(?![|>])/gm)].map(([, space]) => space);
  const armIndentation = lastArm.find((space) => space.length >= indentation.length) ?? indentation;
  const start = startsLine ? file.lineStart(line) : end;
  let text = "";
  let missing: Diagnostic | undefined = first;
  for (let count = 0; missing !== undefined && count < MOST_ARMS; count++) {
    const example = /no arm for `(.*)`$/s.exec(missing.title)?.[1];
    if (example === undefined) break;
    const arm = `| ${example} -> failwith "todo"`;
    const longer = text + (startsLine ? `${armIndentation}${arm}\n` : `${arm} `);
    const { diagnostics } = analyser.tryOut(file.path, edited(file.text, [{ start, end: start, text: longer }]));
    if (
      diagnostics.some(
        (each) => each.file.path === file.path && each.start >= start && each.start < start + longer.length,
      )
    )
      break;
    text = longer;
    missing = diagnostics.find((each) => each.code === first.code && each.start === first.start);
  }
  return text === "" ? undefined : { title: "Add the missing arms", edit: { start, end: start, text } };
}

/** The offset of the `end` of the match that a warning is about. */
function closingEnd(analyser: Analyser, { file, start }: Diagnostic): number | undefined {
  const pending: unknown[] = [
    analyser.parse(file.path).tree?.items.find((item) => item.start <= start && start < item.end),
  ];
  let end: number | undefined;
  // Outer nodes come first, so the last one found is the innermost.
  for (const node of pending) {
    if (typeof node !== "object" || node === null) continue;
    if ("start" in node && "end" in node && typeof node.start === "number" && typeof node.end === "number") {
      if (start < node.start || start >= node.end) continue;
      if ("kind" in node && (node.kind === "match" || node.kind === "cases")) end = node.end - "end".length;
    }
    for (const part of Object.values(node)) pending.push(part);
  }
  return end;
}
