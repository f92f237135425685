// Block layout and jump optimisation. Puts a function's chunks in order, cold ones last. Guarantees that no jump leads
// to the next instruction or to a lone jump, that only labels in use remain, and that a `line` stands wherever the
// source position changes.
import type { Location } from "../../kernel/ir/ir.ts";
import { Op } from "../../opcodes/op.ts";
import { type Arg, ArgKind, type BeamInstruction, beamInstruction, type Label, RAISE } from "../instruction.ts";
import type { Chunk } from "../select/emitter.ts";

const NO_ARGS: Arg[] = [];

export function layOut(chunks: readonly Chunk[], code: BeamInstruction[], start: Location): void {
  const ordered: Chunk[] = [chunks[0]];
  const cold: Chunk[] = [];
  for (let i = 1; i < chunks.length; i++) {
    const chunk = chunks[i];
    const first = chunk.code[0];
    if (first.op === Op.Jump) chunk.label.forward = first.args[0] as Label;
    else (chunk.cold ? cold : ordered).push(chunk);
  }
  for (let i = 0; i < cold.length; i++) ordered.push(cold[i]);

  for (let i = 0; i < ordered.length; i++) {
    const body = ordered[i].code;
    if (i + 1 < ordered.length) fallThrough(body, ordered[i + 1].label);
    for (let j = 0; j < body.length; j++) {
      const { op, args } = body[j];
      // The commonest instructions that name no label are passed over.
      if (op === Op.Move || op === Op.GetTupleElement || op === Op.Return || op === Op.PutTuple2) continue;
      if (op !== Op.Label && (op !== Op.GcBif2 || args[0] !== RAISE)) resolveLabels(args);
    }
  }

  let line = start;
  for (let i = 0; i < ordered.length; i++) {
    const { label, code: body } = ordered[i];
    // The loader knows that the queue is locked only if a wait stands directly after its label.
    if (body[0]?.op === Op.WaitTimeout && body[0].location !== line) {
      line = body[0].location;
      code.push(beamInstruction(Op.Line, NO_ARGS, line));
    }
    if (label.referenced) code.push(beamInstruction(Op.Label, [label]));
    for (let j = 0; j < body.length; j++) {
      const one = body[j];
      if (one.op === Op.InitYregs && one.args.length === 0) continue;
      if (one.op === Op.Label && !(one.args[0] as Label).referenced) continue;
      if (one.location !== 0 && one.location !== line) {
        line = one.location;
        code.push(beamInstruction(Op.Line, NO_ARGS, line));
      }
      code.push(one);
    }
  }
}

function destination(label: Label): Label {
  let final = label;
  while (final.forward !== null) final = final.forward;
  // Shortens the chain for the next caller.
  for (let at = label; at.forward !== null && at.forward !== final; ) {
    const next: Label = at.forward;
    at.forward = final;
    at = next;
  }
  return final;
}

function resolveLabels(args: Arg[]): void {
  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (typeof arg === "number") continue;
    if (arg.kind === ArgKind.Label) {
      const final = arg.forward === null ? arg : destination(arg);
      final.referenced = true;
      args[i] = final;
    } else if (arg.kind === ArgKind.List) {
      resolveLabels(arg.value as Arg[]);
    }
  }
}

/** Drops the jump to `next`, turning a test around if that makes one. */
function fallThrough(body: BeamInstruction[], next: Label): void {
  const last = body[body.length - 1];
  if (last.op !== Op.Jump) return;
  if (destination(last.args[0] as Label) === next) {
    body.pop();
    return;
  }
  const test = body[body.length - 2];
  if (test === undefined || test.op < Op.IsLt || test.op > Op.IsNeExact) return;
  if (destination(test.args[0] as Label) !== next) return;
  // These opcodes come in opposite pairs.
  test.op += (test.op - Op.IsLt) % 2 === 0 ? 1 : -1;
  test.args[0] = last.args[0];
  body.pop();
}
