// Reads the external term format. Unfinished terms wait on a work list, so nesting costs no stack.

import { MAX_ATOM_CHARACTERS } from "../modules/limits.ts";
import { narrowInteger } from "../opcodes/decode-operand.ts";
import type { Cursor } from "./cursor.ts";
import { overLimit } from "./errors.ts";
import { inflateRest } from "./inflate.ts";
import { MAX_TERM_DEPTH } from "./limits.ts";
import type { Term } from "./term.ts";
import { decodeLatin1, decodeUtf8 } from "./text.ts";

const enum TermTag {
  Record = 67,
  Float = 70,
  Bitstring = 77,
  Compressed = 80,
  Pid = 88,
  Port = 89,
  Reference = 90,
  Byte = 97,
  Int32 = 98,
  TextFloat = 99,
  Latin1Atom = 100,
  OldPort = 102,
  OldPid = 103,
  SmallTuple = 104,
  LargeTuple = 105,
  Nil = 106,
  ByteList = 107,
  List = 108,
  Binary = 109,
  SmallBignum = 110,
  LargeBignum = 111,
  LocalFun = 112,
  ExternalFun = 113,
  OldReference = 114,
  SmallLatin1Atom = 115,
  Map = 116,
  Atom = 118,
  SmallAtom = 119,
  WidePort = 120,
  Version = 131,
}

/** A term whose parts are still being read. */
interface Unfinished {
  readonly kind: "unfinished";
  readonly size: number;
  readonly items: Term[];
  readonly finish: (items: Term[]) => Term;
}

/** Reads what `term_to_binary` writes. */
export function readTerm(encoded: Cursor): Term {
  if (encoded.byte() !== TermTag.Version) encoded.fail("a term is not in the external term format");
  let cursor = encoded;
  let tag = cursor.byte();
  if (tag === TermTag.Compressed) {
    cursor = inflateRest(cursor, cursor.uint32());
    tag = cursor.byte();
  }
  const waiting: Unfinished[] = [];
  for (; ; tag = cursor.byte()) {
    let term = readPiece(cursor, tag);
    while (term.kind !== "unfinished") {
      const parent = waiting.pop();
      if (parent === undefined) return term;
      term = parent.items.push(term) === parent.size ? parent.finish(parent.items) : parent;
    }
    if (waiting.push(term) > MAX_TERM_DEPTH) {
      throw overLimit(`a term in the ${cursor.chunk} chunk nests deeper than the limit of ${MAX_TERM_DEPTH} levels`);
    }
  }
}

export function readAtomText(cursor: Cursor, length: number, encoding: "utf8" | "latin1"): string {
  const bytes = cursor.bytes(length);
  const name = (encoding === "utf8" ? decodeUtf8(bytes) : decodeLatin1(bytes)) ?? cursor.fail("an atom is not UTF-8");
  if (
    length > MAX_ATOM_CHARACTERS &&
    (length > 4 * MAX_ATOM_CHARACTERS || Array.from(name).length > MAX_ATOM_CHARACTERS)
  ) {
    cursor.fail(`an atom is longer than the limit of ${MAX_ATOM_CHARACTERS} characters`);
  }
  return name;
}

function readPiece(cursor: Cursor, tag: number): Term | Unfinished {
  switch (tag) {
    case TermTag.Atom:
    case TermTag.SmallAtom:
    case TermTag.Latin1Atom:
    case TermTag.SmallLatin1Atom:
      return { kind: "atom", name: readAtom(cursor, tag) };
    case TermTag.Byte:
      return { kind: "integer", value: cursor.byte() };
    case TermTag.Int32:
      return { kind: "integer", value: cursor.int32() };
    case TermTag.SmallBignum:
      return readBignum(cursor, cursor.byte());
    case TermTag.LargeBignum:
      return readBignum(cursor, cursor.uint32());
    case TermTag.Float:
      return { kind: "float", value: cursor.float64() };
    case TermTag.TextFloat: {
      const value = Number.parseFloat(decodeLatin1(cursor.bytes(31)));
      return Number.isFinite(value) ? { kind: "float", value } : cursor.fail("a float is not a finite number");
    }
    case TermTag.Nil:
      return { kind: "nil" };
    case TermTag.ByteList:
      return { kind: "byteList", bytes: cursor.bytes(cursor.uint16()) };
    case TermTag.List:
      return start(cursor, cursor.uint32() + 1, finishList);
    case TermTag.SmallTuple:
      return start(cursor, cursor.byte(), finishTuple);
    case TermTag.LargeTuple:
      return start(cursor, cursor.uint32(), finishTuple);
    case TermTag.Map:
      return start(cursor, cursor.uint32() * 2, finishMap);
    case TermTag.Record:
      return startRecord(cursor);
    case TermTag.Binary:
      return { kind: "bitstring", bytes: cursor.bytes(cursor.uint32()), bitsInLastByte: 8 };
    case TermTag.Bitstring:
      return readBitstring(cursor);
    case TermTag.ExternalFun:
      return { kind: "externalFun", module: nextAtom(cursor), name: nextAtom(cursor), arity: readArity(cursor) };
    default:
      return readOpaque(cursor, tag);
  }
}

function start(cursor: Cursor, size: number, finish: (items: Term[]) => Term): Term | Unfinished {
  cursor.claim(size);
  return size === 0 ? finish([]) : { kind: "unfinished", size, items: [], finish };
}

function finishList(parts: Term[]): Term {
  const tail = parts[parts.length - 1];
  return parts.length === 1 ? tail : { kind: "list", items: parts.slice(0, -1), tail };
}

function finishTuple(items: Term[]): Term {
  return { kind: "tuple", items };
}

function finishMap(items: Term[]): Term {
  return { kind: "map", items };
}

function startRecord(cursor: Cursor): Term | Unfinished {
  const size = cursor.uint32();
  cursor.claim(size);
  cursor.byte(); // Whether it is exported, which Erlang does not print either.
  const module = nextAtom(cursor);
  const name = nextAtom(cursor);
  const fields = Array.from({ length: size }, (): string => nextAtom(cursor));
  return start(cursor, size, (items: Term[]): Term => ({ kind: "record", module, name, fields, items }));
}

function nextAtom(cursor: Cursor): string {
  return readAtom(cursor, cursor.byte());
}

function readAtom(cursor: Cursor, tag: number): string {
  switch (tag) {
    case TermTag.Atom:
      return readAtomText(cursor, cursor.uint16(), "utf8");
    case TermTag.SmallAtom:
      return readAtomText(cursor, cursor.byte(), "utf8");
    case TermTag.Latin1Atom:
      return readAtomText(cursor, cursor.uint16(), "latin1");
    case TermTag.SmallLatin1Atom:
      return readAtomText(cursor, cursor.byte(), "latin1");
    default:
      return cursor.fail("a name in a term is not an atom");
  }
}

function readArity(cursor: Cursor): number {
  const tag = cursor.byte();
  if (tag === TermTag.Byte) return cursor.byte();
  return tag === TermTag.Int32 ? cursor.uint32() : cursor.fail("a fun's arity is not an integer");
}

function readBignum(cursor: Cursor, length: number): Term {
  const negative = cursor.byte() !== 0;
  const magnitude = cursor.bigInteger(length, "little");
  return { kind: "integer", value: narrowInteger(negative ? -magnitude : magnitude) };
}

function readBitstring(cursor: Cursor): Term {
  const length = cursor.uint32();
  const bits = cursor.byte();
  if (bits > 8 || (bits === 0) !== (length === 0)) cursor.fail("a bitstring has an impossible size");
  return { kind: "bitstring", bytes: cursor.bytes(length), bitsInLastByte: bits || 8 };
}

/** Macros and parse transforms can leave these in literals and attributes. */
function readOpaque(cursor: Cursor, tag: number): Term {
  switch (tag) {
    case TermTag.Pid:
      return readIdentifier(cursor, "Pid", 12);
    case TermTag.OldPid:
      return readIdentifier(cursor, "Pid", 9);
    case TermTag.WidePort:
      return readIdentifier(cursor, "Port", 12);
    case TermTag.Port:
      return readIdentifier(cursor, "Port", 8);
    case TermTag.OldPort:
      return readIdentifier(cursor, "Port", 5);
    case TermTag.Reference:
      return readIdentifier(cursor, "Ref", cursor.uint16() * 4 + 4);
    case TermTag.OldReference:
      return readIdentifier(cursor, "Ref", cursor.uint16() * 4 + 1);
    case TermTag.LocalFun: {
      // The size counts its own four bytes. Arity, checksum, index and capture count come before the module.
      const body = cursor.over(cursor.bytes(Math.max(0, cursor.uint32() - 4)));
      body.bytes(25);
      return { kind: "opaque", what: "Fun", owner: nextAtom(body) };
    }
    default:
      return cursor.fail(`a term has the unknown tag ${tag}`);
  }
}

function readIdentifier(cursor: Cursor, what: "Pid" | "Port" | "Ref", numberBytes: number): Term {
  const owner = nextAtom(cursor);
  cursor.bytes(numberBytes);
  return { kind: "opaque", what, owner };
}
