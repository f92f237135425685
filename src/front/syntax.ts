// The syntax tree. Whatever grows with the length of the input (statements, operator chains,
// `else if` chains, list items) is an array, so a pass recurses only as deep as the source nests.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { SourceFile, Span } from "../diagnostics/source.ts";
import type { Outline } from "./outline.ts";

export interface Name extends Span {
  readonly text: string;
}

/** `x` or `M.x`. The span covers both parts. */
export interface Path extends Span {
  readonly module: Name | null;
  readonly text: string;
}

/** An int is a `number` exactly when it is a safe integer. A char is its code point. */
export type Literal =
  | { readonly kind: "int"; readonly value: number | bigint }
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "char"; readonly value: number }
  | { readonly kind: "string"; readonly value: string }
  | { readonly kind: "atom"; readonly value: string }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "unit"; readonly value: null };

type Node<Kind extends string, Fields = unknown> = Span & { readonly kind: Kind } & Readonly<Fields>;

export interface Label extends Name {
  readonly optional: boolean;
}

export type TypeExpression =
  | Node<"variable", { name: string }>
  | Node<"wildcard">
  | Node<"named", { path: Path; args: TypeExpression[] }>
  | Node<"tuple", { items: TypeExpression[] }>
  | Node<"arrow", { label: Label | null; parameter: TypeExpression; result: TypeExpression }>
  | Node<"invalid">;

export type SegmentType = "integer" | "float" | "binary" | "bitstring" | "string" | "utf8" | "utf16" | "utf32";

/** Specifiers with their synonyms folded; null where the source leaves the default. */
export interface Segment<Value> extends Span {
  readonly value: Value;
  readonly size: Expression | null;
  readonly type: SegmentType | null;
  readonly signed: boolean;
  readonly endianness: "big" | "little" | "native";
  readonly unit: number | null;
}

export type Pattern =
  | Node<"wildcard">
  | Node<"name", { name: string }>
  | Node<"literal", { literal: Literal }>
  | Node<"tuple", { items: Pattern[] }>
  /** `[p, q]` has no tail; `p :: q :: rest` has one. */
  | Node<"list", { items: Pattern[]; tail: Pattern | null }>
  | Node<"array", { items: Pattern[] }>
  | Node<"construct", { path: Path; payload: Pattern | null }>
  | Node<"record", { fields: { path: Path; pattern: Pattern; punned: boolean }[] }>
  | Node<"alias", { pattern: Pattern; name: Name }>
  | Node<"or", { alternatives: Pattern[] }>
  | Node<"annotated", { pattern: Pattern; type: TypeExpression }>
  | Node<"prefix", { prefix: string; rest: Pattern }>
  | Node<"map", { entries: { key: Expression; pattern: Pattern }[] }>
  | Node<"bits", { segments: Segment<Pattern>[] }>
  /** Only at the start of an arm of `match`, which the checker sees to. */
  | Node<"exception", { pattern: Pattern }>
  | Node<"invalid">;

export type IntegerOperator = "+" | "-" | "*" | "/" | "mod" | "land" | "lor" | "lxor" | "lsl" | "asr";
export type FloatOperator = "+." | "-." | "*." | "/.";
export type Comparison = "=" | "<>" | "<" | "<=" | ">" | ">=";
export type BinaryOperator =
  IntegerOperator | FloatOperator | Comparison | ("&&" | "||" | "??" | "^" | "++" | "::" | "|>" | "$" | ":=");
export type PrefixOperator = "-" | "-." | "not" | "!";

/** The span is the operator's own. */
export interface ChainLink extends Span {
  readonly operator: BinaryOperator;
  readonly operand: Expression;
}

export interface Parameter extends Span {
  readonly label: Label | null;
  /** For `~name` this is the name. */
  readonly pattern: Pattern;
  readonly defaultValue: Expression | null;
}

export interface Argument extends Span {
  readonly label: Label | null;
  /** For `~name` this is the name. */
  readonly value: Expression;
}

export interface Arm extends Span {
  readonly pattern: Pattern;
  readonly guard: Expression | null;
  readonly body: Expression;
}

export interface FunctionBinding extends Span {
  readonly name: Name;
  /** Never empty. */
  readonly parameters: Parameter[];
  readonly resultType: TypeExpression | null;
  readonly body: Expression;
  readonly documentation: string | null;
}

/** `recursive` is set by `rec` or by an `and`. */
export type FunctionGroup = Node<"def", { recursive: boolean; bindings: FunctionBinding[] }>;
export type ValueBinding = Node<"var", { pattern: Pattern; value: Expression; documentation: string | null }>;
export type Statement = Expression | FunctionGroup | ValueBinding;
export type PerformStatement = Statement | Node<"bind", { pattern: Pattern; action: Expression }>;

/** `%-8.2f`. A width of 0 is none. */
export interface Format extends Span {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | null;
  readonly conversion: "d" | "x" | "X" | "o" | "b" | "f" | "e" | "s";
}

export interface Hole {
  readonly value: Expression;
  readonly format: Format | null;
}

export interface FieldValue {
  readonly path: Path;
  /** In a nested update, the fields inside that one which lead to the value. */
  readonly inner: Path[] | null;
  readonly value: Expression;
  readonly punned: boolean;
}

export type Expression =
  /** A `-` written directly before a number is part of the literal. */
  | Node<"literal", { literal: Literal }>
  /** There is a text before each hole, and one after the last. */
  | Node<"interpolation", { texts: string[]; holes: Hole[] }>
  | Node<"name", { path: Path }>
  | Node<"operator", { operator: BinaryOperator | PrefixOperator }>
  | Node<"construct", { path: Path; payload: Expression | null }>
  | Node<"tuple", { items: Expression[] }>
  | Node<"list", { items: Expression[] }>
  | Node<"array", { items: Expression[] }>
  | Node<"map", { entries: { key: Expression; value: Expression }[] }>
  | Node<"bits", { segments: Segment<Expression>[] }>
  | Node<"record", { base: Expression | null; fields: FieldValue[] }>
  | Node<"field", { record: Expression; path: Path }>
  /** `e?.field` */
  | Node<"optionalField", { record: Expression; path: Path }>
  | Node<"index", { array: Expression; index: Expression }>
  | Node<"setField", { record: Expression; path: Path; value: Expression }>
  | Node<"setIndex", { array: Expression; index: Expression; value: Expression }>
  /** `block` is the `do` block, a `function` or `cases` node; with one, `args` may be empty. */
  | Node<"apply", { callee: Expression; args: Argument[]; block: Expression | null }>
  /** Operators of one precedence level, in source order; the level says how they group. */
  | Node<"chain", { first: Expression; links: ChainLink[] }>
  | Node<"prefix", { operator: PrefixOperator; operand: Expression }>
  | Node<"function", { parameters: Parameter[]; body: Expression }>
  /** `fun | p -> a | q -> b end` */
  | Node<"cases", { arms: Arm[] }>
  /** Only for several statements: a block of one expression is that expression. */
  | Node<"block", { statements: Statement[] }>
  | Node<"if", { branches: { condition: Expression; body: Expression }[]; otherwise: Expression | null }>
  | Node<"match", { subject: Expression; arms: Arm[] }>
  | Node<"try", { body: Expression; arms: Arm[] }>
  | Node<"raise", { value: Expression }>
  | Node<"assert", { condition: Expression }>
  | Node<"return", { value: Expression }>
  /** The counter's text may be `_`. */
  | Node<"for", { counter: Name; from: Expression; to: Expression; downward: boolean; body: Expression }>
  | Node<"forIn", { pattern: Pattern; list: Expression; body: Expression }>
  | Node<"while", { condition: Expression; body: Expression }>
  | Node<"perform", { module: Name | null; statements: PerformStatement[] }>
  | Node<
      "receive",
      { mailbox: Expression | null; arms: Arm[]; after: { timeout: Expression; body: Expression } | null }
    >
  | Node<"open", { module: Name; body: Expression }>
  | Node<"annotated", { value: Expression; type: TypeExpression }>
  | Node<"invalid">;

export interface ConstructorDefinition extends Span {
  readonly name: Name;
  /** `of a * b` has two; `of (a * b)` has one, a tuple. */
  readonly payload: TypeExpression[];
  /** `= @tag` */
  readonly tag: Name | null;
}

export interface FieldDefinition extends Span {
  readonly name: Name;
  readonly mutable: boolean;
  readonly type: TypeExpression;
  /** `= @key` */
  readonly key: Name | null;
}

export interface TypeDefinition extends Span {
  readonly name: Name;
  /** Without their quotes, as is a `variable` type's name. */
  readonly parameters: Name[];
  readonly body:
    | { readonly kind: "abstract" }
    | { readonly kind: "alias"; readonly type: TypeExpression }
    | { readonly kind: "variant"; readonly constructors: ConstructorDefinition[] }
    | { readonly kind: "record"; readonly fields: FieldDefinition[] };
  readonly documentation: string | null;
}

export type Item =
  | FunctionGroup
  | ValueBinding
  | Node<"type", { definitions: TypeDefinition[] }>
  | Node<"exception", { definition: ConstructorDefinition; documentation: string | null }>
  | Node<"exceptionAlias", { name: Name; target: Path; documentation: string | null }>
  /** `target` is the string's contents. */
  | Node<"external", { name: Name; type: TypeExpression; target: Name; documentation: string | null }>
  | Node<"open", { module: Name }>
  | Node<"attribute", { name: Name; value: Expression }>
  /** `def f : t` or `var x : t`, in a `.bri`. */
  | Node<"signature", { keyword: "def" | "var"; name: Name; type: TypeExpression; documentation: string | null }>
  /** Did not parse. `names` are what it seemed to define, so that their uses raise no further errors. */
  | Node<"invalid", { names: Name[] }>;

export interface SyntaxTree {
  readonly file: SourceFile;
  /** The whole tree, which is parsed and kept when first asked for. */
  readonly items: Item[];
  /** Keeps no item, so that each can die young. */
  forEachItem(visit: (item: Item) => void): void;
  /** The syntax errors. Asking before the items have been visited parses them all. */
  readonly diagnostics: Diagnostic[];
  readonly outline: Outline;
  readonly comments: Span[];
  /** The first mention of each module, in source order. */
  readonly moduleReferences: Name[];
}

export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
export type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;
export type ItemOf<Kind extends Item["kind"]> = Extract<Item, { kind: Kind }>;
