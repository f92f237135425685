// Reads the value of a literal token. Guarantees that a float is finite, an int is never -0 and is a `number` exactly
// when it is safe, text holds only Unicode scalar values, and an atom fits the VM.

import type { Span } from "../../diagnostics/source.ts";
import { MAX_ATOM_BYTES } from "../../modules/limits.ts";
import * as messages from "../errors/text-messages.ts";
import { Token } from "../lex/tokens.ts";
import type { Literal } from "../syntax.ts";
import type { Parser } from "./parser.ts";

export function atNegativeNumber(p: Parser): boolean {
  return p.kind === Token.Minus && (p.peek(1) === Token.Int || p.peek(1) === Token.Float);
}

/** At a literal token, or a negative number. */
export function parseLiteral(p: Parser): Literal {
  const negative = p.accept(Token.Minus);
  const kind = p.kind;
  const token = p.advance();
  switch (kind) {
    case Token.Int: {
      const value = p.values[token] >= 0 ? p.values[token] : intValue(p, token);
      return { kind: "int", value: negative && value !== 0 ? -value : value };
    }
    case Token.String:
      return { kind: "string", value: stringValue(p, token) };
    case Token.Float:
      return { kind: "float", value: negative ? -floatValue(p, token) : floatValue(p, token) };
    case Token.Char:
      return { kind: "char", value: charValue(p, token) };
    case Token.Atom:
      return { kind: "atom", value: atomValue(p, token) };
    default:
      return { kind: "bool", value: kind === Token.True };
  }
}

function intValue(p: Parser, token: number): number | bigint {
  const written = p.textOf(token);
  const plain = written.replaceAll("_", "");
  const radix = /^(\d+)r(.*)$/.exec(plain);
  let value: bigint;
  if (radix !== null) {
    const base = Number(radix[1]);
    if (base < 2 || base > 36) p.fail(p.spanOf(token), messages.badBase(radix[1]));
    const wrong = [...radix[2]].find((digit) => Number.parseInt(digit, 36) >= base);
    if (wrong !== undefined || radix[2] === "") p.fail(p.spanOf(token), messages.badDigit(wrong ?? null, base));
    value = digitsValue(radix[2], base);
  } else {
    if (!/^\d+$/.test(plain)) p.fail(p.spanOf(token), messages.malformedNumber(written));
    value = BigInt(plain);
  }
  return value <= Number.MAX_SAFE_INTEGER ? Number(value) : value;
}

/** By halves, as a digit at a time would take quadratic time. */
function digitsValue(digits: string, base: number): bigint {
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, base));
  const low = digits.length >> 1;
  return digitsValue(digits.slice(0, -low), base) * BigInt(base) ** BigInt(low) + digitsValue(digits.slice(-low), base);
}

function floatValue(p: Parser, token: number): number {
  const written = p.textOf(token);
  const plain = written.replaceAll("_", "");
  const value = Number(plain);
  if (Number.isNaN(value)) p.fail(p.spanOf(token), messages.malformedNumber(written));
  if (value === Number.POSITIVE_INFINITY) p.fail(p.spanOf(token), messages.floatTooLarge());
  if (value === 0 && /^[0.]*[1-9]/.test(plain)) p.fail(p.spanOf(token), messages.floatTooSmall());
  return value;
}

export function stringValue(p: Parser, token: number): string {
  const start = p.starts[token] + 1;
  const end = p.ends[token] - 1;
  return p.values[token] === 0 ? p.text.slice(start, end) : unescaped(p, start, end);
}

function charValue(p: Parser, token: number): number {
  const characters = [...unescaped(p, p.starts[token] + 1, p.ends[token] - 1)];
  if (characters.length !== 1) p.fail(p.spanOf(token), messages.malformedChar());
  return characters[0].codePointAt(0) ?? 0;
}

export function atomValue(p: Parser, token: number): string {
  const start = p.starts[token] + 1;
  const end = p.ends[token];
  const value = p.text[start] === '"' ? unescaped(p, start + 1, end - 1) : p.text.slice(start, end);
  // No UTF-16 unit takes more than three bytes.
  if (value.length * 3 > MAX_ATOM_BYTES) {
    const bytes = new TextEncoder().encode(value).length;
    if (bytes > MAX_ATOM_BYTES) p.fail(p.spanOf(token), messages.atomTooLong(bytes, MAX_ATOM_BYTES));
  }
  return value;
}

export function unescaped(p: Parser, start: number, end: number): string {
  const written = p.text.slice(start, end);
  if (!written.includes("\\")) return written;
  const escapes = /\\(?:[0-7]{1,3}|x[0-9a-fA-F]{2}|x\{[0-9a-fA-F]+\}|\^[a-zA-Z]|.)/gsu;
  return written.replace(escapes, (sequence: string, offset: number): string =>
    String.fromCodePoint(escapeValue(p, sequence, { start: start + offset, end: start + offset + sequence.length })),
  );
}

const NAMED_ESCAPES = "bdefnrstv'\"\\";
const NAMED_ESCAPE_VALUES = "\b\x7f\x1b\f\n\r \t\v'\"\\";

function escapeValue(p: Parser, sequence: string, span: Span): number {
  const letter = sequence[1];
  const named = NAMED_ESCAPES.indexOf(letter);
  if (named >= 0) return NAMED_ESCAPE_VALUES.charCodeAt(named);
  if (letter >= "0" && letter <= "7") return Number.parseInt(sequence.slice(1), 8);
  if (letter === "^" && sequence.length === 3) return sequence.charCodeAt(2) & 31;
  if (letter !== "x" || sequence.length === 2) p.fail(span, messages.unknownEscape(sequence));
  const value = Number.parseInt(sequence.slice(sequence[2] === "{" ? 3 : 2), 16);
  if (value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) p.fail(span, messages.notACodePoint(sequence));
  return value;
}
