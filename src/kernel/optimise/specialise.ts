// Call-pattern specialisation: a copy of a function for what is known of its arguments, such as which function one is,
// that one is a tuple just built, or that one has passed a test. The copy takes the unknown parts as its parameters and
// rebuilds the rest itself, where the simplifier can see through it. That is how `List.map f` becomes a loop with no
// closure.
import { type Constant, constantKey, Kind } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  type Block,
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  type Operand,
  type Variable,
} from "../ir/ir.ts";
import { FLOAT, type Shape, ShapeKind } from "../ir/shape.ts";
import { decide, knownShape } from "./facts.ts";
import type { Simplifier } from "./simplifier.ts";
import { MAX_TRACKED, type Summary } from "./summary.ts";

const MAX_ITEMS = 8;
const MAX_PARAMETERS = 24;
/** How deep closures that capture closures are followed. */
const MAX_NESTING = 3;

/** How the copy makes an argument. Null is its next parameter. */
export type Recipe =
  null | Constant | { readonly kind: "instruction"; readonly made: Instruction; readonly parts: readonly Recipe[] };

export class CallPattern {
  /** The same for calls that can share a copy. */
  key = "";
  readonly recipes: Recipe[] = [];
  readonly args: Operand[] = [];
  readonly shapes: (Shape | null)[] = [];
  contextParameter = -1;
  knowsFunction = false;
  /** Whether it knows anything that the callee does not. */
  isInformative = false;

  /** `isLoop` is for a function's call to itself. `here` is null for a closure, whose callers prove nothing. */
  static of(
    callee: KernelFunction,
    summary: Summary,
    args: readonly Operand[],
    here: Block | null,
    isLoop: boolean,
  ): CallPattern | null {
    const pattern = new CallPattern();
    for (let i = 0; i < args.length; i++) {
      const arg = args[i];
      const bit = i < MAX_TRACKED ? 1 << i : 0;
      const made = arg.kind === Kind.Variable ? arg.definition : null;
      if (i === callee.contextParameter) pattern.contextParameter = pattern.args.length;
      let recipe: Recipe;
      if (summary.called & bit && isKnownFunction(arg)) {
        pattern.knowsFunction = true;
        recipe = pattern.describe(arg, here, MAX_NESTING);
      } else if (
        isLoop &&
        summary.takenApart & bit &&
        made?.op === InstructionOp.Tuple &&
        made.args.length <= MAX_ITEMS
      ) {
        recipe = pattern.built(made, here, 0);
      } else {
        const declared = callee.parameterShapes[i] ?? null;
        const proven = declared ?? provenShape(arg, here, summary, bit);
        pattern.isInformative ||= proven !== declared;
        recipe = pattern.parameter(arg, proven);
      }
      pattern.isInformative ||= recipe !== null;
      pattern.recipes.push(recipe);
    }
    return pattern.isInformative && pattern.args.length <= MAX_PARAMETERS ? pattern : null;
  }

  private parameter(arg: Operand, shape: Shape | null): null {
    this.args.push(arg);
    this.shapes.push(shape);
    this.key += shape === null ? "_" : `<${shape.kind} ${shape.arity} ${shape.tag.length}:${shape.tag}`;
    return null;
  }

  private constant(value: Constant): Recipe {
    this.key += `=${constantKey(value)};`;
    return value;
  }

  private describe(arg: Operand, here: Block | null, nesting: number): Recipe {
    if (arg.kind === Kind.ExternalFun) return this.constant(arg);
    if (nesting > 0 && arg.kind === Kind.Variable && arg.definition?.op === InstructionOp.Closure)
      return this.built(arg.definition, here, nesting - 1);
    return this.parameter(arg, here !== null && decide(arg, FLOAT, here) ? FLOAT : null);
  }

  private built(made: Instruction, here: Block | null, nesting: number): Recipe {
    this.key += made.op === InstructionOp.Closure ? `f${made.detail.id}(` : "(";
    const parts = made.args.map((arg, i) =>
      made.op === InstructionOp.Tuple && i === 0 && arg.kind === Kind.Atom
        ? this.constant(arg)
        : this.describe(arg, here, nesting),
    );
    this.key += ")";
    return { kind: "instruction", made, parts };
  }

  /** With no body yet. */
  newFunction(callee: KernelFunction): KernelFunction {
    const fn = new KernelFunction(callee.name, this.args.length, callee.location);
    fn.isLocal = true;
    fn.contextParameter = this.contextParameter;
    if (this.shapes.some((shape) => shape !== null)) fn.parameterShapes = this.shapes;
    return fn;
  }
}

export function isKnownFunction(arg: Operand): boolean {
  return arg.kind === Kind.Variable ? arg.definition?.op === InstructionOp.Closure : arg.kind === Kind.ExternalFun;
}

function provenShape(arg: Operand, here: Block | null, summary: Summary, bit: number): Shape | null {
  if (here === null || ((summary.checked | summary.floats) & bit) === 0) return null;
  const shape = knownShape(arg, here);
  if (shape?.kind === ShapeKind.Float) return summary.floats & bit ? shape : null;
  const isTuple = shape?.kind === ShapeKind.Tagged || shape?.kind === ShapeKind.Tuple;
  return isTuple && summary.checked & bit ? shape : null;
}

/** Emits the instructions that make the original arguments from the copy's parameters. */
export function followRecipes(out: Simplifier, recipes: readonly Recipe[], parameters: readonly Variable[]): Operand[] {
  let next = 0;
  const follow = (recipe: Recipe): Operand => {
    if (recipe === null) return parameters[next++];
    if (recipe.kind !== "instruction") return recipe;
    return out.emit(recipe.made.op, recipe.parts.map(follow), recipe.made.detail, 0);
  };
  return recipes.map(follow);
}

/** Moves those instructions, if anything still needs them, from the start of every iteration to the blocks that do. */
export function sinkInstructions(fn: KernelFunction, instructions: readonly Instruction[]): void {
  const needed = instructions.filter(({ result }) => result.uses > 0).reverse();
  for (const { op, args, detail, result } of needed) {
    for (const block of fn.blocks.slice(1)) {
      const users = [...block.instructions, block.terminator];
      const first = users.findIndex((user) => user.args.includes(result));
      if (first < 0) continue;
      const copy = instruction(op, [...args], detail, 0);
      for (const user of users) user.args = user.args.map((arg) => (arg === result ? copy.result : arg));
      block.instructions.splice(first, 0, copy);
    }
  }
  if (needed.length > 0) removeDeadCode(fn);
}
