// Float arithmetic runs in the float registers. A result is boxed only when it is needed as a term.

import { float, Kind } from "../../kernel/ir/constant.ts";
import type { FloatOperation, InstructionOf, InstructionOp, Location, Operand } from "../../kernel/ir/ir.ts";
import { ANY_FLOAT, numericOf } from "../../kernel/ir/numeric.ts";
import { Op } from "../../opcodes/op.ts";
import { floatRegister, RAISE } from "../instruction.ts";
import { firstFree, STALE, TEMPORARY } from "../registers/registers.ts";
import type { Emitter } from "./emitter.ts";
import { convertible } from "./int-to-float.ts";

/** The loader takes 1,024, but in the JIT's code `fr128` is `fr0` again. One instruction needs three more at most. */
const MAX_FLOAT_REGISTERS = 120;

const OPS: Readonly<Record<Exclude<FloatOperation, "convert">, Op>> = {
  add: Op.Fadd,
  subtract: Op.Fsub,
  multiply: Op.Fmul,
  divide: Op.Fdiv,
  // OTP 25's `fnegate` subtracts from zero, which loses the sign of a zero.
  negate: Op.Fmul,
};

export function emitFloat(out: Emitter, { args, detail, result, location }: InstructionOf<InstructionOp.Float>): void {
  if (out.registers.floats.length > MAX_FLOAT_REGISTERS) out.boxFloats(out.position);
  const { floats } = out.registers;
  const contents = out.liveness.lastUse(result) < 0 ? STALE : result;
  if (detail === "convert") {
    const source = convertible(out, args[0], location);
    out.release(args);
    const target = firstFree(floats);
    floats[target] = contents;
    out.emit(Op.Fconv, [source, floatRegister(target)], location);
    return;
  }
  const sources = (detail === "negate" ? [args[0], float(-1)] : args).map((arg) =>
    floatRegister(load(out, arg, location)),
  );
  out.release(args);
  for (let i = 0; i < floats.length; i++) if (floats[i] === TEMPORARY) floats[i] = STALE;
  const target = firstFree(floats);
  floats[target] = contents;
  out.emit(OPS[detail], [RAISE, ...sources, floatRegister(target)], location);
}

function load(out: Emitter, operand: Operand, location: Location): number {
  const { floats } = out.registers;
  const loaded = operand.kind === Kind.Variable ? floats.indexOf(operand) : -1;
  if (loaded >= 0) return loaded;
  const index = firstFree(floats);
  if (operand.kind === Kind.Float) out.emit(Op.Fmove, [operand, floatRegister(index)]);
  else if (numericOf(operand) === ANY_FLOAT) out.emit(Op.Fmove, [out.source(operand), floatRegister(index)]);
  else out.emit(Op.Fconv, [out.register(operand), floatRegister(index)], location);
  floats[index] = operand.kind === Kind.Variable ? operand : TEMPORARY;
  return index;
}
