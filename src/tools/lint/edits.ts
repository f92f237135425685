// Applies edits, whose offsets are into decoded text, to a file's own text. Its mark and its newlines are kept.
import type { Content } from "../../build/graph/file-tree.ts";
import type { Edit } from "./rule.ts";

/** Undefined unless it is UTF-8, since other bytes would not be written back as they were. */
export function editableText(content: Content | undefined): string | undefined {
  if (content === undefined || typeof content === "string") return content;
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(content);
  } catch {
    return undefined;
  }
}

export function overlap(a: Edit, b: Edit): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

/** No two of `edits` overlap. */
export function applyEdits(original: string, edits: readonly Edit[]): string {
  const newline = /\r\n?|\n/.exec(original)?.[0] ?? "\n";
  let at = original.startsWith("\ufeff") ? 1 : 0;
  let offset = 0;
  const advanceTo = (wanted: number): number => {
    for (; offset < wanted; offset++) at += original.startsWith("\r\n", at) ? 2 : 1;
    return at;
  };
  let edited = "";
  let kept = 0;
  for (const { start, end, text } of [...edits].sort((a, b) => a.start - b.start)) {
    edited += original.slice(kept, advanceTo(start)) + text.replace(/\r?\n/g, newline);
    kept = advanceTo(end);
  }
  return edited + original.slice(kept);
}
