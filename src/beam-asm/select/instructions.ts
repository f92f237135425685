// Selects BEAM instructions for those of the kernel IR that are not calls.

import type { Bif } from "../../kernel/ir/bifs.ts";
import { atom, externalFun } from "../../kernel/ir/constant.ts";
import {
  allConstant,
  type Instruction,
  type InstructionOf,
  InstructionOp,
  type Location,
  type Operand,
  type Variable,
} from "../../kernel/ir/ir.ts";
import { ShapeKind } from "../../kernel/ir/shape.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, beamInstruction, imported, type Label, listOf, RAISE, unsigned, y } from "../instruction.ts";
import { emitBuildBits } from "./bits.ts";
import { emitShapeTest } from "./branches.ts";
import { type Entries, emitCall, entryOf } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { emitFloat } from "./floats.ts";

/** Holds the place of a destination that is chosen last. */
const RESULT = -1;

export function emitInstruction(out: Emitter, instruction: Instruction, entries: Entries): void {
  const { args, result } = instruction;
  switch (instruction.op) {
    case InstructionOp.Tuple: {
      const items = out.sources(args);
      out.reserve(args.length + 1, 0, 0);
      out.release(args);
      out.emit(Op.PutTuple2, [out.define(result), listOf(items)]);
      return;
    }
    case InstructionOp.Cons: {
      const operands = [out.source(args[0]), out.source(args[1]), RESULT];
      out.reserve(2, 0, 0);
      finish(out, instruction, Op.PutList, operands);
      return;
    }
    case InstructionOp.Element:
      frameFor(out, result);
      finish(out, instruction, Op.GetTupleElement, [out.register(args[0]), unsigned(instruction.detail), RESULT]);
      return;
    case InstructionOp.Head:
    case InstructionOp.Tail:
      frameFor(out, result);
      finish(out, instruction, instruction.op === InstructionOp.Head ? Op.GetHd : Op.GetTl, [
        out.register(args[0]),
        RESULT,
      ]);
      return;
    case InstructionOp.Update: {
      const [size, ...indexes] = instruction.detail;
      const values = out.sources(args.slice(1));
      const source = out.register(args[0]);
      out.reserve(size + 1, 0, 0);
      out.release(args);
      const changes = listOf(indexes.flatMap((index, i) => [unsigned(index + 1), values[i]]));
      out.emit(Op.UpdateRecord, [atom("copy"), unsigned(size), source, out.define(result), changes]);
      return;
    }
    case InstructionOp.Check: {
      const subject = out.register(args[0]);
      const op = instruction.detail.kind === ShapeKind.Tagged ? Op.Badrecord : Op.Badmatch;
      emitShapeTest(out, subject, instruction.detail, raisingLabel(out, op, subject, instruction.location));
      out.release(args);
      return;
    }
    case InstructionOp.Bif:
      emitBif(out, instruction);
      return;
    case InstructionOp.Float:
      emitFloat(out, instruction);
      return;
    case InstructionOp.Closure:
      emitClosure(out, instruction, entries);
      return;
    case InstructionOp.MapPut: {
      const map = out.source(args[0]);
      const pairs = out.sources(args.slice(1));
      const live = out.liveCount();
      out.release(args);
      out.emit(Op.PutMapAssoc, [RAISE, map, out.define(result), live, listOf(pairs)], instruction.location);
      return;
    }
    case InstructionOp.BuildBits:
      emitBuildBits(out, instruction);
      return;
    case InstructionOp.GetPosition:
    case InstructionOp.GetTail: {
      const context = out.source(args[0]);
      const live = out.liveCount();
      out.release(args);
      out.emit(instruction.op === InstructionOp.GetTail ? Op.BsGetTail : Op.BsGetPosition, [
        context,
        out.define(result),
        live,
      ]);
      return;
    }
    case InstructionOp.SetPosition:
      effect(out, instruction, Op.BsSetPosition);
      return;
    case InstructionOp.EndTry:
      endRegion(out, Op.TryEnd);
      return;
    case InstructionOp.RemoveMessage:
    case InstructionOp.KeepMessage:
      endRegion(out, instruction.op === InstructionOp.RemoveMessage ? Op.RemoveMessage : Op.Timeout);
      return;
    case InstructionOp.NewSlot: {
      const value = out.source(args[0]);
      out.ensureFrame();
      out.release(args);
      out.emit(Op.Move, [value, out.takeSlot(result)]);
      return;
    }
    case InstructionOp.Store:
      emitStore(out, instruction);
      return;
    case InstructionOp.Copy:
    case InstructionOp.Load:
      finish(out, instruction, Op.Move, [out.source(args[0]), RESULT]);
      return;
    case InstructionOp.ReserveMarker:
      out.ensureFrame();
      out.barrier();
      out.emit(Op.RecvMarkerReserve, [out.takeSlot(result)]);
      return;
    case InstructionOp.BindMarker:
      effect(out, instruction, Op.RecvMarkerBind);
      return;
    case InstructionOp.UseMarker:
      effect(out, instruction, Op.RecvMarkerUse);
      return;
    case InstructionOp.ClearMarker:
      effect(out, instruction, Op.RecvMarkerClear);
      return;
    case InstructionOp.Backtrace:
    case InstructionOp.NewWritable:
    case InstructionOp.Call:
    case InstructionOp.CallExternal:
    case InstructionOp.CallFun:
    case InstructionOp.Apply:
      emitCall(out, instruction, entries);
      return;
  }
}

/** Takes both parts of a list cell with one instruction. */
export function emitGetList(out: Emitter, head: Instruction, tail: Instruction): void {
  const cell = out.register(head.args[0]);
  out.position++;
  out.release(head.args);
  // The part that a call wants in a given register chooses first.
  const rest =
    out.liveness.hint(head.result) < 0 && out.liveness.hint(tail.result) >= 0 ? out.define(tail.result) : null;
  out.emit(Op.GetList, [cell, out.define(head.result), rest ?? out.define(tail.result)]);
}

/** Out-of-line code that raises with the term in `subject`. */
export function raisingLabel(out: Emitter, op: Op, subject: Arg, location: Location): Label {
  const chunk = out.coldChunk();
  chunk.code.push(beamInstruction(op, [subject], location));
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
function finish(out: Emitter, instruction: Instruction, op: Op, operands: Arg[], location: Location = 0): void {
  // The slot is written only if the instruction does not raise.
  if (location !== 0) out.frameIsVisible();
  out.release(instruction.args);
  operands[operands.length - 1] = out.define(instruction.result);
  out.emit(op, operands, location);
}

function effect(out: Emitter, instruction: Instruction, op: Op): void {
  const operands = instruction.args.map((arg) => out.register(arg));
  out.barrier();
  out.emit(op, operands);
  out.release(instruction.args);
}

function emitBif(out: Emitter, instruction: InstructionOf<InstructionOp.Bif>): void {
  // Measuring a long list lets other processes run.
  if (instruction.detail.name === "length") out.boxFloats(out.position);
  const operands = bifOperands(out, instruction.detail, instruction.args, RAISE);
  // One that the compiler added has no place, and may raise all the same.
  if (!instruction.detail.total) out.frameIsVisible();
  finish(
    out,
    instruction,
    bifOpcode(instruction.detail),
    operands,
    instruction.detail.total ? 0 : instruction.location,
  );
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

function emitClosure(out: Emitter, instruction: InstructionOf<InstructionOp.Closure>, entries: Entries): void {
  const { origin } = instruction.detail;
  if (origin?.remote) {
    finish(out, instruction, Op.Move, [externalFun(origin), RESULT]);
    return;
  }
  const captured = out.sources(instruction.args);
  out.reserve(captured.length, 0, 1);
  out.release(instruction.args);
  out.emit(Op.MakeFun3, [entryOf(entries, instruction.detail), out.define(instruction.result), listOf(captured)]);
}

function emitStore(out: Emitter, instruction: Instruction): void {
  const slot = instruction.args[0] as Variable;
  const value = out.source(instruction.args[1]);
  out.spill(slot);
  const { registers } = out;
  registers.releaseX(slot);
  out.emit(Op.Move, [value, y(registers.y.indexOf(slot))]);
  out.release(instruction.args);
}
