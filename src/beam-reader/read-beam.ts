// Reads a whole .beam file. Whatever the bytes, it returns a module or throws a BeamError, within the limits.

import { readCodeHeader, readFunctions } from "./code.ts";
import { type Chunk, readContainer } from "./container.ts";
import { Cursor } from "./cursor.ts";
import { damaged } from "./errors.ts";
import { Budget } from "./limits.ts";
import { readLines } from "./lines.ts";
import type { BeamModule } from "./module.ts";
import { readTerm } from "./read-term.ts";
import { readRegisterTypes } from "./register-types.ts";
import { readAtoms, readExports, readImports, readLambdas, readLiterals } from "./tables.ts";

export function readBeam(file: Uint8Array): BeamModule {
  const budget = new Budget();
  const container = readContainer(file, budget);

  function optional<Result>(id: string, read: (cursor: Cursor) => Result): Result | undefined {
    const chunk = container.chunks.find((candidate: Chunk): boolean => candidate.id === id);
    return chunk === undefined || chunk.data.length === 0 ? undefined : read(new Cursor(chunk.data, id, budget));
  }

  const atoms =
    optional("AtU8", (cursor: Cursor) => readAtoms(cursor, "utf8")) ??
    optional("Atom", (cursor: Cursor) => readAtoms(cursor, "latin1")) ??
    missing("AtU8");
  const name = atoms[0];
  const code = optional("Code", (cursor: Cursor) => cursor) ?? missing("Code");
  const imports = optional("ImpT", (cursor: Cursor) => readImports(cursor, atoms)) ?? missing("ImpT");
  const exports = optional("ExpT", (cursor: Cursor) => readExports(cursor, atoms)) ?? missing("ExpT");
  const lambdas = optional("FunT", (cursor: Cursor) => readLambdas(cursor, atoms)) ?? [];
  const literals = optional("LitT", readLiterals) ?? [];
  const strings = optional("StrT", (cursor: Cursor) => cursor.rest()) ?? new Uint8Array(0);
  const locations = optional("Line", (cursor: Cursor) => readLines(cursor, name));
  const types = optional("Type", readRegisterTypes);
  const attributes = optional("Attr", readTerm);
  const compileInfo = optional("CInf", readTerm);

  const header = readCodeHeader(code);
  const functions = readFunctions(code, header, { atoms, imports, lambdas, literals, strings, locations, types });
  return { name, container, header, imports, exports, lambdas, literals, attributes, compileInfo, functions };
}

function missing(id: string): never {
  throw damaged(`the ${id} chunk is missing or empty`);
}
