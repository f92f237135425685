// Reads the tables of atoms, imports, exports, lambdas and literals. A count is checked before anything is built.

import { Parser } from "binary-parser/dist/binary_parser.js";
import { decodeUnsigned } from "../opcodes/decode-operand.ts";
import type { Cursor } from "./cursor.ts";
import { inflateRest } from "./inflate.ts";
import type { FunctionEntry, Import, Lambda } from "./module.ts";
import { readAtomText, readTerm } from "./read-term.ts";
import type { Term } from "./term.ts";

type Row<Field extends string> = Readonly<Record<Field, number>>;

/** The first atom is the module's name. Other chunks number the atoms from 1. */
export function readAtoms(cursor: Cursor, encoding: "utf8" | "latin1"): string[] {
  // From OTP 28, a negative count says that the lengths are encoded like operands.
  const count = cursor.int32();
  if (count === 0) cursor.fail("the module has no name");
  cursor.claim(Math.abs(count));
  return Array.from({ length: Math.abs(count) }, (): string =>
    readAtomText(cursor, count < 0 ? decodeUnsigned(cursor) : cursor.byte(), encoding),
  );
}

export function atomAt(cursor: Cursor, atoms: readonly string[], number: number): string {
  return atoms[number - 1] ?? cursor.fail(`atom ${number} does not exist`);
}

export function readImports(cursor: Cursor, atoms: readonly string[]): Import[] {
  return readRows(cursor, cursor.uint32(), ["module", "name", "arity"]).map(
    (row: Row<"module" | "name" | "arity">): Import => ({
      module: atomAt(cursor, atoms, row.module),
      name: atomAt(cursor, atoms, row.name),
      arity: row.arity,
    }),
  );
}

export function readExports(cursor: Cursor, atoms: readonly string[]): FunctionEntry[] {
  return readRows(cursor, cursor.uint32(), ["name", "arity", "label"]).map(
    (row: Row<keyof FunctionEntry>): FunctionEntry => ({
      name: atomAt(cursor, atoms, row.name),
      arity: row.arity,
      label: row.label,
    }),
  );
}

export function readLambdas(cursor: Cursor, atoms: readonly string[]): Lambda[] {
  return readRows(cursor, cursor.uint32(), ["name", "arity", "label", "index", "captured", "checksum"]).map(
    (row: Row<keyof Lambda>): Lambda => ({
      name: atomAt(cursor, atoms, row.name),
      arity: row.arity,
      label: row.label,
      captured: row.captured,
    }),
  );
}

export function readLiterals(chunk: Cursor): Term[] {
  // From OTP 28, a size of 0 says that the table is not compressed.
  const size = chunk.uint32();
  const cursor = size === 0 ? chunk : inflateRest(chunk, size);
  const count = cursor.uint32();
  cursor.claim(count, 4);
  return Array.from({ length: count }, (): Term => readTerm(cursor.over(cursor.bytes(cursor.uint32()))));
}

/** Rows of 32-bit words, one word to a field. */
export function readRows<Field extends string>(cursor: Cursor, count: number, fields: readonly Field[]): Row<Field>[] {
  const rowSize = fields.length * 4;
  if (count > 1) cursor.claim(count, rowSize);
  const row = new Parser();
  for (const field of fields) row.uint32be(field);
  return Array.from({ length: count }, (): Row<Field> => row.parse(cursor.bytes(rowSize)));
}
