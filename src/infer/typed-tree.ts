// The typed tree. Names are resolved and sugar is gone: `|>`, `$`, `do` blocks, `perform`, `fun |`,
// interpolation, `?.`, nested updates, `for ... in`, operators and constructors used as functions, annotations and `M.(e)` are written in the forms below.

import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { Outline } from "../front/outline.ts";
import type { BinaryOperator, Literal, PrefixOperator, SegmentType } from "../front/syntax.ts";
import type { Constructor, Field, Global, ModuleInterface, Type, TypeDeclaration } from "./types/types.ts";

/** One binding of a local name. The alternatives of an or-pattern share theirs. */
export interface Local extends Span {
  /** Dense from 0 within a module. */
  readonly id: number;
  readonly name: string;
  readonly type: Type;
}

type Node<Kind extends string, Fields = unknown> = Span & {
  readonly kind: Kind;
  readonly type: Type;
} & Readonly<Fields>;

/**
 * Defaults are filled in: an integer has size 8, a float 64, and `unit` is 8 for `binary` and `string`, else 1.
 * `size` is null only for `utf` segments and for a binary taken whole. A string literal is the value only of a
 * `string` segment: any other has been split into one segment for each character.
 */
export interface Segment<Value> extends Span {
  readonly value: Value;
  readonly size: Expression | null;
  readonly type: SegmentType;
  readonly signed: boolean;
  readonly endianness: "big" | "little" | "native";
  readonly unit: number;
}

export type Pattern =
  | Node<"wildcard">
  | Node<"bind", { local: Local }>
  | Node<"literal", { literal: Literal }>
  | Node<"tuple", { items: Pattern[] }>
  | Node<"list", { items: Pattern[]; tail: Pattern | null }>
  | Node<"array", { items: Pattern[] }>
  /** One of `args` for each type of the payload. Except for a lint rule, `C _` with a very wide one has none. */
  | Node<"construct", { variant: Constructor; args: Pattern[] }>
  /**
   * One of `items` for each of `fields`, in the order declared. A lint rule sees every field, with a wildcard where the
   * source has none. The compiler keeps only those that are named.
   */
  | Node<"record", { declaration: TypeDeclaration; fields: Field[]; items: Pattern[] }>
  | Node<"alias", { pattern: Pattern; local: Local }>
  | Node<"or", { alternatives: Pattern[] }>
  | Node<"prefix", { prefix: string; rest: Pattern }>
  /** A key is a constant, or a name bound outside the pattern. */
  | Node<"map", { entries: { key: Expression; pattern: Pattern }[] }>
  /** A segment's value is a wildcard, a binding or a literal. */
  | Node<"bits", { segments: Segment<Pattern>[] }>;

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly guard: Expression | null;
  readonly body: Expression;
}

export interface Parameter {
  readonly pattern: Pattern;
  /** With a default, the argument is an option, and `pattern` takes its contents or this. */
  readonly defaultValue: Expression | null;
}

export type FunctionExpression = Node<"function", { parameters: Parameter[]; body: Expression }>;

export type Statement =
  | Expression
  | (Span & { readonly kind: "var"; readonly pattern: Pattern; readonly value: Expression })
  | (Span & {
      readonly kind: "def";
      readonly recursive: boolean;
      readonly bindings: { readonly local: Local; readonly value: FunctionExpression }[];
    });

export type ChainOperator = Exclude<BinaryOperator, "|>" | "$">;

/** The span is the operator's own. */
export interface ChainLink extends Span {
  readonly operator: ChainOperator;
  readonly operand: Expression;
}

export type Expression =
  | Node<"literal", { literal: Literal }>
  | Node<"local", { local: Local }>
  /** `type` is the type at this use. */
  | Node<"global", { global: Global }>
  | Node<"construct", { variant: Constructor; args: Expression[] }>
  | Node<"tuple", { items: Expression[] }>
  | Node<"list", { items: Expression[] }>
  | Node<"array", { items: Expression[] }>
  | Node<"map", { entries: { key: Expression; value: Expression }[] }>
  | Node<"bits", { segments: Segment<Expression>[] }>
  /** `fields` are in source order. */
  | Node<
      "record",
      { declaration: TypeDeclaration; base: Expression | null; fields: { field: Field; value: Expression }[] }
    >
  | Node<"field", { record: Expression; field: Field }>
  | Node<"index", { array: Expression; index: Expression }>
  | Node<"setField", { record: Expression; field: Field; value: Expression }>
  | Node<"setIndex", { array: Expression; index: Expression; value: Expression }>
  /**
   * `args` follow the callee's parameters, with optional ones already options. A null is a parameter that is
   * skipped, which the result still takes; the last is never null. `order` lists the indexes of `args` as they
   * were written, where that is not their own order.
   */
  | Node<"apply", { callee: Expression; args: (Expression | null)[]; order: number[] | null }>
  /** Operators of one precedence level, in source order. */
  | Node<"chain", { first: Expression; links: ChainLink[] }>
  | Node<"prefix", { operator: PrefixOperator; operand: Expression }>
  | FunctionExpression
  /** Its value is `result`'s. */
  | Node<"block", { statements: Statement[]; result: Expression }>
  /** Without `otherwise` the value is `()`, whatever the branches give. */
  | Node<"if", { branches: { condition: Expression; body: Expression }[]; otherwise: Expression | null }>
  | Node<"match", { subject: Expression; arms: Arm[]; exhaustive: boolean }>
  /** `success` is what a `match` with `exception` arms does with the body's value, outside the handler. */
  | Node<"try", { body: Expression; arms: Arm[]; success: { local: Local; body: Expression } | null }>
  | Node<"raise", { value: Expression }>
  | Node<"assert", { condition: Expression }>
  | Node<"for", { counter: Local; from: Expression; to: Expression; downward: boolean; body: Expression }>
  | Node<"while", { condition: Expression; body: Expression }>
  | Node<
      "receive",
      { mailbox: Expression | null; arms: Arm[]; after: { timeout: Expression; body: Expression } | null }
    >
  /** Stands where an error was reported. A tree that holds one is never lowered. */
  | Node<"invalid">;

export type Definition =
  | (Span & { readonly kind: "function"; readonly global: Global; readonly value: FunctionExpression })
  /** `bindings` pairs each name in the pattern with the top-level value that it becomes. */
  | (Span & {
      readonly kind: "value";
      readonly pattern: Pattern;
      readonly value: Expression;
      readonly bindings: { readonly local: Local; readonly global: Global }[];
    })
  /** An `external` of the implementation. */
  | (Span & { readonly kind: "external"; readonly global: Global });

export interface Attribute extends Span {
  readonly name: string;
  /** Built only of literals, tuples, lists, maps and constructors. */
  readonly value: Expression;
}

/** What `attribute on_load` and `attribute nifs` name. Each is a function of `definitions`. */
export interface Roles {
  readonly onLoad: Global | null;
  /** With the arity that native code replaces, which for `def f ()` may be 0. */
  readonly natives: ReadonlyMap<Global, number>;
}

/** A module, or some of its definitions with what is known of it so far. */
export interface TypedModule {
  readonly file: SourceFile;
  readonly outline: Outline;
  /** What other modules see: with a `.bri`, what that lists. */
  readonly interface: ModuleInterface;
  /** All that the implementation declares. */
  readonly inferred: ModuleInterface;
  /** The other modules that it names. */
  readonly namedModules: () => readonly ModuleInterface[];
  /** In source order, hidden ones too. */
  readonly definitions: Definition[];
  /** The globals of `definitions` that other modules may call. */
  readonly exported: ReadonlySet<Global>;
  /** The names of all its exports, later ones too. */
  readonly exportedNames: readonly string[];
  /** Apart from `module`, which has become the interface's `erlangName`, and those in `roles`. */
  readonly attributes: Attribute[];
  readonly roles: Roles;
  readonly localCount: number;
}

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
export type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;
