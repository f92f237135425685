// What is derived from a type: JSON, a decoder of terms, or an order. This works out the type's schema, with every
// parameter filled in, or why it can have none. lib/runtime/runtime_schema.br has the same form.
import { libraryModule } from "../../modules/library-names.ts";
import { errorType, optionDeclaration } from "./builtins.ts";
import { expand, substitute } from "./expand.ts";
import type { Constructor, Field, Linkage, NamedType, Type, TypeDeclaration } from "./types.ts";

export type Purpose = "json" | "decoder" | "order";

export interface Derivation {
  readonly purpose: Purpose;
  /** The library's function that takes the schema, and then the primitive's own arguments. */
  readonly module: string;
  readonly function: string;
  /** The type that it follows, within its own. */
  readonly subject: (type: Type) => Type;
}

function parameterOf(type: Type): Type {
  const head = expand(type);
  return head.kind === "arrow" ? head.parameter : head;
}

function firstArgumentOfResult(type: Type): Type {
  const head = expand(type);
  const result = head.kind === "arrow" ? expand(head.result) : head;
  // Inside its own module, `'a Dynamic.t` is a function that gives a result.
  return result.kind === "named" ? (result.args[0] ?? result) : result;
}

/** By the name of the primitive. */
const DERIVATIONS: ReadonlyMap<string, Derivation> = new Map<string, Derivation>([
  ["derive_encode", { purpose: "json", module: "json", function: "encode_by_schema", subject: parameterOf }],
  ["derive_value", { purpose: "json", module: "json", function: "value_by_schema", subject: parameterOf }],
  ["derive_parse", { purpose: "json", module: "json", function: "parse_by_schema", subject: firstArgumentOfResult }],
  ["derive_decoder", { purpose: "decoder", module: "dynamic", function: "by_schema", subject: firstArgumentOfResult }],
  ["derive_order", { purpose: "order", module: "order", function: "by_schema", subject: parameterOf }],
]);

export function derivationOf(linkage: Linkage): Derivation | undefined {
  return linkage.kind === "primitive" ? DERIVATIONS.get(linkage.name) : undefined;
}

export type Schema =
  | { readonly kind: "unit" | "bool" | "int" | "float" | "char" | "string" | "atom" | "value" }
  | { readonly kind: "plain"; readonly test: string }
  | { readonly kind: "option" | "list" | "array" | "set" | "ref" | "map" | "tuple"; readonly parts: readonly Schema[] }
  | { readonly kind: "named"; readonly number: number };

export type SchemaEntry =
  | { readonly kind: "record"; readonly tag: string; readonly fields: readonly (readonly [Field, Schema])[] }
  | { readonly kind: "variant"; readonly constructors: readonly (readonly [Constructor, readonly Schema[]])[] };

export interface WholeSchema {
  readonly root: Schema;
  /** A `named` schema counts these from 1. */
  readonly table: readonly SchemaEntry[];
}

export type Obstacle =
  | "variable"
  | "function"
  | "abstract"
  | "unsupported"
  | "cell"
  | "nested option"
  | "key"
  | "same name"
  | "size"
  | "error";

export class NoSchema {
  readonly obstacle: Obstacle;
  readonly type: Type;
  /** What holds it, unless that is the type itself. */
  readonly member: Field | Constructor | null;

  constructor(obstacle: Obstacle, type: Type, member: Field | Constructor | null) {
    this.obstacle = obstacle;
    this.type = type;
    this.member = member;
  }
}

/** A type whose parameters grow as it recurs has no end. */
const MAX_PARTS = 50_000;
const MAX_DEPTH = 200;

export function jsonKeyOf(field: Field): string {
  return field.key ?? field.name;
}

export function jsonNameOf({ name, tag, owner }: Constructor): string {
  return owner.module === "" || tag === `${owner.module}.${name}` ? name : tag;
}

export function schemaOf(type: Type, purpose: Purpose): WholeSchema | NoSchema {
  try {
    return new SchemaBuilder(purpose).whole(type);
  } catch (thrown) {
    if (thrown instanceof NoSchema) return thrown;
    throw thrown;
  }
}

function isLibraryType({ name, home }: TypeDeclaration, stem: string): boolean {
  return name === "t" && home === libraryModule(stem);
}

class SchemaBuilder {
  private readonly purpose: Purpose;
  private readonly named: NamedType[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly ids = new Map<TypeDeclaration, number>();
  private member: Field | Constructor | null = null;
  private parts = 0;

  constructor(purpose: Purpose) {
    this.purpose = purpose;
  }

  whole(type: Type): WholeSchema {
    const root = this.schema(type, 0);
    const table: SchemaEntry[] = [];
    // Defining one entry can add others.
    for (const each of this.named) table.push(this.entry(each));
    return { root, table };
  }

  private refuse(obstacle: Obstacle, type: Type): never {
    throw new NoSchema(obstacle, type, this.member);
  }

  private head(type: Type, depth: number): Type {
    if (++this.parts > MAX_PARTS || depth > MAX_DEPTH) this.refuse("size", type);
    return expand(type);
  }

  private schema(type: Type, depth: number): Schema {
    const head = this.head(type, depth);
    if (head === errorType) this.refuse("error", head);
    if (head.kind === "variable") this.refuse("variable", head);
    if (head.kind === "arrow") this.refuse("function", head);
    const parts = (types: readonly Type[]): Schema[] => types.map((part) => this.schema(part, depth + 1));
    if (head.kind === "tuple") return { kind: "tuple", parts: parts(head.items) };
    const { declaration, args } = head;
    const isJson = this.purpose === "json";
    if (declaration === optionDeclaration) {
      const contents = parts(args);
      return isJson && contents[0].kind === "option"
        ? this.refuse("nested option", head)
        : { kind: "option", parts: contents };
    }
    if (isJson && isLibraryType(declaration, "json")) return { kind: "value" };
    if (isLibraryType(declaration, "set")) return { kind: "set", parts: parts(args) };
    if (declaration.body.kind === "abstract") this.refuse("abstract", head);
    if (declaration.body.kind !== "builtin") return { kind: "named", number: this.numberOf(head) };

    const { name } = declaration.body;
    switch (name) {
      case "unit":
      case "bool":
      case "int":
      case "float":
      case "char":
      case "string":
      case "atom":
        return { kind: name };
      case "list":
        return { kind: name, parts: parts(args) };
      case "map": {
        const [key, value] = parts(args);
        return isJson && key.kind !== "string" ? this.refuse("key", head) : { kind: name, parts: [key, value] };
      }
      case "array":
      case "ref":
        if (this.purpose === "decoder") this.refuse("cell", head);
        return isJson && name === "ref" ? this.refuse("unsupported", head) : { kind: name, parts: parts(args) };
      case "exn":
      case "mailbox":
        return this.purpose === "order" ? { kind: "plain", test: "any" } : this.refuse("unsupported", head);
      default:
        return isJson ? this.refuse("unsupported", head) : { kind: "plain", test: name === "dynamic" ? "any" : name };
    }
  }

  private numberOf(type: NamedType): number {
    const key = this.keyOf(type, 0);
    const number = this.numbers.get(key) ?? this.named.push(type);
    this.numbers.set(key, number);
    return number;
  }

  /** An argument that the type never uses may be anything. */
  private keyOf(type: Type, depth: number): string {
    const head = this.head(type, depth);
    if (head.kind === "variable" || head.kind === "arrow") return head.kind;
    const keys = (head.kind === "tuple" ? head.items : head.args).map((part) => this.keyOf(part, depth + 1));
    if (head.kind === "tuple") return `(${keys})`;
    if (!this.ids.has(head.declaration)) this.ids.set(head.declaration, this.ids.size);
    return `${this.ids.get(head.declaration)}(${keys})`;
  }

  private entry(type: NamedType): SchemaEntry {
    const { name, body, parameters } = type.declaration;
    const names = new Set<string>();
    const partsOf = (member: Field | Constructor, types: readonly Type[], jsonName: string): Schema[] => {
      this.member = member;
      if (this.purpose === "json" && names.has(jsonName)) this.refuse("same name", type);
      if (this.purpose === "decoder" && "mutable" in member && member.mutable) this.refuse("cell", type);
      names.add(jsonName);
      return types.map((part) => this.schema(substitute(part, parameters, type.args), 0));
    };
    if (body.kind === "record")
      return {
        kind: "record",
        tag: name,
        fields: body.fields.map((one) => [one, partsOf(one, [one.type], jsonKeyOf(one))[0]]),
      };
    const constructors = body.kind === "variant" ? body.constructors : [];
    // One that holds nothing is a string and the others are objects, so those two cannot be confused.
    const nameOf = (one: Constructor): string => `${one.payload.length > 0} ${jsonNameOf(one)}`;
    return { kind: "variant", constructors: constructors.map((one) => [one, partsOf(one, one.payload, nameOf(one))]) };
  }
}
