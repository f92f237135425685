// The state of checking one module, and the ways in which its passes report.

import type { Diagnostic, Message } from "../diagnostics/diagnostic.ts";
import { errorAt, warningAt } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { SyntaxTree } from "../front/syntax.ts";
import type { LocalOpen } from "./expressions/names.ts";
import type { Monad } from "./expressions/perform.ts";
import { settleMessageTypes } from "./expressions/receive.ts";
import { withoutOptionals } from "./expressions/synthesize.ts";
import { mismatch, relatedPlace, type Subject } from "./messages/mismatch.ts";
import type { Observer } from "./observer.ts";
import { TypePrinter } from "./print/type.ts";
import { Declared } from "./scope/declared.ts";
import { Locals } from "./scope/locals.ts";
import type { Expression } from "./typed-tree.ts";
import { errorType } from "./types/builtins.ts";
import { NO_ORIGIN, type Origin, rootOf } from "./types/origin.ts";
import { Solver } from "./types/solver.ts";
import type { ModuleInterface, Type, TypeVariable } from "./types/types.ts";

export interface CheckInput {
  /** The implementation, or a `.bri` that has none. */
  readonly tree: SyntaxTree;
  /** The implementation's `.bri`. */
  readonly signature?: SyntaxTree | null;
  /** `Fib` */
  readonly name: string;
  /** `fib` */
  readonly erlangName: string;
  /** Tells its types from those of other modules of the same Bran name. By default, the Erlang name. */
  readonly moduleId?: string;
  readonly findModule: (name: string) => ModuleInterface | undefined;
  /** What to say when `findModule` gives nothing, if the caller knows where it looked. */
  readonly explainMissing?: (name: string) => Message;
  /** Finds a library module even if one of the user's hides it. Without this, `findModule` is asked. */
  readonly findLibraryModule?: (name: string) => ModuleInterface | undefined;
  /** `Pervasives`, which is always open; null for that module itself. */
  readonly prelude: ModuleInterface | null;
  readonly isLibrary: boolean;
  readonly observer?: Observer;
  /** Gives a pattern a wildcard for every field and item that it leaves out, as lint rules expect. */
  readonly spellsOutPatterns?: boolean;
}

/** A `.bri` is the signature of a `.br`, or else a set of bindings to Erlang. */
export type Source = "implementation" | "signature" | "bindings";

/** A message shows no more parts of a type than this. */
const PARTS_SHOWN = 60;

export class Context {
  readonly input: CheckInput;
  readonly source: Source;
  readonly file: SourceFile;
  readonly solver = new Solver();
  readonly locals: Locals;
  readonly observer: Observer | undefined;
  /** All that the module has declared. */
  readonly whole: Declared;
  /** What it has declared since the latest `open`. A name is looked for here, and then in each of `opened`. */
  declared: Declared;
  /** The open modules, and between them the module's own earlier declarations. The latest first. */
  opened: readonly ModuleInterface[];
  readonly diagnostics: Diagnostic[] = [];
  /** Errors so far, with those that the parser or an earlier message has already told of. */
  errorCount = 0;
  /** Names whose absence needs no message: those of definitions that did not parse, and of missing modules. */
  readonly silencedNames = new Set<string>();
  readonly unparsed: Span[] = [];
  /** The Erlang terms that this module's exceptions have taken, with the name of each. */
  readonly exceptionTerms = new Map<string, string>();
  /** The root of the reason of the latest mismatch. */
  failedOrigin: Origin = NO_ORIGIN;

  // The rest is about the current top-level definition.
  typeVariables: Map<string, TypeVariable> | null = null;
  unknownNames: Set<string> | null = null;
  /** The functions without `rec` whose bodies are being checked. */
  readonly enclosing: string[] = [];
  /** Statements whose value is thrown away, and which are not yet known to be `()`. */
  readonly discarded: Expression[] = [];
  /** An operator may be the wrong one, so the types inferred from it cannot be held against callers. */
  hasSuspectOperator = false;
  /** It names a function that hands a value to another process. No other definition is searched for cells. */
  handsOver = false;
  /** The innermost `perform` and the innermost `M.(e)`. */
  monad: Monad | null = null;
  localOpen: LocalOpen | null = null;
  /** The types that a `receive` tests messages for, and which were not yet known. */
  readonly messageTypes: Type[] = [];
  /** Checks that wait until `binary` has been told from `bitstring`. */
  readonly postponed: (() => void)[] = [];

  constructor(input: CheckInput, source: Source) {
    this.input = input;
    this.source = source;
    this.file = input.tree.file;
    this.observer = input.observer;
    this.locals = input.observer?.locals(this) ?? new Locals();
    this.whole = new Declared(input.name, input.erlangName);
    this.declared = this.whole;
    this.opened = input.prelude === null ? [] : [input.prelude];
  }

  /** Puts `module`'s names before all other top-level ones. Restoring `declared` and `opened` undoes it. */
  readonly namedModules = (): ModuleInterface[] =>
    this.input.tree.outline.moduleReferences.flatMap(({ text }) => this.input.findModule(text) ?? []);

  open(module: ModuleInterface): void {
    const outer = this.opened.filter((other) => other !== module);
    this.opened = this.declared.isEmpty ? [module, ...outer] : [module, this.declared, ...outer];
    this.declared = new Declared(this.input.name, this.input.erlangName, this.whole);
  }

  /** For the end of a top-level definition, before it is generalised: decides the types that must not be. */
  settleTypes(): void {
    if (this.solver.undecidedBits !== null) this.solver.decideBits();
    if (this.messageTypes.length > 0) settleMessageTypes(this);
    if (this.postponed.length > 0) for (const run of this.postponed.splice(0)) run();
  }

  error(span: Span, message: Message): void {
    this.errorCount++;
    this.diagnostics.push(errorAt(this.file, span, message));
  }

  /** For when more has been learnt of an error's cause since it was reported. */
  replaceHint(index: number, hint: string): void {
    this.diagnostics[index] = { ...this.diagnostics[index], hint };
  }

  warn(span: Span, message: Message): void {
    this.diagnostics.push(warningAt(this.file, span, message));
  }

  /** Stands for an expression whose error has been reported. */
  invalid(span: Span, expected: Type | null): Expression {
    this.errorCount++;
    if (expected !== null) this.solver.unify(expected, errorType);
    return { kind: "invalid", start: span.start, end: span.end, type: errorType };
  }

  printer(): TypePrinter {
    return new TypePrinter(this.input.name, PARTS_SHOWN);
  }

  /**
   * Gives back `expression`, having made its type the expected one or reported why it cannot be. A function
   * whose optional parameters are not expected comes back with their defaults taken.
   */
  expect(expression: Expression, expected: Type | null, origin: Origin): Expression {
    if (expected === null || expected === expression.type || this.solver.unify(expression.type, expected)) {
      return expression;
    }
    const plain = withoutOptionals(expression, expected);
    if (plain !== null && this.solver.unify(plain.type, expected)) return plain;
    this.mismatch(expression, expression, expression.type, expected, origin);
    return expression;
  }

  /** Whether, since there were `faults`, something has failed to meet `reason`. Its siblings would only fail alike. */
  hasFailed(origin: Origin, errorsBefore: number): boolean {
    return this.errorCount > errorsBefore && this.failedOrigin === rootOf(origin);
  }

  /** Reports the unification that has just failed. */
  mismatch(span: Span, subject: Subject, found: Type, expected: Type, origin: Origin): void {
    const problem = { subject, found, expected, origin, infinite: this.solver.wasInfinite };
    const fieldsNamed = (name: string) => this.declared.fields(name);
    const message = this.solver.withBitsDecided(() => mismatch(problem, this.printer(), fieldsNamed));
    const diagnostic = errorAt(this.file, span, message);
    const place = relatedPlace(origin);
    this.errorCount++;
    this.failedOrigin = rootOf(origin);
    this.diagnostics.push(place === null ? diagnostic : { ...diagnostic, related: [{ ...place, file: this.file }] });
  }
}
