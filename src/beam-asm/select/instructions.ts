// Instruction selection for the steps that are not calls.

import type { Bif } from "../../kernel/ir/bifs.ts";
import { atom, externalFun } from "../../kernel/ir/constant.ts";
import { allConstant, Do, type Location, type Operand, type Step, type StepOf, type Variable } from "../../kernel/ir/ir.ts";
import { ShapeKind } from "../../kernel/ir/shape.ts";
import { Op } from "../../opcodes/op.ts";
import { emitBuildBits } from "./bits.ts";
import { type Entries, emitCall, entryOf } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { emitFloat } from "./floats.ts";
import { type Arg, imported, instruction, type Label, listOf, RAISE, unsigned, y } from "../instruction.ts";
import { emitShapeTest } from "./branches.ts";

/** Holds the place of a destination that is chosen last. */
const RESULT = -1;

export function emitStep(out: Emitter, step: Step, entries: Entries): void {
  const { args, result } = step;
  switch (step.op) {
    case Do.Tuple: {
      const items = out.sources(args);
      out.reserve(args.length + 1, 0, 0);
      out.release(args);
      out.emit(Op.PutTuple2, [out.define(result), listOf(items)]);
      return;
    }
    case Do.Cons: {
      const operands = [out.source(args[0]), out.source(args[1]), RESULT];
      out.reserve(2, 0, 0);
      finish(out, step, Op.PutList, operands);
      return;
    }
    case Do.Element:
      frameFor(out, result);
      finish(out, step, Op.GetTupleElement, [out.register(args[0]), unsigned(step.detail), RESULT]);
      return;
    case Do.Head:
    case Do.Tail:
      frameFor(out, result);
      finish(out, step, step.op === Do.Head ? Op.GetHd : Op.GetTl, [out.register(args[0]), RESULT]);
      return;
    case Do.Update: {
      const [size, ...indexes] = step.detail;
      const values = out.sources(args.slice(1));
      const source = out.register(args[0]);
      out.reserve(size + 1, 0, 0);
      out.release(args);
      const changes = listOf(indexes.flatMap((index, i) => [unsigned(index + 1), values[i]]));
      out.emit(Op.UpdateRecord, [atom("copy"), unsigned(size), source, out.define(result), changes]);
      return;
    }
    case Do.Check: {
      const subject = out.register(args[0]);
      const op = step.detail.kind === ShapeKind.Tagged ? Op.Badrecord : Op.Badmatch;
      emitShapeTest(out, subject, step.detail, raisingLabel(out, op, subject, step.location));
      out.release(args);
      return;
    }
    case Do.Bif:
      emitBif(out, step);
      return;
    case Do.Float:
      emitFloat(out, step);
      return;
    case Do.Closure:
      emitClosure(out, step, entries);
      return;
    case Do.MapPut: {
      const map = out.source(args[0]);
      const pairs = out.sources(args.slice(1));
      const live = out.liveCount();
      out.release(args);
      out.emit(Op.PutMapAssoc, [RAISE, map, out.define(result), live, listOf(pairs)], step.location);
      return;
    }
    case Do.BuildBits:
      emitBuildBits(out, step);
      return;
    case Do.GetPosition:
    case Do.GetTail: {
      const context = out.source(args[0]);
      const live = out.liveCount();
      out.release(args);
      out.emit(step.op === Do.GetTail ? Op.BsGetTail : Op.BsGetPosition, [context, out.define(result), live]);
      return;
    }
    case Do.SetPosition:
      effect(out, step, Op.BsSetPosition);
      return;
    case Do.EndTry:
      endRegion(out, Op.TryEnd);
      return;
    case Do.RemoveMessage:
    case Do.KeepMessage:
      endRegion(out, step.op === Do.RemoveMessage ? Op.RemoveMessage : Op.Timeout);
      return;
    case Do.NewSlot: {
      const value = out.source(args[0]);
      out.ensureFrame();
      out.release(args);
      out.emit(Op.Move, [value, out.takeSlot(result)]);
      return;
    }
    case Do.Store:
      emitStore(out, step);
      return;
    case Do.Copy:
    case Do.Load:
      finish(out, step, Op.Move, [out.source(args[0]), RESULT]);
      return;
    case Do.ReserveMarker:
      out.ensureFrame();
      out.barrier();
      out.emit(Op.RecvMarkerReserve, [out.takeSlot(result)]);
      return;
    case Do.BindMarker:
      effect(out, step, Op.RecvMarkerBind);
      return;
    case Do.UseMarker:
      effect(out, step, Op.RecvMarkerUse);
      return;
    case Do.ClearMarker:
      effect(out, step, Op.RecvMarkerClear);
      return;
    case Do.Backtrace:
    case Do.NewWritable:
    case Do.Call:
    case Do.CallExternal:
    case Do.CallFun:
    case Do.Apply:
      emitCall(out, step, entries);
      return;
  }
}

/** Takes both parts of a list cell with one instruction. */
export function emitGetList(out: Emitter, head: Step, tail: Step): void {
  const cell = out.register(head.args[0]);
  out.position++;
  out.release(head.args);
  // The part that a call wants in a given register chooses first.
  const rest = head.result.hint < 0 && tail.result.hint >= 0 ? out.define(tail.result) : null;
  out.emit(Op.GetList, [cell, out.define(head.result), rest ?? out.define(tail.result)]);
}

/** Out-of-line code that raises with the term in `subject`. */
export function raisingLabel(out: Emitter, op: Op, subject: Arg, location: Location): Label {
  const chunk = out.coldChunk();
  chunk.code.push(instruction(op, [subject], location));
  return chunk.label;
}

/** Leaves a `try` body or a `receive` loop. */
export function endRegion(out: Emitter, op: Op): void {
  const { registers } = out;
  registers.region = registers.region?.outer ?? null;
  out.barrier();
  if (op === Op.TryEnd) registers.frame?.needsTag(out.emit(op, [0]), registers.region?.tryDepth ?? 0);
  else out.emit(op, []);
  if (op !== Op.Timeout) return;
  registers.x = [];
  registers.floats = [];
}

/** A value that must be saved anyway is best loaded straight into its slot. */
function frameFor(out: Emitter, result: Variable): void {
  if (out.outlivesNextCall(result)) out.ensureFrame();
}

/** The last of `operands` is set to the result's register. */
function finish(out: Emitter, step: Step, op: Op, operands: Arg[], location: Location = 0): void {
  // The slot is written only if the instruction does not raise.
  if (location !== 0) out.frameIsVisible();
  out.release(step.args);
  operands[operands.length - 1] = out.define(step.result);
  out.emit(op, operands, location);
}

function effect(out: Emitter, step: Step, op: Op): void {
  const operands = step.args.map((arg) => out.register(arg));
  out.barrier();
  out.emit(op, operands);
  out.release(step.args);
}

function emitBif(out: Emitter, step: StepOf<Do.Bif>): void {
  // Measuring a long list lets other processes run.
  if (step.detail.name === "length") out.boxFloats(out.position);
  const operands = bifOperands(out, step.detail, step.args, RAISE);
  // One that the compiler added has no place, and may raise all the same.
  if (!step.detail.total) out.frameIsVisible();
  finish(out, step, bifOpcode(step.detail), operands, step.detail.total ? 0 : step.location);
}

export function bifOpcode({ arity, collects }: Bif): Op {
  if (collects) return arity === 1 ? Op.GcBif1 : arity === 2 ? Op.GcBif2 : Op.GcBif3;
  return arity === 0 ? Op.Bif0 : arity === 1 ? Op.Bif1 : Op.Bif2;
}

/** The last, the destination, is left for the caller to fill in. */
export function bifOperands(out: Emitter, { external, arity, collects }: Bif, args: Operand[], failure: Arg): Arg[] {
  const callee = imported(external);
  if (arity === 0) return [callee, RESULT];
  const first = collects ? 3 : 2;
  const operands = new Array<Arg>(first + arity + 1);
  for (let i = 0; i < arity; i++) operands[first + i] = collects ? out.typed(args[i]) : out.source(args[i]);
  if (allConstant(args)) operands[first] = out.register(args[0]);
  operands[0] = failure;
  if (collects) operands[1] = out.liveCount();
  operands[first - 1] = callee;
  return operands;
}

function emitClosure(out: Emitter, step: StepOf<Do.Closure>, entries: Entries): void {
  const { origin } = step.detail;
  if (origin?.remote) {
    finish(out, step, Op.Move, [externalFun(origin), RESULT]);
    return;
  }
  const captured = out.sources(step.args);
  out.reserve(captured.length, 0, 1);
  out.release(step.args);
  out.emit(Op.MakeFun3, [entryOf(entries, step.detail), out.define(step.result), listOf(captured)]);
}

function emitStore(out: Emitter, step: Step): void {
  const slot = step.args[0] as Variable;
  const value = out.source(step.args[1]);
  out.spill(slot);
  const { registers } = out;
  registers.releaseX(slot);
  out.emit(Op.Move, [value, y(registers.y.indexOf(slot))]);
  out.release(step.args);
}
