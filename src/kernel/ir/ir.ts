// The kernel IR: untyped functions over Erlang terms, in static single assignment (SSA) form. Each is an acyclic
// control-flow graph of basic blocks, and a block is some instructions and a terminator. Blocks take parameters,
// which do the job of phi nodes.
//
// - A variable is assigned once, by an instruction or as a parameter. An operand is a variable or a constant.
// - Only a `Jump` leads to a block that has other predecessors.
// - A loop is a function that calls itself, so the VM can always preempt it.
// - A call whose result is returned at once is a tail call.
// - A term is taken apart only after a test has shown its shape, whatever its Bran type.

import type { Bif } from "./bifs.ts";
import { type Constant, type External, Kind, sameConstant } from "./constant.ts";
import type { Numeric } from "./numeric.ts";
import { type Shape, ShapeKind } from "./shape.ts";

/** A line, and an index into the module's `files`. 0 is no place. */
export type Location = number;

export const MAX_FILES = 256;

export function location(file: number, line: number): Location {
  return line * MAX_FILES + file;
}

export function fileOf(place: Location): number {
  return place % MAX_FILES;
}

export function lineOf(place: Location): number {
  return Math.floor(place / MAX_FILES);
}

/** An SSA value. */
export class Variable {
  readonly kind: Kind.Variable = Kind.Variable;
  /** Its use count, as last set by `removeDeadCode`. */
  uses = 0;
  /** Dense within the function, so that a pass can keep its own data in an array. `removeDeadCode` sets it too. */
  index = -1;
  /** A visited flag for the walk under way: it holds a number from `newMark`, and so never needs clearing. */
  mark = 0;
  /** The instruction that made it. Null for a parameter, and until the function has been simplified. */
  definition: Instruction | null = null;
  /** What tests have proven of it. */
  facts: Fact | null = null;
  /** Set where the way it was made proves it a number. */
  numeric: Numeric | null = null;
}

/** Holds in the blocks that `scope` dominates. */
export interface Fact {
  readonly scope: Block;
  /** The variable fits this, or with `fits` false, does not. */
  readonly one: Case;
  readonly fits: boolean;
  readonly next: Fact | null;
}

export type Operand = Variable | Constant;

export function allConstant(operands: readonly Operand[]): operands is Constant[] {
  for (let i = 0; i < operands.length; i++) if (operands[i].kind === Kind.Variable) return false;
  return true;
}

/** An atom, an integer or `[]`: what a `Switch` can compare with. */
export function isImmediate(operand: Operand): operand is Constant {
  const { kind } = operand;
  return kind === Kind.Atom || kind === Kind.Integer || (kind === Kind.List && operand.value.length === 0);
}

export function sameOperand(a: Operand, b: Operand): boolean {
  return a === b || (a.kind !== Kind.Variable && b.kind !== Kind.Variable && sameConstant(a, b));
}

let lastMark = 0;

/** A number that no variable or block is marked with yet. */
export function newMark(): number {
  return ++lastMark;
}

export type FloatOperation = "add" | "subtract" | "multiply" | "divide" | "negate" | "convert";

export interface SegmentFormat {
  readonly type: "integer" | "float" | "binary" | "utf8" | "utf16" | "utf32";
  readonly unit: number;
  readonly signed: boolean;
  readonly endianness: "big" | "little" | "native";
  /** Of a first segment: it is a writable binary that nothing else can see, so it can itself be made longer. */
  readonly isOwned?: true;
}

/** Of a segment's size. */
export function isWhole(size: Operand): boolean {
  return size.kind === Kind.Atom && size.value === "all";
}

/** What an instruction does. Each gives one value, and control goes on to the next. */
export const enum InstructionOp {
  Copy,
  Tuple,
  Cons,
  Element,
  Head,
  Tail,
  /** A tuple, and new values for the items that the detail lists after the tuple's size. Needs OTP 26. */
  Update,
  /** Raises unless its operand has the shape. */
  Check,
  Bif,
  Float,
  /** The operands are the captured values. */
  Closure,
  /** A map, then keys and values in turn. */
  MapPut,
  /** A value and a size for each segment; the size is `all` or `undefined` where there is none. */
  BuildBits,
  GetPosition,
  SetPosition,
  GetTail,
  EndTry,
  /** A slot is a stack cell: the one thing that can change between the start of a `try` or `receive` and a jump back. */
  NewSlot,
  Store,
  Load,
  RemoveMessage,
  /** Ends a `receive` and leaves the message in the queue. No timeout may be running. */
  KeepMessage,
  ReserveMarker,
  BindMarker,
  UseMarker,
  ClearMarker,
  // Calls come last: see `isCall`.
  /** Turns a handler's raw stack trace into a list. It uses the registers as a call does, but is never a jump. */
  Backtrace,
  /** Like that in its use of the registers. Makes an empty binary with room for its operand's number of bytes. */
  NewWritable,
  Call,
  CallExternal,
  /** The last operand is a fun of exactly this arity. */
  CallFun,
  /** The last operand is a function of any arity. Linking supplies the detail, which handles a mismatch. */
  Apply,
}

interface InstructionDetails {
  [InstructionOp.Element]: number;
  [InstructionOp.Update]: readonly number[];
  [InstructionOp.Check]: Shape;
  [InstructionOp.Bif]: Bif;
  [InstructionOp.Float]: FloatOperation;
  [InstructionOp.Closure]: KernelFunction;
  [InstructionOp.BuildBits]: readonly SegmentFormat[];
  [InstructionOp.Call]: KernelFunction;
  [InstructionOp.CallExternal]: External;
  [InstructionOp.Apply]: KernelFunction | null;
}

export type InstructionDetail<Op extends InstructionOp> = Op extends keyof InstructionDetails
  ? InstructionDetails[Op]
  : null;

export type InstructionOf<Op extends InstructionOp> = Op extends InstructionOp
  ? {
      readonly op: Op;
      readonly result: Variable;
      args: Operand[];
      detail: InstructionDetail<Op>;
      readonly location: Location;
    }
  : never;

export type Instruction = InstructionOf<InstructionOp>;

export function instruction<Op extends InstructionOp>(
  op: Op,
  args: Operand[],
  detail: InstructionDetail<Op>,
  place: Location,
): Instruction {
  return { op, result: new Variable(), args, detail, location: place } as Instruction;
}

export function isCall(candidate: Instruction): boolean {
  return candidate.op >= InstructionOp.Backtrace;
}

/** How a block ends. */
export const enum TerminatorOp {
  Jump,
  Return,
  /** To the first target if the comparison holds, else to the second. */
  Compare,
  /** To the target of the first case that fits. With no target beyond the cases, any other term raises. */
  Switch,
  Raise,
  /** To the body, or the handler, whose parameters are the class, the reason and the raw stack trace. */
  Try,
  /** Looks at the next message, which is the first target's parameter; the second is taken when there is none. */
  Receive,
  /** Leaves the message in the queue and goes back to the `Receive`. */
  SkipMessage,
  /**
   * Goes back to the `Receive` when a message comes, or to its target, if it has one, when the time is up. The time is
   * one constant, or two slots: the first wait, and how many of `LONGEST_WAIT` follow it. Its block has no instructions, since
   * the VM deadlocks unless a wait stands directly after its label.
   */
  Wait,
  // These go to their first target, with the result as its parameter, or fail to the second.
  TryBif,
  MapGet,
  StartBits,
  /** A match context and a size. A first target without a parameter skips the bits. */
  ReadBits,
  MatchBytes,
  /** Holds when no bits are left, or for a detail above 0, a multiple of that many. */
  BitsLeft,
}

/** In milliseconds. The VM's instruction takes no more. */
export const LONGEST_WAIT = 2 ** 32 - 1;

export type Case = Constant | Shape;

export function isConstantCase(one: Case): one is Constant {
  return one.kind < ShapeKind.Tuple;
}

export type Relation = "<" | ">=" | "==" | "=:=";

/** `error` takes a reason; `again` a class, a reason and a raw stack trace; `wrongTerm` the term. */
export type RaiseKind = "error" | "again" | "wrongTerm";

interface TerminatorDetails {
  [TerminatorOp.Compare]: Relation;
  [TerminatorOp.Switch]: readonly Case[];
  [TerminatorOp.Raise]: RaiseKind;
  [TerminatorOp.TryBif]: Bif;
  [TerminatorOp.ReadBits]: SegmentFormat;
  [TerminatorOp.MatchBytes]: string;
  [TerminatorOp.BitsLeft]: number;
}

export type TerminatorDetail<Op extends TerminatorOp> = Op extends keyof TerminatorDetails
  ? TerminatorDetails[Op]
  : null;

export type TerminatorOf<Op extends TerminatorOp> = Op extends TerminatorOp
  ? {
      readonly op: Op;
      args: Operand[];
      targets: Block[];
      readonly detail: TerminatorDetail<Op>;
      readonly location: Location;
    }
  : never;

export type Terminator = TerminatorOf<TerminatorOp>;

export function terminator<Op extends TerminatorOp>(
  op: Op,
  args: Operand[],
  targets: Block[],
  detail: TerminatorDetail<Op>,
  place: Location,
): Terminator {
  return { op, args, targets, detail, location: place } as Terminator;
}

const UNFINISHED = terminator(TerminatorOp.Return, [], [], null, 0);

export class Block {
  parameters: Variable[];
  instructions: Instruction[] = [];
  terminator: Terminator = UNFINISHED;
  /** Both as last set by `orderBlocks`. */
  index = -1;
  predecessors = 0;
  mark = 0;
  /** Its place in the dominator tree: see `dominance.ts`. The entry block is its own dominator. */
  dominator: Block = this;
  shortcut: Block = this;
  depth = 0;

  constructor(parameters: Variable[] = [], dominator: Block | null = null) {
    this.parameters = parameters;
    if (dominator !== null) this.setDominator(dominator);
  }

  setDominator(dominator: Block): void {
    const far = dominator.shortcut;
    this.dominator = dominator;
    this.depth = dominator.depth + 1;
    // Two hops of equal length become one, which keeps every search logarithmic.
    this.shortcut = dominator.depth - far.depth === far.depth - far.shortcut.depth ? far.shortcut : dominator;
  }
}

/** Here and on other hot paths an array is made at its final size, since a first `push` reserves 17 slots. */
export function newVariables(count: number): Variable[] {
  const variables = new Array<Variable>(count);
  for (let i = 0; i < count; i++) variables[i] = new Variable();
  return variables;
}

const NO_BLOCKS: Block[] = [];
const NO_SHAPES: readonly Shape[] = [];

export class KernelFunction {
  /** Linking makes the names of functions that are not exported unique. */
  name: string;
  location: Location;
  /** The entry block first, and every block after all its predecessors. Empty while it has no body in memory. */
  blocks: Block[];
  /** With the captured values. */
  arity: number;
  /** How many of the parameters, the last ones, are values that a closure captures. */
  captures = 0;
  /** As last set by `removeDeadCode`. */
  variableCount = 0;
  exported = false;
  /** Where a function of another module comes from. */
  origin: LibraryOrigin | null = null;
  /** Entered by the VM on loading, or replaced by native code, so its body says nothing of what a call does. */
  role: "plain" | "onLoad" | "native" = "plain";
  /** The parameter that may be a match context instead of a bitstring, or -1. */
  contextParameter = -1;
  /** What every caller has proven of each parameter. Empty for most functions. */
  parameterShapes: readonly (Shape | null)[] = NO_SHAPES;
  /** Made inside a definition, so that all its uses are known. */
  isLocal = false;
  /** Whether the optimiser has finished with it. */
  optimised = false;
  /** How many instructions name it, or 0 if that is not known. */
  mentions = 0;
  mark = 0;
  readonly id: number = newMark();
  /** Whether linking has found a use of it. */
  reached = false;

  constructor(name: string, arity: number, place: Location) {
    this.name = name;
    this.location = place;
    this.arity = arity;
    this.blocks = NO_BLOCKS;
  }

  get parameters(): Variable[] {
    return this.blocks[0].parameters;
  }

  /** Gives it an empty body in place of the one it has. */
  begin(): this {
    this.blocks = [new Block(newVariables(this.arity))];
    this.blocks[0].index = 0;
    return this;
  }

  /** Lets the body be collected, once its code has been written. */
  release(): void {
    this.blocks = NO_BLOCKS;
  }
}

export interface LibraryOrigin extends External {
  /** It is called in its own module, instead of being copied into the caller's. */
  readonly remote: boolean;
}

/** What a module has besides its functions. */
export interface ModuleHeader {
  readonly name: string;
  /** Source files by base name; the first is the module's own. It grows as library code is copied in. */
  readonly files: readonly string[];
  readonly attributes: readonly (readonly [string, Constant])[];
}

/** A program that is past a limit of the VM. */
export class LimitError extends Error {
  readonly location: Location;
  readonly hint: string;

  constructor(message: string, hint: string, place: Location) {
    super(message);
    this.hint = hint;
    this.location = place;
  }
}
