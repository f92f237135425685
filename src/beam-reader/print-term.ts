// Prints a term as one line of Erlang that reads back as the same value and holds no control character.

import { floatText, isBareAtom, quoted } from "../erlang/text.ts";
import type { Term } from "./term.ts";
import { decodeLatin1, decodeUtf8, printable } from "./text.ts";

const NOT_ASCII_TEXT = /[^ -~\n\r\t]/;
const NOT_TEXT = /[^\P{Cc}\n\r\t]/u;

/** Terms still to print and the punctuation between them, last first. */
type Pending = (Term | string)[];

export function printTerm(term: Term): string {
  const pending: Pending = [term];
  const parts: string[] = [];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    parts.push(typeof next === "string" ? next : printStart(next, pending));
  }
  return parts.join("");
}

export function printAtom(name: string): string {
  return isBareAtom(name) ? name : quoted(name, "'", printable);
}

export function printFloat(value: number): string {
  return floatText(value, Math.abs(value) >= 1e16 ? value.toExponential().replace("+", "") : String(value));
}

export function printBitstring(bytes: Uint8Array, bitsInLastByte: number): string {
  if (bitsInLastByte < 8) {
    const last = `${bytes[bytes.length - 1] >> (8 - bitsInLastByte)}:${bitsInLastByte}`;
    return `<<${bytes.length > 1 ? `${printSegments(bytes.subarray(0, -1))},` : ""}${last}>>`;
  }
  return `<<${printSegments(bytes)}>>`;
}

/** Returns how the term starts, and leaves the rest of it in `pending`. */
function printStart(term: Term, pending: Pending): string {
  switch (term.kind) {
    case "atom":
      return printAtom(term.name);
    case "integer":
      return String(term.value);
    case "float":
      return printFloat(term.value);
    case "nil":
      return "[]";
    case "byteList": {
      const text = decodeLatin1(term.bytes);
      return NOT_ASCII_TEXT.test(text) ? `[${term.bytes.join(",")}]` : printString(text);
    }
    case "bitstring":
      return printBitstring(term.bytes, term.bitsInLastByte);
    case "externalFun":
      return `fun ${printAtom(term.module)}:${printAtom(term.name)}/${term.arity}`;
    case "opaque":
      return `#${term.what}<${printAtom(term.owner)}>`;
    case "list":
      pending.push("]");
      if (term.tail.kind !== "nil") pending.push(term.tail, "|");
      queueItems(term.items, pending, comma);
      return "[";
    case "tuple":
      pending.push("}");
      queueItems(term.items, pending, comma);
      return "{";
    case "map":
      pending.push("}");
      queueItems(term.items, pending, (index: number): string => (index % 2 === 1 ? " => " : comma(index)));
      return "#{";
    case "record":
      pending.push("}");
      queueItems(term.items, pending, (index: number): string => `${comma(index)}${printAtom(term.fields[index])} = `);
      return `#${printAtom(term.module)}:${printAtom(term.name)}{`;
  }
}

function queueItems(items: readonly Term[], pending: Pending, before: (index: number) => string): void {
  for (let index = items.length - 1; index >= 0; index--) pending.push(items[index], before(index));
}

function comma(index: number): string {
  return index === 0 ? "" : ",";
}

function printSegments(bytes: Uint8Array): string {
  const text = decodeUtf8(bytes);
  if (text === undefined || text === "" || NOT_TEXT.test(text)) return bytes.join(",");
  return text.length === bytes.length ? printString(text) : `${printString(text)}/utf8`;
}

function printString(text: string): string {
  return quoted(text, '"', printable);
}
