// Erlang's external term format.

import { type Constant, Kind, utf8 } from "../kernel/ir/constant.ts";
import { LimitError } from "../kernel/ir/ir.ts";
import { MAX_ATOM_BYTES } from "../modules/limits.ts";
import type { ByteWriter } from "../opcodes/byte-writer.ts";

const enum TermTag {
  Float = 70,
  SmallInteger = 97,
  Integer = 98,
  SmallTuple = 104,
  LargeTuple = 105,
  Nil = 106,
  List = 108,
  Binary = 109,
  SmallBig = 110,
  LargeBig = 111,
  Export = 113,
  Map = 116,
  SmallAtom = 119,
  Version = 131,
}

export function writeExternalTerm(out: ByteWriter, term: Constant): void {
  out.byte(TermTag.Version);
  writeTerm(out, term);
}

/** A length byte and the name, as both a term and the atom table hold it. */
export function writeAtomName(out: ByteWriter, name: string): void {
  const bytes = utf8(name);
  if (bytes.length > MAX_ATOM_BYTES) {
    const problem = `the name \`${name.slice(0, 40)}...\` is longer than an atom's limit of ${MAX_ATOM_BYTES} bytes`;
    throw new LimitError(problem, "Shorten it.", 0);
  }
  out.byte(bytes.length);
  out.byteString(bytes);
}

function writeAtom(out: ByteWriter, name: string): void {
  out.byte(TermTag.SmallAtom);
  writeAtomName(out, name);
}

function writeTerm(out: ByteWriter, term: Constant): void {
  switch (term.kind) {
    case Kind.Integer:
      writeInteger(out, term.value);
      return;
    case Kind.Float: {
      const bytes = new Uint8Array(8);
      new DataView(bytes.buffer).setFloat64(0, term.value);
      out.byte(TermTag.Float);
      out.bytes(bytes);
      return;
    }
    case Kind.Atom:
      writeAtom(out, term.value);
      return;
    case Kind.Binary:
      out.byte(TermTag.Binary);
      out.uint32(term.value.length);
      out.byteString(term.value);
      return;
    case Kind.Tuple:
      writeCount(out, term.value.length, TermTag.SmallTuple, TermTag.LargeTuple);
      for (const item of term.value) writeTerm(out, item);
      return;
    case Kind.List:
      if (term.value.length > 0) {
        out.byte(TermTag.List);
        out.uint32(term.value.length);
        for (const item of term.value) writeTerm(out, item);
      }
      out.byte(TermTag.Nil);
      return;
    case Kind.Map:
      out.byte(TermTag.Map);
      out.uint32(term.value.length / 2);
      for (const item of term.value) writeTerm(out, item);
      return;
    case Kind.ExternalFun:
      out.byte(TermTag.Export);
      writeAtom(out, term.value.module);
      writeAtom(out, term.value.name);
      writeInteger(out, term.value.arity);
      return;
  }
}

function writeCount(out: ByteWriter, count: number, small: TermTag, large: TermTag): void {
  out.byte(count < 256 ? small : large);
  if (count < 256) out.byte(count);
  else out.uint32(count);
}

function writeInteger(out: ByteWriter, value: number | bigint): void {
  if (value >= 0 && value < 256) {
    out.byte(TermTag.SmallInteger);
    out.byte(Number(value));
  } else if (value >= -(2 ** 31) && value < 2 ** 31) {
    out.byte(TermTag.Integer);
    out.uint32(Number(value));
  } else {
    const digits = (value < 0 ? -value : value).toString(16);
    writeCount(out, Math.ceil(digits.length / 2), TermTag.SmallBig, TermTag.LargeBig);
    out.byte(value < 0 ? 1 : 0);
    for (let end = digits.length; end > 0; end -= 2) {
      out.byte(Number.parseInt(digits.slice(Math.max(0, end - 2), end), 16));
    }
  }
}
