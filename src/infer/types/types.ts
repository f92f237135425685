// Types, and what a module declares.

export interface TypeVariable {
  readonly kind: "variable";
  readonly id: number;
  /** Set by unification. */
  link: Type | null;
  /** How many definitions enclose its outermost use, or `GENERIC`. */
  level: number;
}

/** The level of a variable that stands for any type, and is replaced at each use. */
export const GENERIC = 0x3fffffff;

export interface NamedType {
  readonly kind: "named";
  readonly declaration: TypeDeclaration;
  readonly args: readonly Type[];
}

export interface ArrowType {
  readonly kind: "arrow";
  /** Empty for an unlabelled parameter. */
  readonly label: string;
  /** For `?x:t`, `parameter` is `t`, and what is passed is a `t option`. */
  readonly optional: boolean;
  readonly parameter: Type;
  readonly result: Type;
}

export interface TupleType {
  readonly kind: "tuple";
  readonly items: readonly Type[];
}

export type Type = TypeVariable | NamedType | ArrowType | TupleType;

export type BuiltinName =
  | ("unit" | "bool" | "int" | "float" | "char" | "atom" | "string" | "binary" | "bitstring")
  | ("list" | "array" | "ref" | "map" | "exn" | "pid" | "port" | "reference" | "dynamic" | "mailbox");

export type TypeBody =
  | { readonly kind: "builtin"; readonly name: BuiltinName }
  | { readonly kind: "abstract" }
  | { readonly kind: "alias"; readonly type: Type }
  | { readonly kind: "variant"; readonly constructors: readonly Constructor[] }
  /** In Erlang, a tuple of the type's name and then the fields. */
  | { readonly kind: "record"; readonly fields: readonly Field[] };

export interface TypeDeclaration {
  readonly name: string;
  /** The Bran name of the declaring module; empty for a built-in type. */
  readonly module: string;
  /**
   * The id of the declaring module, which tells it from other modules of the same Bran name: its Erlang name, if it
   * has code. Elsewhere this is called `moduleId`. Lint rules can read this field, so it keeps its name.
   */
  readonly home: string;
  readonly parameters: readonly TypeVariable[];
  body: TypeBody;
  /** 0 until a later type of its module takes its name; then its place, from 1, among the types of that name. */
  hiddenIndex: number;
}

/** A variant's constructor, or an exception, whose owner is `exn`. */
export interface Constructor {
  readonly name: string;
  /** Its Erlang atom. */
  readonly tag: string;
  readonly payload: readonly Type[];
  readonly owner: TypeDeclaration;
}

export interface Field {
  readonly name: string;
  /** From 0, in the order declared. */
  readonly index: number;
  readonly mutable: boolean;
  /** Its name in JSON, if that is another. */
  readonly key?: string;
  readonly type: Type;
  readonly owner: TypeDeclaration;
}

/** How a top-level value is reached at run time. */
export type Linkage =
  | { readonly kind: "function"; readonly arity: number }
  /** A `var`: a function of arity 0. */
  | { readonly kind: "value" }
  | ExternalLinkage
  /** `external f : t = "%name"`, which only the standard library may write. */
  | { readonly kind: "primitive"; readonly name: string; readonly arity: number };

export interface ExternalLinkage {
  readonly kind: "external";
  readonly module: string;
  readonly function: string;
  /** The number of top-level arrows. */
  readonly arity: number;
  /** The only parameter is `unit`, so the Erlang function takes none. */
  readonly dropsUnit: boolean;
  /** For each parameter, the Erlang arity of its function type, or -1 if it is no function. */
  readonly callbackArities: readonly number[];
  readonly returnsUnit: boolean;
}

/** A top-level value of any module. One that hides another of the same name is a different object. */
export interface Global {
  readonly name: string;
  readonly module: string;
  readonly erlangModule: string;
  readonly type: Type;
  readonly linkage: Linkage;
}

/** What other modules see of one. Look-ups are methods so that a stored interface is decoded on demand. */
export interface ModuleInterface {
  readonly name: string;
  readonly erlangName: string;
  value(name: string): Global | undefined;
  type(name: string): TypeDeclaration | undefined;
  hiddenType(name: string, hiddenIndex: number): TypeDeclaration | undefined;
  /** Every type, hidden ones too, and every exception, in the order declared. */
  declarations(): readonly (TypeDeclaration | Constructor)[];
  /** Constructors and exceptions of this name, the latest first. */
  constructors(name: string): readonly Constructor[];
  /** The latest first. */
  fields(name: string): readonly Field[];
  names(namespace: Namespace): readonly string[];
  /** Only for a module that had errors: whether they might be why it lacks this name. */
  readonly mayHave?: (name: string) => boolean;
  /** Only for a module with a `.bri` that is compiled from source: all that it declares, for messages. */
  readonly implementation?: ModuleInterface;
}

export type Namespace = "value" | "type" | "constructor" | "exception" | "field";

export function namedType(declaration: TypeDeclaration, args: readonly Type[]): NamedType {
  return { kind: "named", declaration, args };
}

export function arrowType(parameter: Type, result: Type, label = "", optional = false): ArrowType {
  return { kind: "arrow", label, optional, parameter, result };
}

export function tupleType(items: readonly Type[]): TupleType {
  return { kind: "tuple", items };
}

export function genericVariable(id: number): TypeVariable {
  return { kind: "variable", id, link: null, level: GENERIC };
}

/** An abstract type, until its body is set. */
export function declareType(name: string, module: string, parameterCount: number, moduleId = ""): TypeDeclaration {
  const parameters: TypeVariable[] = [];
  for (let index = 0; index < parameterCount; index++) parameters.push(genericVariable(index));
  return { name, module, home: moduleId, parameters, body: { kind: "abstract" }, hiddenIndex: 0 };
}

/** Follows the links that unification left. */
export function resolve(type: Type): Type {
  let current = type;
  while (current.kind === "variable" && current.link !== null) current = current.link;
  return current;
}
