// Match context reuse, which erlc calls delayed sub-binary creation. Where the rest of a bitstring is only going to be
// matched again, here or in a function of the same group, the context and its position are passed on instead, and the
// bitstring is made only where it is needed. Lowering moves a context before every use, so two bitstrings can share
// one.
import { Kind } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  Block,
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  type Operand,
  TerminatorOp,
  terminator,
  Variable,
} from "../ir/ir.ts";
import { orderBlocks } from "../ir/order.ts";
import { copyBody } from "./inline.ts";

export function matchesBits(fn: KernelFunction): boolean {
  for (let i = 0; i < fn.blocks.length; i++) if (fn.blocks[i].terminator.op === TerminatorOp.StartBits) return true;
  return false;
}

/** `functions` are those of a group that match bitstrings. */
export function shareContexts(functions: KernelFunction[]): void {
  // Each function that a rest is passed to, and the one that takes its context in that place.
  const takers = new Map<KernelFunction, KernelFunction>();
  for (const fn of [...functions]) {
    const rests = restsOf(fn);
    for (const call of fn.blocks.flatMap((block) => block.instructions)) {
      if (call.op !== InstructionOp.Call || takers.has(call.detail)) continue;
      const callee = call.detail;
      if (callee.contextParameter >= 0 && !callee.origin?.remote) takers.set(callee, callee);
      if (callee.contextParameter >= 0 || !functions.includes(callee)) continue;
      const index = call.args.findIndex((arg, i) => rests.has(arg) && isMatched(callee, callee.parameters[i]));
      if (index < 0 || callee.role !== "plain") continue;
      const taker = takerOf(callee, index);
      takers.set(callee, taker);
      if (taker !== callee) functions.push(taker);
    }
  }
  for (const fn of functions) {
    usePositions(fn, takers);
    orderBlocks(fn);
    removeDeadCode(fn);
  }
}

function isMatched(fn: KernelFunction, value: Operand): boolean {
  return fn.blocks.some(({ terminator: last }) => last.op === TerminatorOp.StartBits && last.args[0] === value);
}

/** The variables that are the rest of a context, with that context. A join's parameter is one if all its values are. */
function restsOf(fn: KernelFunction): Map<Operand, Operand> {
  const rests = new Map<Operand, Operand>();
  const mixed = new Set<Operand>();
  for (const { instructions, terminator: last } of fn.blocks) {
    for (const one of instructions) if (one.op === InstructionOp.GetTail) rests.set(one.result, one.args[0]);
    if (last.op !== TerminatorOp.Jump) continue;
    last.targets[0].parameters.forEach((parameter, i) => {
      const context = rests.get(last.args[i]);
      if (context === undefined || (rests.get(parameter) ?? context) !== context) mixed.add(parameter);
      if (context === undefined || mixed.has(parameter)) rests.delete(parameter);
      else rests.set(parameter, context);
    });
  }
  return rests;
}

/**
 * A function that starts by opening the parameter, which then stands for the rest of that context. One that may
 * never match the parameter must still accept any term, so there it is a copy that does.
 */
function takerOf(callee: KernelFunction, index: number): KernelFunction {
  const { instructions, terminator: first } = callee.blocks[0];
  const opensAtOnce =
    instructions.length === 0 &&
    first.op === TerminatorOp.StartBits &&
    first.args[0] === callee.parameters[index] &&
    first.targets[1].terminator.op === TerminatorOp.Raise;
  const taker = opensAtOnce ? callee : new KernelFunction(`${callee.name}-bits`, callee.arity, callee.location);
  if (!opensAtOnce) {
    taker.parameterShapes = callee.parameterShapes;
    taker.optimised = true;
    taker.isLocal = true;
    copyBody(callee, taker, null);
  }

  const body = taker.blocks[0];
  const parameter = new Variable();
  const context = new Variable();
  const entry = new Block(body.parameters.with(index, parameter));
  const wrong = new Block();
  const place = opensAtOnce ? first.targets[1].terminator.location : callee.location;
  wrong.terminator = terminator(TerminatorOp.Raise, [parameter], [], "wrongTerm", place);
  entry.terminator = terminator(TerminatorOp.StartBits, [parameter], [body, wrong], null, 0);
  body.instructions.unshift({
    ...instruction(InstructionOp.GetTail, [context], null, 0),
    result: body.parameters[index],
  });
  body.parameters = [context];
  taker.blocks = [entry];
  taker.contextParameter = index;
  orderBlocks(taker);
  return taker;
}

function usePositions(fn: KernelFunction, takers: ReadonlyMap<KernelFunction, KernelFunction>): void {
  const rests = restsOf(fn);
  const takerOfCall = (one: Instruction): KernelFunction | undefined => {
    const taker = one.op === InstructionOp.Call ? takers.get(one.detail) : undefined;
    return taker !== undefined && rests.has(one.args[taker.contextParameter]) ? taker : undefined;
  };

  // The rests that become positions.
  const chosen = new Set<Operand>();
  for (const { instructions, terminator: last } of fn.blocks.toReversed()) {
    if (last.op === TerminatorOp.StartBits && rests.has(last.args[0])) chosen.add(last.args[0]);
    if (last.op === TerminatorOp.Jump)
      for (const [i, arg] of last.args.entries()) if (chosen.has(last.targets[0].parameters[i])) chosen.add(arg);
    for (const one of instructions) {
      const taker = takerOfCall(one);
      if (taker !== undefined) chosen.add(one.args[taker.contextParameter]);
    }
  }
  if (chosen.size === 0) return;

  // A context that was opened on a rest is the rest's own.
  const aliases = new Map<Operand, Operand>();
  for (const block of fn.blocks) {
    const instructions: Instruction[] = [];
    const made = new Map<Operand, Operand>();
    const seek = (rest: Operand): Operand => {
      const context = term(rests.get(rest) as Operand);
      instructions.push(instruction(InstructionOp.SetPosition, [context, rest], null, 0));
      return context;
    };
    const term = (arg: Operand): Operand => {
      if (arg.kind !== Kind.Variable || !chosen.has(arg)) return aliases.get(arg) ?? arg;
      if (!made.has(arg)) {
        const tail = instruction(InstructionOp.GetTail, [seek(arg)], null, 0);
        instructions.push(tail);
        made.set(arg, tail.result);
      }
      return made.get(arg) as Operand;
    };

    for (const one of block.instructions) {
      const taker = takerOfCall(one);
      const args = one.args.map((arg, i) => (i === taker?.contextParameter ? arg : term(arg)));
      if (taker !== undefined) {
        args[taker.contextParameter] = seek(args[taker.contextParameter]);
        instructions.push({ ...one, args, op: InstructionOp.Call, detail: taker });
      } else if (one.op === InstructionOp.GetTail && chosen.has(one.result)) {
        instructions.push({ ...one, args, op: InstructionOp.GetPosition });
      } else {
        instructions.push({ ...one, args });
      }
    }
    const { op, args, targets } = block.terminator;
    if (op === TerminatorOp.StartBits && chosen.has(args[0])) {
      aliases.set(targets[0].parameters[0], seek(args[0]));
      targets[0].parameters = [];
      block.terminator = terminator(TerminatorOp.Jump, [], [targets[0]], null, 0);
    } else {
      block.terminator.args = args.map((arg, i) =>
        op === TerminatorOp.Jump && chosen.has(targets[0].parameters[i]) ? arg : term(arg),
      );
    }
    block.instructions = instructions;
  }
}
