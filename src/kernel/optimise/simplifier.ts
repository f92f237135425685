// A builder that simplifies each instruction as it is added: constant folding, loads from a tuple or list cell that was
// just built, removal of checks that must pass, and common subexpression elimination. A tuple that crosses a join does
// so as its items (scalar replacement).

import { MAX_ARITY } from "../../modules/limits.ts";
import { Builder, type Join, type Position } from "../ir/builder.ts";
import type { Constant } from "../ir/constant.ts";
import { Kind, list } from "../ir/constant.ts";
import { dominates } from "../ir/dominance.ts";
import {
  allConstant,
  type Block,
  type Case,
  type Instruction,
  type InstructionDetail,
  InstructionOp,
  instruction,
  type Location,
  type Operand,
  sameOperand,
  TerminatorOp,
  type Variable,
} from "../ir/ir.ts";
import { isLarge } from "../ir/large-constants.ts";
import { commonNumeric, resultNumeric } from "../ir/numeric.ts";
import { BOOLEAN, CONS, MAP, type Shape, ShapeKind, shape } from "../ir/shape.ts";
import { decide, knownShape, learn, tupleShape } from "./facts.ts";
import { foldBif, foldFloat } from "./fold.ts";

/** Taking the tail of a constant list copies it. */
const MAX_FOLDED_LIST = 32;
/** The widest tuple that a join takes as its items. */
const MAX_UNBOXED = 8;
/** How many earlier uses of a value are searched for the same instruction. */
const MAX_SEARCH = 16;
/** A default branch remembers that it is none of the cases only if they are few. */
const MAX_EXCLUDED = 3;

/** The items of a tuple that was made in this function. */
export function itemsOf(operand: Operand): readonly Operand[] | undefined {
  if (operand.kind === Kind.Tuple) return operand.value;
  return operand.kind === Kind.Variable && operand.definition?.op === InstructionOp.Tuple
    ? operand.definition.args
    : undefined;
}

/** An instruction whose result can be reused, in a list of those that share their first variable operand. */
interface Available {
  readonly instruction: Instruction;
  readonly block: Block;
  /** How many calls came before it. */
  readonly calls: number;
  readonly next: Available | null;
}

/** The way by which a switch leads to one of its targets. */
interface SwitchEdge {
  readonly subject: Operand;
  readonly cases: readonly Case[];
  /** Of the case that fits, or the number of cases for the default. */
  readonly index: number;
}

export class Simplifier extends Builder {
  // A new function's variables and blocks have no index yet, so each is given its place in these when it needs one.
  private readonly available: (Available | null)[] = [];
  private readonly edges: (SwitchEdge | null)[] = [];
  /** After a call, computing a value again is cheaper than the stack slot that would keep it. */
  private calls = 0;

  /** Inlining can bring any constant to many places. */
  protected override readonly staysWhole: (operand: Operand) => boolean = isLarge;

  /** How many refs stand for variables whose value differs by path. */
  threaded = 0;

  noteSwitchEdge(target: Block, edge: SwitchEdge): void {
    target.index = this.edges.push(edge) - 1;
  }

  /** A case is learnt only as its block is entered, so that the facts of one path lie together. */
  override resume(position: Position): void {
    super.resume(position);
    const { block } = position;
    const edge = block.index < 0 ? null : this.edges[block.index];
    if (edge === null) return;
    this.edges[block.index] = null;
    const { subject, cases, index } = edge;
    if (index < cases.length) learn(subject, block, cases[index]);
    else if (cases.length <= MAX_EXCLUDED) for (const one of cases) learn(subject, block, one, false);
  }

  override emit<Op extends InstructionOp>(
    op: Op,
    args: Operand[],
    detail: InstructionDetail<Op>,
    place: Location,
  ): Variable {
    const made = instruction(op, args, detail, place);
    this.block.instructions.push(made);
    made.result.definition = made;
    const numeric = resultNumeric(made);
    made.result.numeric = numeric;
    const result = numeric === null ? resultShape(made) : null;
    if (result !== null) learn(made.result, this.block, result);
    if (op >= InstructionOp.Backtrace) this.calls++;
    return made.result;
  }

  /** Adds what `original` does, on new operands. The block ends if that is sure to raise. */
  add(original: Instruction, args: Operand[], place: Location): Operand {
    const first = args[0];
    switch (original.op) {
      case InstructionOp.Tuple:
        return this.tuple(args);
      case InstructionOp.Cons:
        if (args[1].kind === Kind.List && args[1].value.length < MAX_FOLDED_LIST) return this.list([first], args[1]);
        break;
      case InstructionOp.Element:
        return itemsOf(first)?.[original.detail] ?? this.reuse(original, args, 0);
      case InstructionOp.Head:
      case InstructionOp.Tail: {
        const isHead = original.op === InstructionOp.Head;
        if (first.kind === Kind.Variable && first.definition?.op === InstructionOp.Cons)
          return first.definition.args[isHead ? 0 : 1];
        if (first.kind !== Kind.List || first.value.length > MAX_FOLDED_LIST) return this.reuse(original, args, 0);
        return isHead ? first.value[0] : list(first.value.slice(1));
      }
      case InstructionOp.Check: {
        const fits = decide(first, original.detail, this.block);
        if (fits === false) this.branch(TerminatorOp.Raise, args, "wrongTerm", place, 0);
        if (fits !== undefined) return first;
        learn(first, this.block, original.detail);
        break;
      }
      case InstructionOp.Bif: {
        const { name } = original.detail;
        const folded = allConstant(args) ? foldBif(name, args) : undefined;
        if (folded !== undefined) return folded;
        if (name === "not" ? decide(first, BOOLEAN, this.block) : name === "is_function" && isArity(args[1])) {
          return this.emit(InstructionOp.Bif, args, { ...original.detail, total: true }, place);
        }
        const item =
          name === "element" && first.kind === Kind.Integer ? itemsOf(args[1])?.[Number(first.value) - 1] : undefined;
        if (item !== undefined) return item;
        // A comparison is better made again where it is tested, and the dictionary can change.
        if (original.detail.collects) return this.reuse(original, args, place);
        break;
      }
      case InstructionOp.BuildBits:
        for (const [i, { type, unit }] of original.detail.entries()) {
          const size = args[2 * i + 1];
          if (type === "integer" && size.kind === Kind.Integer)
            args[2 * i] = lowBitsOf(args[2 * i], Number(size.value) * unit);
        }
        break;
      case InstructionOp.Float: {
        const folded = allConstant(args) ? foldFloat(original.detail, args) : undefined;
        return folded ?? this.reuse(original, args, place);
      }
    }
    return this.emit(original.op, args, original.detail, place);
  }

  /** Gives the result of the same instruction on the same operands, if every path here has made it. */
  private reuse({ op, detail }: Instruction, args: Operand[], place: Location): Operand {
    const owner = args[0].kind === Kind.Variable ? args[0] : args[1];
    if (owner?.kind !== Kind.Variable || args.length > 2) return this.emit(op, args, detail, place);
    const { block, calls } = this;
    if (owner.index < 0) owner.index = this.available.push(null) - 1;
    const latest = this.available[owner.index];
    let earlier = latest;
    for (let i = 0; earlier !== null && earlier.calls === calls && i < MAX_SEARCH; i++, earlier = earlier.next) {
      const made = earlier.instruction;
      if (made.detail !== detail || made.op !== op || !sameOperand(made.args[0], args[0])) continue;
      if ((args.length === 1 || sameOperand(made.args[1], args[1])) && dominates(earlier.block, block))
        return made.result;
    }
    const result = this.emit(op, args, detail, place);
    this.available[owner.index] = { instruction: result.definition as Instruction, block, calls, next: latest };
    return result;
  }

  /** Tuples built only to cross a join cross it as their items, and are built again if anything needs them whole. */
  protected override merge(paths: Join, values: readonly Operand[]): Operand {
    const first = knownShape(values[0], paths[0].block);
    const fitsAll = (one: Shape): boolean => values.every((value, i) => decide(value, one, paths[i].block) === true);
    const common = first !== null && fitsAll(first) ? first : null;
    if (common !== null && common.arity <= MAX_UNBOXED && values.some((value) => value !== values[0])) {
      const items = values.map((value) =>
        value.kind === Kind.Variable && value.uses > 1 ? undefined : itemsOf(value),
      );
      if (!allConstant(values) && items.every((one) => one !== undefined)) {
        const column = (i: number): Operand[] => items.map((one) => one[i]);
        return this.tuple(items[0].map((_, i) => this.merge(paths, column(i))));
      }
    }
    const merged = super.merge(paths, values);
    if (merged === values[0] || merged.kind !== Kind.Variable) return merged;
    merged.numeric = commonNumeric(values);
    if (common !== null) learn(merged, this.block, common);
    return merged;
  }
}

/** A segment keeps only so many low bits of its value, which `mod` by a multiple of 2 to that power does not change. */
function lowBitsOf(value: Operand, bits: number): Operand {
  const made = value.kind === Kind.Variable ? value.definition : null;
  if (made?.op !== InstructionOp.Bif || made.detail.name !== "rem" || bits < 1 || bits > 64) return value;
  const [dividend, divisor] = made.args;
  if (divisor.kind !== Kind.Integer || divisor.value <= 0 || BigInt(divisor.value) % (1n << BigInt(bits)) !== 0n)
    return value;
  // It cannot raise for an integer, and for anything else the segment does. So it may go if it is no longer used.
  made.detail = { ...made.detail, total: true };
  return dividend;
}

export function isArity(operand: Operand | undefined): operand is Constant & { readonly value: number } {
  return operand?.kind === Kind.Integer && operand.value >= 0 && operand.value <= MAX_ARITY;
}

function resultShape(made: Instruction): Shape | null {
  switch (made.op) {
    case InstructionOp.Tuple:
      return tupleShape(made.args);
    case InstructionOp.Cons:
      return CONS;
    case InstructionOp.MapPut:
      return MAP;
    case InstructionOp.Closure:
      return shape(ShapeKind.Function, made.detail.arity - made.args.length);
    case InstructionOp.Bif: {
      const { name, total, arity, collects } = made.detail;
      if (collects) return null;
      return name === "not" || name === "is_function" || (total && arity > 0 && name !== "get") ? BOOLEAN : null;
    }
    default:
      return null;
  }
}
