// A builder that simplifies each step as it is added, from what is known of its operands.
import { Builder, type Join, type Position } from "../builder.ts";
import { Kind, list } from "../constant.ts";
import { dominates } from "../dominance.ts";
import {
  allConstant,
  type Block,
  Do,
  Go,
  type Location,
  type Operand,
  type Step,
  type StepDetail,
  step,
  type Variable,
} from "../ir.ts";
import { BOOLEAN, CONS, FLOAT, INTEGER, MAP, type Shape, ShapeKind, shape } from "../shape.ts";
import { decide, knownShape, learn, tupleShape } from "./facts.ts";
import { foldBif, foldFloat } from "./fold.ts";

/** Taking the tail of a constant list copies it. */
const MAX_FOLDED_LIST = 32;
/** The widest tuple that a join takes as its items. */
const MAX_UNBOXED = 8;
const MAX_REMEMBERED_LOADS = 24;
/** A default branch remembers that it is none of the cases only if they are few. */
const MAX_EXCLUDED = 3;

interface Load {
  readonly step: Step;
  readonly block: Block;
}

/** The items of a tuple that was made in this function. */
export function itemsOf(operand: Operand): readonly Operand[] | undefined {
  if (operand.kind === Kind.Tuple) return operand.value;
  return operand.kind === Kind.Variable && operand.definition?.op === Do.Tuple ? operand.definition.args : undefined;
}

export class Simplifier extends Builder {
  /** Parts loaded since the last call. After one, loading again is cheaper than a stack slot. */
  private loads: Load[] = [];

  /** How many refs stand for variables whose value differs by path. */
  threaded = 0;

  /** A case is learnt only as its block is entered, so that the facts of one path lie together. */
  override resume(position: Position): void {
    super.resume(position);
    const { block } = position;
    if (block.shown === null) return;
    const { subject, cases, index } = block.shown;
    block.shown = null;
    if (index < cases.length) learn(subject, block, cases[index]);
    else if (cases.length <= MAX_EXCLUDED) for (const one of cases) learn(subject, block, one, false);
  }

  override emit<Op extends Do>(op: Op, args: Operand[], detail: StepDetail<Op>, place: Location): Variable {
    const made = step(op, args, detail, place);
    this.block.steps.push(made);
    made.result.definition = made;
    const result = resultShape(made);
    if (result !== null) learn(made.result, this.block, result);
    if (op >= Do.Backtrace && this.loads.length > 0) this.loads = [];
    return made.result;
  }

  /** Adds what `original` does, on new operands. The block ends if that is sure to raise. */
  add(original: Step, args: Operand[]): Operand {
    const first = args[0];
    switch (original.op) {
      case Do.Tuple:
        return this.tuple(args);
      case Do.Cons:
        if (args[1].kind === Kind.List && args[1].value.length < MAX_FOLDED_LIST) return this.list([first], args[1]);
        break;
      case Do.Element:
        return itemsOf(first)?.[original.detail] ?? this.load(original, first);
      case Do.Head:
      case Do.Tail: {
        const isHead = original.op === Do.Head;
        if (first.kind === Kind.Variable && first.definition?.op === Do.Cons)
          return first.definition.args[isHead ? 0 : 1];
        if (first.kind !== Kind.List || first.value.length > MAX_FOLDED_LIST) return this.load(original, first);
        return isHead ? first.value[0] : list(first.value.slice(1));
      }
      case Do.Check: {
        const fits = decide(first, original.detail, this.block);
        if (fits === false) this.branch(Go.Raise, args, "wrongTerm", original.location, 0);
        if (fits !== undefined) return first;
        learn(first, this.block, original.detail);
        break;
      }
      case Do.Bif: {
        const folded = allConstant(args) ? foldBif(original.detail.name, args) : undefined;
        if (folded !== undefined) return folded;
        if (original.detail.name === "not" && decide(first, BOOLEAN, this.block) === true) {
          return this.emit(Do.Bif, args, { ...original.detail, total: true }, original.location);
        }
        break;
      }
      case Do.Float: {
        const folded = allConstant(args) ? foldFloat(original.detail, args) : undefined;
        if (folded !== undefined) return folded;
        break;
      }
    }
    return this.emit(original.op, args, original.detail, original.location);
  }

  private load({ op, detail }: Step, whole: Operand): Operand {
    const { loads } = this;
    for (let i = loads.length - 1; i >= 0 && i >= loads.length - MAX_REMEMBERED_LOADS; i--) {
      const earlier = loads[i].step;
      const same = earlier.args[0] === whole && earlier.op === op && earlier.detail === detail;
      if (same && dominates(loads[i].block, this.block)) return earlier.result;
    }
    const result = this.emit(op, [whole], detail, 0);
    loads.push({ step: result.definition as Step, block: this.block });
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
        return this.tuple(items[0].map((_, i) => super.merge(paths, column(i))));
      }
    }
    const merged = super.merge(paths, values);
    if (common !== null && merged !== values[0]) learn(merged, this.block, common);
    return merged;
  }
}

const INTEGER_RESULTS = new Set(
  "div rem band bor bxor bsl bsr bnot trunc round floor ceil length byte_size bit_size map_size tuple_size".split(" "),
);

function resultShape(made: Step): Shape | null {
  switch (made.op) {
    case Do.Tuple:
      return tupleShape(made.args);
    case Do.Cons:
      return CONS;
    case Do.Float:
      return FLOAT;
    case Do.MapPut:
      return MAP;
    case Do.Closure:
      return shape(ShapeKind.Function, made.detail.arity - made.args.length);
    case Do.Bif: {
      const { name, total, arity } = made.detail;
      if (INTEGER_RESULTS.has(name)) return INTEGER;
      return name === "not" || name === "is_function" || (total && arity > 0 && name !== "get") ? BOOLEAN : null;
    }
    default:
      return null;
  }
}
