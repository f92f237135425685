// Reads the entries of docs/errors.md. The page is the only copy of them, so `bran explain` cannot disagree with it.

export interface Explanation {
  readonly code: string;
  /** The heading that it is under. */
  readonly section: string;
  readonly meaning: string;
  /** The lines of a diff, from a program that draws the diagnostic to one that does not. */
  readonly example: readonly string[];
}

/** From the package's root. */
export const EXPLANATIONS_PAGE = "docs/errors.md";

const ENTRY = /^(\S+)\n\n(.+?)\n\n```diff\n(.+?)\n```\n/s;

/** In the page's order. */
export function parseExplanations(page: string): Explanation[] {
  // git may have checked the page out with Windows' newlines.
  const sections = page.replaceAll("\r\n", "\n").split(/^## /m).slice(1);
  return sections.flatMap((text) => {
    const [opening, ...entries] = text.split(/^### /m);
    const section = opening.slice(0, opening.indexOf("\n"));
    return entries.flatMap((entry) => {
      const parts = ENTRY.exec(entry);
      return parts === null ? [] : { code: parts[1], section, meaning: parts[2], example: parts[3].split("\n") };
    });
  });
}
