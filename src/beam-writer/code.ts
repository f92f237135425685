// Encodes instructions, and gathers the tables that their operands point into.

import { type Arg, ArgKind, type BeamInstruction, indexOf, type Label, type Lambda } from "../beam-asm/instruction.ts";
import { type Constant, constantKey, type External, Kind } from "../kernel/ir/constant.ts";
import type { Location } from "../kernel/ir/ir.ts";
import { ByteWriter } from "../opcodes/byte-writer.ts";
import { encodeExtended, encodeLarge, encodeOperand } from "../opcodes/encode-operand.ts";
import { Op } from "../opcodes/op.ts";
import { ExtendedTag, Tag } from "../opcodes/tags.ts";
import { writeExternalTerm } from "./external-term.ts";
import { TypeTable } from "./types.ts";

/** The index of `key`, which is added if it is new. */
function intern<Key>(table: Map<Key, number>, key: Key, first: number): number {
  let index = table.get(key);
  if (index === undefined) {
    index = table.size + first;
    table.set(key, index);
  }
  return index;
}

/** An operand of the assembler's whose number is below 16 is encoded as one byte. */
const SHORT_OPERANDS = 16 * 8;

/** Every table is in the order of first use, so the same code gives the same bytes. */
export class CodeEncoder {
  readonly code: ByteWriter = new ByteWriter(4096);
  readonly strings: ByteWriter = new ByteWriter(64);
  /** The entries, without their count. */
  readonly imports: ByteWriter = new ByteWriter(64);
  readonly literals: ByteWriter = new ByteWriter(64);
  readonly types: TypeTable = new TypeTable();
  readonly atoms = new Map<string, number>();
  readonly lambdas = new Map<Lambda, number>();
  readonly locations = new Map<Location, number>();
  readonly literalIndexes = new Map<string, number>();
  readonly importIndexes = new Map<number, number>();
  private readonly stringOffsets = new Map<string, number>();
  /** Saves looking up the names of a BIF, which is always the same object. */
  private readonly knownImports = new Map<External, number>();
  /** Saves working out the key of a large constant again. */
  private readonly knownLiterals = new Map<Constant, number>();
  lineInstructions = 0;
  highestOpcode = 0;

  atom(name: string): number {
    return intern(this.atoms, name, 1);
  }

  instructions(code: readonly BeamInstruction[]): void {
    const out = this.code;
    for (let i = 0; i < code.length; i++) {
      const { op, args, location } = code[i];
      if (out.length === out.buffer.length) out.reserve(1);
      out.buffer[out.length++] = op;
      if (op > this.highestOpcode) this.highestOpcode = op;
      if (op === Op.Label) {
        encodeOperand(out, Tag.Unsigned, (args[0] as Label).number);
      } else if (op === Op.Line) {
        this.lineInstructions++;
        encodeOperand(out, Tag.Unsigned, location === 0 ? 0 : intern(this.locations, location, 1));
      } else {
        for (let j = 0; j < args.length; j++) {
          const arg = args[j];
          if (
            typeof arg === "number" &&
            arg < SHORT_OPERANDS &&
            (arg & 7) !== Tag.Extended &&
            out.length < out.buffer.length
          ) {
            out.buffer[out.length++] = ((arg >> 3) << 4) | (arg & 7);
          } else {
            this.operand(arg);
          }
        }
      }
    }
  }

  private operand(arg: Arg): void {
    const out = this.code;
    if (typeof arg === "number") {
      const tag: Tag = arg & 7;
      if (tag === Tag.Extended) encodeExtended(out, ExtendedTag.FloatRegister, indexOf(arg));
      else encodeOperand(out, tag, indexOf(arg));
      return;
    }
    switch (arg.kind) {
      case ArgKind.Label:
        if (arg.number === 0) throw new Error("an instruction names a label that was never placed");
        encodeOperand(out, Tag.Label, arg.number);
        return;
      case Kind.Atom:
        encodeOperand(out, Tag.Atom, this.atom(arg.value));
        return;
      case ArgKind.Import:
        encodeOperand(out, Tag.Unsigned, this.import(arg.value));
        return;
      case ArgKind.Lambda:
        encodeOperand(out, Tag.Unsigned, intern(this.lambdas, arg, 0));
        return;
      case ArgKind.Typed:
        encodeOperand(out, Tag.Extended, ExtendedTag.TypedRegister);
        this.operand(arg.register);
        encodeOperand(out, Tag.Unsigned, this.types.indexOf(arg.range));
        return;
      case ArgKind.Bytes:
        encodeOperand(out, Tag.Unsigned, this.string(arg.value));
        return;
      case ArgKind.List:
        encodeExtended(out, ExtendedTag.List, arg.value.length);
        for (let i = 0; i < arg.value.length; i++) this.operand(arg.value[i]);
        return;
      case ArgKind.Allocation:
        if (arg.floats === 0 && arg.funs === 0) {
          encodeOperand(out, Tag.Unsigned, arg.words);
        } else {
          encodeExtended(out, ExtendedTag.AllocationList, 3);
          for (const value of [0, arg.words, 1, arg.floats, 2, arg.funs]) encodeOperand(out, Tag.Unsigned, value);
        }
        return;
      default:
        if (arg.kind === Kind.Integer && typeof arg.value === "number") encodeOperand(out, Tag.Integer, arg.value);
        // The JIT takes a literal for a bignum, so whatever may fit a machine word must be an operand.
        else if (arg.kind === Kind.Integer && BigInt.asIntN(64, BigInt(arg.value)) === arg.value)
          encodeLarge(out, Tag.Integer, arg.value);
        else if (arg.kind === Kind.List && arg.value.length === 0) encodeOperand(out, Tag.Atom, 0);
        else encodeExtended(out, ExtendedTag.Literal, this.literal(arg));
    }
  }

  private import(external: External): number {
    const known = this.knownImports.get(external);
    if (known !== undefined) return known;
    const { module, name, arity } = external;
    const moduleIndex = this.atom(module);
    const nameIndex = this.atom(name);
    const before = this.importIndexes.size;
    const index = intern(this.importIndexes, (moduleIndex * 2 ** 22 + nameIndex) * 256 + arity, 0);
    if (index === before) for (const value of [moduleIndex, nameIndex, arity]) this.imports.uint32(value);
    if (index === before) this.knownImports.set(external, index);
    return index;
  }

  private string(bytes: string): number {
    let offset = this.stringOffsets.get(bytes);
    if (offset === undefined) {
      offset = this.strings.length;
      this.stringOffsets.set(bytes, offset);
      this.strings.byteString(bytes);
    }
    return offset;
  }

  private literal(term: Constant): number {
    const known = this.knownLiterals.get(term);
    if (known !== undefined) return known;
    const before = this.literalIndexes.size;
    const key = constantKey(term);
    const index = intern(this.literalIndexes, key, 0);
    if (key.length > 200) this.knownLiterals.set(term, index);
    if (index === before) {
      const out = this.literals;
      out.uint32(0);
      const start = out.length;
      writeExternalTerm(out, term);
      out.patchUint32(start - 4, out.length - start);
    }
    return index;
  }
}
