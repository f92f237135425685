// Partial inlining for tree recursion. About half of the calls in a walk of a tree are for leaves, so a function that is
// too large to unroll still gains if its base cases are tested before each call to itself.
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  Block,
  type Case,
  InstructionOp,
  instruction,
  isCall,
  KernelFunction,
  TerminatorOp,
  terminator,
} from "../ir/ir.ts";
import { orderBlocks } from "../ir/order.ts";
import { implies } from "./facts.ts";
import { copyBody } from "./inline.ts";
import { isTailCall } from "./summary.ts";

/** Each is a test that a call for an inner node makes in vain. */
const MAX_BASE_CASES = 3;
const MAX_CASE_SIZE = 4;

/** The most calls to itself that one call makes, other than a tail call. */
export function branchingOf(fn: KernelFunction): number {
  const most: number[] = new Array(fn.blocks.length);
  for (let b = fn.blocks.length - 1; b >= 0; b--) {
    const block = fn.blocks[b];
    most[b] = 0;
    for (const target of block.terminator.targets) most[b] = Math.max(most[b], most[target.index]);
    for (let i = 0; i < block.instructions.length; i++) if (isInnerCall(fn, block, i)) most[b]++;
  }
  return most[0];
}

function isInnerCall(fn: KernelFunction, block: Block, index: number): boolean {
  const one = block.instructions[index];
  return one.op === InstructionOp.Call && one.detail === fn && !isTailCall(block, index);
}

function isBaseCase({ instructions, terminator: last }: Block): boolean {
  return last.op === TerminatorOp.Return && instructions.length <= MAX_CASE_SIZE && !instructions.some(isCall);
}

/** A function that does the base cases of `fn` itself, and calls `fn` for the rest. Null if it would do none. */
export function baseCasesOf(fn: KernelFunction): KernelFunction | null {
  const { instructions, terminator: test } = fn.blocks[0];
  const isTest = test.op === TerminatorOp.Switch || test.op === TerminatorOp.Compare;
  if (instructions.length > 0 || !isTest || !test.targets.some(isBaseCase)) return null;
  const stub = new KernelFunction(fn.name, fn.arity, fn.location);
  stub.isLocal = true;
  copyBody(fn, stub, null);

  const [entry] = stub.blocks;
  const call = instruction(InstructionOp.Call, [...entry.parameters], fn, 0);
  const others = new Block();
  others.instructions = [call];
  others.terminator = terminator(TerminatorOp.Return, [call.result], [], null, 0);
  const first = entry.terminator;
  if (first.op === TerminatorOp.Switch) {
    // The cases of a switch are tried in order, so one may be left out only if no later one could take its terms.
    const kept = [...first.detail.keys()].filter((i) => isBaseCase(first.targets[i])).slice(0, MAX_BASE_CASES);
    if (kept.length === 0 || !areDisjoint(first.detail, kept)) return null;
    const targets = [...kept.map((i) => first.targets[i]), others];
    entry.terminator = terminator(
      first.op,
      first.args,
      targets,
      kept.map((i) => first.detail[i]),
      first.location,
    );
  } else if (first.op === TerminatorOp.Compare && first.targets.filter(isBaseCase).length === 1) {
    first.targets = first.targets.map((target) => (isBaseCase(target) ? target : others));
  } else {
    return null;
  }
  orderBlocks(stub);
  removeDeadCode(stub);
  return stub;
}

function areDisjoint(cases: readonly Case[], kept: readonly number[]): boolean {
  return kept.every((i) => cases.slice(0, i).every((earlier) => implies(earlier, cases[i]) === false));
}

/** Sends the calls that `branchingOf` counts to `stub`, which must then be inlined. */
export function redirectInnerCalls(fn: KernelFunction, stub: KernelFunction): void {
  for (const block of fn.blocks)
    for (const [i, one] of block.instructions.entries()) if (isInnerCall(fn, block, i)) one.detail = stub;
}
