// What each function of the module expects of its arguments, against what its callers pass.
import { type Shape, ShapeKind } from "../../kernel/ir/shape.ts";
import type { AssemblyFunction } from "../instruction.ts";
import { refuse } from "./state.ts";
import { either, May, tupleValue, Value } from "./value.ts";

export type Expectations = AssemblyFunction["expects"] & { readonly arity: number };

export class Callees {
  /** Both are by entry label. */
  private readonly defined = new Map<number, Expectations>();
  /** For a function that is yet to come, what holds of the arguments of every call so far. */
  private readonly early = new Map<number, readonly Value[]>();

  declare(entry: number, { arity, contextParameter, parameterShapes }: Expectations): void {
    this.defined.set(entry, { arity, contextParameter, parameterShapes });
  }

  /** Gives the values of its parameters. */
  define({ entry, arity, exported, expects }: AssemblyFunction): Value[] {
    const { contextParameter, parameterShapes } = expects;
    if (this.defined.has(entry.number)) refuse("two functions have one entry label");
    this.declare(entry.number, { arity, contextParameter, parameterShapes });
    const passed = this.early.get(entry.number);
    if (passed !== undefined) this.call(entry.number, passed);
    this.early.delete(entry.number);

    const parameters = new Array<Value>(arity);
    for (let i = 0; i < arity; i++) {
      const shape = i < parameterShapes.length ? parameterShapes[i] : null;
      if (shape && exported) refuse("an exported function takes the shape of a parameter on trust");
      parameters[i] = shape ? shapeValue(shape) : new Value(i === contextParameter ? May.Term | May.Context : May.Term);
    }
    return parameters;
  }

  call(entry: number, args: readonly Value[]): void {
    const callee = this.defined.get(entry);
    if (callee === undefined) {
      const earlier = this.early.get(entry);
      if (earlier !== undefined && earlier.length !== args.length) refuse("calls differ in their number of arguments");
      this.early.set(entry, earlier?.map((value, i) => either(value, args[i])) ?? args);
      return;
    }
    if (args.length !== callee.arity) refuse(`a call passes ${args.length} arguments for ${callee.arity} parameters`);
    for (let i = 0; i < args.length; i++) {
      const allowed = i === callee.contextParameter ? May.Term | May.Context : May.Term;
      if (args[i].may & ~allowed) refuse(`a call's argument ${i + 1} is not a term`);
      const shape = i < callee.parameterShapes.length ? callee.parameterShapes[i] : null;
      if (shape && !fits(args[i], shapeValue(shape)))
        refuse(`a call's argument ${i + 1} is not proven to have the shape that the callee expects`);
    }
  }

  /** The entry label of a function that is called and was never defined. */
  missing(): number | undefined {
    return this.early.keys().next().value;
  }
}

function shapeValue({ kind, arity, tag }: Shape): Value {
  if (kind === ShapeKind.Float) return new Value(May.Float);
  if (kind !== ShapeKind.Tuple && kind !== ShapeKind.Tagged) refuse("a parameter has a shape that cannot be promised");
  return tupleValue(arity, kind === ShapeKind.Tagged ? tag : null);
}

function fits(value: Value, wanted: Value): boolean {
  return value.may === wanted.may && value.size === wanted.size && (wanted.atom === null || value.atom === wanted.atom);
}
