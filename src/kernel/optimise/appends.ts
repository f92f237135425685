// In-place appends, with the VM's `private_append`. A loop that builds a binary from the empty one gets a copy in which
// that binary grows in place. That is safe only if no earlier state of it can be seen, so each state may be used once
// on any path.
import { integer, Kind } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  instruction,
  isWhole,
  KernelFunction,
  type Operand,
  TerminatorOp,
} from "../ir/ir.ts";
import { copyBody } from "./inline.ts";

const FIRST_ROOM = integer(256);

export function isEmptyBinary(arg: Operand): boolean {
  return arg.kind === Kind.Binary && arg.value === "";
}

/** `canCopy` says which loops have their bodies at hand. The copies are added to `functions`. */
export function appendInPlace(functions: KernelFunction[], canInline: (loop: KernelFunction) => boolean): void {
  const copies = new Map<string, KernelFunction | null>();
  for (const fn of [...functions]) {
    let changed = false;
    for (const block of fn.blocks) {
      block.instructions = block.instructions.flatMap((call): Instruction[] => {
        const index = call.op === InstructionOp.Call ? call.args.findIndex(isEmptyBinary) : -1;
        if (call.op !== InstructionOp.Call || index < 0 || call.detail === fn || !canInline(call.detail)) return [call];
        const key = `${call.detail.id} ${index}`;
        const copy = copies.has(key) ? copies.get(key) : owningCopy(call.detail, index);
        if (copy && !copies.has(key)) functions.push(copy);
        copies.set(key, copy ?? null);
        if (!copy) return [call];
        changed = true;
        const empty = instruction(InstructionOp.NewWritable, [FIRST_ROOM], null, 0);
        return [empty, { ...call, args: call.args.with(index, empty.result), detail: copy }];
      });
    }
    if (changed) removeDeadCode(fn);
  }
}

function owningCopy(loop: KernelFunction, index: number): KernelFunction | null {
  const copy = new KernelFunction(loop.name, loop.arity, loop.location);
  copy.isLocal = true;
  copy.contextParameter = loop.contextParameter;
  copy.parameterShapes = loop.parameterShapes;
  copyBody(loop, copy, null);
  // Control can leave these from anywhere, which the graph does not show.
  if (
    copy.blocks.some(({ terminator }) => terminator.op === TerminatorOp.Try || terminator.op === TerminatorOp.Receive)
  )
    return null;

  const owned = new Set<Operand>();
  const claim = (value: Operand): void => {
    if (isUsedOnce(copy.blocks, value)) owned.add(value);
  };
  claim(copy.parameters[index]);
  const brought = new Map<Operand, boolean>();
  let appends = false;
  for (const { parameters, instructions, terminator } of copy.blocks) {
    for (const parameter of parameters) if (brought.get(parameter)) claim(parameter);
    for (const one of instructions) {
      if (
        one.op === InstructionOp.BuildBits &&
        owned.has(one.args[0]) &&
        one.detail[0].type === "binary" &&
        isWhole(one.args[1])
      ) {
        one.detail = one.detail.with(0, { ...one.detail[0], isOwned: true });
        claim(one.result);
        appends = true;
      } else if (one.op === InstructionOp.Call && one.detail === loop && owned.has(one.args[index])) {
        one.detail = copy;
      }
    }
    if (terminator.op !== TerminatorOp.Jump) continue;
    for (const [i, parameter] of terminator.targets[0].parameters.entries()) {
      brought.set(parameter, (brought.get(parameter) ?? true) && owned.has(terminator.args[i]));
    }
  }
  return appends ? copy : null;
}

function isUsedOnce(blocks: readonly Block[], value: Operand): boolean {
  const usedBefore = new Set<Block>();
  for (const block of blocks) {
    const uses = [...block.instructions, block.terminator]
      .flatMap(({ args }) => args)
      .filter((arg) => arg === value).length;
    const total = uses + Number(usedBefore.has(block));
    if (total > 1) return false;
    if (total === 1) for (const target of block.terminator.targets) usedBefore.add(target);
  }
  return true;
}
