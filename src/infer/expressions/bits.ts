// Bit syntax, for expressions and patterns alike: fills in the defaults, splits string literals, refuses
// what could never be built or matched, and says whether the whole may be a `binary`.
import type { Span } from "../../diagnostics/source.ts";
import type * as Syntax from "../../front/syntax.ts";
import type { Context } from "../context.ts";
import * as messages from "../messages/bits.ts";
import type { Expression, ExpressionOf, Pattern, Segment } from "../typed-tree.ts";
import {
  binaryType,
  bitstringType,
  charType,
  errorType,
  floatType,
  intType,
  stringType,
  typeOfLiteral,
} from "../types/builtins.ts";
import { declarationOf } from "../types/expand.ts";
import type { Origin } from "../types/origin.ts";
import type { Type } from "../types/types.ts";
import { isWholeBytes, type Length, mayBeWholeBytes, segmentLength, totalLength } from "./bit-length.ts";
import { check } from "./expressions.ts";

/** A segment but for its value. */
type Shape = Omit<Segment<unknown>, "value">;
type LiteralNode = ExpressionOf<"literal">;
type Written = Syntax.Segment<Syntax.Expression | Syntax.Pattern>;

const SIZE: Origin = { kind: "size" };
const FLOAT_SIZES = [16, 32, 64];

export function inferBits(context: Context, node: Syntax.ExpressionOf<"bits">): Expression {
  const errorsBefore = context.errorCount;
  const segments: Segment<Expression>[] = [];
  const lengths: Length[] = [];
  for (const written of node.segments) {
    const shape = checkShape(context, written);
    let values: Expression[] | null = literalValues(context, written, shape);
    // A binary is a bitstring too, and `<<b/bits>>` is how one becomes the other.
    const type = shape.type === "bitstring" ? context.solver.freshBits(bitstringType) : valueType(shape.type);
    values ??= [check(context, written.value, type, segmentOrigin(written, shape))];
    for (const value of values) {
      segments.push(withValue(shape, value));
      lengths.push(segmentLength(shape, declarationOf(value.type) === binaryType.declaration));
    }
  }
  const mayBeBinary = context.errorCount > errorsBefore || isWholeBytes(totalLength(lengths));
  const type = mayBeBinary ? context.solver.freshBits(binaryType) : bitstringType;
  return { kind: "bits", start: node.start, end: node.end, type, segments };
}

/** The type is what the pattern asks of its subject. One that might take whole bytes may be tried on a `binary`. */
export function checkSegmentPatterns(
  context: Context,
  node: Syntax.PatternOf<"bits">,
  checkValue: (value: Syntax.Pattern, type: Type, origin: Origin) => Pattern,
): { segments: Segment<Pattern>[]; type: Type } {
  const errorsBefore = context.errorCount;
  const segments: Segment<Pattern>[] = [];
  for (const written of node.segments) {
    const shape = checkShape(context, written);
    let values: Pattern[] | null = literalValues(context, written, shape);
    if (values === null) {
      let bare = written.value;
      while (bare.kind === "annotated") bare = bare.pattern;
      const isSimple = bare.kind === "name" || bare.kind === "wildcard" || bare.kind === "literal";
      if (!isSimple) context.error(bare, messages.nestedPattern());
      const hasPartialByte = shape.type === "binary" && !isWholeBytes(segmentLength(shape, false));
      const type = !isSimple ? errorType : hasPartialByte ? bitstringType : valueType(shape.type);
      values = [checkValue(written.value, type, segmentOrigin(written, shape))];
      const takesRest = shape.size === null && !isUtf(shape.type) && values[0].kind !== "literal";
      if (takesRest && written !== node.segments.at(-1)) context.error(written, messages.unsizedNotLast(shape.type));
    }
    for (const value of values) segments.push(withValue(shape, value));
  }
  if (context.errorCount > errorsBefore) return { segments, type: errorType };
  const length = totalLength(segments.map((segment) => segmentLength(segment, false)));
  if (!mayBeWholeBytes(length)) return { segments, type: bitstringType };
  return { segments, type: context.solver.freshBits(isWholeBytes(length) ? binaryType : bitstringType) };
}

function withValue<Value>({ start, end, size, type, signed, endianness, unit }: Shape, value: Value): Segment<Value> {
  return { start, end, value, size, type, signed, endianness, unit };
}

function segmentOrigin(written: Written, { type }: Shape): Origin {
  return { kind: "segment", type, isDefault: written.type === null };
}

function isUtf(type: Syntax.SegmentType): boolean {
  return type === "utf8" || type === "utf16" || type === "utf32";
}

function valueType(type: Syntax.SegmentType): Type {
  if (isUtf(type)) return charType;
  if (type === "integer" || type === "float") return type === "integer" ? intType : floatType;
  return type === "string" ? stringType : type === "binary" ? binaryType : bitstringType;
}

function literalAt({ start, end }: Span, literal: Syntax.Literal): LiteralNode {
  return { kind: "literal", start, end, type: typeOfLiteral(literal), literal };
}

function checkShape(context: Context, written: Written): Shape {
  const { start, end, signed, endianness } = written;
  const type = written.type ?? "integer";
  const unit = written.unit ?? (type === "binary" || type === "string" ? 8 : 1);
  let size = written.size === null ? null : check(context, written.size, intType, SIZE);
  const fixed = size?.kind === "literal" && size.literal.kind === "int" ? Number(size.literal.value) : null;
  const isNumber = type === "integer" || type === "float";
  if (isUtf(type) && (size !== null || written.unit !== null)) context.error(written, messages.sizeOfUtf(type));
  else if (isNumber && size === null && written.unit !== null) context.error(written, messages.unitWithoutSize());
  else if (type === "bitstring" && unit !== 1) context.error(written, messages.unitOfBitstring(unit));
  else if (type === "string" && unit % 8 !== 0) context.error(written, messages.unitOfString());
  else if (fixed !== null && fixed < 0) context.error(size ?? written, messages.negativeSize());
  else if (type === "float" && fixed !== null && !FLOAT_SIZES.includes(fixed * unit)) {
    context.error(written, messages.floatSize(fixed * unit));
  }
  if (isNumber) size ??= literalAt(written, { kind: "int", value: type === "integer" ? 8 : 64 });
  return { start, end, size, type, signed, endianness, unit };
}

/** The values of a literal that stands for characters or their codes. Null for any other value. */
function literalValues(context: Context, written: Written, shape: Shape): LiteralNode[] | null {
  const { value } = written;
  if (value.kind !== "literal" || (shape.type !== "integer" && !isUtf(shape.type))) return null;
  const { literal } = value;
  if (literal.kind === "int" && shape.type !== "integer") {
    const code = Number(literal.value);
    if (code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
      context.warn(value, messages.notACodePoint());
    return [literalAt(value, literal)];
  }
  if (literal.kind !== "string" && literal.kind !== "char") return null;
  const codes =
    literal.kind === "char" ? [literal.value] : Array.from(literal.value, (each) => each.codePointAt(0) ?? 0);
  if (shape.type !== "integer") return codes.map((code) => literalAt(value, { kind: "char", value: code }));
  const wide = codes.find((code) => code > 255);
  if (written.size === null && wide !== undefined) context.error(value, messages.wideCharacter(wide));
  const size = written.size;
  if (codes.length !== 1 && size !== null && size.kind !== "literal" && size.kind !== "name") {
    context.error(size, messages.computedSizeOfString());
  }
  return codes.map((code) => literalAt(value, { kind: "int", value: code }));
}
