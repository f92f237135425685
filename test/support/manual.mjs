// The examples of a page in docs/, for tests that follow it as a reader would.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../../scripts/root.mjs";

/** The page's fenced blocks in order, as `{ language, text }`. With a `heading`, only those of that section. */
export function blocksOf(page, heading) {
  const whole = readFileSync(join(root, "docs", page), "utf8");
  const part = heading === undefined ? whole : whole.split(/^## /m).find((each) => each.startsWith(`${heading}\n`));
  return [...part.matchAll(/^```(\w*)\n(.*?)^```$/gms)].map(([, language, text]) => ({ language, text }));
}

/** The text of a section's first block in `language`. */
export function exampleOf(page, heading, language) {
  return blocksOf(page, heading).find((block) => block.language === language).text;
}
