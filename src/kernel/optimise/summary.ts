// Function summaries: the size of a body and how it uses its parameters, which is what the optimiser needs in order to
// decide about a call to it.

import { isAlwaysCopied } from "../../modules/library-names.ts";
import { Kind } from "../ir/constant.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  type KernelFunction,
  type Operand,
  TerminatorOp,
} from "../ir/ir.ts";
import type { LibraryCode } from "../link/library-code.ts";

/** A set of parameters is a bit mask, so nothing is recorded of those after this many. */
export const MAX_TRACKED = 30;
/** No larger body is copied, unless this is its only use. */
export const MAX_SPECIALISED = 250;
export const MAX_STORED_LENGTH = 8000;
/** An instruction with very many operands counts as several, so that copying it is paid for. */
const OPERANDS_PER_INSTRUCTION = 24;
/** How far a parameter is followed from call to call. */
const MAX_DEPTH = 6;

export class Summary {
  /** In instructions and blocks. */
  size = 0;
  /** Whether its body can stand in for a call. */
  canInline = false;
  selfCalls = 0;
  selfTailCalls = 0;
  raises = false;
  hasFloats = false;
  buildsBits = false;
  /** It needs functions that its library module does not export, which would have to be copied too. */
  needsPrivateCode = false;
  /** The parameters that are only called, and stay the same when it calls itself. */
  called = 0;
  /** Those that it takes apart, and needs whole only when its loop has ended. */
  takenApart = 0;
  /** Those that it checks to be a tuple or a record, and those that it uses as floats. */
  checked = 0;
  floats = 0;
}

const OPAQUE = new Summary();

export function isTailCall({ instructions, terminator }: Block, index: number): boolean {
  return (
    index === instructions.length - 1 &&
    terminator.op === TerminatorOp.Return &&
    terminator.args[0] === instructions[index].result
  );
}

/** Works each summary out when it is first asked for. */
export class Summaries {
  private readonly library: LibraryCode;
  private readonly known = new Map<KernelFunction, Summary>();

  constructor(library: LibraryCode) {
    this.library = library;
  }

  of(fn: KernelFunction, depth = 0): Summary {
    const known = this.known.get(fn);
    if (known !== undefined) return known;
    this.library.load(fn, MAX_STORED_LENGTH);
    if (fn.blocks.length === 0 || fn.role !== "plain" || depth > MAX_DEPTH) return OPAQUE;
    const summary = new Summary();
    this.known.set(fn, summary);
    for (let b = 0; b < fn.blocks.length; b++) {
      const { instructions, terminator } = fn.blocks[b];
      summary.size += instructions.length + 1;
      if (terminator.op === TerminatorOp.Raise && terminator.detail !== "wrongTerm") summary.raises = true;
    }
    summary.canInline = true;
    new Uses(fn, summary, this, depth).scan();
    return summary;
  }

  /** Its body has changed, or is gone. */
  forget(fn: KernelFunction): void {
    this.known.delete(fn);
  }
}

class Uses {
  private readonly fn: KernelFunction;
  private readonly summary: Summary;
  private readonly summaries: Summaries;
  private readonly depth: number;
  /** The index of the first parameter: `removeDeadCode` numbers them last. */
  private readonly first: number;
  private called = 0;
  private loaded = 0;
  private changed = 0;
  /** The parameters that the block at hand uses as terms. */
  private whole = 0;

  constructor(fn: KernelFunction, summary: Summary, summaries: Summaries, depth: number) {
    this.fn = fn;
    this.summary = summary;
    this.summaries = summaries;
    this.depth = depth;
    this.first = fn.variableCount - fn.arity;
  }

  scan(): void {
    const { summary } = this;
    const { blocks } = this.fn;
    const loops: boolean[] = new Array(blocks.length);
    let escaped = 0;
    let neededWhole = 0;
    for (let b = blocks.length - 1; b >= 0; b--) {
      const block = blocks[b];
      const { instructions, terminator } = block;
      const before = summary.selfCalls;
      this.whole = 0;
      for (let i = 0; i < instructions.length; i++) this.instruction(instructions[i], block, i);
      if (terminator.op !== TerminatorOp.Switch) this.useWhole(terminator.args);
      loops[b] = summary.selfCalls > before;
      for (let i = 0; i < terminator.targets.length; i++) loops[b] ||= loops[terminator.targets[i].index];
      escaped |= this.whole;
      if (loops[b]) neededWhole |= this.whole;
    }
    summary.called = this.called & ~escaped & ~this.changed;
    summary.takenApart = this.loaded & ~neededWhole;
  }

  private bit(operand: Operand): number {
    if (operand.kind !== Kind.Variable) return 0;
    const position = operand.index - this.first;
    return position >= 0 && position < MAX_TRACKED ? 1 << position : 0;
  }

  private useWhole(args: readonly Operand[], count: number = args.length): void {
    for (let i = 0; i < count; i++) {
      const arg = args[i];
      if (arg.kind === Kind.Variable && arg.index >= this.first) this.whole |= this.bit(arg);
    }
  }

  private instruction(one: Instruction, block: Block, index: number): void {
    const { summary } = this;
    const { args } = one;
    summary.size += Math.floor(args.length / OPERANDS_PER_INSTRUCTION);
    switch (one.op) {
      case InstructionOp.Element:
        this.loaded |= this.bit(args[0]);
        return;
      case InstructionOp.Check:
        summary.checked |= this.bit(args[0]);
        return;
      case InstructionOp.Float:
        summary.hasFloats = true;
        if (one.detail !== "convert") for (const arg of args) summary.floats |= this.bit(arg);
        break;
      case InstructionOp.BuildBits:
        summary.buildsBits = true;
        break;
      case InstructionOp.Apply:
      case InstructionOp.CallFun:
        this.called |= this.bit(args[args.length - 1]);
        this.useWhole(args, args.length - 1);
        return;
      case InstructionOp.Call:
      case InstructionOp.Closure:
        if (one.detail !== this.fn || one.op === InstructionOp.Closure) {
          this.passOn(one.detail, args);
          return;
        }
        summary.selfCalls++;
        if (isTailCall(block, index)) summary.selfTailCalls++;
        for (let i = 0; i < args.length; i++) {
          if (i < MAX_TRACKED && this.bit(args[i]) === 1 << i) continue;
          if (i < MAX_TRACKED) this.changed |= 1 << i;
          this.whole |= this.bit(args[i]);
        }
        return;
    }
    this.useWhole(args);
  }

  /** `args` are the callee's last parameters: all of them in a call, and in a closure those that it captures. */
  private passOn(callee: KernelFunction, args: readonly Operand[]): void {
    const { origin } = callee;
    if (origin !== null && !origin.remote && !isAlwaysCopied(origin.module)) this.summary.needsPrivateCode = true;
    for (let i = 0; i < args.length; i++) {
      const bit = this.bit(args[i]);
      if (bit === 0) continue;
      const position = callee.arity - args.length + i;
      const theirs = this.summaries.of(callee, this.depth + 1);
      const there = position < MAX_TRACKED ? 1 << position : 0;
      if (theirs.called & there) this.called |= bit;
      else if (theirs.takenApart & there && theirs.selfCalls === 0) this.loaded |= bit;
      else this.whole |= bit;
    }
  }
}
