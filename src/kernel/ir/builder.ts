// Builds one function's blocks. It also does SSA construction for the refs that live in registers: each path carries
// their current values, and a join takes as parameters those that differ.
import { type Constant, Kind, list, tuple, UNIT } from "./constant.ts";
import { commonDominator } from "./dominance.ts";
import {
  allConstant,
  Block,
  type InstructionDetail,
  InstructionOp,
  instruction,
  type Location,
  newVariables,
  type Operand,
  sameOperand,
  type TerminatorDetail,
  TerminatorOp,
  terminator,
  Variable,
} from "./ir.ts";
import { isLargeAndNamed } from "./large-constants.ts";
import { RefValues } from "./ref-values.ts";

/** A block that is still open. Code after a `raise` is built too, in blocks that nothing leads to. */
export interface Position {
  readonly block: Block;
  readonly reachable: boolean;
  readonly refs: RefValues;
  /** What the path brings to a join. */
  values: readonly Operand[];
}

/** The paths that are to meet, all of them reachable. */
export type Join = Position[];

/** Where a value goes: to a join, or with null, to the caller. */
export type Destination = Join | null;

const NO_VALUES: readonly Operand[] = [];
const NO_TARGETS: Block[] = [];

export class Builder {
  block: Block;
  private nowhere: Block | null = null;
  reachable = true;
  refs: RefValues = RefValues.NONE;
  /** Whether a constant must not be folded into a larger one. */
  protected readonly staysWhole: (operand: Operand) => boolean = isLargeAndNamed;

  constructor(entry: Block) {
    this.block = entry;
  }

  emit<Op extends InstructionOp>(op: Op, args: Operand[], detail: InstructionDetail<Op>, place: Location): Variable {
    const made = instruction(op, args, detail, place);
    this.block.instructions.push(made);
    return made.result;
  }

  tuple(items: Operand[]): Operand {
    return allConstant(items) && !items.some(this.staysWhole)
      ? tuple(items)
      : this.emit(InstructionOp.Tuple, items, null, 0);
  }

  list(items: readonly Operand[], tail: Operand): Operand {
    let count = items.length;
    let result = tail;
    if (tail.kind === Kind.List && !this.staysWhole(tail)) {
      while (count > 0 && items[count - 1].kind !== Kind.Variable && !this.staysWhole(items[count - 1])) count--;
      if (count < items.length) result = list((items.slice(count) as Constant[]).concat(tail.value));
    }
    while (count > 0) result = this.emit(InstructionOp.Cons, [items[--count], result], null, 0);
    return result;
  }

  /** Ends the block, and returns its `count` successors. The first takes `results` parameters. */
  branch<Op extends TerminatorOp>(
    op: Op,
    args: Operand[],
    detail: TerminatorDetail<Op>,
    place: Location,
    count: number,
    results = 0,
  ): Position[] {
    const targets = new Array<Block>(count);
    const positions = new Array<Position>(count);
    for (let i = 0; i < count; i++) {
      const block = new Block(i === 0 && results > 0 ? newVariables(results) : [], this.block);
      targets[i] = block;
      positions[i] = { block, reachable: this.reachable, refs: this.refs, values: block.parameters };
    }
    this.block.terminator = terminator(op, args, targets, detail, place);
    this.leave();
    return positions;
  }

  resume({ block, reachable, refs }: Position): void {
    this.block = block;
    this.reachable = reachable;
    this.refs = refs;
  }

  /** Goes on at the first successor of a test, sends the second to `otherwise`, and returns the test's result. */
  require(successors: readonly Position[], otherwise: Join): Operand {
    const { 0: success, 1: failure } = successors;
    if (failure.reachable) otherwise.push(failure);
    this.resume(success);
    return success.block.parameters[0] ?? UNIT;
  }

  /** Sets the open block aside. */
  suspend(values: readonly Operand[] = NO_VALUES): Position {
    const position = { block: this.block, reachable: this.reachable, refs: this.refs, values };
    this.leave();
    return position;
  }

  private leave(): void {
    this.nowhere ??= new Block();
    this.block = this.nowhere;
    this.reachable = false;
  }

  jump(join: Join, values: readonly Operand[] = NO_VALUES): void {
    if (this.reachable) join.push(this.suspend(values));
  }

  deliver(destination: Destination, value: Operand): void {
    if (destination !== null) {
      this.jump(destination, [value]);
      return;
    }
    this.block.terminator = terminator(TerminatorOp.Return, [value], NO_TARGETS, null, 0);
    this.leave();
  }

  /** Goes on from a join to which every jump has been made, and returns the `count` values that they bring. */
  enter(paths: Join, count = 0): readonly Operand[] {
    if (paths.length === 1) {
      this.resume(paths[0]);
      return paths[0].values;
    }
    if (paths.length === 0) {
      this.leave();
      return new Array(count).fill(UNIT);
    }
    return this.meet(paths);
  }

  private meet(paths: Join): readonly Operand[] {
    const block = new Block([], paths.map((path) => path.block).reduce(commonDominator));
    for (const path of paths) path.block.terminator = terminator(TerminatorOp.Jump, [], [block], null, 0);
    this.block = block;
    this.reachable = true;
    const values = paths[0].values.map((_, i) =>
      this.merge(
        paths,
        paths.map((path) => path.values[i]),
      ),
    );
    const { refs } = paths[0];
    this.refs = refs;
    if (paths.some((path) => path.refs !== refs)) this.mergeRefs(paths);
    return values;
  }

  private mergeRefs(paths: Join): void {
    for (const index of this.refs.differences(paths.map((path) => path.refs))) {
      // A ref that some path lacks is out of scope.
      const isInScope = paths.every((path) => path.refs.get(index) !== undefined);
      const current = (path: Position): Operand => path.refs.get(index) as Operand;
      this.refs = this.refs.with(index, isInScope ? this.merge(paths, paths.map(current)) : undefined);
    }
  }

  /** What stands in the join just entered for one value from each path. */
  protected merge(paths: Join, values: readonly Operand[]): Operand {
    if (values.every((value) => sameOperand(value, values[0]))) return values[0];
    for (let i = 0; i < paths.length; i++) paths[i].block.terminator.args.push(values[i]);
    const parameter = new Variable();
    this.block.parameters.push(parameter);
    return parameter;
  }

  setRef(index: number, value: Operand): void {
    this.refs = this.refs.with(index, value);
  }
}
