// Calls: saving what outlives them, placing their arguments, and leaving the frame for a tail call.
import { type External, integer, Kind } from "../../kernel/ir/constant.ts";
import {
  type Instruction,
  InstructionOp,
  type KernelFunction,
  type Location,
  type Operand,
} from "../../kernel/ir/ir.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, beamInstruction, imported, Label, type Lambda, unsigned, x } from "../instruction.ts";
import { parallelMove } from "../registers/parallel-move.ts";
import { STALE } from "../registers/registers.ts";
import type { Emitter } from "./emitter.ts";

export interface Entries {
  entryOf(fn: KernelFunction): Lambda;
}

export function entryOf(entries: Entries, fn: KernelFunction | null): Lambda {
  if (fn === null) throw new Error("a call was not linked");
  return entries.entryOf(fn);
}

/** Puts `args` in the first X registers. Nothing else in an X register is needed afterwards. */
export function placeArguments(out: Emitter, args: readonly Operand[]): void {
  const sources = out.sources(args);
  parallelMove(out.chunk.code, sources, argumentRegisters(args.length));
  out.registers.x = new Array(args.length).fill(STALE);
}

function argumentRegisters(count: number): number[] {
  const registers = new Array<number>(count);
  for (let i = 0; i < count; i++) registers[i] = x(i);
  return registers;
}

/** The same, while saving in the frame whatever outlives the call. */
export function prepareCall(out: Emitter, args: readonly Operand[]): void {
  out.boxFloats(out.position);
  out.ensureFrame();
  const { registers } = out;
  const sources = out.sources(args);
  const targets = argumentRegisters(args.length);
  out.release(args);
  for (let i = 0; i < registers.x.length; i++) {
    const variable = registers.x[i];
    if (variable === null || variable === STALE || registers.y.includes(variable)) continue;
    sources.push(x(i));
    targets.push(out.takeSlot(variable));
  }
  parallelMove(out.chunk.code, sources, targets);
  out.clearStaleSlots();
  out.barrier();
}

export function emitCall(out: Emitter, instruction: Instruction, entries: Entries): void {
  prepareCall(out, instruction.args);
  const count = instruction.args.length;
  const { location } = instruction;
  const external = externalCallee(instruction);
  if (external !== null) {
    if (isSend(external)) out.emit(Op.Send, [], location);
    else out.emit(Op.CallExt, [unsigned(count), imported(external)], location);
  } else if (instruction.op === InstructionOp.Call) {
    out.emit(Op.Call, [unsigned(count), entryOf(entries, instruction.detail).entry], location);
  } else if (instruction.op === InstructionOp.Backtrace || instruction.op === InstructionOp.NewWritable) {
    out.emit(instruction.op === InstructionOp.Backtrace ? Op.BuildStacktrace : Op.BsInitWritable, []);
  } else if (instruction.op === InstructionOp.Apply) {
    const mismatch = out.coldChunk();
    const done = new Label();
    out.emit(Op.IsFunction2, [mismatch.label, x(count - 1), integer(count - 1)]);
    out.emit(Op.CallFun, [unsigned(count - 1)], location);
    out.emit(Op.Label, [done]);
    mismatch.code.push(
      beamInstruction(Op.Call, [unsigned(count), entryOf(entries, instruction.detail).entry], location),
      beamInstruction(Op.Jump, [done]),
    );
  } else {
    out.emit(Op.CallFun, [unsigned(count - 1)], location);
  }
  out.registers.x = [out.liveness.lastUse(instruction.result) < 0 ? STALE : instruction.result];
}

function externalCallee(instruction: Instruction): External | null {
  if (instruction.op === InstructionOp.CallExternal) return instruction.detail;
  return instruction.op === InstructionOp.Call && instruction.detail.origin?.remote ? instruction.detail.origin : null;
}

function isSend({ module, name, arity }: External): boolean {
  return module === "erlang" && name === "!" && arity === 2;
}

export function emitTailCall(out: Emitter, instruction: Instruction, entries: Entries): void {
  placeArguments(out, instruction.args);
  const count = instruction.args.length;
  const external = externalCallee(instruction);
  if (external !== null) {
    jumpToExternal(out, external, instruction.location);
    return;
  }
  if (instruction.op === InstructionOp.Call) {
    jumpTo(out, count, entryOf(entries, instruction.detail).entry);
    return;
  }
  if (instruction.op === InstructionOp.Apply) {
    const { chunk, registers } = out;
    const mismatch = out.coldChunk();
    out.emit(Op.IsFunction2, [mismatch.label, x(count - 1), integer(count - 1)]);
    out.resume(mismatch, registers);
    jumpTo(out, count, entryOf(entries, instruction.detail).entry);
    out.resume(chunk, registers);
  }
  // The loader turns exactly this sequence into a jump.
  const framed = out.registers.frame !== null;
  if (!framed) out.emit(Op.Allocate, [unsigned(0), unsigned(count)]);
  out.emit(Op.CallFun, [unsigned(count - 1)], instruction.location);
  if (framed) out.leaveFrame(Op.Deallocate, []);
  else out.emit(Op.Deallocate, [unsigned(0)]);
  out.emit(Op.Return, []);
}

function jumpTo(out: Emitter, count: number, entry: Label): void {
  const args: Arg[] = [unsigned(count), entry];
  if (out.registers.frame === null) out.emit(Op.CallOnly, args);
  else out.leaveFrame(Op.CallLast, args);
}

export function jumpToExternal(out: Emitter, callee: External, location: Location): void {
  const args: Arg[] = [unsigned(callee.arity), imported(callee)];
  if (out.registers.frame === null) out.emit(Op.CallExtOnly, args, location);
  else out.leaveFrame(Op.CallExtLast, args, location);
}

export function emitReturn(out: Emitter, value: Operand): void {
  if (value.kind === Kind.Variable) out.liveness.setHint(value, 0);
  const source = out.source(value);
  if (source !== x(0)) out.emit(Op.Move, [source, x(0)]);
  if (out.registers.frame !== null) out.leaveFrame(Op.Deallocate, []);
  out.emit(Op.Return, []);
}
