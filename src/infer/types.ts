// Types, and what a module declares.

export interface TypeVariable {
  readonly kind: "variable";
  readonly id: number;
  /** Set by unification. */
  link: Type | null;
  level: number;
}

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
  readonly parameters: readonly TypeVariable[];
  body: TypeBody;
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
  /** Constructors and exceptions of this name, the latest first. */
  constructors(name: string): readonly Constructor[];
  /** The latest first. */
  fields(name: string): readonly Field[];
  names(namespace: "value" | "type" | "constructor" | "exception" | "field"): readonly string[];
}

/** Follows the links that unification left. */
export function resolve(type: Type): Type {
  let current = type;
  while (current.kind === "variable" && current.link !== null) current = current.link;
  return current;
}
