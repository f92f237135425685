// Matches bitstrings with one context. Neighbouring rows that read the same piece share the read, so that
// their patterns form a trie.

import type { Pattern } from "../../../infer/typed-tree.ts";
import { type Bif, bif } from "../../ir/bifs.ts";
import type { Builder, Join } from "../../ir/builder.ts";
import { integer, UNIT } from "../../ir/constant.ts";
import type { Operand } from "../../ir/ir.ts";
import { InstructionOp, TerminatorOp } from "../../ir/ir.ts";
import type { Matcher, Task } from "./matcher.ts";
import { Occurrence, Part } from "./occurrence.ts";
import { canSplit } from "./or-patterns.ts";
import { BITS, isBitPattern, type Piece, piecesOf } from "./pieces.ts";
import type { Question, Row, Test } from "./rows.ts";
import { alternativesOf, NEAR_ROWS } from "./switch.ts";

const MAX_PACKED_BITS = 48;
/** These cannot fail on what has just been read. */
const SHIFT: Bif = { ...bif("bsr", 2), total: true };
const MASK: Bif = { ...bif("band", 2), total: true };

function isString(pattern: Question): boolean {
  return pattern.kind === "literal" && pattern.literal.kind === "string";
}

function hasBitPattern(pattern: Question | undefined): boolean {
  return (
    pattern !== undefined && (pattern.kind === "or" ? pattern.alternatives.some(hasBitPattern) : isBitPattern(pattern))
  );
}

/** A string is read piece by piece too if a prefix is near, so that a loop needs nothing but the context. */
export function startsBits({ rows, from }: Task, { pattern, at }: Test): boolean {
  const isStrings = pattern.kind === "or" ? pattern.alternatives.every(isString) : isString(pattern);
  if (!isStrings) return hasBitPattern(pattern);
  for (let i = from + 1; i < rows.length && i < from + NEAR_ROWS; i++) {
    if (hasBitPattern(rows[i].testOf(at)?.pattern)) return true;
  }
  return false;
}

/** False if the first row cannot be read by pieces as it stands. */
export function startBits(matcher: Matcher, task: Task, { at }: Test): boolean {
  const { out } = matcher.cx;
  const context = at.child(Part.Context, 0);
  const start = context.child(Part.Position, 0);
  const rows: Row[] = [];
  const isText = matcher.cx.texts.has(matcher.known(at) ?? UNIT);
  let end = task.from;
  for (; end < task.rows.length; end++) {
    const row = task.rows[end];
    const split = canSplit(row.goal) ? (alternativesOf(matcher, row, at) ?? [row]) : [row];
    const tests = split.map((one) => one.testOf(at));
    if (!tests.every((test) => test !== undefined && (isBitPattern(test.pattern) || isString(test.pattern)))) break;
    split.forEach((one, i) => {
      const test = tests[i] as Test;
      const pattern: Question = { kind: "pieces", pieces: piecesOf(test.pattern as Pattern, !matcher.open, isText) };
      rows.push(one.replacing(test, (copy) => copy.tests.push({ at: start, pattern, offset: 0 })));
    });
  }
  if (end === task.from) return false;

  const subject = matcher.load(at);
  const open = (otherwise: Join): void => {
    const opened = out.require(out.branch(TerminatorOp.StartBits, [subject], null, 0, 2, 1), otherwise);
    matcher.remember(context, opened);
    matcher.remember(start, out.emit(InstructionOp.GetPosition, [opened], null, 0));
  };
  if (!matcher.open && matcher.known(context) === undefined) {
    const wrong: Join = [];
    open(wrong);
    const opened = out.suspend();
    out.enter(wrong);
    out.branch(TerminatorOp.Raise, [subject], "wrongTerm", matcher.place, 0);
    out.resume(opened);
  }
  const failure = matcher.fallback(task, end);
  if (matcher.known(context) === undefined) open(failure);
  matcher.proceed(rows, failure);
  return true;
}

function pieceOf({ pattern, offset }: Test, ahead = 0): Piece | undefined {
  return pattern.kind === "pieces" ? pattern.pieces[offset + ahead] : undefined;
}

function byteOf(test: Test, ahead: number): number {
  const piece = pieceOf(test, ahead);
  return piece?.kind === "read" ? piece.byte : -1;
}

/** Equal for two pieces that read the same bits in the same way. Undefined if that cannot be told. */
function sizeKey(piece: Piece, row: Row): unknown {
  if (piece.kind !== "read") return piece.kind === "rest" ? piece.unit : 0;
  const { size } = piece;
  if (size === null || size.kind === "literal") return size?.literal.value ?? 0;
  if (size.kind !== "local") return undefined;
  for (let binding = row.bindings; binding !== null; binding = binding.next) {
    if (binding.local === size.local) return binding.at;
  }
  return size.local;
}

function readsAlike(a: Piece, b: Piece): boolean {
  if (a.kind !== "read" || b.kind !== "read") return a.kind === b.kind;
  const { type, unit, signed, endianness } = a.format;
  return (
    type === b.format.type && unit === b.format.unit && signed === b.format.signed && endianness === b.format.endianness
  );
}

export function readPiece(matcher: Matcher, task: Task, first: Test): void {
  const { out } = matcher.cx;
  const { at } = first;
  const leader = task.rows[task.from];
  const piece = pieceOf(first) as Piece;
  const key = sizeKey(piece, leader);
  const tests = [first];
  for (let i = task.from + 1; i < task.rows.length && key !== undefined; i++) {
    const test = task.rows[i].testOf(at);
    const other = test === undefined ? undefined : pieceOf(test);
    if (test === undefined || other === undefined || !readsAlike(piece, other) || sizeKey(other, task.rows[i]) !== key)
      break;
    tests.push(test);
  }
  const failure = matcher.fallback(task, task.from + tests.length);
  const proceed = (fill: (copy: Row, test: Test) => void): void =>
    matcher.proceed(
      tests.map((test, i) => task.rows[task.from + i].replacing(test, fill)),
      failure,
    );

  if (piece.kind !== "read") {
    const unit = piece.kind === "end" ? 0 : piece.unit;
    if (unit !== 1) out.require(out.branch(TerminatorOp.BitsLeft, [matcher.seek(at)], unit, 0, 2), failure);
    proceed((copy, test) => {
      const own = pieceOf(test);
      if (own?.kind === "rest") addValue(copy, at.child(Part.Rest, 0), own);
    });
    return;
  }

  let bytes = "";
  for (
    let byte = piece.byte;
    byte >= 0 && tests.every((test) => byteOf(test, bytes.length) === byte);
    byte = byteOf(first, bytes.length)
  ) {
    bytes += String.fromCharCode(byte);
  }
  const widths = bytes === "" ? packedWidths(tests) : [];
  const total = widths.reduce((sum, width) => sum + width, 0);
  let size: Operand = total > 0 ? integer(total) : UNIT;
  if (total === 0 && bytes === "" && piece.size !== null) size = matcher.evaluate(piece.size, "size", leader, failure);
  const context = matcher.seek(at);
  const outcome =
    bytes === ""
      ? out.branch(TerminatorOp.ReadBits, [context, size], total > 0 ? BITS : piece.format, 0, 2, 1)
      : out.branch(TerminatorOp.MatchBytes, [context], bytes, 0, 2);
  const read = out.require(outcome, failure);
  const next = new Occurrence(Part.Position, at.parent, 1);
  matcher.remember(next, out.emit(InstructionOp.GetPosition, [context], null, 0));
  const values = (total > 0 ? unpack(out, read, widths, total) : bytes === "" ? [read] : []).map((value) =>
    matcher.given(value),
  );
  proceed((copy, test) => {
    values.forEach((value, i) => {
      const own = pieceOf(test, i);
      if (own?.kind === "read") addValue(copy, value, own);
    });
    copy.tests.push({ at: next, pattern: test.pattern, offset: test.offset + bytes.length + values.length });
  });
}

function addValue(row: Row, at: Occurrence, { value, checksText }: Exclude<Piece, { kind: "end" }>): void {
  if (checksText) row.tests.push({ at, pattern: { kind: "text" }, offset: 0 });
  row.add(at, value);
}

/** The width of a plain unsigned field, or 0. */
function widthOf(piece: Piece | undefined): number {
  if (piece?.kind !== "read" || piece.size?.kind !== "literal") return 0;
  const { type, signed, endianness, unit } = piece.format;
  return type === "integer" && !signed && endianness === "big" ? Number(piece.size.literal.value) * unit : 0;
}

/**
 * The fields that every row wants next, if one read of them all is faster than one for each. That is so for 16 or 32 bits.
 * OTP 25 is slow at other widths, but slower still at a field that is not whole bytes.
 */
function packedWidths(tests: readonly Test[]): number[] {
  const widths: number[] = [];
  let total = 0;
  let hasOddField = false;
  let count = 0;
  for (;;) {
    const width = widthOf(pieceOf(tests[0], widths.length));
    total += width;
    if (width <= 0 || total > MAX_PACKED_BITS) break;
    if (tests.some((test) => widthOf(pieceOf(test, widths.length)) !== width)) break;
    widths.push(width);
    hasOddField ||= width % 8 !== 0;
    if (total === 16 || total === 32 || (hasOddField && total % 8 === 0)) count = widths.length;
  }
  return count > 1 ? widths.slice(0, count) : [];
}

function unpack(out: Builder, whole: Operand, widths: readonly number[], total: number): Operand[] {
  let below = total;
  return widths.map((width, i) => {
    below -= width;
    const shifted = below === 0 ? whole : out.emit(InstructionOp.Bif, [whole, integer(below)], SHIFT, 0);
    return i === 0 ? shifted : out.emit(InstructionOp.Bif, [shifted, integer(2 ** width - 1)], MASK, 0);
  });
}
