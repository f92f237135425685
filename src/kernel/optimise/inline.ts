// The inliner. It rebuilds a function by copying its blocks, in order, through the simplifier. To inline a call it
// copies the callee's blocks in the call's place, so constants and known constructors are folded on the way. It also
// does jump threading (case of case). optimise.ts decides which calls are inlined.

import type { Destination, Join } from "../ir/builder.ts";
import { Kind, UNIT } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  Block,
  fileOf,
  InstructionOp,
  type KernelFunction,
  type Location,
  newVariables,
  type Operand,
  type Terminator,
  TerminatorOp,
  type Variable,
} from "../ir/ir.ts";
import { ANY_FLOAT, readNumeric } from "../ir/numeric.ts";
import { orderBlocks } from "../ir/order.ts";
import { ShapeKind } from "../ir/shape.ts";
import { isLibraryFunction } from "../link/library-code.ts";
import { addCompare, addSwitch, type Successors } from "./branches.ts";
import { decide, knownShape, learn } from "./facts.ts";
import { Simplifier } from "./simplifier.ts";
import { isTailCall } from "./summary.ts";

/** Every path carries the values of threaded variables, so their number is bounded. */
const MAX_THREADED = 128;

export interface CallPolicy {
  isLibraryFile(file: number): boolean;
  /** `isOnlyUse` is false for a closure that is used elsewhere too. */
  shouldInline(callee: KernelFunction, args: readonly Operand[], isOnlyUse: boolean, site: InlinedBody): boolean;
  /** Another function to call, and its arguments. */
  specialise(
    callee: KernelFunction,
    args: Operand[],
    out: Simplifier,
    site: InlinedBody,
  ): [KernelFunction, Operand[]] | null;
  /** Another function to make the closure of, and what that captures. */
  specialiseClosure(fn: KernelFunction, captures: Operand[]): [KernelFunction, Operand[]] | null;
}

/** One function body on its way into the function that is being rebuilt: that function's own, or an inlined callee's. */
export class InlinedBody {
  /** How many calls it stands inside. */
  readonly depth: number;
  private readonly out: Simplifier;
  private readonly policy: CallPolicy | null;
  private readonly source: KernelFunction;
  private readonly destination: Destination;
  /** The copy that holds the call that this one replaces, and the place of that call. */
  private readonly caller: InlinedBody | null;
  private readonly site: Location;
  /** By variable: what stands for it, or the number of the builder's ref that does, if that differs by path. */
  private readonly values: (Operand | number)[];
  /** By block: the paths that have reached it. */
  private readonly arrivals: (Join | undefined)[];
  private readonly blocks: readonly Block[];

  constructor(
    out: Simplifier,
    policy: CallPolicy | null,
    source: KernelFunction,
    destination: Destination,
    caller: InlinedBody | null,
    site: Location,
  ) {
    this.depth = caller === null ? 0 : caller.depth + 1;
    this.out = out;
    this.policy = policy;
    this.source = source;
    this.destination = destination;
    this.caller = caller;
    this.site = site;
    this.blocks = source.blocks;
    this.values = new Array(source.variableCount);
    this.arrivals = new Array(source.blocks.length);
  }

  get isLibrary(): boolean {
    return isLibraryFunction(this.source);
  }

  outermost(): KernelFunction {
    return this.caller?.outermost() ?? this.source;
  }

  /**
   * Whether a call to `fn` from here is recursion. It is not if `fn` was finished before this body was, as where the
   * function that is given to one `Option.bind` calls another.
   */
  recursesTo(fn: KernelFunction): boolean {
    return (this.source.optimised || !fn.optimised) && this.isInside(fn);
  }

  private isInside(fn: KernelFunction): boolean {
    return this.source === fn || this.caller?.isInside(fn) === true;
  }

  /** The library's code takes the line of its call, since the stack will have no other frame to show that. */
  private placeOf(own: Location): Location {
    return this.site !== 0 && this.policy?.isLibraryFile(fileOf(own)) ? this.site : own;
  }

  run(args: readonly Operand[]): void {
    const { out, blocks } = this;
    this.bindAll(blocks[0].parameters, args);
    this.body(blocks[0]);
    for (let i = 1; i < blocks.length; i++) {
      const block = blocks[i];
      const paths = this.arrivals[i];
      if (paths === undefined) continue;
      if (block.instructions.length === 0 && paths.length > 1 && this.thread(paths, block.parameters, block.terminator))
        continue;
      const values = out.enter(paths);
      if (block.parameters.length > 0) this.bindAll(block.parameters, values);
      this.body(block);
    }
  }

  private bind(variable: Variable, value: Operand): void {
    this.values[variable.index] = value;
    // The new variable takes over the old one's uses, less the one that passed it.
    if (value.kind === Kind.Variable) value.uses += value.uses === 0 ? variable.uses : variable.uses - 1;
  }

  private bindAll(variables: readonly Variable[], values: readonly Operand[]): void {
    for (let i = 0; i < variables.length; i++) this.bind(variables[i], values[i]);
  }

  private operands(args: readonly Operand[]): Operand[] {
    const values = new Array<Operand>(args.length);
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const value = arg.kind === Kind.Variable ? this.values[arg.index] : arg;
      values[i] = typeof value === "number" ? (this.out.refs.get(value) ?? UNIT) : value;
    }
    return values;
  }

  private body(block: Block): void {
    const { out } = this;
    const { instructions } = block;
    for (let i = 0; i < instructions.length && out.reachable; i++) {
      const instruction = instructions[i];
      const args = this.operands(instruction.args);
      const specialisation =
        instruction.op === InstructionOp.Closure ? this.policy?.specialiseClosure(instruction.detail, args) : null;
      let value: Operand | null;
      if (specialisation) value = out.emit(InstructionOp.Closure, specialisation[1], specialisation[0], 0);
      else
        value =
          instruction.op < InstructionOp.Call
            ? out.add(instruction, args, this.placeOf(instruction.location))
            : this.call(block, i, args);
      if (value === null) return;
      this.bind(instruction.result, value);
    }
    if (out.reachable) this.terminator(block.terminator);
  }

  /** Returns the result, or null if the block's terminator has been taken too. */
  private call(block: Block, index: number, operands: Operand[]): Operand | null {
    const { out } = this;
    const instruction = block.instructions[index];
    // A frame that made a tail call is not in a stack trace, so the line to show is its caller's.
    const isJump =
      this.destination !== null && instruction.op !== InstructionOp.CallExternal && isTailCall(block, index);
    const place = isJump && this.site !== 0 ? this.site : this.placeOf(instruction.location);
    if (instruction.op === InstructionOp.CallExternal)
      return out.emit(instruction.op, operands, instruction.detail, place);
    if (instruction.op === InstructionOp.Call)
      return this.callKnown(instruction.detail, operands, true, place, block, index);
    return this.callValue(operands, place, block, index);
  }

  private callValue(operands: Operand[], place: Location, block: Block, index: number): Operand | null {
    const { out } = this;
    const instruction = block.instructions[index];
    let args = operands.slice(0, -1);
    let fun = operands[args.length];
    for (;;) {
      const made = fun.kind === Kind.Variable ? fun.definition : null;
      const shape = knownShape(fun, out.block);
      const arity = shape?.kind === ShapeKind.Function ? shape.arity : -1;
      const isExact = arity === args.length;
      if (!isExact && (arity < 1 || arity > args.length || instruction.op === InstructionOp.CallFun)) {
        return out.emit(instruction.op, [...args, fun], null, place);
      }
      const now = args.slice(0, arity);
      let result: Operand | null;
      if (made?.op === InstructionOp.Closure) {
        const isOnlyUse = made.result.uses <= 1;
        result = this.callKnown(made.detail, now.concat(made.args), isOnlyUse, place, isExact ? block : null, index);
      } else if (fun.kind === Kind.ExternalFun) {
        result = out.emit(InstructionOp.CallExternal, now, fun.value, place);
      } else {
        result = out.emit(InstructionOp.CallFun, [...now, fun], null, place);
      }
      if (isExact || result === null || !out.reachable) return result;
      fun = result;
      args = args.slice(arity);
    }
  }

  /** `block` is given if the result is that of its instruction at `index`. */
  private callKnown(
    callee: KernelFunction,
    args: Operand[],
    isOnlyUse: boolean,
    place: Location,
    block: Block | null,
    index: number,
  ): Operand | null {
    const { out, policy } = this;
    if (policy === null || !policy.shouldInline(callee, args, isOnlyUse, this)) {
      const specialisation = policy?.specialise(callee, args, out, this);
      return specialisation
        ? out.emit(InstructionOp.Call, specialisation[1], specialisation[0], place)
        : out.emit(InstructionOp.Call, args, callee, place);
    }
    if (block !== null && isTailCall(block, index)) {
      new InlinedBody(out, policy, callee, this.destination, this, place).run(args);
      return null;
    }
    const paths: Join = [];
    new InlinedBody(out, policy, callee, paths, this, place).run(args);
    const isLast = block !== null && index === block.instructions.length - 1;
    if (isLast && paths.length > 1 && this.thread(paths, [block.instructions[index].result], block.terminator))
      return null;
    return out.enter(paths, 1)[0];
  }

  /**
   * Jump threading. Where paths meet at a block that only switches on the value they bring, returns it or passes it on,
   * each path gets its own copy of that terminator. Paths whose outcome is not known still share one test.
   */
  private thread(paths: Join, parameters: readonly Variable[], terminator: Terminator): boolean {
    if (
      terminator.op !== TerminatorOp.Switch &&
      terminator.op !== TerminatorOp.Return &&
      terminator.op !== TerminatorOp.Jump
    )
      return false;
    const tested = parameters.indexOf(terminator.args[0] as Variable);
    return tested >= 0 && this.threadOn(tested, paths, parameters, terminator);
  }

  private threadOn(tested: number, paths: Join, parameters: readonly Variable[], terminator: Terminator): boolean {
    const { out } = this;
    const carried = parameters.filter((parameter, i) => i !== tested || parameter.uses > 1);
    if (out.threaded + carried.length > MAX_THREADED) return false;
    const isKnown = ({ values, block }: Join[number]): boolean =>
      terminator.op !== TerminatorOp.Switch ||
      terminator.detail.every((one) => decide(values[tested], one, block) !== undefined);
    const groups = paths.filter(isKnown).map((path) => [path]);
    if (groups.length === 0) return false;
    if (groups.length < paths.length) groups.push(paths.filter((path) => !isKnown(path)));

    for (const parameter of carried) this.values[parameter.index] = out.threaded++;
    for (const group of groups) {
      const values = out.enter(group);
      parameters.forEach((parameter, i) => {
        if (carried.includes(parameter)) out.setRef(this.values[parameter.index] as number, values[i]);
        else this.bind(parameter, values[i]);
      });
      this.terminator(terminator);
    }
    return true;
  }

  private terminator(terminator: Terminator): void {
    const { out } = this;
    const args = this.operands(terminator.args);
    const { targets } = terminator;
    switch (terminator.op) {
      case TerminatorOp.Return:
        out.deliver(this.destination, args[0]);
        return;
      case TerminatorOp.Jump:
        out.jump(this.pathsTo(targets[0]), args);
        return;
      case TerminatorOp.Compare:
        this.arrive(targets, addCompare(out, terminator.detail, args[0], args[1]));
        return;
      case TerminatorOp.Switch:
        this.arrive(
          targets,
          addSwitch(
            out,
            args[0],
            terminator.detail,
            targets.length > terminator.detail.length,
            this.placeOf(terminator.location),
          ),
        );
        return;
      default:
        this.copyTerminator(terminator, args);
    }
  }

  private copyTerminator(terminator: Terminator, args: Operand[]): void {
    const { targets } = terminator;
    const positions = this.out.branch(
      terminator.op,
      args,
      terminator.detail,
      this.placeOf(terminator.location),
      targets.length,
    );
    for (let i = 0; i < positions.length; i++) {
      positions[i].block.parameters = newVariables(targets[i].parameters.length);
      positions[i].values = positions[i].block.parameters;
    }
    if (terminator.op === TerminatorOp.ReadBits) {
      for (const read of positions[0].block.parameters) read.numeric = readNumeric({ detail: terminator.detail, args });
    }
    this.arrive(targets, positions);
  }

  private pathsTo(block: Block): Join {
    this.arrivals[block.index] ??= [];
    return this.arrivals[block.index] as Join;
  }

  private arrive(targets: readonly Block[], successors: Successors): void {
    for (let i = 0; i < targets.length; i++) {
      const position = successors[i];
      if (position === undefined) continue;
      const paths = this.arrivals[targets[i].index];
      if (paths === undefined) this.arrivals[targets[i].index] = [position];
      else paths.push(position);
    }
  }
}

/** Gives `target`, which may be `source` itself, a simplified copy of its body. `prepare` makes the arguments. */
export function copyBody(
  source: KernelFunction,
  target: KernelFunction,
  policy: CallPolicy | null,
  prepare?: (out: Simplifier, parameters: readonly Variable[]) => Operand[],
): void {
  const entry = new Block(newVariables(target.arity));
  const out = new Simplifier(entry);
  const { parameters } = entry;
  for (let i = 0; i < target.parameterShapes.length; i++) {
    const shape = target.parameterShapes[i];
    if (shape?.kind === ShapeKind.Float) parameters[i].numeric = ANY_FLOAT;
    else if (shape !== null) learn(parameters[i], entry, shape);
  }
  new InlinedBody(out, policy, source, null, null, 0).run(prepare?.(out, parameters) ?? parameters);
  target.blocks = [entry];
  orderBlocks(target);
  removeDeadCode(target);
}
