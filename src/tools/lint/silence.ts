// `# lint: ignore RULE, RULE -- why`, at the end of a line or alone on the line before.
import type { SyntaxTree } from "../../front/syntax.ts";

const DIRECTIVE = /^#\s*lint:\s*ignore\s+([\w-]+(?:\s*,\s*[\w-]+)*)/;

export function silencerOf({ file, comments }: SyntaxTree): (rule: string, offset: number) => boolean {
  const silenced = new Set<string>();
  for (const { start, end } of comments) {
    const names = DIRECTIVE.exec(file.text.slice(start, end))?.[1];
    if (names === undefined) continue;
    const line = file.lineAt(start);
    const isAlone = file.text.slice(file.lineStart(line), start).trim() === "";
    for (const name of names.split(",")) silenced.add(`${isAlone ? line + 1 : line} ${name.trim()}`);
  }
  return (rule, offset) => silenced.has(`${file.lineAt(offset)} ${rule}`);
}
