// Writes the body of one variant. A promoted cell becomes a ref of the builder's, which puts its values in SSA form.
// Where the cell itself was, in a tuple, there is now a placeholder.
import { Builder, type Join, type Position } from "../../ir/builder.ts";
import { Kind, UNIT } from "../../ir/constant.ts";
import {
  Block,
  type Instruction,
  InstructionOp,
  type KernelFunction,
  type Location,
  newVariables,
  type Operand,
  type Terminator,
  TerminatorOp,
  type Variable,
} from "../../ir/ir.ts";
import { ShapeKind, shape } from "../../ir/shape.ts";
import { isTailCall } from "../summary.ts";
import { type CellSet, members } from "./escape.ts";
import type { Outputs, Variant } from "./variants.ts";

const PLACEHOLDER = UNIT;
/** An exception's class, reason and raw stack trace. */
const RAISED = 3;

/** An open `try`. A handler is entered from anywhere in it, so each write there also goes to a stack slot. */
interface OpenTry {
  readonly slots: ReadonlyMap<number, Variable>;
  readonly outer: OpenTry | null;
}

/** Of a call's arguments or a function's parameters, those that a variant still takes. The cells' values follow them. */
export function withoutCells<Item>(items: readonly Item[], { activation }: Variant): Item[] {
  return items.filter((_, i) => typeof activation.args[i] !== "number");
}

function isBare({ cells, result, catches }: Outputs): boolean {
  return !catches && members(cells).length + Number(result) === 1;
}

export class VariantWriter {
  readonly entry: Block;
  private readonly variant: Variant;
  private readonly functions: ReadonlyMap<Variant, KernelFunction>;
  private readonly out: Builder;
  /** By the index of the original's variable. */
  private readonly values: Operand[] = [];
  // By the index of the original's block.
  private readonly arrivals: Join[];
  private readonly openAtStart: (OpenTry | null)[] = [];
  private readonly handled = new Map<number, OpenTry>();
  private open: OpenTry | null = null;

  constructor(variant: Variant, functions: ReadonlyMap<Variant, KernelFunction>) {
    this.variant = variant;
    this.functions = functions;
    this.entry = new Block(newVariables((functions.get(variant) as KernelFunction).arity));
    this.out = new Builder(this.entry);
    this.arrivals = variant.activation.fn.blocks.map(() => []);
  }

  write(): void {
    const { variant, out } = this;
    const { fn } = variant.activation;
    const kept = withoutCells(fn.parameters, variant);
    for (const { index } of fn.parameters) this.values[index] = PLACEHOLDER;
    this.bindAll(kept, this.entry.parameters);
    for (const [i, cell] of members(variant.carried).entries())
      out.setRef(cell, this.entry.parameters[kept.length + i]);
    if (variant.outputs.catches) this.catchEverything();
    this.body(fn.blocks[0]);
    for (const block of fn.blocks.slice(1)) {
      this.bindAll(block.parameters, out.enter(this.arrivals[block.index]));
      this.open = this.openAtStart[block.index];
      this.restore(this.handled.get(block.index));
      this.body(block);
    }
  }

  private catchEverything(): void {
    const { out } = this;
    const { cells } = this.variant.outputs;
    const open = this.save(cells);
    const [body, handler] = out.branch(TerminatorOp.Try, [], null, 0, 2);
    handler.block.parameters = newVariables(RAISED);
    out.resume(handler);
    this.restore(open);
    out.deliver(null, out.tuple([...this.current(cells), ...handler.block.parameters]));
    out.resume(body);
    this.open = open;
  }

  private bindAll(variables: readonly Variable[], values: readonly Operand[]): void {
    for (let i = 0; i < variables.length; i++) this.values[variables[i].index] = values[i];
  }

  private operands(args: readonly Operand[]): Operand[] {
    return args.map((arg) => (arg.kind === Kind.Variable ? this.values[arg.index] : arg));
  }

  private current(cells: CellSet): Operand[] {
    return members(cells).map((cell) => this.out.refs.get(cell) as Operand);
  }

  private assign(cell: number, value: Operand): void {
    this.out.setRef(cell, value);
    for (let open = this.open; open !== null; open = open.outer) {
      const slot = open.slots.get(cell);
      if (slot !== undefined) this.out.emit(InstructionOp.Store, [slot, value], null, 0);
    }
  }

  /** Comes before a `try` whose handler needs `cells`. */
  private save(cells: CellSet): OpenTry {
    const slots = new Map<number, Variable>();
    for (const cell of members(cells & this.variant.activation.writes))
      slots.set(cell, this.out.emit(InstructionOp.NewSlot, this.current(1 << cell), null, 0));
    return { slots, outer: this.open };
  }

  private restore(open: OpenTry | undefined): void {
    for (const [cell, slot] of open?.slots ?? [])
      this.out.setRef(cell, this.out.emit(InstructionOp.Load, [slot], null, 0));
  }

  private body(block: Block): void {
    for (const [i, one] of block.instructions.entries()) {
      const callee = this.variant.callees.get(one);
      if (callee !== undefined && isTailCall(block, i)) {
        this.leaveOwnTry();
        this.out.deliver(null, this.call(one, callee));
        return;
      }
      this.values[one.result.index] =
        callee === undefined
          ? this.instruction(one)
          : this.unpack(this.call(one, callee), callee.outputs, one.location);
    }
    this.terminator(block.terminator);
  }

  private instruction(one: Instruction): Operand {
    const args = this.operands(one.args);
    const access = this.variant.activation.accesses.get(one);
    if (access?.operation === "read") return this.current(1 << access.cell)[0];
    if (access !== undefined) {
      this.assign(access.cell, args[args.length - 1]);
      return access.operation === "write" ? UNIT : PLACEHOLDER;
    }
    if (one.op === InstructionOp.EndTry) this.open = this.open?.outer ?? null;
    return this.out.emit(one.op, args, one.detail, one.location);
  }

  private call({ args, location }: Instruction, callee: Variant): Operand {
    const given = [...this.operands(withoutCells(args, callee)), ...this.current(callee.carried)];
    return this.out.emit(InstructionOp.Call, given, this.functions.get(callee) as KernelFunction, location);
  }

  /** Takes the cells' values from what a variant returned, and gives the original function's result. */
  private unpack(returned: Operand, outputs: Outputs, place: Location): Operand {
    const { out } = this;
    const cells = members(outputs.cells);
    const take = (count: number): Operand[] => {
      const items: Operand[] = [];
      for (let i = 0; i < count; i++)
        items.push(isBare(outputs) ? returned : out.emit(InstructionOp.Element, [returned], i, 0));
      for (const [i, cell] of cells.entries()) this.assign(cell, items[i]);
      return items.slice(cells.length);
    };
    const count = cells.length + Number(outputs.result);
    if (outputs.catches) {
      const shapes = [shape(ShapeKind.Tuple, count), shape(ShapeKind.Tuple, cells.length + RAISED)];
      const [ended, raised] = out.branch(TerminatorOp.Switch, [returned], shapes, place, 2);
      out.resume(raised);
      out.branch(TerminatorOp.Raise, take(cells.length + RAISED), "again", place, 0);
      out.resume(ended);
    } else if (!isBare(outputs)) {
      out.emit(InstructionOp.Check, [returned], shape(ShapeKind.Tuple, count), place);
    }
    return take(count)[0] ?? UNIT;
  }

  private leaveOwnTry(): void {
    if (this.variant.outputs.catches) this.out.emit(InstructionOp.EndTry, [], null, 0);
  }

  private terminator({ op, args, targets, detail, location }: Terminator): void {
    const { out, variant } = this;
    const given = this.operands(args);
    if (op === TerminatorOp.Return) {
      const { outputs } = variant;
      const items = [...this.current(outputs.cells), ...(outputs.result ? given : [])];
      this.leaveOwnTry();
      out.deliver(null, isBare(outputs) ? items[0] : out.tuple(items));
      return;
    }
    for (const { index } of targets) this.openAtStart[index] = this.open;
    if (op === TerminatorOp.Jump) {
      out.jump(this.arrivals[targets[0].index], given);
      return;
    }
    if (op === TerminatorOp.Try) {
      const open = this.save(variant.liveIn[targets[1].index]);
      this.openAtStart[targets[0].index] = open;
      this.handled.set(targets[1].index, open);
    }
    out.branch(op, given, detail, location, targets.length).forEach((position: Position, i) => {
      position.block.parameters = newVariables(targets[i].parameters.length);
      position.values = position.block.parameters;
      this.arrivals[targets[i].index].push(position);
    });
  }
}
