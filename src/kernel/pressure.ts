// The VM has about a thousand registers of each kind. Where more values than that could be needed at once, this
// packs them into tuples as they are made, and loads each again just before every use.

import { bif } from "./bifs.ts";
import { integer, Kind, NIL } from "./constant.ts";
import { removeDeadCode } from "./dead-code.ts";
import { Dominators } from "./dominator-tree.ts";
import {
  type Block,
  Do,
  type Exit,
  Go,
  type KernelFunction,
  type Operand,
  type Step,
  step,
  type Variable,
} from "./ir.ts";
import { inferNumerics } from "./numeric.ts";
import { CONS, MAP, type Shape, ShapeKind, shape } from "./shape.ts";

/** A function with fewer variables in all cannot run out. */
const SAFE_COUNT = 700;
/** So many values wait in registers before they are packed. */
const PACK_SIZE = 128;
/** A wider tuple is made from a list. */
const MAX_OPERANDS = 256;

export function mayLackRegisters(fn: KernelFunction): boolean {
  return fn.variableCount > SAFE_COUNT;
}

/** A tuple of values, which the blocks that `block` dominates load them from. */
interface Pack {
  readonly tuple: Variable;
  readonly block: Block;
  readonly index: number;
}

interface Loose {
  readonly values: Variable[];
  readonly packs: Variable[];
}

export function relievePressure(fn: KernelFunction): void {
  new Packer(fn).run();
  removeDeadCode(fn);
  // What was proven of a value before it was packed can no longer be seen from the code.
  for (const { exit } of fn.blocks)
    if (exit.op === Go.Jump) for (const joined of exit.targets[0].parameters) joined.numeric = null;
  inferNumerics(fn);
}

class Packer {
  private readonly fn: KernelFunction;
  private readonly dominators: Dominators;
  private readonly packs = new Map<Variable, Pack[]>();
  /** Uses that have not been passed yet. */
  private readonly usesLeft = new Map<Variable, number>();
  private block: Block;
  private steps: Step[] = [];
  /** The values in registers that could be packed, and the packs, which are packed in their turn. */
  private loose: Variable[] = [];
  private loosePacks: Variable[] = [];

  constructor(fn: KernelFunction) {
    this.fn = fn;
    this.dominators = new Dominators(fn.blocks);
    this.block = fn.blocks[0];
  }

  run(): void {
    const { blocks } = this.fn;
    const looseAfter: Loose[] = [];
    const contexts = new Set<Operand>();
    for (const { steps, exit } of blocks) {
      if (exit.op === Go.StartBits) contexts.add(exit.targets[0].parameters[0]);
      for (const one of steps) if (one.op === Do.SetPosition) contexts.add(one.args[1]);
    }
    for (const block of blocks) {
      this.block = block;
      this.steps = [];
      const before: Loose | undefined = looseAfter[this.dominators.parent[block.index]];
      this.loose = before?.values.filter(this.isNeeded) ?? [];
      this.loosePacks = before?.packs ?? [];
      for (const parameter of block.parameters) if (!contexts.has(parameter)) this.hold(parameter);
      for (const one of block.steps) {
        this.packIfCrowded();
        this.add(one);
        if (makesTerm(one)) this.hold(one.result);
      }
      const { exit } = block;
      exit.args = this.operands(exit);
      block.steps = this.steps;
      looseAfter.push({ values: this.loose, packs: this.loosePacks });
    }
  }

  private hold(variable: Variable): void {
    if (variable.uses === 0) return;
    this.usesLeft.set(variable, variable.uses);
    this.loose.push(variable);
  }

  private packIfCrowded(): void {
    if (this.loose.length < 2 * PACK_SIZE) return;
    this.loose = this.loose.filter(this.isNeeded);
    if (this.loose.length < PACK_SIZE) return;
    this.loosePacks = [...this.loosePacks, this.pack(this.loose.splice(0, PACK_SIZE))];
    if (this.loosePacks.length < PACK_SIZE) return;
    this.pack(this.loosePacks);
    this.loosePacks = [];
  }

  private readonly isNeeded = (variable: Variable): boolean => this.usesLeft.get(variable) !== 0;

  private pack(values: Variable[]): Variable {
    const tuple = this.emit(step(Do.Tuple, values, null, 0));
    for (const [index, value] of values.entries()) {
      this.packs.set(value, [...(this.packs.get(value) ?? []), { tuple, block: this.block, index }]);
    }
    return tuple;
  }

  private emit(made: Step): Variable {
    this.steps.push(made);
    return made.result;
  }

  private load(operand: Operand): Operand {
    if (operand.kind !== Kind.Variable) return operand;
    this.usesLeft.set(operand, (this.usesLeft.get(operand) ?? 0) - 1);
    const pack = this.packs.get(operand)?.findLast(({ block }) => this.dominators.dominates(block, this.block));
    if (pack === undefined) return operand;
    const tuple = this.load(pack.tuple);
    if (tuple !== pack.tuple) this.emit(step(Do.Check, [tuple], shape(ShapeKind.Tuple, PACK_SIZE), 0));
    return this.emit(step(Do.Element, [tuple], pack.index, 0));
  }

  /** A test made before a value was packed says nothing of the loaded one, so what relies on a shape checks again. */
  private operands(user: Step | Exit): Operand[] {
    return user.args.map((arg, i) => {
      const loaded = this.load(arg);
      const needed = loaded === arg ? null : shapeNeeded(user, i);
      if (needed) this.emit(step(Do.Check, [loaded], needed, user.location));
      return loaded;
    });
  }

  private add(one: Step): void {
    if (one.op === Do.Tuple && one.args.length > MAX_OPERANDS) {
      const items = one.args.reduceRight<Operand>(
        (rest, item) => this.emit(step(Do.Cons, [this.load(item), rest], null, 0)),
        NIL,
      );
      const convert = { module: "erlang", name: "list_to_tuple", arity: 1 };
      this.emit({ ...step(Do.CallExternal, [items], convert, 0), result: one.result });
      this.emit(step(Do.Check, [one.result], shape(ShapeKind.Tuple, one.args.length), 0));
      return;
    }
    const args = this.operands(one);
    if (one.op === Do.Element && args[0] !== one.args[0]) {
      this.emit({ ...step(Do.Bif, [integer(one.detail + 1), args[0]], bif("element", 2), 0), result: one.result });
    } else {
      one.args = args;
      this.emit(one);
    }
  }
}

function makesTerm({ op }: Step): boolean {
  return op !== Do.GetPosition && op !== Do.NewSlot && op !== Do.ReserveMarker;
}

function shapeNeeded(user: Step | Exit, index: number): Shape | null {
  if ("targets" in user) return user.op === Go.MapGet && index === 0 ? MAP : null;
  if (user.op === Do.Call) return user.detail.parameterShapes[index] ?? null;
  if (index > 0) return null;
  if (user.op === Do.Update) return shape(ShapeKind.Tuple, user.detail[0]);
  return user.op === Do.MapPut ? MAP : user.op === Do.Head || user.op === Do.Tail ? CONS : null;
}
