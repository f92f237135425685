// Building bitstrings, from bit syntax and from `^`.
import type { Expression, ExpressionOf, Segment } from "../../infer/typed-tree.ts";
import { atom, binary, type Constant, Kind, utf8 } from "../ir/constant.ts";
import { InstructionOp, type Location, type Operand, type SegmentFormat } from "../ir/ir.ts";
import type { Context } from "./context.ts";
import { MAX_PENDING } from "./data.ts";
import { lowerValue } from "./expression.ts";

const WHOLE_BYTES: SegmentFormat = { type: "binary", unit: 8, signed: false, endianness: "big" };
const ANY_BITS: SegmentFormat = { ...WHOLE_BYTES, unit: 1 };
const ALL: Constant = atom("all");
const NO_SIZE: Constant = atom("undefined");
/** A wider constant is left for run time, so that a short literal cannot ask for a huge file. */
const MAX_FOLDED_BITS = 256;

export function formatOf({ type, unit, signed, endianness }: Segment<unknown>): SegmentFormat {
  return { type: type === "string" || type === "bitstring" ? "binary" : type, unit, signed, endianness };
}

/** The bytes of a segment that is constant, and the same on every machine. */
export function constantBytes(format: SegmentFormat, value: Operand, size: Operand | null): string | undefined {
  const { type, unit, endianness } = format;
  if (type === "binary") {
    const isWhole = value.kind === Kind.Binary && size === null && (value.value.length * 8) % unit === 0;
    return isWhole ? value.value : undefined;
  }
  if (value.kind !== Kind.Integer) return undefined;
  if (type === "utf8") {
    const code = Number(value.value);
    const valid = code >= 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return valid ? utf8(String.fromCodePoint(code)) : undefined;
  }
  if (type !== "integer" || size?.kind !== Kind.Integer) return undefined;
  const bits = Number(size.value) * unit;
  if (bits < 0 || bits > MAX_FOLDED_BITS || bits % 8 !== 0 || (endianness === "native" && bits > 8)) return undefined;
  let bytes = "";
  for (let shift = 0; shift < bits; shift += 8) {
    const byte = String.fromCharCode(Number((BigInt(value.value) >> BigInt(shift)) & 0xffn));
    bytes = endianness === "big" ? byte + bytes : bytes + byte;
  }
  return bytes;
}

/** Gathers segments for one instruction, joining neighbouring constants. */
class Segments {
  private readonly cx: Context;
  private readonly place: Location;
  private args: Operand[] = [];
  private formats: SegmentFormat[] = [];

  constructor(cx: Context, place: Location) {
    this.cx = cx;
    this.place = place;
  }

  add(format: SegmentFormat, value: Operand, size: Operand | null): void {
    const bytes = constantBytes(format, value, size);
    const last = this.lastBytes();
    if (bytes !== undefined && last !== undefined) {
      this.args[this.args.length - 2] = binary(last + bytes);
      return;
    }
    if (this.formats.length > MAX_PENDING) {
      this.args = [this.build(), ALL];
      this.formats = [ANY_BITS];
    }
    this.formats.push(bytes === undefined ? format : WHOLE_BYTES);
    if (bytes !== undefined) this.args.push(binary(bytes), ALL);
    else this.args.push(value, size ?? (format.type === "binary" ? ALL : NO_SIZE));
  }

  private lastBytes(): string | undefined {
    const last = this.args[this.args.length - 2];
    return this.formats[this.formats.length - 1] === WHOLE_BYTES && last.kind === Kind.Binary ? last.value : undefined;
  }

  build(): Operand {
    const { args, formats } = this;
    if (formats.length === 0) return binary("");
    if (formats.length === 1 && this.lastBytes() !== undefined) return args[0];
    return this.cx.out.emit(InstructionOp.BuildBits, args, formats, this.place);
  }
}

export function lowerBits(cx: Context, e: ExpressionOf<"bits">): Operand {
  const segments = new Segments(cx, cx.at(e));
  for (const segment of e.segments) {
    const value = lowerValue(cx, segment.value);
    segments.add(formatOf(segment), value, segment.size === null ? null : lowerValue(cx, segment.size));
  }
  const built = segments.build();
  if (e.segments.every(({ type, size }) => size === null && (type === "string" || type === "utf8")))
    cx.texts.add(built);
  return built;
}

/** Builds a whole chain of `^` at once. */
export function concatenate(cx: Context, operands: readonly Expression[], place: Location): Operand {
  const segments = new Segments(cx, place);
  for (const operand of operands) segments.add(WHOLE_BYTES, lowerValue(cx, operand), null);
  return segments.build();
}
