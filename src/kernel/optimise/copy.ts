// Copies a function's blocks through the simplifier.

import type { Destination, Join } from "../builder.ts";
import { Kind, UNIT } from "../constant.ts";
import { removeDeadCode } from "../dead-code.ts";
import { type Block, type Exit, Go, KernelFunction, newVariables, type Operand, type Variable } from "../ir.ts";
import { orderBlocks } from "../order.ts";
import { addCompare, addSwitch, type Successors } from "./branches.ts";
import { decide } from "./facts.ts";
import { Simplifier } from "./simplifier.ts";

/** Every path carries the values of threaded variables, so their number is bounded. */
const MAX_THREADED = 32;

export class Copy {
  private readonly out: Simplifier;
  private readonly destination: Destination;
  /** By variable: what stands for it, or the number of the builder's ref that does, if that differs by path. */
  private readonly values: (Operand | number)[];
  /** By block: the paths that have reached it. */
  private readonly arrivals: (Join | undefined)[];
  private readonly blocks: readonly Block[];

  constructor(out: Simplifier, source: KernelFunction, destination: Destination) {
    this.out = out;
    this.destination = destination;
    this.blocks = source.blocks;
    this.values = new Array(source.variableCount);
    this.arrivals = new Array(source.blocks.length);
  }

  run(args: readonly Operand[]): void {
    const { out, blocks } = this;
    this.bindAll(blocks[0].parameters, args);
    this.body(blocks[0]);
    for (let i = 1; i < blocks.length; i++) {
      const block = blocks[i];
      const paths = this.arrivals[i];
      if (paths === undefined) continue;
      if (block.steps.length === 0 && paths.length > 1 && this.thread(paths, block.parameters, block.exit)) continue;
      this.bindAll(block.parameters, out.enter(paths));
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
    const values: Operand[] = [];
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const value = arg.kind === Kind.Variable ? this.values[arg.index] : arg;
      values.push(typeof value === "number" ? (this.out.refs[value] ?? UNIT) : value);
    }
    return values;
  }

  private body({ steps, exit }: Block): void {
    const { out } = this;
    for (let i = 0; i < steps.length && out.reachable; i++) {
      const step = steps[i];
      this.bind(step.result, out.add(step, this.operands(step.args)));
    }
    if (out.reachable) this.exit(exit);
  }

  /**
   * Case of case. Where paths meet only to be told apart again, or to return, each takes that exit by itself.
   * Paths whose way is not known still share one test.
   */
  private thread(paths: Join, parameters: readonly Variable[], exit: Exit): boolean {
    const { out } = this;
    const tested = parameters.indexOf(exit.args[0] as Variable);
    if (tested < 0 || (exit.op !== Go.Switch && exit.op !== Go.Return)) return false;
    const carried = parameters.filter((parameter, i) => i !== tested || parameter.uses > 1);
    if (out.threaded + carried.length > MAX_THREADED) return false;
    const isKnown = ({ values, block }: Join[number]): boolean =>
      exit.op !== Go.Switch || exit.detail.every((one) => decide(values[tested], one, block) !== undefined);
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
      this.exit(exit);
    }
    return true;
  }

  private exit(exit: Exit): void {
    const { out } = this;
    const args = this.operands(exit.args);
    const { targets } = exit;
    switch (exit.op) {
      case Go.Return:
        out.deliver(this.destination, args[0]);
        return;
      case Go.Jump:
        out.jump(this.pathsTo(targets[0]), args);
        return;
      case Go.Compare:
        this.arrive(targets, addCompare(out, exit.detail, args[0], args[1]));
        return;
      case Go.Switch:
        this.arrive(targets, addSwitch(out, args[0], exit.detail, targets.length > exit.detail.length, exit.location));
        return;
      default: {
        const positions = out.branch(exit.op, args, exit.detail, exit.location, targets.length);
        positions.forEach((position, i) => {
          position.block.parameters = newVariables(targets[i].parameters.length);
          position.values = position.block.parameters;
        });
        this.arrive(targets, positions);
      }
    }
  }

  private pathsTo(block: Block): Join {
    this.arrivals[block.index] ??= [];
    return this.arrivals[block.index] as Join;
  }

  private arrive(targets: readonly Block[], successors: Successors): void {
    for (let i = 0; i < targets.length; i++) {
      const position = successors[i];
      if (position !== undefined) this.pathsTo(targets[i]).push(position);
    }
  }
}

/** Gives `target`, which may be `source` itself, a simplified copy of its body. */
export function copyBody(source: KernelFunction, target: KernelFunction): void {
  const rewritten = new KernelFunction(source.name, source.arity, source.location).begin();
  new Copy(new Simplifier(rewritten), source, null).run(rewritten.parameters);
  target.blocks = rewritten.blocks;
  orderBlocks(target);
  removeDeadCode(target);
}
