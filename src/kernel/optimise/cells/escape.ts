// Escape analysis for cells, on the IR after inlining. It follows the cells that one function makes, through the tuples
// that hold them and into the functions that they are passed to. A cell escapes if anything but a read or a write
// could see it.
import { libraryModule } from "../../../modules/library-names.ts";
import { Kind } from "../../ir/constant.ts";
import {
  type Instruction,
  InstructionOp,
  isConstantCase,
  isImmediate,
  type KernelFunction,
  type Operand,
  type Terminator,
  TerminatorOp,
} from "../../ir/ir.ts";

/** The cells that are being followed have numbers below `MAX_CELLS`, and a set of them is a bit mask. */
export type CellSet = number;
export const MAX_CELLS = 30;

/** What a variable is known to be: a cell, by its number, or a tuple with cells in it. */
export type Alias = number | readonly (Alias | null)[];

/** A loop that wraps its argument in one more tuple each time would never be done. */
const MAX_NESTING = 4;

const CELLS_MODULE = libraryModule("runtime_cells");
const OPERATIONS = ["new_ref", "read", "write"] as const;

export type CellOperation = (typeof OPERATIONS)[number];

export function cellOperation({ origin }: KernelFunction): CellOperation | undefined {
  return origin?.module === CELLS_MODULE ? OPERATIONS.find((name) => name === origin.name) : undefined;
}

export function cellsIn(alias: Alias | null): CellSet {
  if (alias === null) return 0;
  return typeof alias === "number" ? 1 << alias : alias.reduce<CellSet>((set, item) => set | cellsIn(item), 0);
}

export function members(set: CellSet): number[] {
  const cells: number[] = [];
  for (let cell = 0; set >> cell !== 0; cell++) if (set & (1 << cell)) cells.push(cell);
  return cells;
}

/** A function in one calling context: with what is known of its arguments. */
export class Activation {
  readonly fn: KernelFunction;
  readonly args: readonly (Alias | null)[];
  readonly passed: CellSet;
  /** By itself or by its callees. */
  writes: CellSet = 0;
  /** Its instructions that make, read or write one of the cells. */
  readonly accesses = new Map<Instruction, { readonly operation: CellOperation; readonly cell: number }>();
  /** Its calls that pass on any of them. */
  readonly calls = new Map<Instruction, Activation>();

  constructor(fn: KernelFunction, args: readonly (Alias | null)[]) {
    this.fn = fn;
    this.args = args;
    this.passed = cellsIn(args);
  }
}

export class CellEscapes {
  escaped: CellSet = 0;
  readonly root: Activation;
  private readonly made: readonly Instruction[];
  private readonly mayFollow: (callee: KernelFunction) => boolean;
  private readonly activations = new Map<string, Activation>();

  /** `made` are the instructions of `owner` that make the cells. `mayFollow` is asked once for each calling context. */
  constructor(owner: KernelFunction, made: readonly Instruction[], mayFollow: (callee: KernelFunction) => boolean) {
    this.made = made;
    this.mayFollow = mayFollow;
    this.root = new Activation(owner, []);
    this.activations.set("", this.root);
    // A map's iterator also visits what is added meanwhile.
    for (const activation of this.activations.values()) this.scan(activation);
    this.propagateWrites();
  }

  private scan(activation: Activation): void {
    const { fn, args } = activation;
    const aliases = new Map<Operand, Alias | null>(args.map((alias, i) => [fn.parameters[i], alias]));
    const aliasesOf = (operands: readonly Operand[]): (Alias | null)[] =>
      operands.map((one) => aliases.get(one) ?? null);
    for (const { instructions, terminator } of fn.blocks) {
      for (const one of instructions) {
        const result = this.instruction(activation, one, aliasesOf(one.args));
        if (result !== null) aliases.set(one.result, result);
      }
      const given = aliasesOf(terminator.args);
      if (typeof given[0] === "number" || !testsOnlyShape(terminator)) this.escaped |= cellsIn(given);
    }
  }

  private instruction(activation: Activation, one: Instruction, given: readonly (Alias | null)[]): Alias | null {
    const cell = one.op === InstructionOp.Call && activation === this.root ? this.made.indexOf(one) : -1;
    if (cell >= 0) {
      this.escaped |= cellsIn(given);
      activation.accesses.set(one, { operation: "new_ref", cell });
      return cell;
    }
    if (cellsIn(given) === 0) return null;
    const [first] = given;
    if (one.op === InstructionOp.Tuple && nestingOf(given) <= MAX_NESTING) return given;
    if (first !== null && typeof first !== "number") {
      if (one.op === InstructionOp.Element) return first[one.detail] ?? null;
      if (one.op === InstructionOp.Check) return first;
    }
    if (one.op !== InstructionOp.Call || !this.call(activation, one, one.detail, given)) this.escaped |= cellsIn(given);
    return null;
  }

  /** Whether the call is understood. */
  private call(
    caller: Activation,
    one: Instruction,
    callee: KernelFunction,
    given: readonly (Alias | null)[],
  ): boolean {
    const operation = cellOperation(callee);
    if (operation !== undefined) {
      const [cell, ...stored] = given;
      if (operation === "new_ref" || typeof cell !== "number") return false;
      this.escaped |= cellsIn(stored);
      caller.accesses.set(one, { operation, cell });
      if (operation === "write") caller.writes |= 1 << cell;
      return true;
    }
    const key = `${callee.id} ${JSON.stringify(given)}`;
    if (!this.activations.has(key)) {
      if (callee === this.root.fn || !this.mayFollow(callee)) return false;
      this.activations.set(key, new Activation(callee, given));
    }
    caller.calls.set(one, this.activations.get(key) as Activation);
    return true;
  }

  private propagateWrites(): void {
    for (let changed = true; changed; ) {
      changed = false;
      for (const activation of this.activations.values()) {
        for (const { writes } of activation.calls.values()) {
          changed ||= (writes & ~activation.writes) !== 0;
          activation.writes |= writes;
        }
      }
    }
  }
}

function nestingOf(alias: Alias | null): number {
  return alias === null || typeof alias === "number"
    ? 0
    : alias.reduce<number>((most, item) => Math.max(most, 1 + nestingOf(item)), 1);
}

/** Then its outcome does not depend on what a tuple holds in its cells' places. */
function testsOnlyShape(last: Terminator): boolean {
  return (
    last.op === TerminatorOp.Switch &&
    last.args[0].kind === Kind.Variable &&
    last.detail.every((one) => !isConstantCase(one) || isImmediate(one))
  );
}
