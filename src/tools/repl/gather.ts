// Decides where one input ends and the next begins.
import { sourceFromText } from "../../front/lex/decode.ts";
import { parsePhrase } from "./phrase.ts";

export const CANCELLED = Symbol("cancelled");

export interface Lines {
  /** Null at the end of the input. */
  next(isFirst: boolean): Promise<string | null | typeof CANCELLED>;
  /** Those that have arrived and not been taken, as from a pipe or a paste. */
  readonly waiting: string[];
}

const CONTINUES = /^(\s|\||&&|\^|\+\+|(and|then|else|with|in|after|end|do)(?![\w']))/;
const BEGINS = /^(:[a-z]|(def|var|type|exception|external|open)(?![\w']))/;
const SAYS_NOTHING = /^\s*(#|$)/;

/** The next input, or null if there is none. */
export async function gatherInput(lines: Lines): Promise<string | null> {
  let taken: string[] = [];
  let isInString = false;
  let isWhole = false;
  for (;;) {
    const line = await lines.next(taken.length === 0);
    if (line === null) return taken.length === 0 ? null : taken.join("\n");
    if (line === CANCELLED) {
      taken = [];
      continue;
    }
    if (taken.length === 0) {
      if (SAYS_NOTHING.test(line)) continue;
      if (line.trimStart().startsWith(":")) return line.trim();
    } else if (!isInString && (isWhole ? !CONTINUES.test(line) && !SAYS_NOTHING.test(line) : BEGINS.test(line))) {
      lines.waiting.unshift(line);
      return taken.join("\n");
    }
    taken.push(taken.length === 0 ? line.trimStart() : line);
    const text = taken.join("\n");
    const { unfinished } = parsePhrase(sourceFromText("", text));
    isInString = unfinished === "string";
    isWhole = unfinished === null;
    if (isInString || CONTINUES.test(lines.waiting.find((each) => !SAYS_NOTHING.test(each)) ?? "")) continue;
    // After an indented line there may be more of the body, so only an empty line or an outer one ends it.
    if (line.trim() === "" || (isWhole && (taken.length === 1 || !/^[\s|]/.test(line)))) return text.trimEnd();
  }
}
