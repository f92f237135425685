// Appends BEAM instructions while it tracks what each register holds. A value stays where it was made, and moves only
// for a call or a join. The stack frame is made (shrink-wrapping), a float is boxed and heap is reserved only on the
// paths that need it.

import { Kind, NIL } from "../../kernel/ir/constant.ts";
import type { Location, Operand, Variable } from "../../kernel/ir/ir.ts";
import { ANY_FLOAT } from "../../kernel/ir/numeric.ts";
import { Op } from "../../opcodes/op.ts";
import {
  type Allocation,
  type Arg,
  ArgKind,
  type BeamInstruction,
  floatRegister,
  Label,
  listOf,
  unsigned,
  x,
  y,
} from "../instruction.ts";
import { Frame } from "../registers/frame.ts";
import type { Liveness } from "../registers/liveness.ts";
import { firstFree, isFree, put, type Registers, STALE, TEMPORARY } from "../registers/registers.ts";

/** Straight code that ends in a jump or leaves the function. */
export class Chunk {
  readonly label: Label = new Label();
  readonly code: BeamInstruction[] = [];
  /** Runs only on an exception or a slow path, so it is laid out last. */
  cold = false;
}

export class Emitter {
  readonly liveness: Liveness;
  readonly chunks: Chunk[] = [];
  readonly frames: Frame[] = [];
  chunk: Chunk;
  registers: Registers;
  /** The index of the instruction at hand, to compare with a variable's `lastUse`. */
  position = 0;
  /** The index of the block's next call, if it has one. */
  nextCall = -1;
  highestX = 0;
  /** The latest heap reservation, while no collection has been possible since, so that it can grow to cover more. */
  private heapCheck: BeamInstruction | null = null;
  /** The frame, while nothing has looked at it, so that a slot written now need not be cleared. */
  private freshFrame: Frame | null = null;
  private hasTemporary = false;
  /** A variable that has been spilled to the stack, and gives up its X register once the instruction at hand has read it. */
  private evicted: Variable | null = null;

  constructor(chunk: Chunk, registers: Registers, liveness: Liveness) {
    this.liveness = liveness;
    this.chunk = chunk;
    this.registers = registers;
  }

  resume(chunk: Chunk, registers: Registers): void {
    this.chunk = chunk;
    this.registers = registers;
    this.barrier();
  }

  /** Stops a later heap reservation or slot write from being merged into an instruction before this point. */
  barrier(): void {
    this.heapCheck = null;
    this.freshFrame = null;
  }

  /** An exception looks through the stack, so every slot must hold a term by now. */
  frameIsVisible(): void {
    this.freshFrame = null;
  }

  emit(op: Op, args: Arg[], location: Location = 0): BeamInstruction {
    const made: BeamInstruction = { op, args, location };
    if (location !== 0) this.freshFrame = null;
    this.chunk.code.push(made);
    return made;
  }

  /** Out-of-line code, which the caller fills. */
  coldChunk(): Chunk {
    const chunk = new Chunk();
    chunk.cold = true;
    this.chunks.push(chunk);
    this.frameIsVisible();
    return chunk;
  }

  /** Where an operand is as a term. May box a float, so it comes before `liveCount`. */
  source(operand: Operand): Arg {
    if (operand.kind !== Kind.Variable) return operand;
    const { registers } = this;
    const inX = registers.x.indexOf(operand);
    if (inX >= 0) return x(inX);
    const inY = registers.y.indexOf(operand);
    return inY >= 0 ? y(inY) : this.box(operand);
  }

  sources(operands: readonly Operand[]): Arg[] {
    const args = new Array<Arg>(operands.length);
    for (let i = 0; i < operands.length; i++) args[i] = this.source(operands[i]);
    return args;
  }

  /** The same, telling the JIT what is proven of an integer. */
  typed(operand: Operand): Arg {
    const register = this.source(operand);
    const range = operand.kind === Kind.Variable ? operand.numeric : null;
    return range === null || range === ANY_FLOAT
      ? register
      : { kind: ArgKind.Typed, register: register as number, range };
  }

  /** For an instruction that the loader refuses with a constant. */
  register(operand: Operand): Arg {
    if (operand.kind === Kind.Variable) return this.source(operand);
    const target = this.temporary();
    this.emit(Op.Move, [operand, target]);
    return target;
  }

  /** An X register that is taken until the next `release`, and must be written at once. */
  temporary(): number {
    this.hasTemporary = true;
    return this.takeX(firstFree(this.registers.x), TEMPORARY);
  }

  private box(variable: Variable): number {
    const index = this.registers.floats.indexOf(variable);
    if (index < 0) throw new Error("a variable is used where no register holds it");
    this.reserve(0, 1, 0);
    const target = this.takeX(this.chooseX(variable), variable);
    this.emit(Op.Fmove, [floatRegister(index), target]);
    return target;
  }

  /** Float registers do not survive a call or a pause. Boxes those needed from the instruction at `from` on. */
  boxFloats(from: number): void {
    const { floats } = this.registers;
    if (floats.length === 0) return;
    for (const variable of floats) {
      if (variable !== null && variable !== STALE && this.liveness.lastUse(variable) >= from) this.source(variable);
    }
    floats.length = 0;
  }

  /** Frees the registers of the operands whose last use is the instruction at hand. */
  release(operands: readonly Operand[]): void {
    const { registers } = this;
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (operand.kind === Kind.Variable && this.liveness.lastUse(operand) === this.position)
        registers.release(operand);
    }
    if (this.evicted !== null) {
      registers.releaseX(this.evicted);
      this.evicted = null;
    }
    if (this.hasTemporary) {
      while (registers.x.includes(TEMPORARY)) registers.release(TEMPORARY);
      this.hasTemporary = false;
    }
  }

  /** If the next call wants `result` where a value lies that must be saved anyway, saves that value now. */
  makeRoomFor(result: Variable): void {
    if (this.liveness.hint(result) < 0 || this.liveness.lastUse(result) !== this.nextCall) return;
    const { registers } = this;
    const occupant = registers.x[this.liveness.hint(result)];
    if (isFree(occupant) || !this.outlivesNextCall(occupant as Variable)) return;
    // By the time of the call another slot may be free, so the frame does not grow for this.
    if (registers.frame !== null && registers.y.length > 0 && registers.freeSlot() >= registers.y.length) return;
    this.spill(occupant as Variable);
    this.evicted = occupant;
  }

  /** Chooses the register for an instruction's result. */
  define(variable: Variable): number {
    if (this.registers.frame !== null && this.outlivesNextCall(variable)) return this.takeSlot(variable);
    return this.takeX(this.chooseX(variable), this.liveness.lastUse(variable) < 0 ? STALE : variable);
  }

  outlivesNextCall(variable: Variable): boolean {
    // No part of a message may reach the stack until the message has been taken.
    if (this.registers.region?.loop) return false;
    return this.nextCall > this.position && this.liveness.lastUse(variable) > this.nextCall;
  }

  chooseX(variable: Variable): number {
    const bank = this.registers.x;
    const hint = this.liveness.hint(variable);
    // A register above an unset one costs a move at the next collection, unless the value is used first.
    const usable = hint >= 0 && (hint <= bank.length || this.nextCall === this.position + 1);
    return usable && isFree(bank[hint]) ? hint : firstFree(bank);
  }

  takeX(index: number, contents: Variable): number {
    put(this.registers.x, index, contents);
    if (index > this.highestX) this.highestX = index;
    return x(index);
  }

  takeSlot(variable: Variable, slot: number = this.registers.freeSlot()): number {
    put(this.registers.y, slot, variable);
    this.registers.frame?.useSlot(slot);
    this.freshFrame?.writtenAtOnce.push(slot);
    return y(slot);
  }

  /** The operand that tells the collector how many X registers to keep. All of those then hold terms. */
  liveCount(): number {
    const bank = this.registers.x;
    let count = bank.length;
    while (count > 0 && isFree(bank[count - 1])) count--;
    if (count < bank.length) bank.length = count;
    for (let i = 0; i < count; i++) {
      if (bank[i] !== null) continue;
      this.emit(Op.Move, [NIL, x(i)]);
      bank[i] = STALE;
    }
    this.barrier();
    return unsigned(count);
  }

  reserve(words: number, floats: number, funs: number): void {
    const check = this.heapCheck;
    if (check === null) {
      const allocation: Allocation = { kind: ArgKind.Allocation, words, floats, funs };
      this.heapCheck = this.emit(Op.TestHeap, [allocation, this.liveCount()]);
      return;
    }
    if (check.op === Op.Allocate) {
      check.op = Op.AllocateHeap;
      check.args.splice(1, 0, { kind: ArgKind.Allocation, words: 0, floats: 0, funs: 0 });
    }
    const allocation = check.args[check.args.length - 2] as Allocation;
    allocation.words += words;
    allocation.floats += floats;
    allocation.funs += funs;
  }

  ensureFrame(): Frame {
    if (this.registers.frame !== null) return this.registers.frame;
    const allocation = this.emit(Op.Allocate, [0, this.liveCount()]);
    const frame = new Frame(allocation, this.emit(Op.InitYregs, []));
    this.frames.push(frame);
    this.registers.frame = frame;
    this.heapCheck = allocation;
    this.freshFrame = frame;
    return frame;
  }

  /** Gives a variable a slot, if it has none. */
  spill(variable: Variable): void {
    if (this.registers.y.includes(variable)) return;
    const source = this.source(variable);
    this.ensureFrame();
    this.emit(Op.Move, [source, this.takeSlot(variable)]);
  }

  /** A dead value left on the stack would be kept alive for as long as the call or wait lasts. */
  clearStaleSlots(): void {
    const { registers } = this;
    let cleared: number[] | undefined;
    for (let slot = 0; slot < registers.y.length; slot++) {
      if (registers.y[slot] !== STALE || registers.isPinned(slot)) continue;
      registers.y[slot] = null;
      cleared ??= [];
      cleared.push(y(slot));
    }
    if (cleared !== undefined) this.emit(Op.InitYregs, [listOf(cleared)]);
  }

  /** Emits a `try`, whose tag need not be cleared first if the frame is new. */
  startTry(depth: number, handler: Label): void {
    const frame = this.ensureFrame();
    if (frame === this.freshFrame) frame.startsWithTry = true;
    frame.needsTag(this.emit(Op.Try, [0, handler]), depth);
  }

  /** Emits an instruction whose last operand is the frame's size. */
  leaveFrame(op: Op, args: Arg[], location: Location = 0): void {
    args.push(0);
    this.registers.frame?.needsSize(this.emit(op, args, location));
  }
}
