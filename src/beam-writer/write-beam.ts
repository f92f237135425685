// The chunks of a .beam file and their container, in the one form that OTP 25 to 29 all load.

import type { AssemblyFunction, FunctionSink } from "../beam-asm/instruction.ts";
import { atom, type Constant, integer, list, tuple, utf8 } from "../kernel/ir/constant.ts";
import { fileOf, lineOf, type ModuleHeader } from "../kernel/ir/ir.ts";
import { VERSION } from "../modules/version.ts";
import { ByteWriter } from "../opcodes/byte-writer.ts";
import { encodeOperand } from "../opcodes/encode-operand.ts";
import { Op } from "../opcodes/op.ts";
import { Tag } from "../opcodes/tags.ts";
import { CodeEncoder } from "./code.ts";
import { compress } from "./compress.ts";
import { writeAtomName, writeExternalTerm } from "./external-term.ts";

/** Later releases refuse a file that declares less, taking it for the work of an old compiler. */
const LEAST_DECLARED_OPCODE = 178;
const FUNCTION_ENTRY_BYTES = 12;

export class BeamWriter implements FunctionSink {
  readonly header: ModuleHeader;
  readonly encoder = new CodeEncoder();
  /** The entries of the two tables of functions, without their counts. */
  readonly exports = new ByteWriter();
  readonly locals = new ByteWriter();

  constructor(header: ModuleHeader) {
    this.header = header;
    this.encoder.atom(header.name);
  }

  add({ name, arity, exported, entry, code }: AssemblyFunction): void {
    this.encoder.instructions(code);
    const table = exported ? this.exports : this.locals;
    table.uint32(this.encoder.atom(name));
    table.uint32(arity);
    table.uint32(entry.number);
  }

  /** `extras` are the texts of Bran's own chunks, by name. */
  finish(labelCount: number, extras: ReadonlyMap<string, string>): Uint8Array {
    return writeChunks(this, labelCount, extras);
  }
}

function writeChunks(writer: BeamWriter, labelCount: number, extras: ReadonlyMap<string, string>): Uint8Array {
  const { header: module, encoder, exports, locals } = writer;
  encoder.code.byte(Op.IntCodeEnd);
  const literals = new ByteWriter(encoder.literals.length + 4);
  literals.uint32(encoder.literalIndexes.size);
  literals.bytes(encoder.literals.contents());

  const out = new ByteWriter(encoder.code.length * 2);
  const chunk = (name: string, write: () => void): void => {
    out.byteString(name);
    out.uint32(0);
    const start = out.length;
    write();
    out.patchUint32(start - 4, out.length - start);
    while (out.length % 4 !== 0) out.byte(0);
  };
  const words = (...values: number[]): void => {
    for (let i = 0; i < values.length; i++) out.uint32(values[i]);
  };
  const functionTable = (entries: ByteWriter): void => {
    words(entries.length / FUNCTION_ENTRY_BYTES);
    out.bytes(entries.contents());
  };

  chunk("FOR1", () => {
    out.byteString("BEAM");
    chunk("AtU8", () => {
      words(encoder.atoms.size);
      for (const name of encoder.atoms.keys()) writeAtomName(out, name);
    });
    chunk("Code", () => {
      const highest = Math.max(encoder.highestOpcode, LEAST_DECLARED_OPCODE);
      words(16, 0, highest, labelCount, (exports.length + locals.length) / FUNCTION_ENTRY_BYTES);
      out.bytes(encoder.code.contents());
    });
    chunk("StrT", () => out.bytes(encoder.strings.contents()));
    chunk("ImpT", () => {
      words(encoder.importIndexes.size);
      out.bytes(encoder.imports.contents());
    });
    chunk("ExpT", () => functionTable(exports));
    if (encoder.literalIndexes.size > 0) {
      chunk("LitT", () => {
        words(literals.length);
        out.bytes(compress(literals.contents()));
      });
    }
    const checksum = fingerprint(out);
    if (encoder.lambdas.size > 0) {
      chunk("FunT", () => {
        words(encoder.lambdas.size);
        for (const [{ name, arity, entry, captures }, index] of encoder.lambdas) {
          words(encoder.atom(name), arity, entry.number, index, captures, checksum >>> 5);
        }
      });
    }
    chunk("LocT", () => functionTable(locals));
    chunk("Attr", () => writeExternalTerm(out, attributes(module, checksum)));
    chunk("CInf", () => writeExternalTerm(out, compileInfo(module)));
    chunk("Line", () => writeLines(out, encoder, module.files));
    chunk("Type", () => encoder.types.write(out));
    for (const [name, contents] of extras) chunk(name, () => out.bytes(new TextEncoder().encode(contents)));
  });
  return out.contents().slice();
}

/** FNV-1a on words. It only tells versions of a module apart: the VM computes its own MD5 for funs. */
function fingerprint({ buffer, length }: ByteWriter): number {
  const words = new DataView(buffer.buffer);
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < length; at += 4) hash = Math.imul(hash ^ (hash >>> 15) ^ words.getInt32(at), 0x01000193);
  return hash >>> 0;
}

function attributes(module: ModuleHeader, checksum: number): Constant {
  const pairs = module.attributes.map(([name, value]) => tuple([atom(name), value]));
  const versioned = module.attributes.some(([name]) => name === "vsn");
  return list(versioned ? pairs : [tuple([atom("vsn"), list([integer(checksum)])]), ...pairs]);
}

function compileInfo(module: ModuleHeader): Constant {
  const characters = (value: string): Constant => list([...value].map((one) => integer(one.codePointAt(0) ?? 0)));
  return list([
    tuple([atom("version"), characters(`bran-${VERSION}`)]),
    tuple([atom("options"), list([])]),
    tuple([atom("source"), characters(module.files[0])]),
  ]);
}

function writeLines(out: ByteWriter, encoder: CodeEncoder, files: readonly string[]): void {
  // File 0 would mean MODULE.erl, so the names start from 1.
  const used = [0];
  const entries = new ByteWriter();
  let current = -1;
  encoder.locations.forEach((_, location) => {
    if (fileOf(location) !== current) {
      current = fileOf(location);
      if (!used.includes(current)) used.push(current);
      encodeOperand(entries, Tag.Atom, used.indexOf(current) + 1);
    }
    encodeOperand(entries, Tag.Integer, lineOf(location));
  });
  for (const value of [0, 0, encoder.lineInstructions, encoder.locations.size, used.length]) out.uint32(value);
  out.bytes(entries.contents());
  for (const file of used) {
    const name = utf8(files[file]);
    out.uint16(name.length);
    out.byteString(name);
  }
}
