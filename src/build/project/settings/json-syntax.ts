// Finds where each key of a JSON text stands, and says what is wrong with a text that is not JSON.
// `JSON.parse` gives the value, but no places, and its messages differ between releases of Node.
import type { Span } from "../../../diagnostics/source.ts";

/** The span is that of the key, with its quotes. */
export interface JsonKey extends Span {
  readonly name: string;
  /** The key whose value holds this one. Null at the top. */
  readonly parent: JsonKey | null;
  /** The offset of its object, which tells apart those of one list. */
  readonly object: number;
}

export interface JsonMistake {
  readonly offset: number;
  readonly cause: string;
}

/** An object or a list that has not been closed yet. */
interface Open {
  readonly offset: number;
  readonly closer: "}" | "]";
  readonly owner: JsonKey | null;
}

type Expected = "value" | "key" | "colon" | "comma" | "end";

/** A string as far as its line's end, a word, or any one character but white space. */
const TOKEN = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|[\p{L}\p{N}_$+.-]+|[^ \t\n]/gu;
const SCALAR = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;
const WORD = /^[\p{L}\p{N}_$+.-]/u;

/** Every newline of `text` is `\n`. The keys are in the order written. */
export function scanJson(text: string): JsonKey[] | JsonMistake {
  const keys: JsonKey[] = [];
  const open: Open[] = [];
  let expected: Expected = "value";
  let previous = { token: "", offset: 0 };
  for (const { 0: token, index: offset } of text.matchAll(TOKEN)) {
    const inner = open.at(-1);
    const isString = token.startsWith('"');
    const afterValue = (): Expected => (open.length === 0 ? "end" : "comma");
    if (token === inner?.closer && previous.token === ",") {
      return { offset: previous.offset, cause: `there is a comma after the last item, before \`${token}\`: remove it` };
    }
    if (token === inner?.closer && (expected === "comma" || previous.offset === inner.offset)) {
      open.pop();
      expected = afterValue();
    } else if (isString && (expected === "key" || expected === "value")) {
      const cause = stringMistake(token);
      if (cause !== null) return { offset, cause };
      if (expected === "key" && inner !== undefined) {
        const span = { start: offset, end: offset + token.length };
        keys.push({ ...span, name: JSON.parse(token), parent: inner.owner, object: inner.offset });
      }
      expected = expected === "key" ? "colon" : afterValue();
    } else if (expected === "value" && (token === "{" || token === "[")) {
      const owner = inner?.closer === "]" ? inner.owner : (keys.at(-1) ?? null);
      open.push({ offset, closer: token === "{" ? "}" : "]", owner });
      expected = token === "{" ? "key" : "value";
    } else if (expected === "value" && SCALAR.test(token)) {
      expected = afterValue();
    } else if (expected === "colon" && token === ":") {
      expected = "value";
    } else if (expected === "comma" && token === ",") {
      expected = inner?.closer === "}" ? "key" : "value";
    } else {
      const foreign = foreignSyntax(text.slice(offset, offset + 7), token);
      if (foreign !== null) return { offset, cause: foreign };
      if (expected === "comma" && (isString || WORD.test(token) || token === "{" || token === "[")) {
        return { offset: previous.offset, cause: `a comma is missing after \`${shortened(previous.token)}\`` };
      }
      return { offset, cause: unexpected(token, expected, inner) };
    }
    previous = { token, offset };
  }
  const unclosed = open.at(-1);
  if (unclosed === undefined) return expected === "end" ? keys : { offset: 0, cause: "the file is empty" };
  const cause = `the file ends before the \`${text[unclosed.offset]}\` of this line is closed: add \`${unclosed.closer}\``;
  return { offset: unclosed.offset, cause };
}

function stringMistake(token: string): string | null {
  const rest = token.slice(1).replace(/\\(["\\/bfnrt]|u[\da-fA-F]{4})/g, "");
  const badEscape = /\\.?/u.exec(rest)?.[0];
  if (badEscape !== undefined) return `\`${badEscape}\` is no escape: write a backslash twice, or use \`/\` in a path`;
  if (!rest.endsWith('"')) {
    return /[“”]/.test(rest)
      ? 'a string ends with a curly quote: write a straight one, `"`'
      : 'a string has no closing `"` on its line';
  }
  const control = [...rest].find((character) => character < " ");
  return control === undefined
    ? null
    : `a string holds a tab or another control character: write it as \`${JSON.stringify(control).slice(1, -1)}\``;
}

/** What other formats, word processors and git leave in a file. `ahead` starts with the token. */
function foreignSyntax(ahead: string, token: string): string | null {
  if (/^(\/\/|\/\*|#)/.test(ahead)) return "there is a comment, and JSON has none: remove it";
  if (/^([<=>])\1{6}/.test(ahead)) return "there is a marker of a merge conflict: resolve the conflict";
  if (ahead.startsWith("```")) return "there is the fence of a Markdown code block: remove it";
  if (token === "'") return 'a string is in single quotes: write double ones, `"`';
  if (/^[“”„‘’‚]/.test(token)) return 'there is a curly quote: write a straight one, `"`';
  if (!/^[\p{Z}\p{C}]/u.test(token)) return null;
  const number = (token.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const kind = token === "\u00a0" ? "a no-break space" : "an invisible character";
  return `there is ${kind} (U+${number}): remove it, or write a plain space`;
}

function unexpected(token: string, expected: Expected, inner: Open | undefined): string {
  const shown = `\`${shortened(token)}\``;
  if (expected === "end") return `${shown} follows the end of the value: remove it, or a bracket that closes too early`;
  if (expected === "key" && WORD.test(token)) return `the key ${shown} needs double quotes`;
  if (expected === "value" && WORD.test(token)) {
    return `${shown} is not a number, \`true\`, \`false\` or \`null\`: put text in double quotes`;
  }
  const wanted = {
    value: "a value",
    key: "a key in double quotes",
    colon: "`:` after the key",
    comma: `a comma or \`${inner?.closer}\``,
  };
  return `expected ${wanted[expected]}, and found ${shown}`;
}

function shortened(token: string): string {
  return token.length > 40 ? `${token.slice(0, 40)}...` : token;
}
