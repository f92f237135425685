// Calls: saving what outlives them, placing their arguments, and leaving the frame for a tail call.
import { type External, integer, Kind } from "../../kernel/ir/constant.ts";
import { Do, type KernelFunction, type Location, type Operand, type Step } from "../../kernel/ir/ir.ts";
import { Op } from "../../opcodes/op.ts";
import type { Emitter } from "./emitter.ts";
import { type Arg, imported, instruction, Label, type Lambda, unsigned, x } from "../instruction.ts";
import { parallelMove } from "../registers/parallel-move.ts";
import { STALE } from "../registers/registers.ts";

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

export function emitCall(out: Emitter, step: Step, entries: Entries): void {
  prepareCall(out, step.args);
  const count = step.args.length;
  const { location } = step;
  const external = externalCallee(step);
  if (external !== null) {
    if (isSend(external)) out.emit(Op.Send, [], location);
    else out.emit(Op.CallExt, [unsigned(count), imported(external)], location);
  } else if (step.op === Do.Call) {
    out.emit(Op.Call, [unsigned(count), entryOf(entries, step.detail).entry], location);
  } else if (step.op === Do.Backtrace || step.op === Do.NewWritable) {
    out.emit(step.op === Do.Backtrace ? Op.BuildStacktrace : Op.BsInitWritable, []);
  } else if (step.op === Do.Apply) {
    const mismatch = out.coldChunk();
    const done = new Label();
    out.emit(Op.IsFunction2, [mismatch.label, x(count - 1), integer(count - 1)]);
    out.emit(Op.CallFun, [unsigned(count - 1)], location);
    out.emit(Op.Label, [done]);
    mismatch.code.push(
      instruction(Op.Call, [unsigned(count), entryOf(entries, step.detail).entry], location),
      instruction(Op.Jump, [done]),
    );
  } else {
    out.emit(Op.CallFun, [unsigned(count - 1)], location);
  }
  out.registers.x = [step.result.lastUse < 0 ? STALE : step.result];
}

function externalCallee(step: Step): External | null {
  if (step.op === Do.CallExternal) return step.detail;
  return step.op === Do.Call && step.detail.origin?.remote ? step.detail.origin : null;
}

function isSend({ module, name, arity }: External): boolean {
  return module === "erlang" && name === "!" && arity === 2;
}

export function emitTailCall(out: Emitter, step: Step, entries: Entries): void {
  placeArguments(out, step.args);
  const count = step.args.length;
  const external = externalCallee(step);
  if (external !== null) {
    jumpToExternal(out, external, step.location);
    return;
  }
  if (step.op === Do.Call) {
    jumpTo(out, count, entryOf(entries, step.detail).entry);
    return;
  }
  if (step.op === Do.Apply) {
    const { chunk, registers } = out;
    const mismatch = out.coldChunk();
    out.emit(Op.IsFunction2, [mismatch.label, x(count - 1), integer(count - 1)]);
    out.resume(mismatch, registers);
    jumpTo(out, count, entryOf(entries, step.detail).entry);
    out.resume(chunk, registers);
  }
  // The loader turns exactly this sequence into a jump.
  const framed = out.registers.frame !== null;
  if (!framed) out.emit(Op.Allocate, [unsigned(0), unsigned(count)]);
  out.emit(Op.CallFun, [unsigned(count - 1)], step.location);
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
  if (value.kind === Kind.Variable) value.hint = 0;
  const source = out.source(value);
  if (source !== x(0)) out.emit(Op.Move, [source, x(0)]);
  if (out.registers.frame !== null) out.leaveFrame(Op.Deallocate, []);
  out.emit(Op.Return, []);
}
