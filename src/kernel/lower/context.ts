// The state of lowering one module, and the helpers that emit its commonest pieces of code.

import type { Span } from "../../diagnostics/source.ts";
import type { Local, TypedModule } from "../../infer/typed-tree.ts";
import { builtinExceptions } from "../../infer/types/builtins.ts";
import type { Global } from "../../infer/types/types.ts";
import type { RuntimeModule } from "../../modules/library-names.ts";
import { bif } from "../ir/bifs.ts";
import type { Join } from "../ir/builder.ts";
import { Builder } from "../ir/builder.ts";
import { atom, type Constant, integer, text, tuple, UNIT } from "../ir/constant.ts";
import {
  Block,
  InstructionOp,
  KernelFunction,
  type Location,
  location,
  type Operand,
  TerminatorOp,
  type Variable,
} from "../ir/ir.ts";
import { noteNamed } from "../ir/large-constants.ts";
import { orderBlocks } from "../ir/order.ts";
import type { Shape } from "../ir/shape.ts";
import type { LibraryCode } from "../link/library-code.ts";
import { Inspections } from "./inspect.ts";
import { RegisterRefs } from "./refs/register-refs.ts";

/** An exception in the handler that caught it. */
export interface Caught {
  /** What the arms match. */
  readonly value: Operand;
  /** Its class, reason and raw stack trace. */
  readonly raw: readonly Operand[];
  /** A list of this one and those around it, for `Runtime.find_caught`. It is dead code unless handlers nest deeply. */
  readonly all: Operand;
  /** That of the handler around this one. */
  readonly outer: Caught | null;
}

export class Context {
  /** The part at hand. */
  module: TypedModule;
  readonly library: LibraryCode;
  readonly explainsAsserts: boolean;
  /** By a local's id. A local `def` is its function. */
  readonly locals: (Operand | KernelFunction)[] = [];
  /** The module's own top-level values. */
  readonly functions = new Map<Global, KernelFunction>();
  readonly constants = new Map<Global, Constant>();
  /** Those that have been used, but not yet lowered: the rest of a recursive group. */
  readonly awaited = new Set<KernelFunction>();
  /** The functions made for the top-level definition at hand, and the name that theirs derive from. */
  made: KernelFunction[] = [];
  owner = "";
  out: Builder = new Builder(new Block());
  caught: Caught | null = null;
  /** The binaries of the definition at hand that were made from strings, and so are UTF-8. */
  readonly texts = new Set<Operand>();
  /** Set while a message is being looked at, when nothing may raise: where an ill-typed one goes instead. */
  guardFailure: Join | null = null;
  readonly refs: RegisterRefs = new RegisterRefs(this);
  readonly inspections: Inspections = new Inspections(this);
  private readonly bound: number[] = [];

  constructor(module: TypedModule, library: LibraryCode, explainsAsserts: boolean) {
    this.explainsAsserts = explainsAsserts;
    this.module = module;
    this.library = library;
  }

  enter(part: TypedModule): void {
    this.module = part;
    // The names of a pattern that nothing reaches are never bound, yet the dead code after it uses them.
    while (this.locals.length < part.localCount) this.locals.push(UNIT);
  }

  at(span: Span): Location {
    return location(0, this.module.file.lineAt(span.start));
  }

  bind(local: Local, value: Operand | KernelFunction): void {
    if (!(value instanceof KernelFunction)) noteNamed(value);
    this.locals[local.id] = value;
    this.bound.push(local.id);
  }

  /** Lets go of a finished definition's variables. */
  forgetLocals(): void {
    for (let id = this.bound.pop(); id !== undefined; id = this.bound.pop()) this.locals[id] = UNIT;
    this.refs.forget();
    if (this.texts.size > 0) this.texts.clear();
  }

  nestedFunction(name: string, arity: number, place: Location): KernelFunction {
    const fn = new KernelFunction(`-${this.owner}-${name}-`, arity, place).begin();
    fn.isLocal = true;
    return fn;
  }

  /** Starts on a function's body. `endFunction` takes what this returns. */
  beginFunction(fn: KernelFunction): Builder {
    const outer = this.out;
    this.out = new Builder(fn.blocks[0]);
    return outer;
  }

  endFunction(fn: KernelFunction, outer: Builder): void {
    orderBlocks(fn);
    this.made.push(fn);
    this.out = outer;
  }

  /** Gives `fn` a body that returns one value. */
  define(fn: KernelFunction, body: () => Operand): KernelFunction {
    const outer = this.beginFunction(fn);
    const result = body();
    this.out.deliver(null, result);
    this.endFunction(fn, outer);
    return fn;
  }

  /** The function of a top-level value, ready for its body. */
  functionOf(global: Global): KernelFunction {
    const fn = this.functions.get(global);
    if (fn === undefined) throw new Error(`${global.name} was not declared`);
    this.awaited.delete(fn);
    return fn.begin();
  }

  bif(name: string, args: Operand[], place: Location): Operand {
    const { out, guardFailure } = this;
    const called = bif(name, args.length);
    if (guardFailure === null || called.total) return out.emit(InstructionOp.Bif, args, called, place);
    return out.require(out.branch(TerminatorOp.TryBif, args, called, 0, 2, 1), guardFailure);
  }

  /** Raises unless the value has the shape. */
  check(value: Operand, wanted: Shape, place: Location): void {
    const { out, guardFailure } = this;
    if (guardFailure === null) out.emit(InstructionOp.Check, [value], wanted, place);
    else out.require(out.branch(TerminatorOp.Switch, [value], [wanted], 0, 2), guardFailure);
  }

  callErlang(module: string, name: string, args: Operand[], place: Location): Variable {
    return this.out.emit(InstructionOp.CallExternal, args, { module, name, arity: args.length }, place);
  }

  callRuntime(module: RuntimeModule, name: string, args: Operand[], place: Location): Variable {
    return this.out.emit(InstructionOp.Call, args, this.library.runtime(module, name, args.length), place);
  }

  /** Raises an exception that holds the file and the line. */
  raiseFailure(name: "Match_failure" | "Assert_failure", span: Span): void {
    this.out.branch(TerminatorOp.Raise, [this.failure(name, span)], "error", this.at(span), 0);
  }

  failure(name: "Match_failure" | "Assert_failure", span: Span): Constant {
    const { file } = this.module;
    return tuple([atom(builtinExceptions[name].tag), text(file.baseName), integer(file.lineAt(span.start))]);
  }
}
