// Replaces the indexes in an instruction's operands by what they stand for. An index past its table is an error.

import type { RawOperand } from "../opcodes/decode-operand.ts";
import type { Cursor } from "./cursor.ts";
import type { Import, Lambda, Location, Operand, RegisterType } from "./module.ts";
import { atomAt } from "./tables.ts";
import type { Term } from "./term.ts";

export interface Tables {
  readonly atoms: readonly string[];
  readonly imports: readonly Import[];
  readonly lambdas: readonly Lambda[];
  readonly literals: readonly Term[];
  readonly strings: Uint8Array;
  /** These two are undefined when stripped from the file or of an unknown version. */
  readonly locations: readonly Location[] | undefined;
  readonly types: readonly RegisterType[] | undefined;
}

/** A segment of `bs_create_bin` is its type, number, unit, flags, value and size. */
export const SEGMENT_OPERANDS = 6;

/** Resolves the indexes that an operand's own tag announces. */
export function resolveOperand(raw: RawOperand, tables: Tables, cursor: Cursor): Operand {
  switch (raw.kind) {
    case "atom":
      return raw.index === 0 ? { kind: "nil" } : { kind: "atom", name: atomAt(cursor, tables.atoms, raw.index) };
    case "label":
      return { kind: "label", label: raw.label, target: undefined };
    case "literal":
      return { kind: "literal", index: raw.index, term: entry(tables.literals, raw.index, "literal", cursor) };
    case "typedRegister": {
      const type = tables.types && entry(tables.types, raw.typeIndex, "type", cursor);
      return { kind: "typedRegister", register: raw.register, type };
    }
    case "list":
      return {
        kind: "list",
        items: raw.items.map((item: RawOperand): Operand => resolveOperand(item, tables, cursor)),
      };
    default:
      return raw;
  }
}

/** Resolves, in place, the plain numbers that are indexes only because of the instruction they are in. */
export function resolveIndexes(op: string, args: Operand[], tables: Tables, cursor: Cursor): void {
  switch (op) {
    case "bif0":
      args[0] = asImport(args[0], tables, cursor);
      break;
    case "call_ext":
    case "call_ext_last":
    case "call_ext_only":
    case "bif1":
    case "bif2":
    case "bif3":
      args[1] = asImport(args[1], tables, cursor);
      break;
    case "gc_bif1":
    case "gc_bif2":
    case "gc_bif3":
      args[2] = asImport(args[2], tables, cursor);
      break;
    case "make_fun2":
    case "make_fun3":
    case "call_fun2":
      args[0] = asLambda(args[0], tables, cursor);
      break;
    case "line":
    case "executable_line":
      args[0] = asLocation(args[0], tables, cursor);
      break;
    case "debug_line":
      args[1] = asLocation(args[1], tables, cursor);
      break;
    case "put_string":
    case "bs_put_string":
      args[1] = asString(args[1], args[0], 1, tables, cursor);
      break;
    case "bs_match_string":
      args[3] = asString(args[3], args[2], 8, tables, cursor);
      break;
    case "bs_create_bin":
      args[5] = withStringSegments(args[5], tables, cursor);
      break;
  }
}

function entry<Entry>(table: readonly Entry[], index: number, what: string, cursor: Cursor): Entry {
  return table[index] ?? cursor.fail(`${what} ${index} does not exist`);
}

function asImport(operand: Operand, tables: Tables, cursor: Cursor): Operand {
  if (operand.kind !== "unsigned") return operand;
  return { kind: "import", target: entry(tables.imports, Number(operand.value), "import", cursor) };
}

function asLambda(operand: Operand, tables: Tables, cursor: Cursor): Operand {
  if (operand.kind !== "unsigned") return operand;
  const index = Number(operand.value);
  return { kind: "lambda", index, target: entry(tables.lambdas, index, "lambda", cursor) };
}

function asLocation(operand: Operand, tables: Tables, cursor: Cursor): Operand {
  if (operand.kind !== "unsigned") return operand;
  const index = Number(operand.value);
  if (index === 0 || tables.locations === undefined) return { kind: "location", index, location: undefined };
  const location = tables.locations[index - 1] ?? cursor.fail(`source location ${index} does not exist`);
  return { kind: "location", index, location };
}

function asString(offset: Operand, size: Operand, unitsPerByte: number, tables: Tables, cursor: Cursor): Operand {
  if (offset.kind !== "unsigned" || (size.kind !== "unsigned" && size.kind !== "integer")) return offset;
  const start = Number(offset.value);
  const end = start + Math.ceil(Number(size.value) / unitsPerByte);
  if (end < start || end > tables.strings.length) cursor.fail("a string lies outside the string table");
  cursor.budget.spendStringBytes(end - start);
  return { kind: "string", bytes: tables.strings.subarray(start, end) };
}

function withStringSegments(segments: Operand, tables: Tables, cursor: Cursor): Operand {
  if (segments.kind !== "list") return segments;
  const items = segments.items.slice();
  for (let start = 0; start + SEGMENT_OPERANDS <= items.length; start += SEGMENT_OPERANDS) {
    const type = items[start];
    if (type.kind === "atom" && type.name === "string") {
      items[start + 4] = asString(items[start + 4], items[start + 5], 1, tables, cursor);
    }
  }
  return { kind: "list", items };
}
