// Kernel functions as text. The library's .beam files carry theirs, so that a module can take a copy.
// The form is private to one version of the compiler, which ships with the library that it built.

import { type Bif, bif } from "../ir/bifs.ts";
import { type Constant, type External, Kind } from "../ir/constant.ts";
import { removeDeadCode } from "../ir/dead-code.ts";
import {
  Block,
  type Case,
  fileOf,
  InstructionOp,
  instruction,
  type KernelFunction,
  type Location,
  lineOf,
  location,
  newVariables,
  type Operand,
  TerminatorOp,
  terminator,
  type Variable,
} from "../ir/ir.ts";
import { inferNumerics } from "../ir/numeric.ts";
import type { Shape } from "../ir/shape.ts";

/** A function of the library: its Erlang module, name and arity, and whether it is exported. */
export type Reference = readonly [string, string, number, boolean];

type StoredConstant = readonly [Kind, number | string | External | readonly StoredConstant[]];
type StoredOperand = number | StoredConstant;
type StoredInstruction = readonly [InstructionOp, StoredOperand[], unknown, Location];
type StoredTerminator = readonly [TerminatorOp, StoredOperand[], unknown, Location, number[]];
type StoredBlock = readonly [number, number, StoredInstruction[], StoredTerminator];
type StoredFunction = readonly [readonly string[], Location, number, number, readonly (Shape | null)[], StoredBlock[]];

function storeConstant(constant: Constant): StoredConstant {
  switch (constant.kind) {
    case Kind.Integer:
      return [constant.kind, typeof constant.value === "bigint" ? String(constant.value) : constant.value];
    case Kind.Float:
      return [constant.kind, Object.is(constant.value, -0) ? "-0" : constant.value];
    case Kind.Tuple:
    case Kind.List:
    case Kind.Map:
      return [constant.kind, constant.value.map(storeConstant)];
    default:
      return [constant.kind, constant.value];
  }
}

function loadConstant([kind, value]: StoredConstant): Constant {
  if (kind === Kind.Integer && typeof value === "string") return { kind, value: BigInt(value) };
  if (kind === Kind.Float) return { kind, value: Number(value) };
  return { kind, value: Array.isArray(value) ? value.map(loadConstant) : value } as Constant;
}

function loadBif([name, total]: readonly [string, boolean], arity: number): Bif {
  const known = bif(name, arity);
  return known.total === total ? known : { ...known, total };
}

export function storeFunction(
  fn: KernelFunction,
  files: readonly string[],
  refer: (callee: KernelFunction) => Reference,
): string {
  // Variables are numbered in the order of their definitions.
  const numbers = new Map<Variable, number>();
  const define = (variable: Variable): void => void numbers.set(variable, numbers.size);
  const operand = (arg: Operand): StoredOperand =>
    arg.kind === Kind.Variable ? (numbers.get(arg) ?? -1) : storeConstant(arg);
  const blocks = fn.blocks.map(({ parameters, predecessors, instructions, terminator: last }): StoredBlock => {
    parameters.forEach(define);
    const storedInstructions = instructions.map((one): StoredInstruction => {
      let detail: unknown =
        one.op === InstructionOp.Call || one.op === InstructionOp.Closure ? refer(one.detail) : one.detail;
      if (one.op === InstructionOp.Bif) detail = [one.detail.name, one.detail.total];
      define(one.result);
      return [one.op, one.args.map(operand), one.op === InstructionOp.Apply ? null : detail, one.location];
    });
    const detail =
      last.op === TerminatorOp.Switch
        ? last.detail.map((one) => ("value" in one ? storeConstant(one) : one))
        : last.detail;
    const targets = last.targets.map((target) => target.index);
    return [
      parameters.length,
      predecessors,
      storedInstructions,
      [last.op, last.args.map(operand), detail, last.location, targets],
    ];
  });
  return JSON.stringify([
    files,
    fn.location,
    fn.captures,
    fn.contextParameter,
    fn.parameterShapes,
    blocks,
  ] satisfies StoredFunction);
}

export function loadFunction(
  fn: KernelFunction,
  text: string,
  fileIndex: (name: string) => number | undefined,
  resolve: (reference: Reference) => KernelFunction,
): void {
  const [files, start, captures, contextParameter, parameterShapes, stored] = JSON.parse(text) as StoredFunction;
  const place = (at: Location): Location => {
    const file = at === 0 ? undefined : fileIndex(files[fileOf(at)]);
    return file === undefined ? 0 : location(file, lineOf(at));
  };
  const variables: Variable[] = [];
  const operand = (arg: StoredOperand): Operand => (typeof arg === "number" ? variables[arg] : loadConstant(arg));
  const loadCase = (one: StoredConstant | Shape): Case => ("kind" in one ? one : loadConstant(one));

  const blocks = stored.map(() => new Block());
  stored.forEach(([parameters, predecessors, instructions, [op, args, detail, at, targets]], index) => {
    const block = blocks[index];
    block.index = index;
    block.predecessors = predecessors;
    block.parameters = newVariables(parameters);
    variables.push(...block.parameters);
    block.instructions = instructions.map(([action, operands, instructionDetail, instructionAt]) => {
      let named =
        action === InstructionOp.Call || action === InstructionOp.Closure
          ? resolve(instructionDetail as Reference)
          : instructionDetail;
      if (action === InstructionOp.Bif) named = loadBif(instructionDetail as [string, boolean], operands.length);
      const made = instruction(action, operands.map(operand), named as null, place(instructionAt));
      variables.push(made.result);
      return made;
    });
    const cases = op === TerminatorOp.Switch ? (detail as (StoredConstant | Shape)[]).map(loadCase) : detail;
    const successors = targets.map((target) => blocks[target]);
    block.terminator = terminator(op, args.map(operand), successors, cases as null, place(at));
  });
  fn.blocks = blocks;
  fn.location = place(start);
  fn.captures = captures;
  fn.parameterShapes = parameterShapes;
  fn.optimised = true;
  fn.contextParameter = contextParameter;
  fn.arity = blocks[0].parameters.length;
  removeDeadCode(fn);
  inferNumerics(fn);
}
