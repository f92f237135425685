// Before OTP 29, `fconv` rounds a big integer once for each of its words, and so can miss the nearest float.
// An integer that may be big is tested, and rounded out of line. That path makes no call, so the other needs no frame.

import { bif } from "../../kernel/ir/bifs.ts";
import { float, integer } from "../../kernel/ir/constant.ts";
import type { Location, Operand } from "../../kernel/ir/ir.ts";
import { numericOf } from "../../kernel/ir/numeric.ts";
import { Op } from "../../opcodes/op.ts";
import {
  type Arg,
  type BeamInstruction,
  beamInstruction,
  imported,
  Label,
  RAISE,
  unsigned,
  x,
} from "../instruction.ts";
import type { Emitter } from "./emitter.ts";
import { bifOpcode } from "./instructions.ts";

/** The VM converts an integer below this in one rounding, and compares with it at once, since it is not big itself. */
const SMALL = 1n << 58n;
/** A float has 53 bits, and rounding needs two more. */
const EXTRA_BITS = 4;
/** Any float times this is the next one towards zero. */
const ALMOST_ONE = 1 - 2 ** -53;

/** A register from which `fconv` gives the float nearest to `operand`. It is taken until the next `release`. */
export function convertible(out: Emitter, operand: Operand, location: Location): Arg {
  if (Number.isFinite(numericOf(operand)?.high)) return out.register(operand);
  // OTP's validator forgets the float registers where paths meet.
  out.boxFloats(out.position);
  const source = out.source(operand);
  const number = out.temporary();
  out.emit(Op.Move, [source, number]);
  out.liveCount();
  const live = out.registers.x.length;
  const big = out.coldChunk();
  const done = new Label();
  out.emit(Op.IsGe, [big.label, number, integer(-SMALL)]);
  out.emit(Op.IsGe, [big.label, integer(SMALL), number]);
  out.emit(Op.Label, [done]);
  big.code.push(...rounding(number, live, location), beamInstruction(Op.Jump, [done]));
  out.highestX = Math.max(out.highestX, live + 3);
  return number;
}

/**
 * Replaces the integer in `number` with the nearest float, or raises if there is none. A rough conversion gives a power
 * of two, the `unit`, that leaves a quotient of about 57 bits. Its lowest bit is set if the division drops anything, so
 * it rounds as the whole number would. `live` X registers are in use.
 */
function rounding(number: number, live: number, location: Location): BeamInstruction[] {
  const [unit, divisor, quotient, remainder] = [x(live), x(live + 1), x(live + 2), x(live + 3)];
  const apply = (name: string, args: Arg[], result: number, temporaries: number): BeamInstruction => {
    const called = bif(name, args.length);
    const operands = [RAISE, unsigned(live + temporaries), imported(called.external), ...args, result];
    return beamInstruction(bifOpcode(called), operands, location);
  };
  const exact = new Label();
  return [
    apply("*", [number, float(2 ** -EXTRA_BITS)], unit, 0),
    apply("*", [unit, float(ALMOST_ONE)], divisor, 1),
    apply("-", [unit, divisor], unit, 2),
    apply("trunc", [unit], divisor, 1),
    apply("div", [number, divisor], quotient, 2),
    apply("rem", [number, divisor], remainder, 3),
    beamInstruction(Op.IsNeExact, [exact, remainder, integer(0)]),
    apply("bor", [quotient, integer(1)], quotient, 3),
    beamInstruction(Op.Label, [exact]),
    apply("*", [quotient, unit], number, 3),
  ];
}
