// Relieves register pressure by spilling to the heap. The VM has about a thousand registers of each kind. Where more
// values than that could be live at once, this packs them into tuples as they are made, and reloads each before a use.
//
// - Only terms are packed. A match context, a position, a slot or a receive marker stays in its register.
// - A pack made in a branch frees no register that the code after the branch needs. Once many values may be held
//   like that, each is packed before the next branch.
// - What a test showed of a value cannot be seen of the reloaded one, so whatever relies on it tests again.
// - While a `receive` looks at a message nothing may raise, so there such a test fails by skipping the message.
// - Nothing may come before a wait in its block. Its operands are constants or slots, so they are never reloaded.

import { type Bif, bif } from "../ir/bifs.ts";
import { integer, Kind, NIL } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import { dominates, recomputeDominators } from "../ir/dominance.ts";
import {
  Block,
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  type Location,
  newVariables,
  type Operand,
  type Terminator,
  TerminatorOp,
  terminator,
  type Variable,
} from "../ir/ir.ts";
import { inferNumerics } from "../ir/numeric.ts";
import { orderBlocks } from "../ir/order.ts";
import { CONS, MAP, type Shape, ShapeKind, shape } from "../ir/shape.ts";

/** The VM has 1,024 of each kind, and keeps the last few X registers for itself. */
export const MAX_REGISTERS = 1000;

/** The rest of the registers are room for temporaries. */
export function mayLackRegisters(fn: KernelFunction, limit: number): boolean {
  return fn.variableCount > limit * 0.7;
}

/** Returns a new body, since the old one may still be inlined. */
export function relievePressure(fn: KernelFunction, limit: number): KernelFunction {
  const body = new KernelFunction(fn.name, fn.arity, fn.location);
  body.parameterShapes = fn.parameterShapes;
  body.contextParameter = fn.contextParameter;
  body.blocks = [new Packer(fn, limit).run()];
  orderBlocks(body);
  removeDeadCode(body);
  inferNumerics(body);
  return body;
}

/** A variable of the old body, or a pack. */
interface Value {
  /** What stands for it in the new body until it is packed. */
  readonly variable: Variable;
  /** The old block that makes it. */
  readonly block: Block;
  /** Uses that have not been passed yet. */
  usesLeft: number;
  /** The latest last. */
  readonly packs: Pack[];
}

/** A value's place in a tuple, which holds in the old blocks that `block` dominates. */
interface Pack {
  readonly tuple: Value;
  readonly index: number;
  readonly block: Block;
}

/** The values in registers that could be packed, and the packs, which are packed once more in their turn. */
interface Loose {
  values: Value[];
  packs: readonly Value[];
  /** How many values were packed in a later block than their own, and so may be in a register all the same. */
  packedLate: number;
}

/**
 * What the loop of a `receive` does with a message. One that only counts may end in `KeepMessage`, which loses the X
 * registers, so no pack is made there.
 */
type ReceiveLoop = "matching" | "counting";

class Packer {
  private readonly fn: KernelFunction;
  private readonly packSize: number;
  /** A wider tuple is made from a list. */
  private readonly maxOperands: number;
  private readonly values = new Map<Variable, Value>();
  // These two hold variables of the new body.
  private readonly nonTerms = new Set<Operand>();
  private readonly unproven = new Set<Operand>();
  // These two are by the index of an old block.
  private readonly copies: Block[];
  private readonly startsIn: (ReceiveLoop | null)[] = [null];
  /** The old block at hand, and the new one that is open. */
  private block: Block;
  private out: Block;
  private loose: Loose = { values: [], packs: [], packedLate: 0 };
  private loop: ReceiveLoop | null = null;

  constructor(fn: KernelFunction, limit: number) {
    this.fn = fn;
    this.packSize = Math.max(2, limit >> 3);
    this.maxOperands = Math.max(4, limit >> 2);
    recomputeDominators(fn.blocks);
    this.copies = fn.blocks.map(({ parameters }) => new Block(newVariables(parameters.length)));
    this.block = fn.blocks[0];
    this.out = this.copies[0];
  }

  /** Returns the new entry block. */
  run(): Block {
    const { blocks, contextParameter } = this.fn;
    if (contextParameter >= 0) this.nonTerms.add(this.copies[0].parameters[contextParameter]);
    const looseAfter: Loose[] = [];
    for (const block of blocks) {
      const before = looseAfter[block.dominator.index] ?? this.loose;
      this.loose = { ...before, values: before.values.filter(isNeeded) };
      this.copyBlock(block);
      looseAfter.push(this.loose);
    }
    return this.copies[0];
  }

  private copyBlock(block: Block): void {
    const { parameters, instructions, terminator: last, index } = block;
    this.block = block;
    this.out = this.copies[index];
    this.loop = this.startsIn[index];
    for (const [i, parameter] of parameters.entries()) this.define(parameter, this.out.parameters[i]);
    for (const one of instructions) {
      this.packIfCrowded();
      this.define(one.result, this.copyInstruction(one));
    }
    this.copyTerminator(last);
  }

  private copyInstruction(one: Instruction): Variable {
    if (one.op === InstructionOp.Tuple && one.args.length > this.maxOperands && this.loop === null)
      return this.wideTuple(one.args);
    const args = this.operands(one);
    if (one.op === InstructionOp.Element && this.unproven.has(args[0])) return this.element(args[0], one.detail);
    // It may have been marked as total for what was known of its operands.
    if (one.op === InstructionOp.Bif && one.detail.total && args.some((arg) => this.unproven.has(arg)))
      return this.callBif(bif(one.detail.name, args.length), args, one.location);

    const result = this.emit(instruction(one.op, args, one.detail, one.location));
    if (
      one.op === InstructionOp.GetPosition ||
      one.op === InstructionOp.NewSlot ||
      one.op === InstructionOp.ReserveMarker
    )
      this.nonTerms.add(result);
    if (one.op === InstructionOp.RemoveMessage || one.op === InstructionOp.KeepMessage) this.loop = null;
    return result;
  }

  private copyTerminator(last: Terminator): void {
    const args = this.operands(last);
    if (last.targets.length > 1) this.packBeforeBranch();
    const targets = last.targets.map(({ index }) => this.copies[index]);
    this.out.terminator = terminator(last.op, args, targets, last.detail, last.location);
    for (const { index } of last.targets) this.startsIn[index] = this.loop;
    if (last.op === TerminatorOp.Receive) {
      const [{ index, parameters }] = last.targets;
      this.startsIn[index] = parameters[0].uses > 0 ? "matching" : "counting";
    }
    if (last.op === TerminatorOp.StartBits) this.nonTerms.add(targets[0].parameters[0]);
    if (last.op !== TerminatorOp.Jump) return;
    for (const [i, parameter] of targets[0].parameters.entries()) {
      if (this.nonTerms.has(args[i])) this.nonTerms.add(parameter);
      if (this.unproven.has(args[i])) this.unproven.add(parameter);
    }
  }

  private define(old: Variable, variable: Variable): void {
    const value: Value = { variable, block: this.block, usesLeft: old.uses, packs: [] };
    this.values.set(old, value);
    if (isNeeded(value) && !this.nonTerms.has(variable)) this.loose.values.push(value);
  }

  private packIfCrowded(): void {
    const { loose, packSize } = this;
    if (loose.values.length < 2 * packSize || this.loop === "counting") return;
    loose.values = loose.values.filter(isNeeded);
    if (loose.values.length >= packSize) this.packOldest();
  }

  private packBeforeBranch(): void {
    const { loose } = this;
    if (loose.packedLate < this.packSize || this.loop === "counting") return;
    loose.values = loose.values.filter(isNeeded);
    while (loose.values.length > 1) this.packOldest();
  }

  private packOldest(): void {
    const { loose, packSize } = this;
    const values = loose.values.splice(0, packSize);
    loose.packedLate += values.filter(({ block }) => block !== this.block).length;
    loose.packs = [...loose.packs, this.pack(values)];
    if (loose.packs.length < packSize) return;
    this.pack(loose.packs);
    loose.packs = [];
  }

  private pack(values: readonly Value[]): Value {
    const items = values.map(({ variable }) => variable);
    const { block } = this;
    const tuple: Value = {
      variable: this.emit(instruction(InstructionOp.Tuple, items, null, 0)),
      block,
      usesLeft: Infinity,
      packs: [],
    };
    for (const [index, value] of values.entries()) value.packs.push({ tuple, index, block });
    return tuple;
  }

  private use(operand: Operand): Operand {
    if (operand.kind !== Kind.Variable) return operand;
    const value = this.values.get(operand) as Value;
    value.usesLeft--;
    return this.reload(value);
  }

  private reload({ variable, packs }: Value): Variable {
    const pack = packs.findLast(({ block }) => dominates(block, this.block));
    if (pack === undefined) return variable;
    const tuple = this.reload(pack.tuple);
    const item = this.unproven.has(tuple)
      ? this.element(tuple, pack.index)
      : this.emit(instruction(InstructionOp.Element, [tuple], pack.index, 0));
    this.unproven.add(item);
    return item;
  }

  private operands(user: Instruction | Terminator): Operand[] {
    return user.args.map((arg, i) => {
      const operand = this.use(arg);
      const needed = this.unproven.has(operand) ? shapeNeeded(user, i) : null;
      if (needed !== null) this.check(operand, needed, user.location);
      return operand;
    });
  }

  private wideTuple(items: readonly Operand[]): Variable {
    const list = items.reduceRight(
      (rest, item) => this.emit(instruction(InstructionOp.Cons, [this.use(item), rest], null, 0)),
      NIL,
    );
    const tuple = this.emit(
      instruction(InstructionOp.CallExternal, [list], { module: "erlang", name: "list_to_tuple", arity: 1 }, 0),
    );
    this.unproven.add(tuple);
    return tuple;
  }

  private element(tuple: Operand, index: number): Variable {
    return this.callBif(bif("element", 2), [integer(index + 1), tuple], 0);
  }

  private callBif(called: Bif, args: Operand[], place: Location): Variable {
    if (called.total || this.loop === null) return this.emit(instruction(InstructionOp.Bif, args, called, place));
    const next = new Block(newVariables(1));
    this.out.terminator = terminator(TerminatorOp.TryBif, args, [next, skipMessage()], called, 0);
    this.out = next;
    return next.parameters[0];
  }

  private check(operand: Operand, wanted: Shape, place: Location): void {
    if (this.loop === null) {
      this.emit(instruction(InstructionOp.Check, [operand], wanted, place));
      return;
    }
    const next = new Block();
    this.out.terminator = terminator(TerminatorOp.Switch, [operand], [next, skipMessage()], [wanted], 0);
    this.out = next;
  }

  private emit(made: Instruction): Variable {
    this.out.instructions.push(made);
    return made.result;
  }
}

function isNeeded({ usesLeft }: Value): boolean {
  return usesLeft > 0;
}

function skipMessage(): Block {
  const block = new Block();
  block.terminator = terminator(TerminatorOp.SkipMessage, [], [], null, 0);
  return block;
}

/** What the operand at `index` must be proven to be. */
function shapeNeeded(user: Instruction | Terminator, index: number): Shape | null {
  if ("targets" in user) return user.op === TerminatorOp.MapGet && index === 0 ? MAP : null;
  // A closure's operands are its function's last parameters.
  if (user.op === InstructionOp.Call || user.op === InstructionOp.Closure)
    return user.detail.parameterShapes[user.detail.arity - user.args.length + index] ?? null;
  if (index > 0) return null;
  if (user.op === InstructionOp.Update) return shape(ShapeKind.Tuple, user.detail[0]);
  return user.op === InstructionOp.MapPut
    ? MAP
    : user.op === InstructionOp.Head || user.op === InstructionOp.Tail
      ? CONS
      : null;
}
