// Linked functions as arrays of numbers, which pass between threads far more cheaply than graphs of objects do.
// It carries what instruction selection and the verifier read, and none of the optimiser's notes.
import { type Constant, Kind } from "../ir/constant.ts";
import {
  Block,
  type Case,
  type Instruction,
  InstructionOp,
  instruction,
  KernelFunction,
  newMark,
  type Operand,
  TerminatorOp,
  terminator,
  Variable,
} from "../ir/ir.ts";
import { ANY_FLOAT, ANY_INTEGER, type Numeric } from "../ir/numeric.ts";
import { type Shape, ShapeKind } from "../ir/shape.ts";
import type { Linked } from "./link.ts";

/** Some whole functions. It may refer to the values and functions of the batches before it. */
export interface Batch {
  readonly words: Float64Array;
  /** The strings and plain objects that no earlier batch had. The words name each by its place among all so far. */
  readonly values: readonly unknown[];
}

/** A variable is written as its number, which is never negative. */
const enum OperandTag {
  Integer = -1,
  Atom = -2,
  OtherConstant = -3,
}

const enum NumericTag {
  None,
  AnyInteger,
  AnyFloat,
  Range,
}

const NO_DETAIL = -1;
const FIRST_CAPACITY = 1 << 13;

function namesFunction(op: InstructionOp): boolean {
  return op === InstructionOp.Call || op === InstructionOp.Closure || op === InstructionOp.Apply;
}

export class BatchWriter {
  /** The words of the whole functions that have been added since the last batch was taken. */
  length = 0;
  private at = 0;
  private words = new Float64Array(FIRST_CAPACITY);
  private newValues: unknown[] = [];
  private readonly valueNumbers = new Map<unknown, number>();
  private readonly functionNumbers = new Map<KernelFunction, number>();
  /** Marks are consecutive, so a variable's number is its mark less this. */
  private firstMark = 0;

  add({ fn, body }: Linked): void {
    this.callee(fn);
    // It may have been called before it was linked.
    this.heading(fn);
    this.word(body.location);
    this.word(body.blocks.length);
    this.firstMark = newMark() + 1;
    for (let i = 0; i < body.blocks.length; i++) this.block(body.blocks[i]);
    this.length = this.at;
  }

  take(): Batch {
    const batch = { words: this.words.slice(0, this.length), values: this.newValues };
    this.length = 0;
    this.at = 0;
    this.newValues = [];
    return batch;
  }

  private word(value: number): void {
    if (this.at === this.words.length) {
      const larger = new Float64Array(this.at * 2);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[this.at++] = value;
  }

  private value(value: unknown): void {
    let number = this.valueNumbers.get(value);
    if (number === undefined) {
      number = this.valueNumbers.size;
      this.valueNumbers.set(value, number);
      this.newValues.push(value);
    }
    this.word(number);
  }

  private callee(fn: KernelFunction): void {
    const known = this.functionNumbers.get(fn);
    this.word(known ?? this.functionNumbers.size);
    if (known !== undefined) return;
    this.functionNumbers.set(fn, this.functionNumbers.size);
    this.heading(fn);
  }

  private heading(fn: KernelFunction): void {
    this.value(fn.name);
    this.word(fn.arity);
    this.word(fn.location);
    this.word(fn.captures);
    this.word(fn.variableCount);
    this.word(fn.contextParameter);
    this.word(fn.exported ? 1 : 0);
    this.value(fn.role);
    this.value(fn.origin);
    this.value(fn.parameterShapes);
  }

  private block({ parameters, instructions, terminator: last }: Block): void {
    this.word(parameters.length);
    for (let i = 0; i < parameters.length; i++) this.define(parameters[i]);
    this.word(instructions.length);
    for (let i = 0; i < instructions.length; i++) this.instruction(instructions[i]);

    this.word(last.op);
    this.operands(last.args);
    this.word(last.targets.length);
    for (let i = 0; i < last.targets.length; i++) this.word(last.targets[i].index);
    if (last.op === TerminatorOp.Switch) this.cases(last.detail);
    else this.detail(last.detail);
    this.word(last.location);
  }

  private instruction(one: Instruction): void {
    this.word(one.op);
    this.operands(one.args);
    if (namesFunction(one.op)) this.callee(one.detail as KernelFunction);
    else this.detail(one.detail);
    this.word(one.location);
    this.define(one.result);
  }

  private detail(detail: unknown): void {
    if (detail === null) this.word(NO_DETAIL);
    else this.value(detail);
  }

  private define(variable: Variable): void {
    variable.mark = newMark();
    const { numeric } = variable;
    if (numeric === null) this.word(NumericTag.None);
    else if (numeric === ANY_INTEGER) this.word(NumericTag.AnyInteger);
    else if (numeric === ANY_FLOAT) this.word(NumericTag.AnyFloat);
    else {
      this.word(NumericTag.Range);
      this.word(numeric.low);
      this.word(numeric.high);
    }
  }

  private operands(operands: readonly Operand[]): void {
    this.word(operands.length);
    for (let i = 0; i < operands.length; i++) {
      const operand = operands[i];
      if (operand.kind !== Kind.Variable) this.constant(operand);
      else if (operand.mark >= this.firstMark) this.word(operand.mark - this.firstMark);
      else throw new Error("a variable is used before its definition");
    }
  }

  private constant(constant: Constant): void {
    if (constant.kind === Kind.Integer && typeof constant.value === "number") {
      this.word(OperandTag.Integer);
      this.word(constant.value);
    } else if (constant.kind === Kind.Atom) {
      this.word(OperandTag.Atom);
      this.value(constant.value);
    } else {
      this.word(OperandTag.OtherConstant);
      this.value(constant);
    }
  }

  private cases(cases: readonly Case[]): void {
    this.word(cases.length);
    for (let i = 0; i < cases.length; i++) {
      const one = cases[i];
      if (one.kind < ShapeKind.Tuple) this.constant(one as Constant);
      else {
        this.word(one.kind);
        this.value((one as Shape).tag);
        this.word((one as Shape).arity);
      }
    }
  }
}

/** Reads the batches of one `BatchWriter`, in their order. */
export class BatchReader {
  private words: Float64Array = new Float64Array(0);
  private at = 0;
  private readonly values: unknown[] = [];
  private readonly functions: KernelFunction[] = [];
  private variables: Variable[] = [];

  read(batch: Batch, take: (linked: Linked) => void): void {
    this.words = batch.words;
    this.at = 0;
    for (let i = 0; i < batch.values.length; i++) this.values.push(batch.values[i]);
    while (this.at < this.words.length) take(this.linked());
  }

  private linked(): Linked {
    const fn = this.callee();
    this.heading(fn);
    const body = new KernelFunction(fn.name, fn.arity, this.number());
    const blocks = new Array<Block>(this.small());
    for (let i = 0; i < blocks.length; i++) {
      blocks[i] = new Block();
      blocks[i].index = i;
    }
    this.variables = [];
    for (let i = 0; i < blocks.length; i++) this.block(blocks[i], blocks);
    body.blocks = blocks;
    body.variableCount = this.variables.length;
    return { fn, body };
  }

  /** As a small integer, which is how V8 expects to find it in the IR's objects. */
  private small(): number {
    return this.words[this.at++] | 0;
  }

  private number(): number {
    const value = this.words[this.at++];
    return (value | 0) === value ? value | 0 : value;
  }

  private value<Value>(): Value {
    return this.values[this.small()] as Value;
  }

  private callee(): KernelFunction {
    const number = this.small();
    if (number === this.functions.length) this.functions.push(this.heading(new KernelFunction("", 0, 0)));
    return this.functions[number];
  }

  private heading(fn: KernelFunction): KernelFunction {
    fn.name = this.value();
    fn.arity = this.small();
    fn.location = this.number();
    fn.captures = this.small();
    fn.variableCount = this.small();
    fn.contextParameter = this.small();
    fn.exported = this.small() === 1;
    fn.role = this.value();
    fn.origin = this.value();
    fn.parameterShapes = this.value();
    return fn;
  }

  private block(block: Block, blocks: readonly Block[]): void {
    const parameters = new Array<Variable>(this.small());
    for (let i = 0; i < parameters.length; i++) parameters[i] = this.define(new Variable());
    const instructions = new Array<Instruction>(this.small());
    for (let i = 0; i < instructions.length; i++) instructions[i] = this.instruction();

    const op: TerminatorOp = this.small();
    const args = this.operands();
    const targets = new Array<Block>(this.small());
    for (let i = 0; i < targets.length; i++) targets[i] = blocks[this.small()];
    const detail = op === TerminatorOp.Switch ? this.cases() : this.detail();
    block.parameters = parameters;
    block.instructions = instructions;
    block.terminator = terminator(op, args, targets, detail as null, this.number());
  }

  private instruction(): Instruction {
    const op: InstructionOp = this.small();
    const args = this.operands();
    const detail = namesFunction(op) ? this.callee() : this.detail();
    const made = instruction(op, args, detail as null, this.number());
    this.define(made.result);
    return made;
  }

  private detail(): unknown {
    const number = this.small();
    return number === NO_DETAIL ? null : this.values[number];
  }

  private define(variable: Variable): Variable {
    variable.numeric = this.numeric();
    variable.index = this.variables.push(variable) - 1;
    return variable;
  }

  private numeric(): Numeric | null {
    const tag: NumericTag = this.small();
    if (tag === NumericTag.Range) return { low: this.number(), high: this.number() };
    if (tag === NumericTag.None) return null;
    return tag === NumericTag.AnyInteger ? ANY_INTEGER : ANY_FLOAT;
  }

  private operands(): Operand[] {
    const operands = new Array<Operand>(this.small());
    for (let i = 0; i < operands.length; i++) {
      const tag = this.small();
      operands[i] = tag >= 0 ? this.variables[tag] : this.constant(tag);
    }
    return operands;
  }

  private constant(tag: OperandTag): Constant {
    if (tag === OperandTag.Integer) return { kind: Kind.Integer, value: this.number() };
    return tag === OperandTag.Atom ? { kind: Kind.Atom, value: this.value() } : this.value();
  }

  private cases(): Case[] {
    const cases = new Array<Case>(this.small());
    for (let i = 0; i < cases.length; i++) {
      const tag = this.small();
      cases[i] = tag < 0 ? this.constant(tag) : { kind: tag, tag: this.value(), arity: this.small() };
    }
    return cases;
  }
}
