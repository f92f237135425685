// Arguments on indented lines below their function, which the parser reads as statements.
import type { SourceFile } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import { callOverLines } from "../messages/traps.ts";
import type { Expression } from "../typed-tree.ts";
import { expand } from "../types/expand.ts";

/**
 * `value` is that of statement `index`, an expression or a `var`. Warns if it is a function with its arguments below,
 * and gives the index of the last of them, or else -1.
 */
export function findArgumentsBelow(
  context: Context,
  statements: readonly Syntax.Statement[],
  index: number,
  value: Expression,
): number {
  const head = statements[index];
  const { kind } = expand(value.type);
  if (kind !== "arrow" && (kind !== "variable" || head.kind !== "name")) return -1;
  if (value.kind === "function" && head.kind === "var") return -1;
  const { file } = context;
  const depth = indentationAt(file, head.start);
  const column = head.start - file.lineStart(file.lineAt(head.start));
  let last = index;
  while (last + 1 < statements.length) {
    const next = statements[last + 1];
    if (next.kind === "var" || next.kind === "def") break;
    // What lines up with a statement that began in the middle of a line is its sibling.
    const indentation = indentationAt(file, next.start);
    if (indentation <= depth || indentation === column || file.lineAt(next.start) === file.lineAt(head.end)) break;
    last++;
  }
  if (last === index) return -1;
  // A `var` may well name a function, and be followed by the lines that use it.
  if (head.kind === "var" && (column !== depth || last + 1 === statements.length)) return -1;
  context.warn(value, callOverLines());
  return last;
}

function indentationAt(file: SourceFile, offset: number): number {
  return file.lineText(file.lineAt(offset)).search(/\S|$/);
}
