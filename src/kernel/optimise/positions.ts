// Removes each `SetPosition` that would move a match context to where it already is, by a forward data-flow analysis.
import { removeDeadCode } from "../ir/dead-code.ts";
import { type Block, InstructionOp, isCall, KernelFunction, type Operand, TerminatorOp } from "../ir/ir.ts";
import { copyBody } from "./inline.ts";

/** Pairs of a context and a position that it is known to be at. */
type Known = readonly (readonly [Operand, Operand])[];

/** A body to write for `fn`. Its own keeps every move, since a copy of it may come to share a context. */
export function withoutNeedlessMoves(fn: KernelFunction): KernelFunction {
  const body = new KernelFunction(fn.name, fn.arity, fn.location);
  body.parameterShapes = fn.parameterShapes;
  body.contextParameter = fn.contextParameter;
  copyBody(fn, body, null);
  dropNeedlessMoves(body);
  removeDeadCode(body);
  return body;
}

function dropNeedlessMoves(fn: KernelFunction): void {
  const starts = new Map<Block, Known>();
  for (const block of fn.blocks) {
    let known = starts.get(block) ?? [];
    const forget = (moved: readonly Operand[]): void => {
      known = known.filter(([context]) => !moved.includes(context));
    };
    block.instructions = block.instructions.filter((instruction) => {
      const [context, position] = instruction.args;
      if (instruction.op === InstructionOp.GetPosition) {
        known = [...known, [context, instruction.result]];
      } else if (instruction.op === InstructionOp.SetPosition) {
        if (known.some((pair) => pair[0] === context && pair[1] === position)) return false;
        forget([context]);
        known = [...known, [context, position]];
      } else if (isCall(instruction)) {
        forget(instruction.args);
      }
      return true;
    });

    const { op, args, targets, detail } = block.terminator;
    // A handler, and the top of a receive loop, are also reached from later on.
    if (op === TerminatorOp.Try || op === TerminatorOp.Receive) known = [];
    if (op === TerminatorOp.Jump) {
      const { parameters } = targets[0];
      known = known.flatMap(
        (pair): Known => [
          pair,
          ...parameters.filter((_, i) => args[i] === pair[1]).map((one) => [pair[0], one] as const),
        ],
      );
    }
    // A read that fails leaves the context where it was.
    const unmoved = known;
    if (
      op === TerminatorOp.ReadBits ||
      op === TerminatorOp.MatchBytes ||
      (op === TerminatorOp.BitsLeft && detail !== 0)
    )
      forget([args[0]]);
    targets.forEach((target, i) => {
      const arriving = i === 0 ? known : unmoved;
      const others = starts.get(target);
      starts.set(target, others?.filter(([a, b]) => arriving.some(([c, d]) => a === c && b === d)) ?? arriving);
    });
  }
}
