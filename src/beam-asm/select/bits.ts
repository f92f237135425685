// Instruction selection for building and matching bitstrings.

import { atom, integer, Kind, list, NIL } from "../../kernel/ir/constant.ts";
import {
  type InstructionOf,
  type InstructionOp,
  isWhole,
  type Operand,
  type SegmentFormat,
  type TerminatorOf,
  TerminatorOp,
} from "../../kernel/ir/ir.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, bytes, type Label, listOf, RAISE, unsigned, x } from "../instruction.ts";
import { firstFree } from "../registers/registers.ts";
import type { Emitter } from "./emitter.ts";

export const LITTLE = 0x02;
export const SIGNED = 0x04;
export const NATIVE = 0x10;

export function emitBuildBits(
  out: Emitter,
  { args, detail, result, location }: InstructionOf<InstructionOp.BuildBits>,
): void {
  const segments: Arg[] = [];
  let wholeBytes = true;
  let oddBits = 0;
  detail.forEach(({ type, unit, endianness, isOwned }, i) => {
    const value = args[2 * i];
    const size = args[2 * i + 1];
    const number = unsigned(i + 1);
    if (type === "binary" && value.kind === Kind.Binary && isWhole(size) && 8 % unit === 0) {
      segments.push(atom("string"), number, unsigned(8), NIL, bytes(value.value), integer(value.value.length));
      return;
    }
    const isUtf = type !== "integer" && type !== "float" && type !== "binary";
    if (size.kind === Kind.Integer) oddBits += Number((BigInt(size.value) * BigInt(unit)) % 8n);
    else if (!isUtf && unit % 8 !== 0) wholeBytes = false;
    // Appending leaves room for more, so a loop that adds to one binary does not copy it each time.
    const appends = i === 0 && type === "binary" && isWhole(size) && value.kind === Kind.Variable;
    segments.push(
      atom(isOwned ? "private_append" : appends ? "append" : type),
      number,
      unsigned(isUtf ? 0 : unit),
      endianness === "big" ? NIL : list([atom(endianness)]),
      fitsSegment(value, type) ? out.typed(value) : out.register(value),
      isUtf || fitsSize(size) || (type === "binary" && isWhole(size)) ? out.source(size) : out.register(size),
    );
  });
  const live = out.liveCount();
  out.release(args);
  const unit = unsigned(wholeBytes && oddBits % 8 === 0 ? 8 : 1);
  out.emit(Op.BsCreateBin, [RAISE, unsigned(0), live, unit, out.define(result), listOf(segments)], location);
}

/** The loader specialises on constants, and is trusted only with ordinary ones. */
function fitsSegment(value: Operand, type: SegmentFormat["type"]): boolean {
  if (value.kind === Kind.Variable) return true;
  if (type === "float") return value.kind === Kind.Float;
  return type === "integer" && value.kind === Kind.Integer;
}

function fitsSize(size: Operand): boolean {
  return size.kind === Kind.Integer ? size.value >= 0 && size.value < 1 << 20 : size.kind === Kind.Variable;
}

function flagsOf({ signed, endianness }: SegmentFormat): number {
  return unsigned((signed ? SIGNED : 0) | (endianness === "little" ? LITTLE : endianness === "native" ? NATIVE : 0));
}

const UTF_OPS = {
  utf8: [Op.BsSkipUtf8, Op.BsGetUtf8],
  utf16: [Op.BsSkipUtf16, Op.BsGetUtf16],
  utf32: [Op.BsSkipUtf32, Op.BsGetUtf32],
} as const;

const READ_OPS = { integer: Op.BsGetInteger2, float: Op.BsGetFloat2, binary: Op.BsGetBinary2 } as const;

/** `result` gives the register for what is read. It is called last, as the read may collect garbage. */
export function emitBitsTest(
  out: Emitter,
  terminator: TerminatorOf<
    TerminatorOp.StartBits | TerminatorOp.ReadBits | TerminatorOp.MatchBytes | TerminatorOp.BitsLeft
  >,
  otherwise: Label,
  result: () => number,
): void {
  const subject = out.register(terminator.args[0]);
  switch (terminator.op) {
    case TerminatorOp.StartBits:
      out.emit(Op.BsStartMatch3, [otherwise, subject, out.liveCount(), result()]);
      return;
    case TerminatorOp.MatchBytes:
      out.emit(Op.BsMatchString, [
        otherwise,
        subject,
        unsigned(terminator.detail.length * 8),
        bytes(terminator.detail),
      ]);
      return;
    case TerminatorOp.BitsLeft:
      if (terminator.detail === 0) {
        out.emit(Op.BsTestTail2, [otherwise, subject, unsigned(0)]);
      } else {
        // Reads the rest and drops it: OTP 29 refuses `bs_test_unit`, and fails a skip of `all`.
        const live = out.liveCount();
        const dropped = x(firstFree(out.registers.x));
        out.emit(Op.BsGetBinary2, [
          otherwise,
          subject,
          live,
          atom("all"),
          unsigned(terminator.detail),
          unsigned(0),
          dropped,
        ]);
      }
      return;
    case TerminatorOp.ReadBits: {
      const { type, unit } = terminator.detail;
      const flags = flagsOf(terminator.detail);
      const keeps = terminator.targets[0].parameters.length > 0;
      if (type === "utf8" || type === "utf16" || type === "utf32") {
        const args = [otherwise, subject, out.liveCount(), flags];
        out.emit(UTF_OPS[type][Number(keeps)], keeps ? [...args, result()] : args);
        return;
      }
      const size = fitsSize(terminator.args[1]) ? out.source(terminator.args[1]) : out.register(terminator.args[1]);
      if (keeps) out.emit(READ_OPS[type], [otherwise, subject, out.liveCount(), size, unsigned(unit), flags, result()]);
      else out.emit(Op.BsSkipBits2, [otherwise, subject, size, unsigned(unit), flags]);
    }
  }
}
